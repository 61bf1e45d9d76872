// A network as the browser holds it: names, links, and what its nodes can be coloured by.
/** @import {ChannelRecord, SceneRecord} from "./types.js" */
import {numberText, unpack} from "./dom.js";

const SIZE_STEPS = 32;

export class Channel {
  /** @param {ChannelRecord} record */
  constructor(record) {
    this.key = record.key;
    this.title = record.title;
    this.palette = record.palette;
    this.ticks = record.ticks;
    this.groups = record.groups;
    this.paint = new Uint8Array(unpack(record.paint));
    this.codes = record.codes === null ? null : new Int32Array(unpack(record.codes));
    this.values = record.values === null ? null : new Float64Array(unpack(record.values));
    this.sizes = record.sizes === null ? null : Float32Array.from(new Uint8Array(unpack(record.sizes)), (s) => s / SIZE_STEPS);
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
}

export class Scene {
  /** @type {{start: Int32Array, all: Int32Array} | null} */
  #adjacency = null;
  /** @type {string[] | null} */
  #folded = null;

  /** @param {SceneRecord} record */
  constructor(record) {
    this.record = record;
    this.labels = record.labels;
    this.size = record.labels.length;
    /** Link k joins `ends[2k]` and `ends[2k + 1]`. */
    this.ends = new Int32Array(unpack(record.links));
    this.linkCount = this.ends.length / 2;
    this.isWhole = this.size === record.totalNodes && this.linkCount === record.totalLinks;
    const channels = record.channels.map((channel) => new Channel(channel));
    this.attributes = channels.slice(0, record.attributeCount);
    this.channels = new Map(channels.map((channel) => [channel.key, channel]));
    this.degree = /** @type {Channel} */ (this.channels.get(record.degreeKey));
    const degrees = /** @type {Float64Array} */ (this.degree.values);
    this.byDegree = Int32Array.from(this.labels.keys()).sort((a, b) => degrees[b] - degrees[a] || a - b);
  }

  /** In rising order. @param {number} node */
  neighbours(node) {
    const {start, all} = (this.#adjacency ??= this.#listNeighbours());
    return all.subarray(start[node], start[node + 1]);
  }

  #listNeighbours() {
    const {ends, size} = this;
    const start = new Int32Array(size + 1);
    for (const end of ends) start[end + 1]++;
    for (let node = 0; node < size; node++) start[node + 1] += start[node];
    const [all, next] = [new Int32Array(ends.length), start.slice()];
    ends.forEach((end, k) => (all[next[end]++] = ends[k ^ 1]));
    for (let node = 0; node < size; node++) all.subarray(start[node], start[node + 1]).sort();
    return {start, all};
  }

  /** Nodes whose label or key holds the text: exact matches, then those that start so, then by degree.
   * @param {string} text @param {number} most */
  search(text, most) {
    const fold = (name = "") => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const wanted = fold(text.trim());
    if (!wanted) return [];
    this.#folded ??= this.labels.map((label, node) => `\n${fold(label)}\n${fold(this.record.keys?.[node])}\n`);
    const [names, found] = [this.#folded, new Set()];
    for (const pattern of [`\n${wanted}\n`, `\n${wanted}`, wanted]) {
      for (const node of this.byDegree) if (found.size < most && names[node].includes(pattern)) found.add(node);
    }
    return /** @type {number[]} */ ([...found]);
  }
}
