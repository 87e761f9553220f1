// What `matematika` has and `Math` lacks.

/** A tie goes to the even neighbour. */
export function zaokruži(x) {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 ? nearest - 1 : nearest;
}

export function kubniKorijen(x) {
  const root = Math.cbrt(x);
  if (!x || !Number.isFinite(x)) return x;
  return Math.round(root) ** 3 === x ? Math.round(root) : root - (root - x / (root * root)) / 3;
}

export function log(x, base) {
  return base <= 0 || base === 1 ? NaN : Math.log(x) / Math.log(base);
}

export function log2(x) {
  return Math.log(x) / Math.LN2;
}

/** Angles are in degrees, and those in `exact` have exact results. */
export function ofDegrees(compute, angle, period, exact) {
  const known = Number.isInteger(angle) ? exact[((angle % period) + period) % period] : undefined;
  return known ?? compute(angle * (Math.PI / 180));
}

export function sin(angle) {
  return ofDegrees(Math.sin, angle, 360, { 0: 0, 90: 1, 180: 0, 270: -1 });
}

export function cos(angle) {
  return ofDegrees(Math.cos, angle, 360, { 0: 1, 90: 0, 180: -1, 270: 0 });
}

export function tg(angle) {
  return ofDegrees(Math.tan, angle, 180, { 0: 0, 45: 1, 135: -1 });
}

export function uStepenima(radians) {
  return radians * (180 / Math.PI);
}
