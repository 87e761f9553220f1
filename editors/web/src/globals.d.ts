/** Filled in by `tools/build.ts`. */
declare const BUILD: {
  id: string;
  /** The engine's files: each one's name and its size in bytes. */
  engine: Record<"worker" | "wasm" | "stdlib" | "korak", [string, number]>;
  examples: Record<string, string>;
};

declare module "pyodide/pyodide.asm.mjs" {
  const create: NonNullable<import("pyodide").PyodideConfig["createPyodideModule"]>;
  export default create;
}
