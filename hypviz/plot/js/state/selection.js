// What the user has selected, as one immutable value. `highlight.js` derives from it what is lit.
/** @import {SelectionFields} from "../types.js" */
/** @import {Route} from "./route.js" */

/**
 * A choice is made in the Groups panel. A group has `into` once it is asked to merge, and that group is chosen when it
 * has. A list is any other nodes that the panel shows, and its key says which of the panel's controls chose them.
 * @typedef {{kind: "group", group: number, into?: number} | {kind: "flow", groups: number[]}
 *   | {kind: "list", key: string, nodes: number[]}} Choice
 */

/**
 * A route has one end until its destination is picked. A pair is from the fit check's lists, "nodes" are those in the
 * table, and isolated groups are those pressed in the legend.
 * @typedef {{kind: "route", ends: number[], route: Route | null} | {kind: "pair", nodes: number[]}
 *   | {kind: "node", node: number} | {kind: "nodes", nodes: number[]} | Choice
 *   | {kind: "isolated", names: string[]}} Selected
 */

/**
 * A selection is made `within` a broader one, which shows again when it is cleared: a node within the table's nodes,
 * say, and those within a group.
 * @typedef {{kind: "nothing"} | (Selected & {within: Selection})} Selection
 */

// A selection lies within those of greater breadth, and replaces one of the same.
const BREADTH = {route: 0, pair: 1, node: 2, nodes: 3, choice: 4, group: 4, flow: 4, list: 4, isolated: 5, nothing: 6};
/** @type {never[]} */
const NONE = [];

/** This holds a picture's selection, and reads each kind out of it. */
export class CurrentSelection {
  /** @type {Selection} */
  value = {kind: "nothing"};

  /** @param {Selected} selected */
  set(selected) {
    this.value = replaced(this.value, BREADTH[selected.kind], selected);
  }

  /** @param {("route" | "pair" | "node" | "nodes" | "choice" | "isolated")[]} kinds */
  clear(...kinds) {
    for (const kind of kinds) this.value = replaced(this.value, BREADTH[kind], null);
  }

  /** @template {Selected["kind"]} K @param {K} kind */
  find(kind) {
    let one = this.value;
    while (one.kind !== "nothing" && one.kind !== kind) one = one.within;
    return one.kind === kind ? /** @type {Extract<Selected, {kind: K}>} */ (/** @type {unknown} */ (one)) : null;
  }

  get node() {
    return this.find("node")?.node ?? null;
  }

  get marked() {
    return this.find("nodes")?.nodes ?? NONE;
  }

  get pair() {
    return this.find("pair")?.nodes ?? NONE;
  }

  get routeEnds() {
    return this.find("route")?.ends ?? NONE;
  }

  get route() {
    return this.find("route")?.route ?? null;
  }

  get choice() {
    return this.find("group") ?? this.find("flow") ?? this.find("list");
  }

  get isolated() {
    return this.find("isolated")?.names ?? NONE;
  }

  /** The selection is part of the view that Python has, in these fields. @returns {SelectionFields} */
  get fields() {
    return {selected: this.node, marked: this.marked, route: this.routeEnds, isolated: this.isolated};
  }
}

/**
 * Return the selection with another part, or none, at this breadth. Whatever is broader stays the same object.
 * @param {Selection} selection @param {number} breadth @param {Selected | null} part @returns {Selection}
 */
function replaced(selection, breadth, part) {
  if (selection.kind !== "nothing" && BREADTH[selection.kind] < breadth) {
    const within = replaced(selection.within, breadth, part);
    return within === selection.within ? selection : {...selection, within};
  }
  const within = selection.kind !== "nothing" && BREADTH[selection.kind] === breadth ? selection.within : selection;
  return part ? {...part, within} : within;
}
