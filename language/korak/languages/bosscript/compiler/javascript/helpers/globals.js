// The global functions, and what `spasi` receives.
import { show } from "./printing.js";
import { isPlain, ključevi, objectOf, put } from "./values.js";

export function ispis(...values) {
  console.log(values.map((value) => show(value)).join(""));
}

export function upozorenje(...values) {
  console.warn(`⚠ ${values.map((value) => show(value)).join("")}`);
}

export function greška(...values) {
  console.error(`⚠ ${values.map((value) => show(value)).join("")}`);
}

export const nodeFiles = globalThis.process?.versions?.node ? await import("node:fs") : undefined;

/** Asks in a dialog in a browser, and reads standard input under Node. */
export function unos(...question) {
  if (nodeFiles && question.length) ispis(...question);
  const line = nodeFiles ? readLine() : globalThis.prompt(question.length ? show(question[0]) : "");
  if (line === null) throw new Error("Funkcija unos nema šta pročitati: ulaz je završen");
  return line;
}

export function readLine() {
  const bytes = [];
  const byte = new Uint8Array(1);
  while (bytes.at(-1) !== 10) {
    try {
      if (!nodeFiles.readSync(0, byte)) break;
      bytes.push(byte[0]);
    } catch (error) {
      if (error.code === "EOF") break;
      if (error.code !== "EAGAIN") throw error;
      // Nothing is typed yet: sleep a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
  const line = new TextDecoder().decode(new Uint8Array(bytes));
  return bytes.length ? line.replace(/\r?\n?$/, "") : null;
}

export function postoji(value) {
  return value != null;
}

export function nasumični(limit = 100) {
  return Math.floor(Math.random() * Math.trunc(limit));
}

/** JavaScript's `Number` would take "" for 0, and give NaN for a word. */
export function brojOd(value) {
  if (typeof value !== "string") return Number(value);
  const text = sreži(value);
  if (/^[+-]?(Infinity|NaN|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)$/.test(text)) return Number(text);
  throw new Error(`Tekst "${value}" nije broj`);
}

/** JavaScript's `trim` has a slightly different idea of white space. */
export function sreži(text) {
  const isBlank = (letter) => /\p{White_Space}/u.test(letter) || "\x1c\x1d\x1e\x1f".includes(letter);
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text[start])) start++;
  while (start < end && isBlank(text[end - 1])) end--;
  return text.slice(start, end);
}

export function logičkiOd(value) {
  if (typeof value !== "string") return value !== 0 && value !== false;
  if (/^(ne)?ta[cč]no$/i.test(value)) return /^t/i.test(value);
  throw new Error(`Tekst "${value}" nije ni tačno ni netačno`);
}

export function nizOd(...elements) {
  return elements;
}

/** Throws a text as a message, or an object whole. */
export function izazoviGrešku(thrown) {
  if (typeof thrown === "string") throw new Error(thrown);
  if (!Object.hasOwn(thrown, "poruka")) {
    const message = show(thrown);
    if (Object.isFrozen(thrown) || !isPlain(thrown)) {
      thrown = objectOf(ključevi(thrown).map((key) => [key, thrown[key]]));
    }
    put(thrown, "poruka", message);
  }
  throw Object.assign(new Error(show(thrown.poruka)), { thrown });
}

/** What `spasi (e)` receives. */
export function caught(error) {
  return error?.thrown ?? { poruka: messageOf(error) };
}

export function messageOf(error) {
  return String(error?.message ?? error);
}
