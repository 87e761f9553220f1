// The package `JSON`.
import { isPlain, ključevi, objectOf } from "./values.js";

/** While it is parsed, each key has a mark in front, so that those like "2" keep their place. */
export function objekatIzJSON(text) {
  const marked = text
    .replace(/^\ufeff/, "")
    .replace(/"(?:[^"\\]|\\.)*"(\s*:)?/g, (found, colon) => (colon ? `"_${found.slice(1)}` : found));
  const restored = (value) => {
    if (Array.isArray(value)) return value.map(restored);
    if (!isPlain(value)) return value ?? undefined;
    return objectOf(Object.entries(value).map(([key, each]) => [key.slice(1), restored(each)]));
  };
  return restored(JSON.parse(marked));
}

export function JSONTekst(value) {
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(JSONTekst).join(", ")}]`;
  const keys = ključevi(value).filter((key) => typeof value[key] !== "function");
  return `{${keys.map((key) => `${JSON.stringify(key)}: ${JSONTekst(value[key])}`).join(", ")}}`;
}
