// Members, calls and names whose meaning is known only while the program runs.
import { standingFor } from "./printing.js";
import { characters } from "./text.js";
import { isInstance, put, tipOd } from "./values.js";

/** Bosscript's own members, by type. */
export const MEMBERS = {};

/** `owner.name`, which may be a key, a method to be called later, or a built-in member. */
export function member(owner, name) {
  const found = findMember(owner, name);
  if (found.builtin) {
    return found.isProperty ? found.builtin(owner) : bound(owner, found.builtin, found.name);
  }
  const value = owner[found.name];
  const isMethod = typeof value === "function" && !Object.hasOwn(owner, found.name);
  return isMethod ? bound(owner, value) : value;
}

/** `owner.name(...values)`, where the method may be a built-in one. */
export function invoke(owner, name, ...values) {
  const found = findMember(owner, name);
  return found.builtin ? found.builtin(owner, ...values) : owner[found.name](...values);
}

export function findMember(owner, name) {
  if (typeof owner === "object" && name in owner) return { name };
  const type = isInstance(owner) ? "model" : tipOd(owner);
  const spelling = type === "objekat" && Symbol.for("korak.show") in owner && MEMBERS.spellings?.[name];
  if (spelling && spelling in owner) return { name: spelling };
  const table = [MEMBERS[type], MEMBERS.nepoznato].find((each) => each && Object.hasOwn(each, name));
  return table ? table[name] : { name };
}

export const boundMethods = new WeakMap();

/** A method that keeps its owner. Taking it twice gives the same function. */
export function bound(owner, method, builtinName) {
  const known = boundMethods.get(owner) ?? new Map();
  if (Object(owner) === owner) boundMethods.set(owner, known);
  if (!known.has(method)) {
    const isLibrary = Symbol.for("korak.show") in Object(owner);
    const made = builtinName ? method.bind(undefined, owner) : method.bind(owner);
    known.set(method, standingFor(builtinName ?? (isLibrary ? method.name : method), made));
  }
  return known.get(method);
}

/** `owner[index]` on a text, an array or an object. */
export function at(owner, index) {
  return typeof index === "string" ? member(owner, index) : characters(owner)[index];
}

/** `owner[index](...values)`. An array is not the `@` of its elements. */
export function invokeAt(owner, index, ...values) {
  return typeof index === "string" ? invoke(owner, index, ...values) : (0, owner[index])(...values);
}

/** `owner[key] += …` and the like, with the owner and the key computed once. */
export function update(owner, key, change) {
  return put(owner, key, change(owner[key]));
}

/** `@roditelj.name`, as written inside `model`. */
export function parentMember(self, model, through, name) {
  if (through in self) return member(self[through], name);
  const method = Object.getPrototypeOf(model.prototype)[name];
  return method ? bound(self, method) : member(self, name);
}

/** A model as a value: it can be called without `new`. */
export function callable(model) {
  const [key, original] = [Symbol.for("korak.callable"), Symbol.for("korak.original")];
  if (!Object.hasOwn(model, key)) {
    model[key] = new Proxy(model, {
      apply: (target, _, values) => new target(...values),
      get: (target, name) => target[name] ?? (name === original ? target : undefined),
    });
  }
  return model[key];
}

/** An object of a `tip` whose parent is a value: the parent's fields come first. */
export function extended(parent, keys, values) {
  const made = parent(...values);
  for (const key of keys) {
    if (!Object.hasOwn(made, key)) put(made, key, values[Object.keys(made).length]);
  }
  return made;
}

/** Gives a model those of its traits' methods that it lacks. */
export function adopt(model, ...traits) {
  for (const { prototype } of traits) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (model.prototype[name] === Object.prototype[name]) model.prototype[name] = prototype[name];
    }
  }
}

/** Unless it is called as a method, the function has the `this` around its definition. */
export function inheritingThis(outer, inner) {
  return standingFor(inner, function (...values) {
    return inner.apply(this ?? outer, values);
  });
}

/** Whether a variable's declaration has run. */
export function isDeclared(read) {
  try {
    read();
    return true;
  } catch {
    return false;
  }
}
