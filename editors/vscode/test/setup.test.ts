/** A first start in real VS Code: no Python yet, and a folder that is not trusted yet. */
import { equal } from "node:assert/strict";
import { chmodSync, existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, before } from "node:test";
import { required, Workbench } from "./workbench";

const python = required("KORAK_PYTHON");
const files = {
  "zadatak.boss": 'ispis("Ćao", nema);\n',
  "own-server": `#!/bin/sh\n: > "$0.started"\nexec '${python}' '${resolve("out/server")}' "$@"\n`,
};
const code = new Workbench(files, { "korak.serverPath": "./own-server" });
const ownServer = join(code.folder, "own-server");

before(async () => {
  chmodSync(ownServer, 0o755);
  // An old Python passes the version probe silently.
  writeFileSync(join(code.bin, "python3"), "#!/bin/sh\n", { mode: 0o755 });
  await code.start({ trusted: false });
});
after(() => code.stop());

code.test("with no Python it says what to install", async () => {
  await code.open("zadatak.boss");
  await code.notification("Python 3.11 or later").waitFor();
});

code.test("Try Again finds a Python by its versioned name", async () => {
  symlinkSync(python, join(code.bin, "python3.11"));
  await code.notification("Python 3.11").getByRole("button", { name: "Try Again" }).click();
  await code.squiggles().waitFor({ state: "attached" });
});

code.test("an untrusted folder runs neither a program nor its own server", async () => {
  await code.titleButton("Run Current File").click();
  await code.notification("a folder that you trust").waitFor();
  await code.page.keyboard.press("F5");
  await code.page.locator(".monaco-dialog-box").getByRole("button", { name: "Cancel" }).click();
  equal(await code.page.locator(".xterm").count(), 0);
  equal(code.processes("korak_dap").length, 0);
  equal(existsSync(`${ownServer}.started`), false);
});

code.test("once it is trusted, both run", async () => {
  await code.notification("you trust").getByRole("button", { name: "Manage Trust" }).click();
  const buttons = code.page.locator(".workspace-trust-editor .monaco-button");
  await buttons.filter({ hasText: /^Trust/ }).first().click();
  await code.page.locator('[id^="status.workspaceTrust"]').waitFor({ state: "hidden" });
  await code.command("View: Close All Editors");
  await code.open("zadatak.boss");
  await code.titleButton("Run Current File").click();
  await code.terminalRow("nema does not exist").waitFor();
  equal(existsSync(`${ownServer}.started`), true);
});

code.test("a wrong server path is named", async () => {
  code.configure({ "korak.serverPath": "./missing" });
  await code.notification("korak.serverPath").waitFor();
  equal(await code.notification("failed").count(), 0);
});

code.test("the language is not asked for a second time", async () => {
  const question = code.page.locator(".notifications-center").getByText("Which language");
  await code.command("Notifications: Show Notifications");
  await question.waitFor();
  await Promise.all([code.page.waitForEvent("load"), code.command("Developer: Reload Window")]);
  await code.notification("korak.serverPath").waitFor();
  await code.command("Notifications: Show Notifications");
  await code.page.locator(".notifications-center").getByText("korak.serverPath").waitFor();
  equal(await question.count(), 0);
});
