/** Starts Python with Korak in it, from files that the page has already downloaded. */
import { loadPyodide, type PyodideAPI } from "pyodide";
import { info } from "pyodide/pyodide-lock.json";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import type { Engine } from "../engine";

const ARCHIVE = "/korak.zip";
const MOST_BYTES = 2 ** 30;
const PAGE_BYTES = 2 ** 16;

export const memory = { bytes: 0, hasRunOut: false };

export async function startPython(engine: Engine): Promise<PyodideAPI> {
  capMemory();
  // Pyodide can only fetch its files, so `fetch` is replaced. A worker fetches nothing else.
  const files: Record<string, Blob> = {
    "/pyodide.asm.wasm": engine.wasm,
    "/python_stdlib.zip": engine.stdlib,
  };
  self.fetch = (url) => Promise.resolve(new Response(files[(url as URL).pathname]));
  const python = await loadPyodide({
    indexURL: `${location.origin}/`,
    lockFileContents: JSON.stringify({ info, packages: {} }),
    createPyodideModule,
  });
  python.FS.writeFile(ARCHIVE, new Uint8Array(await engine.korak.arrayBuffer()));
  python.runPython(`import sys; sys.path.insert(0, "${ARCHIVE}")`);
  return python;
}

/** Refusing to grow gives a MemoryError in Python. With no cap, the browser may end the tab. */
function capMemory(): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its receiver
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages: number) {
    const wanted = this.buffer.byteLength + pages * PAGE_BYTES;
    memory.hasRunOut = wanted > MOST_BYTES;
    if (memory.hasRunOut) throw new RangeError("Out of memory");
    memory.bytes = wanted;
    return grow.call(this, pages);
  };
}
