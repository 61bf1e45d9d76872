// A network as the browser holds it: names, links, and what its nodes can be coloured by.
/** @import {ChannelRecord, SceneRecord} from "../types.js" */
import {numberText, unpack} from "../dom.js";
import {Adjacency} from "./adjacency.js";
import {Weights} from "./weights.js";

const SIZE_STEPS = 32;

export class Channel {
  /** @param {ChannelRecord} record */
  constructor(record) {
    this.key = record.key;
    this.title = record.title;
    this.palette = record.palette;
    this.ticks = record.ticks;
    this.groups = record.groups;
    this.isGrouping = record.isGrouping;
    this.namingOrder = new Int32Array(unpack(record.namingOrder));
    this.shortGroups = record.shortGroups;
    this.shortLabels = record.shortLabels;
    this.paint = new Uint16Array(unpack(record.paint));
    this.codes = record.codes === null ? null : new Int32Array(unpack(record.codes));
    this.values = record.values === null ? null : new Float64Array(unpack(record.values));
    this.sizes =
      record.sizes === null ? null : Float32Array.from(new Uint8Array(unpack(record.sizes)), (s) => s / SIZE_STEPS);
  }

  /** @param {number} node @returns {string | number | null} */
  value(node) {
    if (this.values) return Number.isNaN(this.values[node]) ? null : this.values[node];
    return this.groups[this.codes?.[node] ?? -1] ?? null;
  }

  /** @param {number} node */
  text(node) {
    const value = this.codes ? this.groups[this.codes[node]] : this.value(node);
    return typeof value === "number" ? numberText(value) : (value ?? "–");
  }

  /** @param {number} group */
  shortGroup(group) {
    return this.shortGroups[group] ?? this.groups[group];
  }
}

export class Scene {
  /** The neighbours by the links that are drawn. @type {Adjacency | null} */
  #drawn = null;
  /** @type {Adjacency | null} */
  #all = null;
  /** @type {WeakMap<Channel, Int32Array>} */
  #orders = new WeakMap();
  /** @type {{title: string, at(node: number): string, folded: string[], codes: Int32Array | null}[] | null} */
  #fields = null;

  /** @param {SceneRecord} record */
  constructor(record) {
    this.record = record;
    this.labels = record.labels;
    this.size = record.labels.length;
    this.unnamed = record.unnamed === null ? null : new Uint8Array(unpack(record.unnamed));
    /** Link k joins `ends[2k]` and `ends[2k + 1]`. */
    this.ends = new Int32Array(unpack(record.links));
    this.weights = record.weights && new Weights(record.weights, this.ends);
    this.linkCount = this.ends.length / 2;
    /** This says whether the browser has every node and link, drawn or not. */
    this.isWhole =
      this.size === record.totalNodes && (this.linkCount === record.totalLinks || record.undrawnLinks !== null);
    const channels = record.channels.map((channel) => new Channel(channel));
    this.attributes = channels.slice(0, record.attributeCount);
    this.channels = new Map(channels.map((channel) => [channel.key, channel]));
    this.degree = /** @type {Channel} */ (this.channels.get(record.degreeKey));
    /** These channels add up each node's links: its degree, and any strength and amounts sent and received. */
    this.totals = channels.filter(({key}) => record.totalKeys.includes(key));
    this.usualSize = /** @type {Channel} */ (this.channels.get(record.usualSizeKey));
    /** These are the nodes by falling strength, or degree. */
    this.hubsFirst = byFallingValue(Int32Array.from(this.labels.keys()), this.usualSize);
  }

  /** Return the nodes by their falling values in a numeric channel. @param {Channel} channel */
  largestFirst(channel) {
    const order = this.#orders.get(channel) ?? byFallingValue(this.hubsFirst.slice(), channel);
    this.#orders.set(channel, order);
    return order;
  }

  /** Return a node's neighbours in rising order, as far as the browser has them. @param {number} node */
  neighbours(node) {
    const {undrawnLinks} = this.record;
    if (undrawnLinks === null) return this.drawnNeighbours(node);
    this.#all ??= new Adjacency(Int32Array.from([...this.ends, ...new Int32Array(unpack(undrawnLinks))]), this.size);
    return this.#all.of(node);
  }

