/** Downloads the engine once, and starts workers on it. */
import { cacheName } from "./offline/names";

export type Engine = Record<keyof typeof BUILD.engine, Blob>;

/** A worker's first message. All later ones are JSON text. */
export interface Setup {
  role: "server" | "runner";
  engine: Engine;
  /** Where a runner without stack switching waits for answers. */
  mailbox?: string;
}

/** What a worker says of itself, as opposed to the JSON text of its Python side. */
export type News = { ready: true; isBloated?: boolean } | Crash;

export interface Crash {
  crash: string;
  cause?: "stack" | "memory" | "browser" | "loadFailed";
}

export async function downloadEngine(onProgress: (share: number) => void): Promise<Engine> {
  const total = Object.values(BUILD.engine).reduce((sum, [, bytes]) => sum + bytes, 0);
  const cache = await openCache();
  let received = 0;

  async function download([name]: [string, number], type = ""): Promise<Blob> {
    const kept = cache && (await caches.match(name));
    const response = kept ?? (await fetch(name));
    if (!response.ok || !response.body) throw new Error(`${name}: ${response.status}`);
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, next) {
        onProgress((received += chunk.length) / total);
        next.enqueue(chunk);
      },
    });
    const packed = await new Response(response.body.pipeThrough(counter)).blob();
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
    const whole = new Blob([await new Response(unpacked).arrayBuffer()], { type });
    // Cached only once gzip's checksum has passed. If the disk is full, only offline use is lost.
    if (!kept) await cache?.put(name, new Response(packed)).catch(console.warn);
    return whole;
  }

  const [worker, wasm, stdlib, korak] = await Promise.all([
    download(BUILD.engine.worker, "text/javascript"),
    download(BUILD.engine.wasm, "application/wasm"),
    download(BUILD.engine.stdlib),
    download(BUILD.engine.korak),
  ]);
  return { worker, wasm, stdlib, korak };
}

/** There is none over plain HTTP, or where the browser forbids storage. */
async function openCache(): Promise<Cache | undefined> {
  try {
    return await caches.open(cacheName(new URL(".", location.href).href, BUILD.id));
  } catch {
    return undefined;
  }
}

export function startWorker(
  setup: Setup,
  onMessage: (json: string) => void,
  onNews: (news: News) => void,
): Worker {
  const address = URL.createObjectURL(setup.engine.worker);
  const worker = new Worker(address, { type: "module", name: setup.role });
  worker.onmessage = ({ data }: MessageEvent<string | News>) =>
    typeof data === "string" ? onMessage(data) : onNews(data);
  worker.onerror = (error) => {
    error.preventDefault();
    onNews({ crash: error.message });
  };
  worker.postMessage(setup);
  return worker;
}

/** What the worker has sent but the page has not yet read is dropped too. */
export function endWorker(worker: Worker): void {
  worker.onmessage = worker.onerror = null;
  worker.terminate();
}
