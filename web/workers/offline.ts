/** The service worker. Assets are named by their content and never go stale; the page itself is always asked for. */

declare const self: ServiceWorkerGlobalScope;
/** Written by web/build/site.mjs. */
declare const __RELEASE__: { id: string; assets: string[] };

const { id, assets } = __RELEASE__;
// Several copies of the site can share one origin.
const PREFIX = `rosenzu ${self.registration.scope} `;
const CACHE = PREFIX + id;
const PAGE = self.registration.scope;
const NOTICES = "THIRD-PARTY-NOTICES.txt";
const PATIENCE_MS = 3000;

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const keep = async (url: string) => {
    const unchanged = await caches.match(url);
    await (unchanged ? cache.put(url, unchanged) : cache.add(url));
  };
  await Promise.all(assets.map(keep));
  await cache.addAll([PAGE, NOTICES].map((url) => new Request(url, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  // The release before this one stays, for tabs that still run it and may restart its engine.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function newestOrCached(request: Request): Promise<Response> {
  const url = request.url.replace(/(index\.html)?([?#].*)?$/, "");
  const cached = await caches.match(url, { cacheName: CACHE });
  if (!cached) return fetch(request);
  const newest = fetch(url, { cache: "no-cache" }).then((response) =>
    response.ok && !response.redirected ? response : cached,
  );
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, cached));
  return Promise.race([newest.catch(() => cached), late]);
}

/** What is fetched only on demand works offline from then on. */
async function cachedOrNew(request: Request): Promise<Response> {
  const cached = await caches.match(request, { ignoreVary: true });
  if (cached) return cached;
  const response = await fetch(request);
  if (response.ok) await (await caches.open(CACHE)).put(request, response.clone()).catch(() => {});
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(PAGE)) return;
  event.respondWith(request.url.startsWith(`${PAGE}assets/`) ? cachedOrNew(request) : newestOrCached(request));
});

export {};
