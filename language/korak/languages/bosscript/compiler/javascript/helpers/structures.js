// The package `strukture`.
import { isPlain, same } from "./values.js";

/** A `Map` in which arrays and objects are keys by their contents. */
export class ContentMap extends Map {
  #compound = new Map();

  /** The stored key with the same contents, or else this one. `isKept` says that it will be stored. */
  known(key, isKept = false) {
    if (!Array.isArray(key) && !isPlain(key)) return key ?? undefined;
    const brief = (value) => (Object(value) === value ? "" : String(value ?? ""));
    const outline = Object.keys(key).sort().map((name) => brief(key[name])).join();
    const alike = this.#compound.get(outline) ?? [];
    const found = alike.find((each) => this.has(each) && same(each, key));
    if (!found && isKept) this.#compound.set(outline, [...alike.filter((each) => this.has(each)), key]);
    return found ?? key;
  }
}

/** What sets, stacks, queues and lists share. The elements are in an array, but a set has its own. */
export class Collection {
  #name;
  #elements = [];

  constructor(name) {
    this.#name = name;
  }

  get elements() {
    return this.#elements;
  }

  veličina() {
    return this.#elements.length;
  }

  isprazni() {
    this.#elements = [];
  }

  sadrži(element) {
    return this.#elements.some((each) => same(each, element));
  }

  dodaj(element) {
    this.#elements.push(element);
    return true;
  }

  kaoNiz() {
    return [...this.#elements];
  }

  [Symbol.for("korak.show")](show) {
    return `${this.#name}[${this.primijeni(show).join(", ")}]`;
  }

  jePrazan() {
    return this.veličina() === 0;
  }

  sadržiSve(elements) {
    return elements.every((element) => this.sadrži(element));
  }

  dodajSve(elements) {
    const before = this.veličina();
    for (const element of elements) this.dodaj(element);
    return this.veličina() > before;
  }

  zaSvaki(visit) {
    this.primijeni(visit);
  }

  primijeni(change) {
    return this.kaoNiz().map((element) => change(element));
  }
}

export class Skup extends Collection {
  #members = new ContentMap();

  constructor() {
    super("Skup");
  }

  veličina() {
    return this.#members.size;
  }

  isprazni() {
    this.#members = new ContentMap();
  }

  sadrži(element) {
    return this.#members.has(this.#members.known(element));
  }

  dodaj(element) {
    const before = this.#members.size;
    return this.#members.set(this.#members.known(element, true), true).size > before;
  }

  izbaci(element) {
    return this.#members.delete(this.#members.known(element));
  }

  izbaciSve(elements) {
    return elements.filter((element) => this.izbaci(element)).length > 0;
  }

  kaoNiz() {
    return [...this.#members.keys()];
  }
}

export class Stog extends Collection {
  constructor() {
    super("Stog");
  }

  dodaj(element) {
    this.elements.push(element);
    return element;
  }

  izbaci() {
    return this.elements.pop();
  }

  proviri() {
    return this.elements.at(-1);
  }
}

export class Red extends Collection {
  constructor(name = "Red") {
    super(name);
  }

  izbaci() {
    return this.elements.shift();
  }

  izbaciPrvi() {
    return this.elements.shift();
  }

  izbaciZadnji() {
    return this.elements.pop();
  }

  prvi() {
    return this.elements[0];
  }

  proviri() {
    return this.prvi();
  }

  proviriNaPočetak() {
    return this.prvi();
  }

  zadnji() {
    return this.elements.at(-1);
  }

  proviriNaKraj() {
    return this.zadnji();
  }

  indeksi() {
    return [...this.elements.keys()];
  }
}

export class VezanaLista extends Red {
  constructor() {
    super("VezanaLista");
  }

  dobavi(index) {
    return this.elements[Math.trunc(index)];
  }
}

export class Par {
  constructor(key, value) {
    this.ključ = key;
    this.vrijednost = value;
  }

  [Symbol.for("korak.show")](show) {
    return `{ključ: ${show(this.ključ)}, vrijednost: ${show(this.vrijednost)}}`;
  }
}

export class Mapa {
  #entries = new ContentMap();

  [Symbol.for("korak.show")](show) {
    return `Mapa{${this.primijeni((key, value) => `${show(key)}: ${show(value)}`).join(", ")}}`;
  }

  veličina() {
    return this.#entries.size;
  }

  isprazni() {
    this.#entries = new ContentMap();
  }

  postavi(key, value) {
    this.#entries.set(this.#entries.known(key, true), value);
  }

  postaviAkoNePostoji(key, value) {
    return this.sadržiKljuč(key) ? this.dobavi(key) : this.postavi(key, value);
  }

  dobavi(key) {
    return this.#entries.get(this.#entries.known(key));
  }

  sadržiKljuč(key) {
    return this.#entries.has(this.#entries.known(key));
  }

  ključevi() {
    return [...this.#entries.keys()];
  }

  vrijednosti() {
    return [...this.#entries.values()];
  }

  parovi() {
    return this.primijeni((key, value) => new Par(key, value));
  }

  zaSvaki(visit) {
    this.primijeni(visit);
  }

  primijeni(change) {
    return [...this.#entries].map(([key, value]) => change(key, value));
  }
}
