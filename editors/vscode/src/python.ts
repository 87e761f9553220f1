/** Finds a Python that is new enough for the server. */
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const OLDEST_MINOR = 11;
const NEWEST_MINOR_BY_NAME = 20;
const PROBE_TIMEOUT_MS = 60_000;
// JSON is ASCII, so a path such as C:\Users\Đorđe survives any code page.
const PROBE = `import json, sys; sys.version_info >= (3, ${OLDEST_MINOR}) and print(json.dumps(sys.executable))`;

/** Keeps the user's site-packages, folder and PYTHON* variables away from the server. */
export const ISOLATED = ["-I", "-S"];

/** What a command prints, or nothing if it fails. */
export function outputOf(command: string, args: string[]): Promise<string> {
  // Not in the workspace: Windows and pyenv let the working folder decide which command runs.
  const options = { cwd: homedir(), timeout: PROBE_TIMEOUT_MS, windowsHide: true };
  return new Promise<string>((resolve) => {
    const child = execFile(command, args, options, (error, stdout) => resolve(error ? "" : stdout));
    child.stdin?.end();
  }).catch(() => "");
}

/** The interpreter's own path, if the command starts one that is new enough. */
export async function probePython(command: string, ...args: string[]): Promise<string | undefined> {
  const printed = await outputOf(command, [...args, ...ISOLATED, "-c", PROBE]);
  try {
    const path: unknown = JSON.parse(printed);
    return typeof path === "string" && path ? path : undefined;
  } catch {
    return undefined;
  }
}

export async function findPython(): Promise<string | undefined> {
  for (const [command, ...args] of candidates()) {
    const found = await probePython(command, ...args);
    if (found) return found;
  }
  return undefined;
}

/** Installers' own folders are tried too: a running editor does not see a changed PATH. */
function* candidates(): Generator<[string, ...string[]]> {
  const minors = [];
  for (let minor = NEWEST_MINOR_BY_NAME; minor >= OLDEST_MINOR; minor--) minors.push(minor);

  if (process.platform === "win32") yield ["py", "-3"];
  if (process.platform === "darwin") {
    // These come first, as Apple's python3 is old and may open a dialog.
    yield ["/opt/homebrew/bin/python3"];
    yield ["/usr/local/bin/python3"];
  }
  yield ["python3"];
  yield ["python"];
  for (const minor of minors) yield [`python3.${minor}`];

  if (process.platform === "win32") {
    for (const path of windowsInstalls(minors)) if (existsSync(path)) yield [path];
  }
}

function* windowsInstalls(minors: number[]): Generator<string> {
  const { LOCALAPPDATA: local, ProgramFiles, "ProgramFiles(x86)": programFiles32 } = process.env;
  const folders = [local && join(local, "Programs", "Python"), ProgramFiles, programFiles32];
  for (const minor of minors) {
    // Python's install manager keeps its commands here.
    if (local) yield join(local, "Python", "bin", `python3.${minor}.exe`);
    for (const folder of folders) {
      for (const build of ["", "-arm64", "-32"]) {
        if (folder) yield join(folder, `Python3${minor}${build}`, "python.exe");
      }
    }
  }
  if (local) yield join(local, "Python", "bin", "python.exe");
}
