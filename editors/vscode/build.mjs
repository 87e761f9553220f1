// Bundles the extension into out/, with Bosscript's manual and the licences of the packages used.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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

const PAGES = ["bosscript.md", "bosscript.bs.md", "library.md", "library.bs.md"];
// A link to a page that is not carried along would be dead, so only its words stay.
const unlinked = (link, words, page) => (PAGES.includes(page) ? link : words);
mkdirSync("out/docs", { recursive: true });
for (const page of PAGES) {
  const text = readFileSync(`../../docs/${page}`, "utf8");
  writeFileSync(`out/docs/${page}`, text.replace(/\[([^\]]+)\]\(([\w.-]+\.md)[^)]*\)/g, unlinked));
}
