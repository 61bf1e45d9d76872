// Lines, circles, horocycles and equidistants. Each is the cut of the hyperboloid by a plane dot(p, n) = level.
// So one routine intersects any two, and ideal points need no special case.
/** @import {Vector} from "./hyperboloid.js" */
import {
  ORIGIN,
  TAU,
  coincide,
  cross,
  distance,
  dot,
  isIdeal,
  mix,
  onSheet,
  times,
  towards,
  unit,
  walk,
} from "./hyperboloid.js";

/**
 * @typedef {object} Curve
 * @property {"line" | "circle" | "horocycle" | "equidistant"} shape
 * @property {Vector} base A circle's centre, or a point on the line, on the equidistant's axis or on the horocycle.
 * @property {Vector} along The direction at `base` in which the parameter grows; for a circle, that of parameter 0.
 * @property {Vector} across The other direction there: a line's normal, or the way to a horocycle's centre.
 * @property {number} size A circle's radius, or an equidistant's signed distance from its axis.
 * @property {number} from The range of the parameter, which along a line is the distance from `base`.
 * @property {number} to
 */

const TINY = 1e-9;
const FARTHEST_MEETING = 1e6; // In z. Beyond it, two curves are taken to meet only at infinity.
const HOROCYCLE_WITHIN = 1e-7; // Of a curvature of 1.

/** @param {Vector} base @param {Vector} along @returns {Curve} */
export function lineFrom(base, along, from = -Infinity, to = Infinity) {
  return {shape: "line", base, along, across: cross(base, along), size: 0, from, to};
}

/** Either end may be ideal. Its parts are NaN if the ends coincide. @param {Vector} a @param {Vector} b */
export function segment(a, b) {
  if (!isIdeal(a)) return lineFrom(a, coincide(a, b) ? [NaN, NaN, NaN] : towards(a, b), 0, distance(a, b));
  if (!isIdeal(b)) return lineFrom(b, times(-1, towards(b, a)), -Infinity, 0);
  const sum = mix(1 / a[2], a, 1 / b[2], b);
  const base = dot(sum, sum) < -TINY ? onSheet(sum) : [NaN, NaN, NaN];
  return lineFrom(base, towards(base, b));
}

/** @param {Vector} a @param {Vector} b */
export function line(a, b) {
  return {...segment(a, b), from: -Infinity, to: Infinity};
}

/** @param {Vector} normal */
export function lineWithNormal(normal) {
  const base = footOn(normal, ORIGIN);
  return lineFrom(base, cross(normal, base));
}

/** The nearest point to p on the line with this normal. @param {Vector} normal @param {Vector} p */
export function footOn(normal, p) {
  return onSheet(mix(1, p, -dot(p, normal), normal));
}

/** The ideal points of a line, behind and ahead. @param {Curve} curve */
export function endsOf({base, along}) {
  return [-1, 1].map((sign) => mix(1, base, sign, along)).map((end) => times(1 / end[2], end));
}

/**
 * The line that crosses both at right angles. Only ultraparallel lines have one.
 * @param {Curve} one @param {Curve} other
 */
export function commonPerpendicular(one, other) {
  return Math.abs(dot(one.across, other.across)) > 1 + TINY
    ? lineWithNormal(unit(cross(one.across, other.across)))
    : null;
}

/**
 * @param {Vector} centre
 * @param {number} radius
 * @param {Vector} seen any other point, where the parameter is 0
 * @returns {Curve}
 */
export function circle(centre, radius, seen = distance(centre, ORIGIN) > 1e-6 ? ORIGIN : [1, 0, 1]) {
  return {...lineFrom(centre, towards(centre, seen), -Math.PI, Math.PI), shape: "circle", size: radius};
}

/** @param {Vector} centre ideal, or any point on the way there @param {Vector} through @returns {Curve} */
export function horocycle(centre, through) {
  return {...lineFrom(through, cross(towards(through, centre), through)), shape: "horocycle"};
}

/** @param {Curve} axis @param {Vector} through @returns {Curve} */
export function equidistant(axis, through) {
  return {...axis, shape: "equidistant", size: Math.asinh(dot(through, axis.across)), from: -Infinity, to: Infinity};
}

