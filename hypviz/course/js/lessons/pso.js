// The PSO model (Papadopoulos, Kitsak, Serrano, Boguñá and Krioukov 2012), as `hypviz.generate` has it.
/** @import {Pen} from "../picture/pen.js" */
import {range} from "../picture/pen.js";
import {TAU, distance, polar} from "../plane/hyperboloid.js";
import {Network} from "./network.js";

/** @typedef {{m: number, beta: number, T: number}} Parameters */

/**
 * A number between 0 and 1 that depends on the two keys alone, so that a slider changes a network and does not redraw
 * its luck.
 * @param {number} first @param {number} second
 */
function luck(first, second) {
  let bits = Math.imul(first + 1, 0x9e3779b1) ^ Math.imul(second + 7, 0x85ebca6b);
  for (const factor of [0x7feb352d, 0x846ca68b]) bits = Math.imul(bits ^ (bits >>> 16), factor);
  return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
}

/** Of the node born at time `node` + 1. @param {number} node */
export function birthAngle(node) {
  return TAU * luck(node, node);
}

/** The first `count` nodes at a time. @param {number} count @param {number} time @param {number} beta */
export function placesAt(count, time, beta) {
  return range(count).map((node) =>
    polar(2 * beta * Math.log(node + 1) + 2 * (1 - beta) * Math.log(time), birthAngle(node)),
  );
}

/**
 * The distance R at which a node born at this time expects m links.
 * @param {number} time @param {Parameters} parameters
 */
export function cutoff(time, {m, beta, T}) {
  const crowding = beta === 1 ? Math.log(time) : (1 - time ** (beta - 1)) / (1 - beta);
  return 2 * Math.log(time) - 2 * Math.log((crowding * (T ? (2 * T) / Math.sin(Math.PI * T) : 2 / Math.PI)) / m);
}

/**
 * Each new node draws m older ones, with chances in proportion to p: at T = 0, the nearest.
 * @param {number} size @param {Parameters} parameters
 */
export function grow(size, parameters) {
  const {m, beta, T} = parameters;
  const links = range(size).flatMap((node) => {
    const [places, R] = [placesAt(node + 1, node + 1, beta), cutoff(node + 1, parameters)];
    const keys = range(node).map((older) => {
      const x = distance(places[node], places[older]);
      // Gumbel's trick.
      return T ? Math.log1p(Math.exp((x - R) / (2 * T))) + Math.log(-Math.log(luck(node, older))) : x;
    });
    return range(node)
      .sort((a, b) => keys[a] - keys[b])
      .slice(0, m)
      .map((older) => [node, older]);
  });
  return new Network(placesAt(size, size, beta), links);
}

/** @param {Pen} pen @param {Network} network */
export function paintNetwork(pen, network) {
  pen.links(network.ends(), {colour: "muted", width: 0.8, opacity: 0.4});
  network.points.forEach((p, node) =>
    pen.dot(p, 1.4 + 0.9 * Math.sqrt(network.neighbours[node].length), {colour: "blue"}),
  );
}