  /** Return those of a node's neighbours to which a link is drawn. @param {number} node */
  drawnNeighbours(node) {
    return (this.#drawn ??= new Adjacency(this.ends, this.size)).of(node);
  }

  /** Return a node's drawn links, as ends in pairs. @param {number} node */
  linksOf(node) {
    return [...this.drawnNeighbours(node)].flatMap((other) => [node, other]);
  }

  /** Return the links from one set of nodes to another, as ends in pairs.
   * @param {(node: number) => boolean} isFirst @param {(node: number) => boolean} isSecond
   */
  linksBetween(isFirst, isSecond) {
    const [{ends}, found] = [this, /** @type {number[]} */ ([])];
    for (let k = 0; k < ends.length; k++)
      if (isFirst(ends[k]) && isSecond(ends[k ^ 1])) found.push(ends[k], ends[k ^ 1]);
    return found;
  }

  /**
   * Return functions that name the nodes: by an attribute, or by their labels where it has no value. A name is not real
   * if it only stands in for one, as "clade 140" does.
   * @param {string | null} key
   */
  names(key) {
    const [{labels, record}, channel] = [this, this.attributes.find((one) => one.key === key)];
    const own = (node = 0) =>
      channel && channel.value(node) !== null ? String(channel.codes ? channel.text(node) : channel.value(node)) : null;
    return {
      whole: (node = 0) => own(node) ?? labels[node],
      isReal: (node = 0) => !this.unnamed?.[node] || own(node) !== null,
      short: (node = 0) =>
        channel?.shortLabels[channel.codes?.[node] ?? -1] ?? own(node) ?? record.shortLabels[node] ?? labels[node],
    };
  }

  /**
   * Find nodes with the text in their label, key or any attribute, each with the field and the value that held it.
   * Exact matches come first, then those that start so; labels before attributes; and then hubs first.
   * @param {string} text @param {number} most
   */
  search(text, most) {
    const wanted = fold(text.trim());
    /** @type {Map<number, {node: number, title: string, value: string}>} */
    const found = new Map();
    const tests = [
      (name = "") => name === wanted,
      (name = "") => name.startsWith(wanted),
      (name = "") => name.includes(wanted),
    ];
    for (const matches of wanted ? tests : []) {
      for (const {title, at, folded, codes} of (this.#fields ??= this.#searchedFields())) {
        if (found.size === most) break;
        const hits = folded.map(matches);
        for (const node of hits.includes(true) ? this.hubsFirst : []) {
          if (found.size < most && !found.has(node) && hits[codes ? codes[node] : node])
            found.set(node, {node, title, value: at(node)});
        }
      }
    }
    return [...found.values()];
  }

  #searchedFields() {
    const byNode = (title = "", /** @type {string[]} */ texts) => ({
      title,
      at: (node = 0) => texts[node],
      folded: texts.map(fold),
      codes: null,
    });
    const {keys} = this.record;
    const attributes = this.attributes.map((channel) => {
      const {title, groups, codes, values} = channel;
      if (codes) return {title, at: (node = 0) => channel.text(node), folded: groups.map(fold), codes};
      // Whole numbers may be ids. Nobody looks for a node by the digits of a fraction.
      return byNode(
        title,
        Array.from(values ?? [], (value) => (Number.isInteger(value) ? String(value) : "")),
      );
    });
    return [byNode("label", this.labels), ...(keys ? [byNode("id", keys)] : []), ...attributes];
  }
}

/**
 * Sort nodes in place. Ties keep their order, and missing values go last.
 * @param {Int32Array} nodes @param {Channel} channel
 */
function byFallingValue(nodes, channel) {
  const values = /** @type {Float64Array} */ (channel.values).map((value) => (Number.isNaN(value) ? -Infinity : value));
  return nodes.sort((a, b) => values[b] - values[a] || 0);
}

/** Strip a text of accents and capitals. @param {string} text */
export function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
