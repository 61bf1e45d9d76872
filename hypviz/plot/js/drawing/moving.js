// What is drawn while the picture moves. A large network is then drawn in part, so that it keeps up with the pointer.
/** @import {Parts} from "../parts.js" */

export const NODES_WHILE_MOVING = 5000; // the hubs
export const LINKS_WHILE_MOVING = 2000;
export const SAMPLED_NODES = 5000; // enough to find each group's arc
const NAMED_WHILE_MOVING = 1000; // of the largest dots
const ALL_PLACED_UP_TO = 15_000; // nodes

/**
 * Return the nodes that need a place on the screen, or null for all of them.
 * @param {Pick<Parts, "scene" | "maps" | "view" | "selection" | "appearance" | "plane">} parts
 */
export function nodesToPlace({scene, maps, view, selection, appearance, plane}) {
  const {route} = selection;
  if (!plane.moving || scene.size <= ALL_PLACED_UP_TO) return null;
  const [isNeeded, nodes] = [new Uint8Array(scene.size), /** @type {number[]} */ ([])];
  const need = (node = 0) => {
    if (!isNeeded[node]) nodes.push(node);
    isNeeded[node] = 1;
  };
  const picked = selection.node === null ? [] : [selection.node, ...scene.drawnNeighbours(selection.node)];
  const named = [
    appearance.colour.namingOrder,
    maps.shown?.namingOrder ?? [],
    appearance.namingOrder(scene.hubsFirst).subarray(0, NAMED_WHILE_MOVING),
    view.pinned,
    maps.collapsing?.collapsedNames.keys() ?? [],
  ];
  const routed = [selection.routeEnds, selection.pair, route?.greedy ?? [], route?.shortest ?? []];
  for (const some of [
    scene.hubsFirst.subarray(0, NODES_WHILE_MOVING),
    scene.ends.subarray(0, 2 * LINKS_WHILE_MOVING),
    picked,
    ...named,
    ...routed,
  ]) {
    for (const node of some) need(node);
  }
  for (let node = 0, stride = Math.ceil(scene.size / SAMPLED_NODES); node < scene.size; node += stride) need(node);
  return Int32Array.from(nodes);
}
