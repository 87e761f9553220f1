/** The service worker: it keeps the site for offline use, and holds the runners' mailboxes. */
import { cacheName, MAILBOX, NO_MAIL } from "./names";

declare const self: ServiceWorkerGlobalScope;
declare const SITE: { id: string; changing: string[]; lasting: string[] };

// A browser ends a service worker that takes long over one request.
const LONGEST_WAIT_MS = 20_000;

const folder = self.registration.scope;
const ownCache = cacheName(folder, SITE.id);
const mailboxes = new Map<string, (answer: Response) => void>();

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
// A forced reload leaves the page outside until it asks.
self.addEventListener("message", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (!request.url.startsWith(folder + MAILBOX)) event.respondWith(kept(request));
  else event.respondWith(request.method === "POST" ? deliver(request) : collect(request));
});

async function install(): Promise<void> {
  const cache = await caches.open(ownCache);
  await cache.addAll(SITE.changing.map((name) => new Request(name, { cache: "no-cache" })));
  // These are named for their contents, so any copy will do.
  for (const name of SITE.lasting) {
    const copy = await caches.match(name);
    await (copy ? cache.put(name, copy) : cache.add(new Request(name, { cache: "force-cache" })));
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(cacheName(folder, "")) && name !== ownCache) await caches.delete(name);
  }
  await self.clients.claim();
}

async function kept(request: Request): Promise<Response> {
  const address = request.url.replace(/(index\.html)?([?#].*)?$/, "");
  return (await caches.match(address, { cacheName: ownCache })) ?? fetch(request);
}

function collect({ url }: Request): Promise<Response> {
  return new Promise((resolve) => {
    const answer = (response: Response) => {
      clearTimeout(timer);
      mailboxes.delete(url);
      resolve(response);
    };
    const timer = setTimeout(answer, LONGEST_WAIT_MS, new Response(null, { status: NO_MAIL }));
    mailboxes.set(url, answer);
  });
}

/** Nothing is stored: while no runner waits, the page has to try again. */
async function deliver(request: Request): Promise<Response> {
  const text = await request.text();
  const answer = mailboxes.get(request.url);
  answer?.(new Response(text));
  return new Response(null, { status: answer ? 200 : NO_MAIL });
}
