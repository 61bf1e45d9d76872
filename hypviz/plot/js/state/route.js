// Greedy routes and shortest paths, by the rules of `scores/route.py`.
/** @import {Point} from "../types.js" */
/** @import {Scene} from "./scene.js" */
import {distance} from "../geometry.js";

/** @typedef {{greedy: number[], arrived: boolean, shortest: number[], destination: number}} Route */

/**
 * Find the greedy route and a shortest path. A lost packet's route ends with the node that it came back to.
 * @param {Scene} scene
 * @param {(node: number) => Point} pointOf
 * @param {number} source
 * @param {number} destination
 * @returns {Route}
 */
export function findRoute(scene, pointOf, source, destination) {
  const toGo = (node = 0) => (node === destination ? -1 : distance(pointOf(node), pointOf(destination)));
  const [greedy, visited] = [[source], new Set()];
  let here = source;
  while (here !== destination && !visited.has(here) && scene.neighbours(here).length) {
    visited.add(here);
    here = scene.neighbours(here).reduce((best, node) => (toGo(node) < toGo(best) ? node : best));
    greedy.push(here);
  }
  return {greedy, arrived: here === destination, shortest: shortestPath(scene, source, destination), destination};
}

/** @param {Scene} scene @param {number} source @param {number} destination */
function shortestPath(scene, source, destination) {
  const onward = new Map([[destination, destination]]);
  for (const node of onward.keys()) {
    if (onward.has(source)) break;
    for (const neighbour of scene.neighbours(node)) if (!onward.has(neighbour)) onward.set(neighbour, node);
  }
  if (!onward.has(source)) return [];
  const path = [source];
  for (let node = source; node !== destination; ) path.push((node = onward.get(node) ?? destination));
  return path;
}
