// Operators where JavaScript's would differ, and the values of `za svako`.
import { show } from "./printing.js";
import { equal, isInstance } from "./values.js";

/** The method with which a model takes over an operator, if it has one. */
export function overload(value, name) {
  const method = isInstance(value) ? Object.getPrototypeOf(value)?.[name] : undefined;
  return method?.length === 1 ? method.bind(value) : undefined;
}

/** `+` adds numbers, appends a printed form to a text, or calls a model's method. */
export function plus(left, right) {
  if (typeof left === "string") return left + show(right);
  return typeof left === "object" ? left.plus(right) : left + right;
}

export function minus(left, right) {
  return typeof left === "object" ? left.minus(right) : left - right;
}

export function puta(left, right) {
  return typeof left === "object" ? left.puta(right) : left * right;
}

export function podijeljeno(left, right) {
  return typeof left === "object" ? left.podijeljeno(right) : left / right;
}

export function manjeOd(left, right) {
  return typeof left === "object" ? left.manjeOd(right) : left < right;
}

export function većeOd(left, right) {
  if (typeof left !== "object") return left > right;
  return (overload(left, "veceOd") ?? overload(left, "većeOd"))(right);
}

export function jednako(left, right) {
  return overload(left, "jednako")?.(right) ?? equal(left, right);
}

export function nijeJednako(left, right) {
  return overload(left, "nijeJednako")?.(right) ?? !jednako(left, right);
}

/** `!`, for which 0 and "" are not false. */
export function not(value) {
  return value === false || value == null;
}

/** `^`. JavaScript's `**` can miss the last digit, so this works with twice the digits. */
export function power(base, exponent) {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const rough = base ** exponent;
  const isModerate = (x) => Math.abs(x) > 1e-290 && Math.abs(x) < 1e290;
  if (!isModerate(rough) || !isModerate(base)) return rough;
  let [result, square, root] = [[1, 0], [base, 0], [base, 0]];
  // Each binary digit of the exponent stands for a repeated square, or a repeated square root.
  for (let rest = Math.abs(exponent) % 1; rest > 0; rest = (rest * 2) % 1) {
    const near = Math.sqrt(root[0]);
    const [high, low] = wideProduct([near, 0], [near, 0]);
    root = [near, (root[0] - high - low + root[1]) / (2 * near)];
    if (rest >= 0.5) result = wideProduct(result, root);
  }
  for (let rest = Math.floor(Math.abs(exponent)); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2) result = wideProduct(result, square);
    square = wideProduct(square, square);
  }
  if (exponent >= 0) return result[0];
  const [high, low] = wideProduct([rough, 0], result);
  return rough + rough * (1 - high - low);
}

/** Dekker's product of two numbers, each a double and a small remainder. */
export function wideProduct(left, right) {
  const [[a, restOfA], [b, restOfB]] = [left, right];
  const upperHalf = (x) => x * 134217729 - (x * 134217729 - x);
  const [a1, b1, product] = [upperHalf(a), upperHalf(b), a * b];
  const lost = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
  const rest = lost + a * restOfB + restOfA * b;
  return [product + rest, rest - (product + rest - product)];
}

/** The values of `za svako`: up or down as the bounds say, with `last` included. */
export function* range(first, last, step = first > last ? -1 : 1) {
  if (Number.isNaN(first) || Number.isNaN(last) || Number.isNaN(step)) {
    throw new Error("Type Error: For loop bounds must be of type broj");
  }
  const isEndless = step === 0 || (first < last && step < 0) || (first > last && step > 0);
  const isWhole = Number.isInteger(first) && Number.isInteger(step);
  const goesOn = (value) => isEndless || (step > 0 ? value <= last : value >= last);
  if (first === last && !isEndless) return yield first;
  // Adding 0 turns -0 into 0.
  for (let pass = 0, value = first + 0; goesOn(value); ) {
    yield value;
    pass++;
    const isExact = isWhole && Number.isSafeInteger(value) && Number.isSafeInteger(value + step);
    value = isExact ? value + step : decimalStep(first, step, pass);
  }
}

/** first + pass * step in decimal, so that three steps of 0.1 make 0.3. */
export function decimalStep(first, step, pass) {
  if (!Number.isFinite(first) || !Number.isFinite(step)) return first + step;
  const [start, stride] = [first, step].map((number) => {
    const [digits, exponent] = number.toExponential().split("e");
    const [whole, fraction = ""] = digits.split(".");
    return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
  });
  const least = Math.min(start.exponent, stride.exponent);
  const scaled = ({ digits, exponent }) => digits * 10n ** BigInt(exponent - least);
  return Number(`${scaled(start) + BigInt(pass) * scaled(stride)}e${least}`);
}
