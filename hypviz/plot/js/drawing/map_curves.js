// The curves of single links on the map, by the formulas of `map/links.py`.
// A curve is given to `visit` point by point, about the map's centre with y upwards. Lengths are in disk radii.
import {turn} from "../geometry.js";

const DIP = 0.45; // How far a link bends inwards, for each radian that it spans,
const CLEARANCE = 0.012; // and how near it may come to the flows' ring.
const CROSSING_PULL = 0.85; // How far a link across the whole map bends towards the centre.

/** @typedef {(x: number, y: number) => void} Visit */

/**
 * Trace a link inside a group, as a cubic Bézier curve in polar coordinates that keeps clear of the flows.
 * @param {number} r1
 * @param {number} start
 * @param {number} r2
 * @param {number} end
 * @param {number} flowRing
 * @param {number} points
 * @param {Visit} visit
 */
export function innerCurve(r1, start, r2, end, flowRing, points, visit) {
  const lowest = Math.min(r1, r2),
    room = Math.max(lowest - flowRing - CLEARANCE, 1e-9);
  const control = lowest - room * Math.tanh((DIP * Math.abs(end - start)) / room);
  for (let k = 0; k < points; k++) {
    const t = k / (points - 1),
      s = 1 - t;
    const radius = s * s * s * r1 + 3 * t * s * control + t * t * t * r2,
      angle = start + (end - start) * t * t * (3 - 2 * t);
    visit(radius * Math.cos(angle), radius * Math.sin(angle));
  }
}

/**
 * Trace a link between groups, as a cubic Bézier curve in the plane that crosses the middle.
 * @param {number} r1
 * @param {number} start
 * @param {number} r2
 * @param {number} end
 * @param {number} points
 * @param {Visit} visit
 */
export function crossingCurve(r1, start, r2, end, points, visit) {
  const pull = 1 - CROSSING_PULL * Math.sqrt(Math.abs(turn(start, end)) / Math.PI);
  for (let k = 0; k < points; k++) {
    const t = k / (points - 1),
      s = 1 - t;
    const first = r1 * s * s * (s + 3 * t * pull),
      second = r2 * t * t * (t + 3 * s * pull);
    visit(first * Math.cos(start) + second * Math.cos(end), first * Math.sin(start) + second * Math.sin(end));
  }
}
