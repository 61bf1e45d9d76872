// The groups that the picture shows, which are those that the Groups panel is about.
/** @import {Disk} from "../disk.js" */
/** @import {Channel} from "../scene.js" */
/** @import {GroupTable} from "../types.js" */

/** What is picked in the panel: one group, the links between two, or any nodes.
 * A group has `into` once it is asked to merge, and that one is picked when it has.
 * @typedef {{group?: number, into?: number, pair?: number[], nodes?: number[], key?: string}} Choice */

export class Groups {
  /** @type {WeakMap<Choice, {nodes: number[], links: number[]}>} */
  #spotlights = new WeakMap();

  /** @param {Disk["scene"]} scene @param {string | null} by @param {GroupTable} table @param {Channel} channel */
  constructor(scene, by, table, channel) {
    this.scene = scene;
    /** The attribute that they are of. Null is the atlas. */
    this.by = by;
    this.table = table;
    this.channel = channel;
    this.rows = new Map(table.groups.map((row) => [row.group, row]));
    const codeOf = new Map(channel.groups.map((name, code) => [name, code]));
    /** The group of the nodes that have no value is not among the channel's, and has their code, -1. */
    this.codes = new Map(table.groups.map(({group, name}) => [group, codeOf.get(name) ?? -1]));
    this.ids = new Map([...this.codes].map(([group, code]) => [code, group]));
  }

  /** @param {number} node */
  of = (node) => this.ids.get(this.channel.codes?.[node] ?? -1);

  /** @param {number} group */
  name = (group) => this.rows.get(group)?.name ?? "a smaller group";

  /** @param {string} name */
  called = (name) => this.table.groups.find((row) => row.name === name)?.group;

  /** @param {number} group */
  colour(group) {
    const {palette} = this.channel;
    return palette[this.codes.get(group) ?? -1] ?? palette[palette.length - 1];
  }

  /** Hubs first. @param {number} group */
  members(group) {
    return [...this.scene.byDegree].filter((node) => this.of(node) === group);
  }

  /** The nodes and the single links that a choice stands for. @param {Choice} choice */
  spotlight(choice) {
    if (!this.#spotlights.has(choice)) {
      const {group, pair, nodes} = choice;
      const links = pair
        ? this.scene.linksBetween(
            (node) => this.of(node) === pair[0],
            (node) => this.of(node) === pair[1],
          )
        : [];
      this.#spotlights.set(choice, {links, nodes: nodes ?? (group === undefined ? links : this.members(group))});
    }
    return this.#spotlights.get(choice) ?? {nodes: [], links: []};
  }
}

/** The map's arcs, or the attribute that colours the disk, or else the atlas. `Scene.shown_groups` has the same rule.
 * @param {Disk} disk */
export function shownBy({view, colour, scene}) {
  if (view.style === "map") return view.arcs;
  return colour.isGrouping && scene.attributes.includes(colour) ? colour.key : null;
}

/** @type {WeakMap<GroupTable, Groups>} */
const made = new WeakMap();

/** Null until the layout is at rest. @param {Disk} disk @param {string | null} by */
export function groupsBy({insight, maps, scene}, by) {
  const table = by === null ? maps.wanted()?.record.table : insight?.tables.find(([key]) => key === by)?.[1];
  const channel = by === null ? maps.wanted()?.community : scene.channels.get(by);
  if (table && channel && !made.has(table)) made.set(table, new Groups(scene, by, table, channel));
  return (table && made.get(table)) ?? null;
}
