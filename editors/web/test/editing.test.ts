import assert from "node:assert/strict";
import { test } from "node:test";
import { host, newPage } from "./browser";
import { Pupil } from "./pupil";

const { address } = await host();
const pupil = await new Pupil(await newPage()).visit(address);
const { page } = pupil;

async function suggests(first: RegExp): Promise<void> {
  await pupil.sees(
    ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]",
    first,
  );
  // For a moment, a new list ignores keys.
  await page.waitForTimeout(100);
}

test("the first visit shows a sound example in colour", async () => {
  await pupil.sees("#problem-list", "No problems found.");
  await pupil.sees(".token-keyword", /^konst\nfunkcija/);
  await pupil.photograph("first-visit");
});

test("a program is typed key by key, with pairs, indentation and completion", async () => {
  await page.focus("#new");
  await pupil.keys("Enter");
  await pupil.type("zadaća\n");
  await pupil.type("var šećer = 2;\nza svako (i od 1 do 3) {\nisp");
  await suggests(/^ispis/);
  await pupil.sees(".cm-completionInfo", /Prints/);
  await pupil.photograph("completion");
  await pupil.keys("Tab");
  await pupil.type("(i * š");
  await suggests(/^šećer/);
  await pupil.keys("Enter");
  await pupil.type(");");
  await pupil.hasCode("var šećer = 2;\nza svako (i od 1 do 3) {\n    ispis(i * šećer);\n}");
  await pupil.keys("Control+Enter");
  await pupil.sees("#output", "2\n4\n6\n");
  assert.equal(await page.title(), "zadaća.boss · Korak");
});

test("mistakes are listed, and mended by a button or a key", async () => {
  await pupil.open("greške.boss", 'var ime = "😀"; ispis(imee);\nispis(ime)\n');
  await pupil.sees("#problem-list .place", "Line 1\nLine 2");
  await pupil.sees(".cm-lintRange-error", /^imee/);
  await page.locator(".fix").first().click();
  await pupil.sees("#problem-list .place", "Line 2");
  await pupil.keys("ArrowDown", "Control+.");
  await pupil.hasCode('var ime = "😀"; ispis(ime);\nispis(ime);\n');
  await pupil.sees("#problem-list", "No problems found.");
});

test("a hover shows a comment as text", async () => {
  const comment = '<img src="x" onerror="alert(1)"> **b** [a](https://example.com)';
  await pupil.open("hover.boss", `// ${comment}\nfunkcija f(n: broj) { vrati n; }\nispis(f(1));`);
  await page.locator(".token-function", { hasText: /^f$/ }).last().hover();
  await pupil.sees(".cm-lsp-hover-tooltip pre", /funkcija f\(n: broj\)/);
  await pupil.sees(".cm-lsp-hover-tooltip p", comment);
});

const LANGUAGES = [
  ["a.boss", "var x = 1;\nispis(x);", "isp", "ispis"],
  ["a.slo", "var x = 1\nprint(x)", "pri", "print"],
  ["a.ys", "var x = 1;\nprintln x;", "prin", "print"],
  ["a.lol", "HAI 1.3\nI HAS A x ITZ 1\nVISIBLE x\nKTHXBYE", "VISI", "VISIBLE"],
] as const;

for (const [name, tidy, typed, offered] of LANGUAGES) {
  test(`${name} has colours, hover, formatting, completion and diagnostics`, async () => {
    await pupil.open(name, `${tidy.replace("\n", "  \n   ")}\n`);
    await pupil.sees(".token-variable", "x\nx");
    await page.locator(".token-variable").last().hover();
    await pupil.sees(".cm-lsp-hover-tooltip", /\bx\b/);
    await pupil.press("Format");
    await pupil.hasCode(`${tidy}\n`);
    await page.locator(".cm-line").nth(1).click();
    await pupil.type(`\n${typed}`);
    await pupil.sees(".cm-completionLabel", new RegExp(`^${offered}`, "m"));
    await pupil.sees("#problem-list .error .place", /Line 3/);
  });
}

test("broken code is not formatted, and the page says why", async () => {
  await pupil.open("broken.boss", "ispis(;");
  await pupil.press("Format");
  await pupil.sees("#notice-text", "To format, first mend the mistake in line 1.");
});

test("a closing word goes back to its block's indentation", async () => {
  await pupil.open("blocks.ys", "");
  await pupil.type("while true do\nvar ending = 1;\nending = 2;\nend\n");
  await pupil.hasCode("while true do\n    var ending = 1;\n    ending = 2;\nend\n");
});

test("a snippet is filled in, a call shows its parameters, and a name is renamed", async () => {
  await pupil.open("snippet.boss", "");
  await pupil.type("funk");
  await suggests(/^funkcija/);
  await pupil.keys("ArrowDown", "Enter");
  await pupil.type("f");
  await pupil.keys("Tab");
  await pupil.type("a");
  await pupil.keys("Control+End");
  await pupil.type("\nf(");
  await pupil.sees(".cm-lsp-active-parameter", "a");
  await pupil.type("1);");
  await pupil.keys("Home", "F2");
  await pupil.type("g\n");
  await pupil.hasCode("funkcija g(a) {\n    \n}\ng(1);");
});

test("a paste that is too long is refused whole", async () => {
  await pupil.open("paste.boss", "// kratko");
  await page.keyboard.insertText("x".repeat(500_000));
  await pupil.sees("#notice-text", /at most 500000 characters/);
  await pupil.hasCode("// kratko");
});

test("checking comes back after the server's worker has failed", async () => {
  await pupil.open("again.boss", "");
  await pupil.sees("#problem-list", "No problems found.");
  for (const worker of page.workers()) {
    await worker.evaluate("name === 'server' && void setTimeout(() => { throw 'planted'; })");
  }
  await pupil.sees("#problem-list", "");
  await pupil.type("ispis(nema);");
  await pupil.sees("#problem-list", /nema/);
  await pupil.press("Run");
  await pupil.sees("#output", /nema/);
});

test("the page and the diagnostics change to Bosnian", async () => {
  await page.selectOption("#programs", "examples/tri-greske.boss");
  await pupil.sees("#problem-list", /help:/);
  await page.selectOption("#locale", "bs");
  await pupil.sees("#problem-list .place", "Red 4\nRed 8\nRed 13");
  await pupil.sees("#run", "Pokreni");
  await pupil.press("Pokreni");
  await pupil.sees("#output", /^greška/);
  await page.emulateMedia({ colorScheme: "dark" });
  await pupil.photograph("mistakes-dark");
});

test("the keyboard can leave the code", async () => {
  await page.focus(".cm-content");
  await pupil.keys("Escape", "Tab");
  await pupil.sees(":focus", "Red 4");
});

test("nothing went wrong unseen", () => pupil.leave());
