/** An opened file's text, by the rule of `korak/source/decoding.py`, which may not have loaded. */
const MARKS: Record<string, string> = {
  "239,187,191": "utf-8",
  "255,254": "utf-16le",
  "254,255": "utf-16be",
};
// Without the characters that Č or Ć of Windows-1250 forms by chance with an Š or a quote after it.
const SIGN_OF_UTF8 = /[^\0-\x7f\u0180-\u023f]/gu;

export function decode(bytes: ArrayBuffer): string {
  const start = (length: number) => new Uint8Array(bytes.slice(0, length)).join();
  const marked = MARKS[start(3)] ?? MARKS[start(2)];
  return new TextDecoder(marked ?? (isMostlyUtf8(bytes) ? "utf-8" : "windows-1250")).decode(bytes);
}

function isMostlyUtf8(bytes: ArrayBuffer): boolean {
  const count = (encoding: string, pattern: RegExp) =>
    new TextDecoder(encoding).decode(bytes).match(pattern)?.length ?? 0;
  // A damaged place reads as U+FFFD, but the file may also hold that character itself.
  const damaged = count("utf-8", /\ufffd/g) - count("latin1", /\xef\xbf\xbd/g);
  const sound = count("utf-8", SIGN_OF_UTF8) - damaged;
  return sound >= damaged;
}
