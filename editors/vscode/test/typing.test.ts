/** Typing key by key in real VS Code, with the editor's settings as they come. */
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, Workbench } from "./workbench";

const PROGRAMS = readdirSync("test/programs");
const KEY_MS = 25;
/** Long enough for a list of suggestions to come, as it would for a person. */
const GLANCE_MS = 250;
const SURELY_NO_PAUSE_MS = 600;

const code = new Workbench({
  ...Object.fromEntries(PROGRAMS.map((name) => [name, ""])),
  "pomoc.boss": "// Množi dvije *stranice*.\nfunkcija površina(širina, visina) => širina * visina;\n",
  "crveno.boss": "var zbir = 0;\n\n\n\nispis(zbir, stara);\n",
});
const press = (key: string) => code.page.keyboard.press(key);
const type = (text: string) => code.page.keyboard.type(text, { delay: KEY_MS });
const suggestions = () => code.page.locator(".suggest-widget.visible");
const unindented = (text: string) => text.trim().split(/\r?\n/).map((line) => line.trim());

code.runAroundTests("bs_BA.UTF-8");

code.test("a Bosnian system gets Bosnian, unasked", async () => {
  await code.open("crveno.boss");
  await code.page.locator(".codelens-decoration a", { hasText: "Pokreni" }).waitFor();
  equal(await code.notification("Which language").count(), 0);
});

code.test("a line is not underlined while it is typed, and an older mistake stays", async () => {
  await code.squiggles().waitFor({ state: "attached" });
  const inBosnian = code.page.locator(".markers-panel").getByText("ne postoji");
  await press("Control+Shift+M");
  await inBosnian.waitFor();
  await code.goTo(2, 1);
  // On a loaded machine the keys themselves may pause, and what follows then proves nothing.
  const counts = await code.page.evaluateHandle((limit) => {
    const seen = new Set<number>();
    let lastKey: number | undefined;
    let hasPaused = false;
    const look = () => (hasPaused ||= Date.now() - (lastKey ?? Date.now()) > limit);
    addEventListener("keydown", () => (look(), (lastKey = Date.now())), true);
    new MutationObserver(() => {
      if (!look()) seen.add(document.querySelectorAll(".squiggly-error").length);
    }).observe(document.body, { childList: true, subtree: true });
    return seen;
  }, SURELY_NO_PAUSE_MS);
  await type('za svako (i od 1 do 10 korak 2) => ispis("Zbir do ", i, " je ", zbir += i);');
  // A new language makes the server ask for a refresh, as late diagnostics do.
  code.configure({ "korak.language": "en" });
  await type(" nema");
  await eventually(async () => {
    await type("a");
    equal(await inBosnian.count(), 0);
  });
  await type("aaaaaaaaaa");
  deepEqual(await counts.evaluate((seen) => [...seen]), [1]);
});

code.test("a pause shows the line's mistake", async () => {
  await type(";");
  await eventually(async () => equal(await code.squiggles().count(), 2));
});

code.test("leaving the line shows its mistake without a pause", async () => {
  await type("\nnijeTu;\n// ");
  await eventually(async () => {
    await type("x");
    equal(await code.squiggles().count(), 3);
  });
});

code.test("completion shows the user's comment, and Tab takes it", async () => {
  await code.open("pomoc.boss");
  await press("Control+End");
  await type("povr");
  await suggestions().getByText("površina").first().waitFor();
  await press("Tab");
  await code.editorLine("površina").nth(1).waitFor();
  await type("(povr");
  await suggestions().waitFor();
  await press("ArrowDown");
  await press("Control+Space");
  await code.page.locator(".suggest-details", { hasText: "Množi dvije *stranice*." }).waitFor();
  await code.screenshot("comment in completion");
  await press("Enter");
  await code.editorLine("površina(površina)").waitFor();
});

code.test("signature help marks each parameter in turn", async () => {
  const marked = code.page.locator(".parameter-hints-widget .parameter.active");
  await type("(");
  await marked.getByText("širina").waitFor();
  await type("2, ");
  await marked.getByText("visina").waitFor();
});

for (const name of PROGRAMS) {
  code.test(`${name} comes out as typed`, async () => {
    const lines = unindented(readFileSync(`test/programs/${name}`, "utf8"));
    await code.open(name);
    for (const [index, line] of lines.entries()) {
      // The editor has put a block's closing brace on the next line already.
      const isClosed = line.startsWith("}");
      if (index) await press(isClosed ? "ArrowDown" : "Enter");
      if (isClosed) await press("End");
      await type(isClosed ? line.slice(1) : line);
      await code.page.waitForTimeout(GLANCE_MS);
      if (lines[index + 1]?.startsWith("}")) await press("Escape");
    }
    await press("Control+S");
    const saved = () => readFileSync(join(code.folder, name), "utf8");
    await eventually(() => ok(saved()));
    equal(unindented(saved()).join("\n"), lines.join("\n"));
    // VS Code outdents on a key only if its colours have kept up, as under load they may not.
    await eventually(async () => {
      await code.command("Reindent Lines");
      await press("Control+S");
      match(saved(), /\n\S.*$/, "The indentation has drifted");
    });
  });
}
