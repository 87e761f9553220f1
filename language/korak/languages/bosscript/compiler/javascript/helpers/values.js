// Kinds of value, the order of keys, and equality.

/** Whether it is an `objekat` that the program made. */
export function isPlain(value) {
  return value != null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Whether it is an instance of a model. */
export function isInstance(value) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !isPlain(value) && !(Symbol.for("korak.show") in value);
}

/** The name of a value's type. */
export function tipOd(value) {
  if (value == null) return "nedefinisano";
  if (Array.isArray(value)) return "niz";
  if (isInstance(value)) return writtenName(Object.getPrototypeOf(value)?.constructor.name);
  const names = { number: "broj", string: "tekst", boolean: "logički", function: "funkcija" };
  return names[typeof value] ?? "objekat";
}

/** A name that had to be changed ends in `$` and perhaps a number. */
export function writtenName(name = "objekat") {
  return name.replace(/\$\d*$/, "");
}

/** The keys in the order of their adding. JavaScript would list those like "2" first. */
export function ključevi(object) {
  return [...new Set([...(object[Symbol.for("korak.keys")] ?? []), ...Object.keys(object)])];
}

/** `owner[key] = value`, noting the order of keys where JavaScript would lose it. */
export function put(owner, key, value) {
  if (typeof key !== "string" || Object.hasOwn(owner, key)) return (owner[key] = value);
  const order = Symbol.for("korak.keys");
  if (!owner[order] && /^\d+$/.test(key)) {
    Object.defineProperty(owner, order, { value: Object.keys(owner) });
  }
  owner[order]?.push(key);
  if (key !== "__proto__") return (owner[key] = value);
  Object.defineProperty(owner, key, { value, writable: true, enumerable: true });
  return value;
}

/** An object whose keys stay in this order. */
export function objectOf(entries) {
  const object = {};
  for (const [key, value] of entries) put(object, key, value);
  return object;
}

/** `==`: arrays and objects are compared by their contents. */
export function equal(left, right, matches = (a, b) => a === b) {
  const pending = [[left, right]];
  const compared = new Map();
  for (const [a, b] of pending) {
    if (Array.isArray(a) ? Array.isArray(b) : isPlain(a) && isPlain(b)) {
      if (compared.get(a)?.has(b)) continue;
      compared.set(a, (compared.get(a) ?? new Set()).add(b));
      const keys = Object.keys(a);
      if (keys.length !== Object.keys(b).length) return false;
      if (!keys.every((key) => Object.hasOwn(b, key))) return false;
      for (const key of keys) pending.push([a[key], b[key]]);
    } else if (!matches(a ?? null, b ?? null)) {
      return false;
    }
  }
  return true;
}

/** For searches: like `==`, but NaN is the same as NaN. */
export function same(left, right) {
  return left === right || equal(left, right, (a, b) => a === b || Object.is(a, b));
}
