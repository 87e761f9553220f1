// The members of `niz` and `objekat`.
import { ključevi, objectOf, same } from "./values.js";

export function jePrazan(array) {
  return array.length === 0;
}

export function kraj(array) {
  return array.length - 1;
}

export function dodaj(array, element) {
  array.push(element);
}

export function dodajNaPočetak(array, element) {
  return array.unshift(element);
}

export function izbaci(array) {
  return array.pop();
}

export function izbaciPrvi(array) {
  return array.shift();
}

export function spoji(array, ...others) {
  return array.concat(...others);
}

export function poravnaj(array) {
  return array.flat(Infinity);
}

export function isijeci(array, start, end) {
  return array.slice(start, end);
}

export function filtriraj(array, test) {
  return array.filter((element) => test(element));
}

export function primijeni(array, change) {
  return array.map((element) => change(element));
}

export function zaSvaki(array, visit) {
  array.forEach((element) => visit(element));
}

export function zaSvakiUnazad(array, visit) {
  [...array].reverse().forEach((element) => visit(element));
}

/** Numbers by value with NaN last, and texts by their characters' codes. */
export function naturalOrder(a, b) {
  if (typeof a !== "string") return a < b ? -1 : a > b ? 1 : Number(a !== a) - Number(b !== b);
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export function sortiraj(array) {
  return array.sort(naturalOrder);
}

export function sortirajSilazno(array) {
  return array.sort((a, b) => naturalOrder(b, a));
}

export function sortirajPo(array, key) {
  return array.sort((a, b) => naturalOrder(a[key], b[key]));
}

export function sortirajSilaznoPo(array, key) {
  return array.sort((a, b) => naturalOrder(b[key], a[key]));
}

/** JavaScript's `sort` alone would put `undefined` last without asking. */
export function sortirajSa(array, compare) {
  const boxed = array.map((element) => [element]).sort(([a], [b]) => compare(a, b));
  boxed.forEach(([element], index) => (array[index] = element));
  return array;
}

export function vrijednosti(object) {
  return ključevi(object).map((key) => object[key]);
}

export function parovi(object) {
  return ključevi(object).map((key) => [key, object[key]]);
}

export function imaKljuč(object, key) {
  return Object.hasOwn(object, key);
}

export function sadržiVrijednost(object, value) {
  return Object.values(object).some((each) => same(each, value));
}

export function zaključaj(object) {
  return Object.freeze(objectOf(parovi(object)));
}
