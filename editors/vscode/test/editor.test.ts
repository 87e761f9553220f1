/** A lesson in real VS Code: see mistakes, mend them, run, answer, stop. */
import { deepEqual, equal, match, notDeepEqual, ok } from "node:assert/strict";
import { eventually, Workbench } from "./workbench";

const code = new Workbench({
  "greske.boss": `ispis("č😋")
ispis("č😋"); za svako (i od 1 do "5") { ispis(i); }
ispis("č😋"); za svako (i od 9 do 1 korak 2) { ispis(i); }
`,
  "pozdrav.boss": `var ime = unos("Kako se zoveš?");\nispis("Zdravo, ", ime, "!");\n`,
  "pad.boss": `var riječ = unos("Riječ?");\nispis(riječ);\nispis("č😋", brojOd(riječ));\n`,
  "petlja.boss": `var n = 0;\ndok (tačno) {\n    ispis(++n);\n}\n`,
  "znakovi.boss": `ispis("prije");\nispis("\x1b[2Jposlije\x07");\n`,
  "uvod.boss": `var uzrast = 12;\n`,
  // The server must not take these for the modules that it needs.
  "json.py": "raise SystemExit(1)",
  "pygls.py": "raise SystemExit(1)",
});
const press = (key: string) => code.page.keyboard.press(key);
const type = (text: string) => code.page.keyboard.type(text);
const programs = () => code.processes("korak.execution.child");
const servers = () => code.processes("--stdio");

code.runAroundTests();

/** The status bar counts a doubled problem, which the list would show once. */
async function expectProblems(errors: number, warnings: number, places: string[]): Promise<void> {
  const rows = code.page.locator(".markers-panel .marker-line");
  const counter = code.page.locator('[id="status.problems"]');
  await eventually(async () => {
    deepEqual(await rows.allTextContents(), places);
    deepEqual((await counter.innerText()).match(/\d+/g), [`${errors}`, `${warnings}`]);
  });
}

async function answer(prompt: string, text: string): Promise<void> {
  await code.terminalRow(prompt).waitFor();
  await code.page.locator(".terminal.xterm.focus").waitFor();
  await type(text);
}

async function followLink(place: string): Promise<void> {
  const row = code.terminalRow(`--> ${place}`);
  const position = { x: 70, y: 8 };
  await row.waitFor();
  await row.hover({ position, force: true });
  await code.page.getByText("Go to this place").waitFor();
  await code.screenshot(`link to ${place}`);
  await row.click({ position, force: true, modifiers: ["Control"] });
}

async function expectStopped(): Promise<void> {
  await code.terminalRow("The program was stopped.").waitFor();
  await code.titleButton("Stop Program").waitFor({ state: "hidden" });
  await eventually(() => deepEqual(programs(), []));
}

code.test("three kinds of diagnostic show once each, at their columns", async () => {
  await code.open("greske.boss");
  await code.squiggles().first().waitFor({ state: "attached" });
  await code.notification("Which language").getByRole("button", { name: "English" }).click();
  await press("Control+Shift+M");
  await expectProblems(2, 1, ["[Ln 1, Col 13]", "[Ln 2, Col 35]", "[Ln 3, Col 15]"]);
  const list = await code.page.locator(".markers-panel").innerText();
  match(list, /Missing ';'.*must be of type broj.*infinite loop/s);
});

code.test("messages follow the language setting", async () => {
  const bosnian = code.page.locator(".markers-panel").getByText("možda nikad neće završiti");
  code.configure({ "korak.language": "bs" });
  await bosnian.waitFor();
  await code.screenshot("Bosnian");
  code.configure({});
  await bosnian.waitFor({ state: "hidden" });
});

code.test("a quick fix applies", async () => {
  await code.goTo(1, 1);
  await press("End");
  await press("Control+.");
  await code.page.locator(".action-widget .monaco-list-row.focused", { hasText: ";" }).waitFor();
  await code.screenshot("quick fix");
  await press("Enter");
  await expectProblems(1, 1, ["[Ln 2, Col 35]", "[Ln 3, Col 15]"]);
});

code.test("mended mistakes go away", async () => {
  await code.goTo(2, 1);
  await press("Shift+End");
  await code.page.keyboard.insertText('ispis("č😋"); za svako (i od 1 do 5) { ispis(i); }');
  await expectProblems(0, 1, ["[Ln 3, Col 15]"]);
  await code.goTo(3, 1);
  await press("Control+/");
  await expectProblems(0, 0, []);
});

code.test("a value is followed into a function, and mended at its source", async () => {
  await press("Control+End");
  await code.page.keyboard.insertText(
    "funkcija broji(n) { za svako (i od 1 do n) => ispis(i); }\nbroji(unos());",
  );
  await code.page.locator(".markers-panel").getByText("the text is read here").waitFor();
  await code.squiggles().first().waitFor({ state: "attached" });
  await code.goTo(4, 41);
  await press("Control+.");
  await code.page.locator(".action-widget .focused", { hasText: "brojOd" }).waitFor();
  await code.screenshot("followed value");
  await press("Enter");
  await code.editorLine("brojOd(unos()));").waitFor();
  await expectProblems(0, 0, []);
});

