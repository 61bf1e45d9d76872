// What the user can do to the view and the selection. Each action announces what it has changed.
/** @import {Parts} from "../parts.js" */
/** @import {FullView, SelectionFields} from "../types.js" */
/** @import {Choice} from "./selection.js" */
import {findRoute} from "./route.js";

const HOP_TIME = 380; // ms
const LONGEST_ROUTE_SHOW = 10; // hops' time. A longer route goes faster.
const MOVES_NODES = ["spread", "radius_scale", "rotation"];
const CHANGES_DETAILS = [
  "selected",
  "marked",
  "route",
  "isolated",
  "names",
  "style",
  "weighted",
  "colour",
  "arcs",
  "level",
];

export class Actions {
  #parts;

  /** @param {Omit<Parts, "actions" | "camera" | "rules" | "spots" | "density" | "viewpoint">} parts */
  constructor(parts) {
    this.#parts = parts;
  }

  /** Change any fields of the view, among them those of the selection. @param {Partial<FullView>} changes */
  change(changes) {
    const {scene, view, plane, maps, selection, appearance, grouping, events} = this.#parts;
    // Groups that go by their hubs have other names once the nodes do.
    if ("names" in changes && appearance.colour.key === scene.record.communityKey) changes = {isolated: [], ...changes};
    const {projection, selected, marked, route, isolated, ...look} = changes;
    const before = [grouping.by, view.level].join();
    if (projection && projection !== view.projection) plane.morphTo(projection);
    Object.assign(view, look);
    this.restoreSelection({selected, marked, route, isolated});
    if (before !== [grouping.by, view.level].join()) selection.clear("choice");
    maps.follow();
    if (MOVES_NODES.some((name) => name in changes)) plane.move();
    events.announce("view");
    if (CHANGES_DETAILS.some((name) => name in changes)) events.announce("selection");
  }

  /**
   * Select what these fields of a view name, but for nodes that are not drawn. It announces nothing.
   * @param {Partial<SelectionFields>} fields
   */
  restoreSelection({selected, marked, route, isolated}) {
    const {scene, layout, plane, selection, pointer, packet} = this.#parts;
    const isDrawn = (node = 0) => node < scene.size;
    if (selected !== undefined) selection.clear("node");
    if (selected != null && isDrawn(selected)) selection.set({kind: "node", node: selected});
    if (marked) selection.clear("nodes");
    if (marked?.some(isDrawn)) selection.set({kind: "nodes", nodes: marked.filter(isDrawn)});
    if (isolated) selection.clear("isolated");
    if (isolated?.length) selection.set({kind: "isolated", names: isolated});
    if (!route) return;
    plane.stop("route");
    selection.clear("route");
    if (!route.length || !scene.isWhole || !route.every(isDrawn)) return;
    const found = route.length > 1 ? findRoute(scene, layout.truePointOf, route[0], route[1]) : null;
    selection.set({kind: "route", ends: route, route: found});
    [pointer.tool, packet.hops] = ["route", found ? found.greedy.length - 1 : 0];
  }

  /** Do what a click or a search does with a node, or with empty space. @param {number | null} node */
  pick(node) {
    const {selection, pointer, plane, packet} = this.#parts;
    selection.clear("pair");
    if (node === null && selection.node === null) selection.clear("choice");
    if (pointer.tool !== "route") return this.change({selected: node});
    const {routeEnds} = selection;
    this.change({route: node === null ? [] : routeEnds.length === 1 ? [routeEnds[0], node] : [node]});
    const hops = selection.route ? packet.hops : 0;
    if (hops)
      plane.animate("route", HOP_TIME * Math.min(hops, LONGEST_ROUTE_SHOW), (share) => (packet.hops = share * hops));
  }

  /** Select a node from a list, or clear it if it is selected already. @param {number} node */
  toggleNode(node) {
    this.change({selected: node === this.#parts.selection.node ? null : node});
  }

  /** Isolate a group of the legend, or stop doing so. @param {string} name */
  toggleIsolated(name) {
    const {selection} = this.#parts;
    const others = selection.isolated.filter((other) => other !== name);
    selection.clear("choice");
    this.change({selected: null, marked: [], isolated: selection.isolated.includes(name) ? others : [...others, name]});
  }

  /** List these nodes in the table. @param {number[]} nodes */
  mark(nodes) {
    this.change({selected: null, marked: nodes});
  }

  /** Choose something in the Groups panel, in place of any nodes that are selected. @param {Choice | null} choice */
  choose(choice) {
    const {selection} = this.#parts;
    selection.clear("pair", "choice");
    if (choice) selection.set(choice);
    this.change({selected: null, marked: [], isolated: []});
  }

  /** Show two nodes from the fit check's lists. @param {number[]} nodes */
  showPair(nodes) {
    this.useTool("move");
    this.#parts.selection.set({kind: "pair", nodes});
    this.change({selected: null});
  }

  /** Take up a tool. A route starts from the selected node, if there is one. @param {Parts["pointer"]["tool"]} tool */
  useTool(tool) {
    const {pointer, selection} = this.#parts;
    const route = tool === "route" && selection.node !== null ? [selection.node] : [];
    pointer.tool = tool;
    this.change(tool === "move" ? {route} : {route, selected: null});
  }

  /** @param {Parts["sidePanel"]["open"]} name */
  showPanel(name) {
    const {sidePanel, selection, events} = this.#parts;
    sidePanel.open = name;
    if (name === "Fit") selection.clear("choice");
    events.announce("panel", "selection");
  }

  /** Ask the host for an edit of the groups on show. It returns false if the user calls it off. @param {string} kind */
  edit(kind, details = {}) {
    const {editor, grouping} = this.#parts;
    return editor?.send({kind, by: grouping.by, ...details}) ?? false;
  }
}
