/** Checks and runs the engine's conformance cases in Chromium. None is left out. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { parse } from "smol-toml";
import { LANGUAGES } from "../src/program";
import { readSite } from "../tools/site";
import type { Workers } from "./workers";
import { host, newPage } from "./browser";

const CASES = "../../tests/conformance/cases";
const [ERROR, HINT] = [1, 4];

interface Case {
  name: string;
  source: string;
  files?: Record<string, string>;
  stdin?: string;
  stdout?: string;
  stderr?: string;
  exit?: number;
  diagnostics?: string[];
}

const define = JSON.parse(readFileSync("out/define.json", "utf8")) as Record<string, string>;
const built = buildSync({
  entryPoints: ["test/workers.ts"],
  bundle: true,
  format: "esm",
  write: false,
  define,
});
const own: Record<string, string> = { "index.html": "", "workers.js": built.outputFiles[0]!.text };
const { address } = await host(async (name) => own[name] ?? readSite(name));
const page = await newPage();
await page.goto(address);
const workers = await page.evaluateHandle<Workers>(
  "import('./workers.js').then(({ workers }) => workers)",
);

async function holds(name: string, expected: Case): Promise<void> {
  const { source, stdin = "", exit = 0, diagnostics } = expected;
  const given = { name, stdin, files: { ...expected.files, [name]: source } };
  const found = await workers.evaluate((it, { name, files }) => it.check(name, files), given);
  const places = found
    .filter(({ severity }) => (diagnostics ? severity !== HINT : severity === ERROR && exit === 0))
    .map(({ range, code }) => `${range.start.line + 1}:${code}`);
  assert.deepEqual(places.sort(), diagnostics?.toSorted() ?? []);
  if (expected.stdout === undefined) return;
  const ran = await workers.evaluate(
    (it, { name, files, stdin }) => it.run(name, files, stdin),
    given,
  );
  assert.deepEqual([ran.stdout, ran.ending], [expected.stdout, { status: exit }]);
  assert.ok(ran.stderr.includes(expected.stderr ?? ""), ran.stderr);
}

for (const { name: language, extension } of LANGUAGES) {
  const folder = `${CASES}/${language.toLowerCase()}`;
  test(`the conformance cases of ${language}`, async (t) => {
    const failures: string[] = [];
    let passed = 0;
    for (const file of readdirSync(folder, { recursive: true }).map(String)) {
      if (!file.endsWith(".toml")) continue;
      for (const each of parse(readFileSync(`${folder}/${file}`, "utf8"))
        .case as unknown as Case[]) {
        await holds(`main${extension}`, each).then(
          () => passed++,
          (error) => failures.push(`${file}: ${each.name}: ${String(error)}`),
        );
      }
    }
    t.diagnostic(`${passed} passed`);
    assert.ok(passed > 0 && failures.length === 0, failures.join("\n"));
  });
}
