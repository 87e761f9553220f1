/** Stepping through programs in real VS Code, with no launch.json. */
import { deepEqual, equal } from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, Workbench } from "./workbench";

const GREETING = `var ime = unos("Kako se zoveš?");\nispis("Zdravo, ", ime);\n`;
const code = new Workbench(
  {
    "petlje.boss": readFileSync("../../examples/petlje.boss", "utf8"),
    "pozdrav.boss": GREETING,
    "pad.boss": `var ocjene = [5, 4];\nispis(ocjene[2]);\n`,
  },
  { "korak.language": "en" },
);
const press = (key: string) => code.page.keyboard.press(key);
const button = (name: string) => code.page.locator(".debug-toolbar").getByRole("button", { name });
const variable = (text: RegExp) =>
  code.page.locator(".debug-variables .expression", { hasText: text });

code.runAroundTests();

async function open(name: string): Promise<void> {
  await code.command("View: Show Explorer");
  await code.open(name);
}

async function stoppedAt(line: number): Promise<void> {
  const hasText = new RegExp(`^${line}:`);
  await code.page.locator(".debug-call-stack .line-number", { hasText }).first().waitFor();
}

async function ended(verdict: string): Promise<void> {
  await code.terminalRow(verdict).waitFor();
  await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  await eventually(() => deepEqual(code.processes("korak_dap"), []));
}

code.test("F5 stops at a breakpoint, with values beside the lines", async () => {
  await code.open("petlje.boss");
  await code.goTo(17, 1);
  await press("F9");
  await press("F5");
  for (const n of [2, 3, 5]) {
    await variable(new RegExp(`^n =\\s*${n}$`)).waitFor();
    await press("F5");
  }
  await variable(/^n =\s*7$/).waitFor();
  await press("F10");
  await stoppedAt(15);
  await code.editorLine("prosti = [2, 3, 5, 7]").waitFor();
});

code.test("Step Back shows the array as it was", async () => {
  await button("Step Back").click();
  await stoppedAt(17);
  await code.editorLine("prosti = [2, 3, 5]").first().waitFor();
  await variable(/^prosti/).click();
  await variable(/^2 =\s*5$/).waitFor();
  await code.screenshot("stepped back");
  await button("Reverse").click();
  await variable(/^prosti =\s*\[2, 3\]$/).waitFor();
  await button("Restart").click();
  await variable(/^n =\s*2$/).waitFor();
  await button("Stop").click();
  await ended("The program was stopped.");
  await code.command("Remove All Breakpoints");
});

code.test("unsaved text is stepped through from its start, and reads from the panel", async () => {
  await open("pozdrav.boss");
  await code.goTo(1, 1);
  await code.page.keyboard.insertText('var novo = "${file}";\n');
  await press("F5");
  await stoppedAt(1);
  await press("F10");
  await variable(/^novo =\s*"\$\{file\}"$/).waitFor();
  await press("F10");
  await code.terminalRow("Kako se zoveš?").waitFor();
  await code.page.locator(".terminal.xterm.focus").waitFor();
  await code.page.keyboard.type("Ana\n");
  await variable(/^ime =\s*"Ana"$/).waitFor();
  await press("F5");
  await code.terminalRow("Zdravo, Ana").waitFor();
  await ended("The program has finished.");
  equal(readFileSync(join(code.folder, "pozdrav.boss"), "utf8"), GREETING);
});

code.test("an untitled program stops at its breakpoint", async () => {
  await code.command("New Bosscript File");
  await code.page.locator(".tab.active", { hasText: "Untitled" }).waitFor();
  await press("Control+A");
  await code.page.keyboard.insertText("var a = 6 * 7;\nispis(a);");
  await press("F9");
  await press("F5");
  await variable(/^a =\s*42$/).waitFor();
  await code.editorLine("a = 42").first().waitFor();
  await press("F5");
  await ended("The program has finished.");
  await code.command("Remove All Breakpoints");
});

code.test("an error stops the program where it happens", async () => {
  await open("pad.boss");
  await press("F5");
  await code.page.locator(".debug-top-stack-frame-line").waitFor({ state: "attached" });
  await press("F5");
  await code.page.locator(".exception-widget", { hasText: "0 to 1" }).waitFor();
  await variable(/^ocjene =\s*\[5, 4\]$/).waitFor();
  await code.screenshot("error");
  await press("F5");
  await ended("ended with an error");
});

code.test("Run Without Debugging runs", async () => {
  await open("petlje.boss");
  await code.command("Debug: Start Without Debugging");
  await code.terminalRow("Kraj!").waitFor();
  await ended("The program has finished.");
  equal(existsSync(join(code.folder, ".vscode/launch.json")), false);
});
