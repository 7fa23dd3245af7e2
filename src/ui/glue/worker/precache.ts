// The service worker of a release: it keeps one whole deployment, for use without a network.

import { cacheName, deleteCachesExcept } from "./caches";

declare const self: ServiceWorkerGlobalScope;
declare const DEPLOYMENT: { version: string; assets: string[] };

/** A lecture hall's network is more often stalled than down. */
const NETWORK_PATIENCE_MS = 3000;
const UNAUTHORIZED = 401;

const CACHE = cacheName(DEPLOYMENT.version);
const ROOT = self.registration.scope;
const PAGE = `${ROOT}index.html`;
const ASSETS = DEPLOYMENT.assets.map((asset) => ROOT + asset);

self.addEventListener("install", (event) => {
  event.waitUntil(precache().then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(deleteCachesExcept(CACHE).then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname;
  if (url === ROOT || url === PAGE) event.respondWith(newestPage(request));
  else if (ASSETS.includes(url)) event.respondWith(cached(url).then((response) => response ?? fetch(request)));
});

/** Any failure fails the installation, and leaves the previous deployment in charge. */
async function precache(): Promise<void> {
  const page = await fetch(PAGE, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(DEPLOYMENT.version)) throw new Error("index.html belongs to another deployment");
  const assets = await Promise.all(ASSETS.map(async (url) => [url, await fetchWhole(url)] as const));

  const cache = await caches.open(CACHE);
  await Promise.all(assets.map(([url, response]) => cache.put(url, response)));
  // A new response, because a host may redirect index.html, and a navigation refuses one that was redirected.
  await cache.put(PAGE, new Response(html, page));
}

async function fetchWhole(url: string): Promise<Response> {
  const response = await fetch(url);
  // Some hosts answer for a missing file with the page.
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  if (!response.ok || isPage) throw new Error(`${url} is missing`);
  return new Response(await response.blob(), response);
}

/** Whichever page is served names its own assets by hash, so two deployments cannot mix. */
async function newestPage(request: Request): Promise<Response> {
  const fromNetwork = fetch(request, { cache: "no-cache" });
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS));
  const prompt = await Promise.race([fromNetwork.then(usable).catch(() => undefined), timeout]);
  return prompt ?? (await cached(PAGE)) ?? fromNetwork;
}

/** The response once all of it has arrived, unless it is an error. The way to a sign-in is not one. */
async function usable(response: Response): Promise<Response | undefined> {
  if (response.type === "opaqueredirect" || response.status === UNAUTHORIZED) return response;
  if (!response.ok) return undefined;
  await response.clone().arrayBuffer();
  return response;
}

function cached(url: string): Promise<Response | undefined> {
  return caches.match(url, { cacheName: CACHE, ignoreVary: true });
}
