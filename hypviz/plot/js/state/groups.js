// The groups that the picture shows, which are those that the Groups panel is about.
/** @import {Parts} from "../parts.js" */
/** @import {GroupTable} from "../types.js" */
/** @import {Channel} from "./scene.js" */
/** @import {Choice} from "./selection.js" */
import {unpack} from "../dom.js";

/** @typedef {{colour: string, key: string | null}} ArcLook `key` stands for the name on the rim, if that has no room. */

export class Groups {
  /** @type {WeakMap<Choice, {nodes: number[], links: number[]}>} */
  #contents = new WeakMap();

  /**
   * @param {Parts["scene"]} scene @param {string | null} by @param {GroupTable} table @param {Channel} channel
   * @param {Parts["scene"]["weights"]} weights if the table's amounts are those, and not numbers of links
   * @param {(name: string) => ArcLook | undefined} arcCalled
   */
  constructor(scene, by, table, channel, weights, arcCalled) {
    /** Return how a group's arc looks, if it has one on the screen. @param {number} group */
    this.arc = (group) => (this.rows.has(group) ? arcCalled(this.name(group)) : undefined);
    this.scene = scene;
    this.weights = weights;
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

  /** Return the colour of a group's arc, which follows that of its nodes, or else its own. @param {number} group */
  colour(group) {
    const {palette} = this.channel;
    return this.arc(group)?.colour ?? palette[this.codes.get(group) ?? -1] ?? palette[palette.length - 1];
  }

  /** Return a group's nodes, hubs first. @param {number} group */
  members(group) {
    return [...this.scene.hubsFirst].filter((node) => this.of(node) === group);
  }

  /**
   * Return the groups that a node has most with, each with its percentage. A directed network gives two such lists:
   * of those that it sends to, and of those that it receives from.
   * @param {number} node
   */
  destinationsOf(node) {
    return this.table.destinations.map((record) => {
      const [groups, percentages] = [new Int32Array(unpack(record.groups)), new Uint8Array(unpack(record.percentages))];
      const count = groups.length / this.scene.size;
      const places = Array.from({length: count}, (_, k) => node * count + k);
      return places.filter((k) => percentages[k]).map((k) => ({group: groups[k], percentage: percentages[k]}));
    });
  }

  /** Return the nodes and the single links that a choice stands for. @param {Choice} choice */
  contentsOf(choice) {
    const contents = this.#contents.get(choice) ?? this.#findContents(choice);
    this.#contents.set(choice, contents);
    return contents;
  }

  /** @param {Choice} choice */
  #findContents(choice) {
    if (choice.kind !== "flow")
      return {nodes: choice.kind === "list" ? choice.nodes : this.members(choice.group), links: []};
    const [isInFirst, isInSecond] = choice.groups.map(
      (group) =>
        (node = 0) =>
          this.of(node) === group,
    );
    const links = this.scene.linksBetween(isInFirst, isInSecond);
    return {nodes: links, links};
  }
}

/** @typedef {ReturnType<typeof createGrouping>} Grouping */

/** @param {Pick<Parts, "scene" | "view" | "layout" | "maps" | "appearance" | "periods">} parts */
export function createGrouping({scene, view, layout, maps, appearance, periods}) {
  /** @type {WeakMap<GroupTable, Groups>} */
  const made = new WeakMap();

  /** @param {string | null} by @param {string} name @returns {ArcLook | undefined} */
  function arcCalled(by, name) {
    const map = view.style === "map" && view.arcs === by && !periods?.isOnTimeline ? maps.wanted() : undefined;
    const arc = map?.record.arcs.findIndex((one) => one.name === name) ?? -1;
    if (!map || arc < 0) return undefined;
    const {is_number, lines} = map.record.arcs[arc].label;
    return {colour: map.arcColours(appearance.colour)[arc], key: is_number && view.group_names ? lines[0] : null};
  }

  return {
    /** This attribute gives the map its arcs or colours the disk; null is the atlas. `Scene.shown_groups` agrees. */
    get by() {
      const {colour} = appearance;
      if (view.style === "map") return view.arcs;
      return colour.isGrouping && scene.attributes.includes(colour) ? colour.key : null;
    },

    /** The Groups panel is about these. */
    get shown() {
      return this.groupsBy(this.by);
    },

    /** Return an attribute's groups or the atlas's, or null until the layout is at rest. @param {string | null} by */
    groupsBy(by) {
      const both = by === null ? maps.wanted()?.record.table : layout.insight?.tables.find(([key]) => key === by)?.[1];
      const {weights} = appearance;
      const table = weights ? both?.byWeight : both;
      const channel = by === null ? maps.wanted()?.community : scene.channels.get(by);
      if (table && channel && !made.has(table)) {
        made.set(table, new Groups(scene, by, table, channel, weights, (name) => arcCalled(by, name)));
      }
      return (table && made.get(table)) ?? null;
    },
  };
}
