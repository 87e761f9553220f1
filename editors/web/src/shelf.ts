/** The user's own programs, each stored under its name. */
import type { Program } from "./program";
import { keysUnder, recall, remember } from "./storage";

const VERSION = 1;
const FOLDER = "program/";

export const ownNames = () => keysUnder(FOLDER).sort((a, b) => a.localeCompare(b));

/** Nothing if there is no such program, or if this release cannot read it. */
export function storedText(name: string): string | undefined {
  try {
    const { version, text } = JSON.parse(recall(FOLDER + name) ?? "") as Record<string, unknown>;
    return version === VERSION && typeof text === "string" ? text : undefined;
  } catch {
    return undefined;
  }
}

export function store({ name, text }: Program): boolean {
  return remember(FOLDER + name, JSON.stringify({ version: VERSION, text }));
}

export const discard = (name: string) => remember(FOLDER + name, null);

/** `a.boss`, else `a-2.boss` and so on. */
export function unusedName(wanted: string): string {
  const taken = new Set(ownNames());
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = wanted.replace(/(?=\.\w+$)/, `-${number}`);
  return name;
}
