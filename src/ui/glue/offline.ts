export async function enableOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  } catch {
    // Plain http, sandboxed frames and blocked storage have no service workers. The page works without one.
  }
}
