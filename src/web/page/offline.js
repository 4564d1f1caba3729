// The static site's service worker, which lets it open with no network. `site.rs` fills in the two constants.
//
// A new version waits until the pages of the old one are closed, so those can still reach their own engine.

const VERSION = 'THE VERSION';
const FILES = 'THE FILES';

/** @type {any} The type checker knows only a window's globals. */
const worker = self;
/** Other copies of the site on this host have caches too. */
const OWN = `${worker.registration.scope} `;

/** @typedef {{request: Request, waitUntil: (work: Promise<unknown>) => void, respondWith: (reply: Promise<Response>) => void}} WorkerEvent */

worker.addEventListener('install', (/** @type {WorkerEvent} */ event) => {
  event.waitUntil(caches.open(OWN + VERSION).then((cache) => cache.addAll(FILES.split(' ').map((name) => `${VERSION}/${name}`))));
});

worker.addEventListener('activate', (/** @type {WorkerEvent} */ event) => {
  const isOld = (/** @type {string} */ name) => name.startsWith(OWN) && name !== OWN + VERSION;
  const cleared = caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name))));
  event.waitUntil(cleared.then(() => worker.clients.claim()));
});

worker.addEventListener('fetch', (/** @type {WorkerEvent} */ event) => {
  const { request } = event;
  /** @type {(wanted: Request | string) => Promise<Response>} */
  const kept = async (wanted) => (await caches.match(wanted, { ignoreVary: true })) ?? fetch(request);
  const isPage = ['', 'index.html'].some((name) => request.url.split(/[?#]/)[0] === worker.registration.scope + name);
  // Only the page itself can change, so only it is asked of the network first.
  if (isPage) event.respondWith(fetch(request, { cache: 'no-cache' }).catch(() => kept(`${VERSION}/index.html`)));
  else if (request.mode !== 'navigate') event.respondWith(kept(request));
});