/** The circle, horocycle or equidistant through three points. @param {Vector} a @param {Vector} b @param {Vector} c */
export function cycleThrough(a, b, c) {
  const normal = cross(mix(1, b, -1, a), mix(1, c, -1, a));
  const [square, level] = [dot(normal, normal), dot(a, normal)];
  if (Math.abs(square) < HOROCYCLE_WITHIN * level * level) return horocycle(times(1 / normal[2], normal), a);
  return square < 0
    ? circle(onSheet(normal), distance(onSheet(normal), a), a)
    : equidistant(lineWithNormal(unit(normal)), a);
}

/** @param {Curve} curve @param {number} t */
export function pointOn({shape, base, along, across, size}, t) {
  if (shape === "circle") return walk(base, mix(Math.cos(t), along, Math.sin(t), across), size);
  if (shape === "horocycle") return mix(1, mix(1 + (t * t) / 2, base, t, along), (t * t) / 2, across);
  return walk(walk(base, along, t), across, size);
}

/** Of the nearest point to p on the whole curve, whatever its range. @param {Curve} curve @param {Vector} p */
export function parameterOf({shape, base, along, across}, p) {
  if (shape === "circle") return Math.atan2(dot(p, across), dot(p, along));
  if (shape === "horocycle") return -dot(p, along) / dot(p, mix(1, base, 1, across));
  return Math.atanh(Math.min(Math.max(-dot(p, along) / dot(p, base), -1), 1));
}

/** @param {Curve} curve @param {Vector} p */
export function nearestOn(curve, p) {
  return pointOn(curve, Math.min(Math.max(parameterOf(curve, p), curve.from), curve.to));
}

/** How fast it turns, in radians for each unit of length. @param {Curve} curve */
export function curvatureOf(curve) {
  const {normal, level} = planeOf(curve);
  return Math.abs(level) / Math.sqrt(level * level + dot(normal, normal));
}

/** @param {number} radius */
export function circumference(radius) {
  return TAU * Math.sinh(radius);
}

/** @param {number} radius */
export function circleArea(radius) {
  return TAU * (Math.cosh(radius) - 1);
}

/** @param {Curve} curve */
function planeOf({shape, base, across, size}) {
  if (shape === "circle") return {normal: base, level: -Math.cosh(size)};
  return shape === "horocycle"
    ? {normal: mix(1, base, 1, across), level: -1}
    : {normal: across, level: Math.sinh(size)};
}

/** One of the two points where curves cross, or null. A branch keeps to its point as the curves move.
 * @param {Curve} one @param {Curve} other @param {number} branch 0 or 1; two lines have the same point for both */
export function meeting(one, other, branch) {
  const [first, second] = [planeOf(one), planeOf(other)];
  const direction = cross(first.normal, second.normal);
  if (Math.hypot(...direction) < TINY) return null;
  const p =
    one.shape === "line" && other.shape === "line"
      ? onSheet(direction)
      : onBothPlanes(first, second, direction, branch);
  const isWithin = (/** @type {Curve} */ curve) =>
    parameterOf(curve, p) >= curve.from - 1e-7 && parameterOf(curve, p) <= curve.to + 1e-7;
  return p[2] > 0 && p[2] < FARTHEST_MEETING && isWithin(one) && isWithin(other) ? p : null;
}

/**
 * Two planes share a line, start + s direction, and dot(p, p) = −1 is a quadratic in s.
 * @param {{normal: Vector, level: number}} first
 * @param {{normal: Vector, level: number}} second
 * @param {Vector} direction
 * @param {number} branch
 */
function onBothPlanes(first, second, direction, branch) {
  // Never in the plane of the normals, as `direction` may be.
  const flipped = [direction[0], direction[1], -direction[2]];
  const [u, v] = [cross(second.normal, flipped), cross(first.normal, flipped)];
  const start = mix(first.level / dot(u, first.normal), u, second.level / dot(v, second.normal), v);
  const [a, b, c] = [dot(direction, direction), dot(start, direction), dot(start, start) + 1];
  const discriminant = b * b - a * c;
  const root = (branch ? 1 : -1) * Math.sqrt(discriminant > -1e-12 ? Math.max(discriminant, 0) : NaN);
  return mix(1, start, root * b > 0 ? -c / (b + root) : (root - b) / a, direction); // Whichever form does not cancel.
}

/** The circle that touches all three sides. The corners may be ideal. @param {Vector[]} corners */
export function incircle(corners) {
  const [l, m, n] = corners.map((corner, k) => line(corner, corners[(k + 1) % 3]).across);
  const centre = onSheet(cross(mix(1, l, -1, m), mix(1, l, -1, n)));
  return circle(centre, Math.asinh(Math.abs(dot(centre, l))));
}
