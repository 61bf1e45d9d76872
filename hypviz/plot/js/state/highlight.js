// What follows from the selection: which nodes are lit or always named, and which a host is told of.
/** @import {Parts} from "../parts.js" */
/** @import {Selected} from "./selection.js" */

/** @typedef {Pick<Parts, "selection" | "appearance" | "grouping">} Uses */

const MOST_NAMED_MOVERS = 16; // Of more nodes that have just changed group, the names would crowd the picture.

/**
 * Return a 1 for each node that keeps its colour, or null if all do.
 * @param {Pick<Parts, "scene" | "maps" | "view" | "selection" | "appearance" | "grouping">} parts
 */
export function litNodes(parts) {
  const {scene, maps, selection} = parts;
  if (selection.routeEnds.length === 1) return null; // Any node may be the destination.
  const nodes = narrowest(parts, (selected) => litBy(parts, selected));
  if (!nodes) return null;
  const [lit, drawnAs] = [new Uint8Array(scene.size), maps.collapsing?.drawnAs];
  for (const node of nodes) lit[node] = lit[drawnAs?.[node] ?? node] = 1;
  return lit;
}

/** Return the nodes that the user has picked out. A route or a pair is only being looked at. @param {Uses} parts */
export function selectedNodes(parts) {
  return [...new Set(narrowest(parts, (selected) => nodesOf(parts, selected)))];
}

/**
 * Return the nodes that the user has asked to see, which are named before any others.
 * @param {Pick<Parts, "maps" | "view" | "selection" | "periods">} parts
 */
export function alwaysNamed({maps, view, selection, periods}) {
  const {node, routeEnds, route, pair} = selection;
  const collapsed = [...(maps.collapsing?.collapsedNames.keys() ?? [])];
  const [changed = []] = periods?.marked ?? [];
  const movers = view.labels && node === null && changed.length <= MOST_NAMED_MOVERS ? changed : [];
  return [...new Set([node ?? [], routeEnds, route?.greedy ?? [], pair, view.pinned, collapsed, movers].flat())];
}

/**
 * Return the nodes and links of what is chosen in the Groups panel, if anything is.
 * @param {Pick<Parts, "selection" | "grouping">} parts
 */
export function chosenContents({selection, grouping}) {
  return selection.choice && grouping.shown?.contentsOf(selection.choice);
}

/**
 * Return the nodes of the groups that are isolated in the legend, or null if the colours have no such group.
 * @param {Pick<Parts, "selection" | "appearance">} parts
 */
export function isolatedNodes({selection, appearance}) {
  const {codes, groups} = appearance.colour;
  const isIsolated = groups.map((name) => selection.isolated.includes(name));
  return codes && isIsolated.includes(true) ? [...codes.keys()].filter((node) => isIsolated[codes[node]]) : null;
}

/**
 * Go outwards through the selection, and return the first answer that is not null.
 * @param {Pick<Parts, "selection">} parts @param {(selected: Selected) => number[] | null} read
 */
function narrowest({selection}, read) {
  for (let one = selection.value; one.kind !== "nothing"; one = one.within) {
    const nodes = read(one);
    if (nodes) return nodes;
  }
  return null;
}

/** @param {Uses} parts @param {Selected} selected */
function nodesOf(parts, selected) {
  if (selected.kind === "route" || selected.kind === "pair") return null;
  if (selected.kind === "node") return [selected.node];
  if (selected.kind === "nodes") return selected.nodes;
  if (selected.kind === "isolated") return isolatedNodes(parts);
  const nodes = chosenContents(parts)?.nodes;
  return nodes?.length ? nodes : null;
}

/** @param {Pick<Parts, "scene" | "view" | "selection" | "appearance" | "grouping">} parts @param {Selected} selected */
function litBy(parts, selected) {
  const {scene, view} = parts;
  if (selected.kind === "route")
    return [selected.ends, selected.route?.greedy ?? [], selected.route?.shortest ?? []].flat();
  if (selected.kind === "pair") return selected.nodes;
  if (selected.kind !== "node") return nodesOf(parts, selected);
  // A walk through a tree selects each node that it reaches, and needs to see the way ahead.
  return scene.record.isTree && view.style === "disk" ? null : [selected.node, ...scene.drawnNeighbours(selected.node)];
}
