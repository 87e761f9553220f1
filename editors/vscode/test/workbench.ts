/** Real VS Code (code-server in Chromium) with the built .vsix installed. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

const PATIENCE_MS = Number(process.env.KORAK_PATIENCE ?? 120) * 1000;
const POLL_MS = 100;
const SCREENSHOTS = resolve("out/screenshots");

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.editor.enablePreview": false,
  // The panel may take the focus late, while the next step is in the palette.
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.editor.languageDetection": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  // This draws the terminal as HTML, which a test can read.
  "terminal.integrated.gpuAcceleration": "off",
};
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run these tests with make test-vscode`);
  return value;
}

/** Repeats a check until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(POLL_MS);
    }
  }
}

export class Workbench {
  readonly root = mkdtempSync(join(tmpdir(), "korak-vscode-"));
  readonly folder = join(this.root, "zadaća 1");
  /** All of VS Code's PATH. */
  readonly bin = join(this.root, "bin");
  page!: Page;
  private server?: ChildProcess;
  private browser?: Browser;
  private failed = false;

  constructor(files: Record<string, string>, settings = {}) {
    mkdirSync(this.bin);
    for (const [name, text] of Object.entries(files)) write(join(this.folder, name), text);
    write(join(this.root, "user/User/settings.json"), JSON.stringify(SETTINGS));
    this.configure(settings);
    process.once("exit", () => this.cleanUp());
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  }

  configure(settings: object): void {
    write(join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  /** With Python installed and the folder trusted. */
  runAroundTests(LANG?: string): void {
    before(async () => {
      symlinkSync(required("KORAK_PYTHON"), join(this.bin, "python3"));
      await this.start({ trusted: true, LANG });
    });
    after(() => this.stop());
  }

  async start({ trusted, LANG = "C.UTF-8" }: { trusted: boolean; LANG?: string }): Promise<void> {
    const modules = join(required("KORAK_WORKBENCH"), "node_modules");
    const node = join(modules, `node-linux-${process.arch}/bin/node`);
    const { root } = this;
    const args = [join(modules, "code-server/out/node/entry.js")];
    args.push(`--user-data-dir=${root}/user`, `--extensions-dir=${root}/extensions`);
    // VSCODE_CLI keeps VS Code from taking its PATH from a login shell.
    const env = { HOME: root, PATH: this.bin, LANG, VSCODE_CLI: "1", EXTENSIONS_GALLERY: "{}" };
    const vsix = resolve("../../dist/korak.vsix");
    execFileSync(node, [...args, "--install-extension", vsix], { env, timeout: PATIENCE_MS });

    args.push("--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy");
    args.push("--disable-telemetry", "--disable-update-check");
    if (trusted) args.push("--disable-workspace-trust");
    let log = "";
    this.server = spawn(node, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [this.server.stdout, this.server.stderr]) {
      stream?.on("data", (data) => (log += String(data)));
    }
    const executablePath = onPath(process.env.CHROMIUM ?? "chromium");
    this.browser = await chromium.launch({ executablePath, args: OFFLINE, timeout: PATIENCE_MS });
    const address = await eventually(() => {
      const found = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
      if (!found) throw new Error(`VS Code did not start:\n${log}`);
      return found[0];
    });
    this.page = await this.browser.newPage({ viewport: { width: 1100, height: 950 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`${address}/?folder=${encodeURIComponent(this.folder)}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    this.cleanUp();
  }

  /** A test that leaves a screenshot of its end. After one fails, the rest would only wait. */
  test(name: string, body: () => Promise<void>): void {
    test(name, async (context) => {
      if (this.failed) return context.skip("an earlier step failed");
      try {
        await body();
      } catch (error) {
        this.failed = true;
        throw error;
      } finally {
        await this.screenshot(name);
      }
    });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  }

  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name }).click();
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).waitFor();
    await this.page.locator(".tab.active", { hasText: name }).click();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`>${title}`, title);
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.cursorAt(line, column).waitFor();
  }

  async pick(typed: string, row: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    await widget.locator(".quick-input-box input").fill(typed);
    await widget.locator(".monaco-list-row", { hasText: row }).first().click();
  }

  cursorAt(line: number, column: number): Locator {
    return this.page.locator(".statusbar").getByText(new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  squiggles(): Locator {
    return this.page.locator(".squiggly-error");
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  titleButton(label: string): Locator {
    return this.page.locator(".editor-actions").getByRole("button", { name: label });
  }

  editorLine(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text });
  }

  /** An element of a Markdown preview or of the extension's page. */
  async inWebview(selector: string): Promise<Locator> {
    return eventually(async () => {
      for (const frame of this.page.frames().slice(1)) {
        const found = frame.locator(selector).first();
        if (await found.isVisible()) return found;
      }
      throw new Error(`No webview shows ${selector}`);
    });
  }

  terminalRow(text: string | RegExp): Locator {
    return this.page.locator(".xterm-rows > div", { hasText: text }).first();
  }

  async terminalRows(): Promise<string[]> {
    const rows = await this.page.locator(".xterm-rows > div").allTextContents();
    return rows.map((row) => row.replaceAll("\u00a0", " ").trimEnd()).filter(Boolean);
  }

  /** The ids of this VS Code's processes whose command line holds `text`. */
  processes(text: string): string[] {
    return readdirSync("/proc").filter((id) => {
      try {
        const command = readFileSync(`/proc/${id}/cmdline`, "utf8");
        return command.includes(this.root) && command.includes(text);
      } catch {
        return false;
      }
    });
  }

  private cleanUp(): void {
    const group = this.server?.pid;
    this.server = undefined;
    try {
      if (group) process.kill(-group, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function onPath(command: string): string {
  const paths = required("PATH").split(delimiter);
  return paths.map((folder) => resolve(folder, command)).find(existsSync) ?? command;
}
