/** A worker: either the language server or the runner of programs. */
import type { PyodideAPI } from "pyodide";
import type { PyCallable } from "pyodide/ffi";
import type { News, Setup } from "../engine";
import { NO_MAIL } from "../offline/names";
import { memory, startPython } from "./python";

// WebAssembly never gives memory back, so a runner that took this much is replaced.
const BLOATED_BYTES = 2 ** 28;

interface Server {
  receive(message: string): void;
  turn(): number | undefined;
}

const send = (message: string | News) => postMessage(message);

function crash(error: unknown): void {
  const isStack = /call stack|too much recursion/.test(String(error));
  const cause = memory.hasRunOut ? "memory" : isStack ? "stack" : undefined;
  send({ crash: String(error), cause });
}

function listen(handle: (message: string) => void): void {
  self.onmessage = ({ data }: MessageEvent<string>) => handle(data);
}

self.onmessage = async ({ data: { role, engine, mailbox } }: MessageEvent<Setup>) => {
  try {
    const python = await startPython(engine);
    // Pyodide calls this when it cannot go on, as after an overflow of the browser's own stack.
    (python as unknown as { _api: { on_fatal: typeof crash } })._api.on_fatal = crash;
    if (role === "server") serve(python);
    else runJobs(python, mailbox);
    send({ ready: true });
  } catch (error) {
    crash(error);
  }
};

function serve(python: PyodideAPI): void {
  const server = (python.pyimport("korak_web.serving.Server") as PyCallable)(send) as Server;
  let timer = 0;
  function turn(): void {
    clearTimeout(timer);
    const seconds = server.turn();
    if (seconds !== undefined) timer = self.setTimeout(turn, seconds * 1000);
  }
  listen((message) => {
    server.receive(message);
    turn();
  });
}

function runJobs(python: PyodideAPI, mailbox: string | undefined): void {
  const run = python.pyimport("korak_web.running.run") as PyCallable;
  const nextMessage = () => new Promise<string>(listen);
  const blocking = python.runPython(
    "from pyodide.ffi import run_sync\nlambda start: lambda: run_sync(start())",
  ) as PyCallable;
  const wait = mailbox ? () => collect(mailbox) : (blocking(nextMessage) as PyCallable);

  async function work(): Promise<never> {
    for (;;) {
      const job = await nextMessage();
      await (mailbox ? run(job, send, wait) : run.callPromising(job, send, wait));
      send({ ready: true, isBloated: memory.bytes > BLOATED_BYTES });
    }
  }
  work().catch(crash);
}

/** Without stack switching or special headers, only a synchronous request can block a worker. */
function collect(mailbox: string): string {
  for (;;) {
    const request = new XMLHttpRequest();
    request.open("GET", mailbox, false);
    request.send();
    if (request.status === 200) return request.responseText;
    if (request.status !== NO_MAIL) throw new Error(`The mailbox answered ${request.status}`);
  }
}
