/** Bosscript as JavaScript: beside its source in real VS Code, and behind a button in Chromium. */
import { equal, match } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { eventually, required, Workbench } from "./workbench";

const EXAMPLE = resolve("../../examples/web");
const code = new Workbench({
  "zbir.boss": "konst zbir = 1 + 2;\n",
  "stranica.boss": `// </script>\nispis("<!--<script></script> ", unos("Ime?"));\nupozorenje([tačno]);`,
});

code.runAroundTests();

function translate(program: string): string {
  return execFileSync(required("KORAK_PYTHON"), ["-m", "korak", "js", program], { encoding: "utf8" });
}

/** Opens a page whose files come from here, not from a network. */
async function open(files: Record<string, string>) {
  const page = await code.page.context().browser()!.newPage();
  await page.route("**/*", (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    const contentType = `text/${name.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`;
    return route.fulfill({ body: files[name] ?? "", contentType });
  });
  return page;
}

code.test("the JavaScript stands beside the program and follows its edits", async () => {
  await code.open("zbir.boss");
  await code.command("Show as JavaScript");
  await code.editorLine("const zbir = 1 + 2;").waitFor();
  await code.goTo(2, 1);
  await code.page.keyboard.type("var x = ");
  await code.editorLine("// error[syntax]").waitFor();
  await code.page.keyboard.type("7;");
  await code.editorLine("let x = 7;").waitFor();
});

test("the example's button runs Bosscript", async () => {
  const page = await open({
    "index.html": readFileSync(join(EXAMPLE, "index.html"), "utf8"),
    "kocka.js": translate(join(EXAMPLE, "kocka.boss")),
  });
  await page.goto("http://127.0.0.1/index.html");
  await page.getByRole("button").click({ clickCount: 2 });
  match(await page.locator("#poruka").innerText(), /^Bacanja: \[[1-6], [1-6]\]$/);
});

test("inside a script element, unos asks in a dialog and text stays text", async () => {
  const script = translate(join(code.folder, "stranica.boss"));
  const page = await open({ "index.html": `<script type="module">${script}</script>` });
  const printed: string[] = [];
  page.on("console", (message) => printed.push(message.text()));
  page.on("dialog", (dialog) => void dialog.accept(`${dialog.message()} Đ`));
  await page.goto("http://127.0.0.1/index.html");
  await eventually(() => equal(printed.join("|"), "<!--<script></script> Ime? Đ|⚠ [tačno]"));
});
