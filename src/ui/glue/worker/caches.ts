declare const self: ServiceWorkerGlobalScope;

// One origin may host several copies of the site, and they share its caches.
const PREFIX = `bigstep ${self.registration.scope} `;

export function cacheName(version: string): string {
  return PREFIX + version;
}

export async function deleteCachesExcept(kept?: string): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== kept);
  await Promise.all(stale.map((name) => caches.delete(name)));
}
