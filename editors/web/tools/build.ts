/** Builds the site into dist/playground. `bundle_server.py` must have gathered the Python. */
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions } from "esbuild";
import { loadPyodide } from "pyodide";
import { SITE } from "./site";

const PYTHON = "../vscode/out/server";
const PYODIDE = "node_modules/pyodide";
const EXAMPLES = "../../examples";

const bundled = new Set<string>();
const read = (path: string) => readFileSync(path, "utf8");
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).map(String).sort();

function digest(...contents: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  contents.forEach((each) => hash.update(each));
  return hash.digest("hex").slice(0, 12);
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<Uint8Array> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder && folder !== PYODIDE) bundled.add(folder);
  }
  return outputFiles[0]!.contents;
}

/** Compressed here, as many hosts do not. Named `.bin`, as some would unpack a `.gz`. */
function pack(name: string, contents: Uint8Array): [string, number] {
  const [file, packed] = [`${name}-${digest(contents)}.bin`, gzipSync(contents, { level: 9 })];
  writeFileSync(`${SITE}/${file}`, packed);
  return [file, packed.length];
}

function notices(): string {
  const isLicence = (name: string) => /^licen[cs]e/i.test(basename(name));
  const ofPackages = [...bundled].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter(isLicence)
      .map((name) => `${folder}/${name}`),
  );
  const ofPython = filesIn(PYTHON)
    .filter((path) => isLicence(path) && !path.endsWith("licenses"))
    .map((path) => `${PYTHON}/${path}`);
  const others = filesIn("licences").map((name) => `licences/${name}`);
  const title = (path: string) => path.replace(/^.*(node_modules|server|licences|\.\.)\//, "");
  return ["../../LICENSE", ...others, ...ofPython, ...ofPackages]
    .map((path) => `==== ${title(path)}\n\n${read(path)}`)
    .join("\n\n");
}

rmSync(SITE, { recursive: true, force: true });
mkdirSync(SITE, { recursive: true });
const worker = await bundle("src/worker/main.ts", { format: "esm", external: ["node:*", "ws"] });
// Korak reads only line numbers from its own bytecode, and columns are a large part of it.
const python = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
python.mountNodeFS("/server", PYTHON);
python.mountNodeFS("/web", ".");
python.runPython(read("tools/archive.py"));
const engine = {
  worker: pack("worker", worker),
  wasm: pack("python", readFileSync(`${PYODIDE}/pyodide.asm.wasm`)),
  stdlib: pack("stdlib", python.FS.readFile("/stdlib.zip")),
  korak: pack("korak", python.FS.readFile("/korak.zip")),
};
const examples = Object.fromEntries(
  filesIn(EXAMPLES)
    .filter((path) => basename(path).includes("."))
    .map((path) => [basename(path), read(`${EXAMPLES}/${path}`)]),
);
const sources = ["src", "static"].flatMap((folder) =>
  filesIn(folder)
    .filter((path) => path.includes("."))
    .map((path) => read(`${folder}/${path}`)),
);
const id = digest(JSON.stringify([engine, examples]), read("package-lock.json"), ...sources);
const define = { BUILD: JSON.stringify({ id, engine, examples }) };

cpSync("static", SITE, { recursive: true });
cpSync("../vscode/media/icon.svg", `${SITE}/icon.svg`);
const script = `page-${id}.js`;
writeFileSync(`${SITE}/${script}`, await bundle("src/main.ts", { define }));
writeFileSync(`${SITE}/index.html`, read("static/index.html").replace("page.js", script));
writeFileSync(`${SITE}/NOTICES.txt`, notices());
// For the tests, which drive the workers without the page.
writeFileSync("out/define.json", JSON.stringify(define));

const lasting = [script, ...Object.values(engine).map(([name]) => name)];
const changing = filesIn(SITE)
  .filter((name) => !lasting.includes(name))
  .map((name) => (name === "index.html" ? "./" : name));
const site = { SITE: JSON.stringify({ id, changing, lasting }) };
writeFileSync(`${SITE}/service.js`, await bundle("src/offline/service.ts", { define: site }));
