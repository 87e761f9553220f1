/** A pupil's first minutes in real VS Code, on a computer whose language is English. */
import { equal } from "node:assert/strict";
import { eventually, Workbench } from "./workbench";

const code = new Workbench({
  "zadatak.boss": "funkcija kvadrat(n) => n * n;\nispis(kvadrat(4));\n",
  "greska.boss": 'ispis("Ćao")\nispis( 1 );\n',
  ...Object.fromEntries(["a.slo", "a.ys", "a.lol"].map((name) => [name, ""])),
});
const press = (key: string) => code.page.keyboard.press(key);
const type = (text: string) => code.page.keyboard.type(text);
const focusedEditor = () => code.page.locator(".editor-instance .monaco-editor.focused");

code.runAroundTests();

async function takeStep(title: string, button: string): Promise<void> {
  const step = code.page.locator(".getting-started-step", { hasText: title });
  await eventually(async () => {
    if (!(await step.getByText(button).last().isVisible())) {
      await step.click();
      // A step takes the focus 250 ms after a click. The page's timers fire in order.
      await code.page.evaluate("new Promise((resolve) => setTimeout(resolve, 300))");
    }
    await step.locator(".monaco-button", { hasText: button }).click({ timeout: 2000 });
  });
}

async function runFromMenu(): Promise<void> {
  // A menu ignores a click that comes right after it opens.
  await code.page.getByRole("menuitem", { name: "Run Current File" }).hover();
  await code.screenshot("menu");
  await press("Enter");
}

code.test("the Explorer's menu runs a file, and typing goes back to the editor", async () => {
  const file = code.page.locator(".bosscript-lang-file-icon", { hasText: "zadatak.boss" });
  await file.click({ button: "right" });
  await runFromMenu();
  await code.terminalRow("The program has finished.").waitFor();
  await focusedEditor().waitFor();
  await type("// dalje\n");
  await code.editorLine("// dalje").waitFor();
  await code.editorLine("n →").waitFor();
});

code.test("the language is asked for, and the answer is followed", async () => {
  await code.command("Notifications: Show Notifications");
  await code.page.getByRole("button", { name: "Bosanski" }).click();
  await code.page.locator(".codelens-decoration a", { hasText: "Pokreni" }).waitFor();
  await press("Escape");
});

code.test("the editor's menu runs it too", async () => {
  await code.editorLine("// dalje").click({ button: "right" });
  await runFromMenu();
  await code.terminalRow("Program je završio.").waitFor();
  await focusedEditor().waitFor();
});

code.test("Format says why it did nothing", async () => {
  await code.open("greska.boss");
  await code.squiggles().waitFor({ state: "attached" });
  await code.command("Format Document");
  await code.notification("u redu 1").waitFor();
});

code.test("a diagnostic's code opens its explanation", async () => {
  await code.goTo(1, 13);
  await code.command("Show or Focus Hover");
  const link = code.page.locator(".monaco-hover a", { hasText: "syntax" });
  await link.waitFor();
  await code.screenshot("linked code");
  await link.click();
  await code.inWebview("text=Tekst ne prati pravila pisanja");
});

code.test("the walkthrough opens, mends and runs an example", async () => {
  await code.command("View: Close All Editor Groups");
  await code.page.getByRole("button", { name: "Don't Save" }).click();
  // A narrow walkthrough leaves its pictures out.
  await code.page.setViewportSize({ width: 1500, height: 950 });
  await code.command("Welcome: Open Walkthrough");
  await code.page.getByPlaceholder("Select a walkthrough").waitFor();
  await code.pick("Bosscript", "First Steps");
  await code.inWebview("text=keeps the answer");
  await code.screenshot("walkthrough");
  await takeStep("Open an example", "Open · Otvori");
  await code.squiggles().waitFor({ state: "attached" });
  await takeStep("Mend its mistake", "Mend It for Me");
  await code.squiggles().waitFor({ state: "detached" });
  await takeStep("Run it", "Run · Pokreni");
  await code.terminalRow("Kako se zoveš?").waitFor();
  await code.page.locator(".terminal.xterm.focus").waitFor();
  await type("Amra\n");
  await code.terminalRow("Zdravo, Amra!").waitFor();
  await focusedEditor().waitFor();
});

code.test("the page that teaches Bosscript opens in the pupil's language", async () => {
  await takeStep("Write your own", "Learn Bosscript · Nauči");
  await code.inWebview("text=Vrijednosti i imena");
});

code.test("New File offers Bosscript", async () => {
  await code.command("Create: New File");
  await code.page.getByPlaceholder("Select File Type").waitFor();
  await code.screenshot("new file");
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "Bosscript" }).click();
  await code.page.locator('[id="status.editor.mode"]', { hasText: "Bosscript" }).waitFor();
  await focusedEditor().waitFor();
  await type("ispis(6 * 7);");
  await press("Control+F5");
  await code.terminalRow(/^42/).waitFor();
});

code.test("the extension's page shows an example and the four languages", async () => {
  await code.command("Extensions: Show Installed Extensions");
  await code.page.locator(".extension-list-item", { hasText: "Korak" }).click();
  await code.inWebview("text=Quick Fix…");
  equal(await (await code.inWebview("table")).locator("tbody tr").count(), 4);
});
