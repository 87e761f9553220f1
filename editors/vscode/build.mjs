// Bundles the extension into out/, with Bosscript's manual and the licences of the packages used.
import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "out/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

const packageOf = (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [];
const notices = [...new Set(Object.keys(metafile.inputs).flatMap(packageOf))].map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${licence}`)}`;
});
writeFileSync("out/NOTICES.txt", notices.join("\n\n"));
copyFileSync("../../LICENSE", "LICENSE.txt");
for (const page of ["bosscript.md", "bosscript.bs.md", "library.md", "library.bs.md"]) {
  cpSync(`../../docs/${page}`, `out/docs/${page}`);
}
