// The service worker. It keeps a copy of the whole site, so that every method and example works with no network.

/** The build writes these in front. */
declare const BUILD: string;
declare const FILES: string[];

interface Lifecycle extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const site = new URL('./', location.href).href;
const own = `fissura ${site} ${BUILD}`;
const on = (type: string, handle: (event: Lifecycle) => void): void => addEventListener(type, handle as EventListener);

on('install', (event) => event.waitUntil(caches.open(own).then((cache) => cache.addAll(FILES))));

// A new build takes over only when the old one's pages are closed, since they may still load its parts.
on('activate', (event) => {
  const isOld = (name: string): boolean => name.startsWith(`fissura ${site} `) && name !== own;
  event.waitUntil(caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name)))));
});

/** What is in assets/ has its content in its name. Anything else may have changed, so the network comes first. */
async function answer(request: Request): Promise<Response> {
  const kept = await caches.match(request, { cacheName: own, ignoreSearch: true, ignoreVary: true });
  if (kept && request.url.startsWith(`${site}assets/`)) return kept;
  return fetch(request).catch(() => kept ?? Response.error());
}

on('fetch', (event) => {
  if (event.request.method === 'GET' && event.request.url.startsWith(site)) event.respondWith(answer(event.request));
});
