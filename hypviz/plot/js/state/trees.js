// How the disk shows a network that is a tree, which people walk through.
/** @import {Scene} from "./scene.js" */

const MOST_ORDERED = 1000; // nodes with names. After the ring that reaches this, they are named by degree.
const SPREAD_ON_A_BRANCH = 0.35;

/** Spreading shares the circle by numbers of nodes, which would squeeze the small branch that one has walked to.
 * @param {number} r of the node to be centred @param {number} spread as it is now @param {number} atRoot */
export function spreadAt(r, spread, atRoot) {
  if (r > 0) return Math.min(spread, SPREAD_ON_A_BRANCH);
  return spread === SPREAD_ON_A_BRANCH ? atRoot : spread;
}

/**
 * Return the order of naming: the node nearest to the viewpoint, its neighbours, theirs, and so on, nearest first.
 * @param {Scene} tree @param {Float64Array} seenR
 */
export function outwardsFromTheMiddle(tree, seenR) {
  let ring = [seenR.reduce((nearest, r, node) => (r < seenR[nearest] ? node : nearest), 0)];
  const order = new Set(ring);
  for (
    let named = 0;
    ring.length && named < MOST_ORDERED;
    named += ring.filter((node) => !tree.unnamed?.[node]).length
  ) {
    ring = ring.flatMap((node) => [...tree.neighbours(node)]).filter((node) => !order.has(node));
    for (const node of ring.sort((a, b) => seenR[a] - seenR[b] || a - b)) order.add(node);
  }
  return Int32Array.from(order);
}
