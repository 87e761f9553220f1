/** How an answer reaches a waiting program where WebAssembly cannot switch stacks. */
import { MAILBOX, NO_MAIL } from "./offline/names";

const RETRY_MS = 20;
const MOST_TRIES = 500;
const PATIENCE_MS = 15_000;

const pause = (ms: number) => new Promise<undefined>((resolve) => setTimeout(resolve, ms));

/** The address of a new mailbox, or nothing if none is needed. */
export async function openMailbox(): Promise<string | undefined> {
  if ("Suspending" in WebAssembly) return undefined;
  const workers = navigator.serviceWorker as ServiceWorkerContainer | undefined;
  if (workers && !workers.controller) {
    const controlled = new Promise((resolve) => (workers.oncontrollerchange = resolve));
    void workers.ready.then(({ active }) => active?.postMessage("claim"));
    await Promise.race([controlled, pause(PATIENCE_MS)]);
  }
  if (!workers?.controller) throw new Error("No stack switching, and no service worker");
  return new URL(MAILBOX + crypto.randomUUID(), location.href).href;
}

export async function deliver(mailbox: string, body: string): Promise<void> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if ((await fetch(mailbox, { method: "POST", body })).status !== NO_MAIL) return;
    await pause(RETRY_MS);
  }
}