code.test("a completion applies, and hover explains", async () => {
  await code.open("uvod.boss");
  await press("Control+End");
  await type("ispis(uzr");
  await press("Control+Space");
  await code.page.locator(".suggest-widget .focused", { hasText: "uzrast" }).waitFor();
  await code.screenshot("completion");
  await press("Enter");
  await code.editorLine("ispis(uzrast)").waitFor();
  await press("End");
  await type(";");
  await code.goTo(2, 3);
  await code.command("Show or Focus Hover");
  await code.page.locator(".monaco-hover", { hasText: /ispis\(/ }).waitFor();
});

code.test("the lens runs unsaved text in the panel", async () => {
  await press("Escape");
  await code.page.locator(".codelens-decoration a", { hasText: "Run" }).click();
  await code.terminalRow("The program has finished.").waitFor();
  deepEqual((await code.terminalRows()).slice(1, -1), ["12"]);
});

code.test("the play button runs a program that reads a corrected answer", async () => {
  await code.open("pozdrav.boss");
  await code.titleButton("Run Current File").click();
  await answer("Kako se zoveš?", `Đore${"😋x".repeat(50)}`);
  for (let count = 0; count < 100; count++) await press("Backspace");
  await press("ArrowLeft");
  await type("đ\n");
  await code.terminalRow("The program has finished.").waitFor();
  const rows = await code.terminalRows();
  deepEqual(rows.slice(1, -1), ["Kako se zoveš?", "Đorđe", "Zdravo, Đorđe!"]);
});

code.test("Ctrl+F5 runs, and a runtime error links to its place", async () => {
  await code.open("pad.boss");
  await press("Control+F5");
  await answer("Riječ?", "pet\n");
  await code.terminalRow("ended with an error").waitFor();
  await code.open("pozdrav.boss");
  await followLink("pad.boss:3:13");
  await code.page.locator(".tab.active", { hasText: "pad.boss" }).waitFor();
  await code.cursorAt(3, 13).waitFor();
});

code.test("a program's control characters are shown, not obeyed", async () => {
  await code.open("znakovi.boss");
  await code.command("Korak: Run Current File");
  await code.terminalRow("poslije").waitFor();
  deepEqual((await code.terminalRows()).slice(1, 3), ["prije", "<U+001B>[2Jposlije<U+0007>"]);
});

code.test("the Stop button ends an endless loop", async () => {
  await code.open("petlja.boss");
  await code.titleButton("Run Current File").click();
  await code.terminalRow(/\d{5}/).waitFor();
  equal(programs().length, 1);
  await code.screenshot("endless loop");
  await code.titleButton("Stop Program").click();
  await expectStopped();
});

code.test("running again replaces the run, and Ctrl+C ends it", async () => {
  await press("Control+F5");
  await code.titleButton("Stop Program").waitFor();
  await code.page.locator(".terminal.xterm.focus").waitFor();
  await eventually(() => equal(programs().length, 1));
  const [first] = programs();
  await press("Control+F5");
  await eventually(() => ok(programs().length === 1 && programs()[0] !== first));
  await press("Control+C");
  await expectStopped();
});

code.test("closing the panel ends the program", async () => {
  await press("Control+F5");
  await eventually(() => equal(programs().length, 1));
  await code.page.locator(".part.panel").getByRole("button", { name: "Kill Terminal" }).click();
  await eventually(() => deepEqual(programs(), []));
});

code.test("an untitled text is checked and runs", async () => {
  await code.command("File: New Untitled Text File");
  await code.page.locator(".tab.active", { hasText: "Untitled-1" }).waitFor();
  await code.command("Change Language Mode");
  await code.page.getByPlaceholder("Select Language Mode").waitFor();
  await code.pick("Bosscript", "Bosscript");
  await code.titleButton("Run Current File").waitFor();
  await code.page.keyboard.insertText("ispis(6 * 7, nema);");
  await code.squiggles().waitFor({ state: "attached" });
  await press("Control+F5");
  await followLink("untitled:Untitled-1:1:14");
  await code.cursorAt(1, 14).waitFor();
});

code.test("Restart gives a new server, and the log tells of it", async () => {
  const old = servers();
  equal(old.length, 1);
  await code.command("Korak: Restart Server");
  await eventually(() => {
    equal(servers().length, 1);
    notDeepEqual(servers(), old);
  });
  await code.command("Korak: Show Log");
  const ready = code.page.locator(".output-view .view-line", { hasText: "The server is ready" });
  await ready.nth(1).waitFor();
  await code.squiggles().waitFor({ state: "attached" });
});
