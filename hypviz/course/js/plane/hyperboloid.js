// The hyperbolic plane as the sheet x² + y² − z² = −1, z > 0, where every construction is linear algebra.
// A point has dot(p, p) = −1 and an ideal point 0. A direction at p, or the normal of a line, has 1.

/** @typedef {number[]} Vector */
/** The images of the three axes. @typedef {Vector[]} Isometry */

export const TAU = 2 * Math.PI;
export const ORIGIN = [0, 0, 1];
export const IDENTITY = [[1, 0, 0], [0, 1, 0], ORIGIN];
const ONE_PLACE = 1e-6; // A gap that only rounding gives.
const AS_GOOD_AS_IDEAL = 1e9; // An ideal point scaled by this gives a formula's limit for a point far out.

/** Minkowski's product. @param {Vector} a @param {Vector} b */
export function dot(a, b) {
  return a[0] * b[0] + a[1] * b[1] - a[2] * b[2];
}

/** Orthogonal to both under `dot`. Of a point and a direction there, it is the direction to the left.
 * @param {Vector} a @param {Vector} b */
export function cross(a, b) {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[1] * b[0] - a[0] * b[1]];
}

/** s a + t b. @param {number} s @param {Vector} a @param {number} t @param {Vector} b */
export function mix(s, a, t, b) {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

/** @param {number} factor @param {Vector} v */
export function times(factor, v) {
  return v.map((part) => factor * part);
}

/** @param {Vector} v */
export function unit(v) {
  return times(1 / Math.sqrt(Math.abs(dot(v, v))), v);
}

/** The point on the same line through (0, 0, 0). Its parts are NaN if that line misses the sheet. @param {Vector} v */
export function onSheet(v) {
  return times(Math.sign(v[2]) / Math.sqrt(-dot(v, v)), v);
}

/** @param {Vector} p */
export function isIdeal(p) {
  return dot(p, p) > -0.5;
}

/** At distance r from the origin. @param {number} r @param {number} theta */
export function polar(r, theta) {
  if (r === Infinity) return [Math.cos(theta), Math.sin(theta), 1];
  return [Math.sinh(r) * Math.cos(theta), Math.sinh(r) * Math.sin(theta), Math.cosh(r)];
}

/** @param {Vector} p */
export function radiusOf(p) {
  return isIdeal(p) ? Infinity : Math.asinh(Math.hypot(p[0], p[1]));
}

/** @param {Vector} p */
export function angleOf(p) {
  return Math.atan2(p[1], p[0]);
}

/** @param {Vector} a @param {Vector} b */
export function distance(a, b) {
  if (isIdeal(a) || isIdeal(b)) return Infinity;
  const chord = mix(1, a, -1, b);
  return 2 * Math.asinh(Math.sqrt(Math.max(dot(chord, chord), 0)) / 2);
}

/** Whether two points, which may be ideal, are at one place. @param {Vector} a @param {Vector} b */
export function coincide(a, b) {
  return (
    (isIdeal(a) && isIdeal(b) ? Math.hypot(a[0] / a[2] - b[0] / b[2], a[1] / a[2] - b[1] / b[2]) : distance(a, b)) <
    ONE_PLACE
  );
}

/** The direction at a in which b lies. @param {Vector} a @param {Vector} b */
export function towards(a, b) {
  return unit(mix(1, b, dot(a, b), a));
}

/** @param {Vector} p @param {Vector} direction @param {number} length */
export function walk(p, direction, length) {
  return mix(Math.cosh(length), p, Math.sinh(length), direction);
}

/** The point a share of the way from a to b. @param {Vector} a @param {Vector} b @param {number} share */
export function between(a, b, share, length = distance(a, b)) {
  if (length < 1e-9) return a;
  return mix(Math.sinh((1 - share) * length) / Math.sinh(length), a, Math.sinh(share * length) / Math.sinh(length), b);
}

/** A direction at p, turned anticlockwise. @param {Vector} p @param {Vector} direction @param {number} angle */
export function turned(p, direction, angle) {
  return mix(Math.cos(angle), direction, Math.sin(angle), cross(p, direction));
}

/**
 * From one direction at p to another, anticlockwise, from −π to π.
 * @param {Vector} p @param {Vector} from @param {Vector} to
 */
export function turnBetween(p, from, to) {
  return Math.atan2(dot(cross(p, from), to), dot(from, to));
}

/** From 0 to π. @param {Vector} a @param {Vector} corner @param {Vector} b */
export function angleAt(a, corner, b) {
  return isIdeal(corner) ? 0 : Math.abs(turnBetween(corner, towards(corner, a), towards(corner, b)));
}

/** Positive if the corners run anticlockwise. No angle is measured: for a triangle,
 * tan(area / 2) = det / (1 + cosh a + cosh b + cosh c). @param {Vector[]} corners */
export function signedArea(corners) {
  const [a, ...rest] = corners.map((p) => (isIdeal(p) ? times(AS_GOOD_AS_IDEAL / p[2], p) : p));
  const triangle = (/** @type {Vector} */ b, /** @type {Vector} */ c) =>
    2 * Math.atan2(dot(cross(a, b), c), 1 - dot(a, b) - dot(b, c) - dot(c, a));
  return rest.slice(1).reduce((sum, c, k) => sum + triangle(rest[k], c), 0);
}

/** The mirror image in the line with this normal. @param {Vector} v @param {Vector} normal */
export function mirrored(v, normal) {
  return mix(1, v, -2 * dot(v, normal), normal);
}

/** Where v goes as the plane slides along the line from a to b. A direction at a is carried without turning.
 * @param {Vector} v @param {Vector} a @param {Vector} b */
export function carried(v, a, b) {
  const sum = mix(1, a, 1, b);
  return mix(1, mix(1, v, dot(sum, v) / (1 - dot(a, b)), sum), -2 * dot(a, v), b);
}

/** @param {Isometry} isometry @param {Vector} v */
export function moved([x, y, z], v) {
  return [
    x[0] * v[0] + y[0] * v[1] + z[0] * v[2],
    x[1] * v[0] + y[1] * v[1] + z[1] * v[2],
    x[2] * v[0] + y[2] * v[1] + z[2] * v[2],
  ];
}

/** The inverse of `moved`. @param {Isometry} isometry @param {Vector} v */
export function movedBack([x, y, z], v) {
  return [dot(x, v), dot(y, v), -dot(z, v)];
}

/** @param {Vector} a @param {Vector} b @returns {Isometry} */
export function slide(a, b) {
  return IDENTITY.map((axis) => carried(axis, a, b));
}

/** Without the rounding that many small moves pile up. It must not be a reflection. @param {Isometry} isometry */
export function squaredUp([x, , z]) {
  const centre = onSheet(z);
  const across = towards(centre, x);
  return [across, cross(centre, across), centre];
}
