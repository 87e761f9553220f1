/** Chooses the command that starts the server, or tells the user why there is none. */
import { homedir } from "node:os";
import { resolve } from "node:path";
import { commands, env, Uri, window, workspace } from "vscode";
import type { Executable } from "vscode-languageclient/node";
import * as words from "./messages";
import { type Message, say } from "./messages";
import { findPython, ISOLATED, outputOf, probePython } from "./python";

export const PATH_SETTINGS = ["korak.serverPath", "korak.pythonPath"] as const;
type PathSetting = (typeof PATH_SETTINGS)[number];

const PYTHON_DOWNLOADS = "https://www.python.org/downloads/";

export async function serverCommand(bundled: string): Promise<Executable | undefined> {
  const options = { cwd: homeFolder() };
  const server = configuredPath("korak.serverPath");
  if (server) {
    const works = (await outputOf(server, ["--version"])).includes("korak-lsp");
    if (works) return { command: server, args: ["--stdio"], options };
    void offerSetting(words.BAD_SERVER, "korak.serverPath");
    return undefined;
  }
  const chosen = configuredPath("korak.pythonPath");
  const python = await (chosen ? probePython(chosen) : findPython());
  if (python) return { command: python, args: [...ISOLATED, bundled, "--stdio"], options };
  void (chosen ? offerSetting(words.BAD_PYTHON, "korak.pythonPath") : offerPython());
  return undefined;
}

/** Where the server works, and so where an untitled program runs. */
export function homeFolder(): string {
  const folder = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file");
  return folder?.uri.fsPath ?? homedir();
}

/** A bare name is left for PATH. */
export function configuredPath(setting: PathSetting): string | undefined {
  const value = workspace.getConfiguration().get<unknown>(setting);
  if (!workspace.isTrusted || typeof value !== "string") return undefined;
  const path = value
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .replace(/^~(?=[\\/])/, homedir)
    .replace("${workspaceFolder}", homeFolder);
  return /[\\/]/.test(path) ? resolve(homeFolder(), path) : path || undefined;
}

async function offerSetting(problem: Message, setting: PathSetting): Promise<void> {
  if (await window.showErrorMessage(say(problem), say(words.OPEN_SETTINGS))) {
    await commands.executeCommand("workbench.action.openSettings", setting);
  }
}

async function offerPython(): Promise<void> {
  const [download, again] = [say(words.GET_PYTHON), say(words.TRY_AGAIN)];
  const choice = await window.showErrorMessage(say(words.NO_PYTHON), download, again);
  if (choice === again) {
    await commands.executeCommand("korak.restartServer");
  } else if (choice === download) {
    await env.openExternal(Uri.parse(PYTHON_DOWNLOADS));
    // Any button closes the message, and Try Again is still needed.
    await offerPython();
  }
}
