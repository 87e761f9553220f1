/** A program, and the languages that it can be in. */
import bosscript from "../../vscode/languages/bosscript.configuration.json";
import lolcode from "../../vscode/languages/lolcode.configuration.json";
import slow from "../../vscode/languages/slow.configuration.json";
import ysharp from "../../vscode/languages/ysharp.configuration.json";

export interface Program {
  name: string;
  text: string;
}

export const MOST_CHARACTERS = 500_000;

export const LANGUAGES = [
  { name: "Bosscript", extension: ".boss", rules: bosscript, start: "" },
  { name: "Slow", extension: ".slo", rules: slow, start: "" },
  { name: "Ysharp", extension: ".ys", rules: ysharp, start: "" },
  { name: "LOLCODE", extension: ".lol", rules: lolcode, start: "HAI 1.3\n\nKTHXBYE\n" },
];

export type Language = (typeof LANGUAGES)[number];

export function languageOf(name: string): Language | undefined {
  return LANGUAGES.find(({ extension }) => name.toLowerCase().endsWith(extension));
}

/** A name from outside, made fit for a file and for the menu. */
export function plainName(name: string): string {
  return name.replace(/[^\p{L}\p{N}\p{M} ._-]/gu, "_").replace(/^.*(.{60})$/u, "$1");
}
