// The members of `tekst`. Bosscript counts characters where JavaScript counts UTF-16 units.

export const lastSplit = { text: "", characters: undefined };

/** A text in a form in which an emoji counts as one. Anything else stays as it is. */
export function characters(text) {
  if (typeof text !== "string") return text;
  if (text !== lastSplit.text) {
    lastSplit.text = text;
    lastSplit.characters = /[\ud800-\udbff]/.test(text) ? [...text] : undefined;
  }
  return lastSplit.characters ?? text;
}

export function dužina(value) {
  return characters(value).length;
}

export function jePrazno(text) {
  return text === "";
}

export function malimSlovima(text) {
  return text.toLowerCase();
}

export function velikimSlovima(text) {
  return text.toUpperCase();
}

export function počinjeNa(text, start) {
  return text.startsWith(start);
}

export function završavaNa(text, end) {
  return text.endsWith(end);
}

export function sadrži(text, part) {
  return text.includes(part);
}

export function podtekstIndeks(text, part) {
  const index = text.indexOf(part);
  return index < 0 ? -1 : [...text.slice(0, index)].length;
}

export function podtekst(text, start, end) {
  const part = characters(text).slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

/** JavaScript's `replaceAll` would read `$&` in the replacement as a pattern. */
export function zamijeni(text, old, replacement) {
  return (old === "" ? ["", ...text, ""] : text.split(old)).join(replacement);
}

export function razdvoji(text, separator) {
  return separator === "" ? [...text] : text.split(separator);
}
