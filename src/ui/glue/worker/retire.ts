// The service worker of a development build. It is fetched only as an update to a release's worker, and removes it.

import { deleteCachesExcept } from "./caches";

declare const self: ServiceWorkerGlobalScope;

self.addEventListener("install", () => void self.skipWaiting());

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([deleteCachesExcept(), self.registration.unregister()]));
});
