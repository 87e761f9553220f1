// The printed form of every value.
import { isPlain, ključevi, writtenName } from "./values.js";

/** A value as Bosscript prints it. */
export function show(value, enclosing = new Set()) {
  if (value == null) return "nedefinisano";
  if (typeof value === "boolean") return value ? "tačno" : "netačno";
  if (typeof value === "function") return showFunction(value);
  if (typeof value !== "object") return String(value);
  if (enclosing.has(value)) return Array.isArray(value) ? "[...]" : "{...}";
  enclosing.add(value);
  const shown = showContents(value, (inner) => show(inner, enclosing));
  enclosing.delete(value);
  return shown;
}

export function showContents(value, showInner) {
  if (Array.isArray(value)) return `[${value.map(showInner).join(", ")}]`;
  if (Symbol.for("korak.show") in value) return value[Symbol.for("korak.show")](showInner);
  if (Object.prototype.toString.call(value) !== "[object Object]") return String(value);
  const fields = ključevi(value).map((key) => `${key}: ${showInner(value[key])}`);
  if (isPlain(value)) return `{${fields.join(", ")}}`;
  return `{\n${fields.map((field) => `\t${field}\n`).join("")}}`;
}

/** Reads the heading from the function's code, where the annotations are comments. */
export function showFunction(value) {
  const original = value[Symbol.for("korak.original")] ?? value;
  if (typeof original === "string") return `ƒ ${original}() {[native code]}`;
  let code = String(original);
  const isModel = /^class /.test(code);
  if (isModel) code = String(original.prototype.$construct ?? code.split(/^ *(?=constructor\()/m)[1] ?? "");
  if (!code) return `osobina ${writtenName(original.name)}`;
  const heading = /^(?:async )?(?:function )?([^(]*)\(((?:\/\*.*?\*\/|[^)])*)\)(?: \/\* (.*?) \*\/)?/;
  const [, name = "", list = "", result = "nepoznato"] = heading.exec(code) ?? [];
  const parameters = [...list.matchAll(/([^\s,]+)(?: \/\* (.*?) \*\/)?/g)].map(
    ([, parameter, type = "nepoznato"]) => `${writtenName(parameter)}:${type}`,
  );
  const title = writtenName(isModel ? original.name : name) || "λ";
  return `ƒ ${title}(${parameters.join(", ")}) → ${isModel ? title : result}`;
}

/** Marks a function as built in, or as standing for another, for when it is printed. */
export function standingFor(original, value) {
  value[Symbol.for("korak.original")] = original;
  return value;
}
