/** A program's text, made safe and readable for a terminal. */

export const NOTE = "36";
const ERROR = "1;31";
const WARNING = "1;33";
const FRAME = "1;34";

export const paint = (text: string, style: string) => `\x1b[${style}m${text}\x1b[0m`;

/** Controls other than tab and line ends are spelled out, as in the server's reports. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]/gu, (control) => {
    const digits = control.charCodeAt(0).toString(16).toUpperCase();
    return `<U+${digits.padStart(4, "0")}>`;
  });
}

/** Colours the server's plain reports as `korak run` does. */
export function colouredReport(text: string): string {
  let severity = ERROR;
  const colour = (line: string) => {
    const title = /^(?:⚠|\p{L}+\[[\w-]+\]:)/u.exec(line)?.[0];
    if (title) {
      severity = title === "⚠" ? WARNING : ERROR;
      return paint(title, severity) + paint(line.slice(title.length), "1");
    }
    const margin = /^ *(?:-->|\d* \|)/.exec(line)?.[0];
    if (!margin) return line;
    const rest = line.slice(margin.length);
    if (margin.trim() !== "|") return paint(margin, FRAME) + rest;
    return paint(margin, FRAME) + paint(rest, rest.trim().startsWith("^") ? severity : FRAME);
  };
  return harmless(text).split("\n").map(colour).join("\n");
}

export function lastLines(text: string, count: number): string {
  let cut = text.length;
  for (let seen = 0; seen <= count; seen++) {
    cut = cut > 0 ? text.lastIndexOf("\n", cut - 1) : -1;
    if (cut < 0) return text;
  }
  return text.slice(cut);
}
