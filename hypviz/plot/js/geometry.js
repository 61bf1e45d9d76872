// The hyperbolic plane in native polar coordinates, by the formulas of `hypviz.geometry`.
/** @import {Point, Projection} from "./types.js" */

export const TAU = 2 * Math.PI;
const {sin, cos, sinh, cosh, sqrt} = Math;

/** @param {number} theta @returns {number} in [0, 2π) */
export function wrapped(theta) {
  return ((theta % TAU) + TAU) % TAU;
}

/** @param {number} from @param {number} to @returns {number} the shorter way round, in [-π, π) */
export function turn(from, to) {
  return wrapped(to - from + Math.PI) - Math.PI;
}

/** @param {number} value @param {number} least @param {number} most */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/** @param {Point} p @param {Point} q */
export function distance([r1, theta1], [r2, theta2]) {
  return 2 * Math.asinh(sqrt(sinh((r1 - r2) / 2) ** 2 + sinh(r1) * sinh(r2) * sin((theta1 - theta2) / 2) ** 2));
}

/**
 * Return where `point` is after the plane slides until `centre` is in the middle.
 * @param {Point} point @param {Point} centre @returns {Point}
 */
export function recentre([r, theta], [centreR, centreTheta]) {
  if (centreR === 0) return [r, theta];
  const angle = theta - centreTheta;
  const along = sinh(r - centreR) - 2 * cosh(centreR) * sinh(r) * sin(angle / 2) ** 2;
  const across = sinh(r) * sin(angle);
  return [Math.asinh(Math.hypot(along, across)), centreTheta + Math.atan2(across, along)];
}

/**
 * Undo `recentre`, for a point that is given as seen from `centre`.
 * @param {Point} seen @param {Point} centre @returns {Point}
 */
export function seenFrom(seen, [centreR, centreTheta]) {
  return recentre(seen, [centreR, centreTheta + Math.PI]);
}

/** The point a share `s` of the way from p to q. Beyond 0 and 1 the line goes on.
 * @param {Point} p @param {Point} q @param {number} s @returns {Point} */
export function between(p, q, s) {
  const [length, direction] = recentre(q, p);
  return seenFrom([Math.abs(s) * length, direction + (s < 0 ? Math.PI : 0)], p);
}

/**
 * Return the angle at `corner` between the straight lines to p and to q.
 * @param {Point} corner @param {Point} p @param {Point} q
 */
export function angleAt(corner, p, q) {
  return Math.abs(turn(recentre(p, corner)[1], recentre(q, corner)[1]));
}

/**
 * Return a closed curve at distance `radius` from a point, in even steps of r.
 * @param {Point} centre @param {number} radius @returns {Point[]}
 */
export function circle([r, theta], radius, points = 360) {
  const near = Math.abs(r - radius);
  const half = Array.from({length: points / 2 + 1}, (_, k) => {
    const step = (k * TAU) / points;
    const at = near + ((r + radius - near) * (1 - cos(step))) / 2;
    if (Math.min(r, radius) < 1e-9) return [at, r < radius ? step : 0];
    const room = sinh((radius + at - r) / 2) * sinh((radius - at + r) / 2);
    return [at, 2 * Math.asin(sqrt(clamp(room / Math.max(sinh(r) * sinh(at), 1e-300), 0, 1)))];
  });
  const back = half
    .slice(0, -1)
    .reverse()
    .map(([at, angle]) => [at, -angle]);
  return [...half, ...back].map(([at, angle]) => [at, theta + angle]);
}

/** Flat coordinates of the hyperboloid's point (X, Y, Z) = (sinh r cos θ, sinh r sin θ, cosh r).
 * They are written to `out`, because this runs for every corner of every link.
 * @param {Projection} projection @param {number} X @param {number} Y @param {number} Z
 * @param {Float64Array} out */
export function project(projection, X, Y, Z, out) {
  if (projection === "half-plane") {
    const depth = Math.max(Y > 0 ? (1 + X * X) / (Z + Y) : Z - Y, 1e-9);
    out[0] = X / depth;
    out[1] = 1 / depth;
    return;
  }
  let scale = projection === "klein" ? 1 / Z : 1 / (1 + Z);
  if (projection === "native") {
    const sinhR = sqrt(X * X + Y * Y);
    scale = sinhR > 1e-8 ? Math.log(sinhR + Z) / sinhR : 1;
  }
  out[0] = X * scale;
  out[1] = Y * scale;
}

/** The inverse of `project`. A place beyond the edge of the plane gives a point just inside it.
 * @param {Projection} projection @param {number} x @param {number} y @returns {Point} */
export function unproject(projection, x, y) {
  if (projection === "half-plane") {
    const height = Math.max(y, 0.01);
    const [X, Y] = [x / height, (x * x + height * height - 1) / (2 * height)];
    return [Math.asinh(Math.hypot(X, Y)), Math.atan2(Y, X)];
  }
  const drawn = Math.hypot(x, y);
  const r = projection === "native" ? drawn : Math.atanh(Math.min(drawn, 0.99)) * (projection === "klein" ? 1 : 2);
  return [r, Math.atan2(y, x)];
}

/** @param {number} x the distance between two nodes @param {number} R @param {number} T */
export function linkProbability(x, R, T) {
  return 1 / (1 + Math.exp((x - R) / (2 * Math.max(T, 1e-9))));
}

/**
 * Say whether a point on the screen is inside a polygon.
 * @param {number[][]} corners @param {number} x @param {number} y
 */
export function encloses(corners, x, y) {
  let inside = false;
  for (let k = 0, last = corners.length - 1; k < corners.length; last = k++) {
    const a = corners[k],
      b = corners[last];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}
