// The weights of the links that are drawn, as `drawn_links.py` has them.
/** @import {WeightsRecord} from "../types.js" */
import {unpack} from "../dom.js";

/** @typedef {{source: number, target: number, weight: number}} WeightedLink */

export class Weights {
  #ends;
  #values;
  #forward;

  /** @param {WeightsRecord} record @param {Int32Array} ends of the scene's links, in pairs */
  constructor(record, ends) {
    this.#ends = ends;
    this.#values = new Float64Array(unpack(record.values));
    this.#forward = record.forward === null ? null : new Float64Array(unpack(record.forward));
    this.widths = Float32Array.from(new Uint8Array(unpack(record.widths)), (steps) => steps * record.widthStep);
    this.sentShares = record.sentShares === null ? null : new Float32Array(unpack(record.sentShares));
    this.name = record.name;
    this.key = record.key;
    this.pointed = record.pointed;
    this.channelKeys = record.channelKeys;
    this.hasNegative = record.hasNegative;
  }

  /**
   * Return some links with their weights, heaviest first. In a directed network each way is a link of its own.
   * @param {number[]} some ends, in pairs @returns {WeightedLink[]}
   */
  heaviestOf(some) {
    const links = this.#numbersOf(some).flatMap((k) => {
      const [source, target, weight] = [this.#ends[2 * k], this.#ends[2 * k + 1], this.#values[k]];
      if (!this.#forward) return [{source, target, weight}];
      const back = {source: target, target: source, weight: weight - this.#forward[k]};
      return [{source, target, weight: this.#forward[k]}, back];
    });
    return links.filter(({weight}) => weight > 0).sort((a, b) => b.weight - a.weight);
  }

  /** Sort some links by their widths. @param {number[]} some ends, in pairs */
  byWidth(some) {
    /** @type {Map<number, number[]>} */
    const sorted = new Map();
    for (const k of this.#numbersOf(some)) {
      const ends = [this.#ends[2 * k], this.#ends[2 * k + 1]];
      if (!sorted.get(this.widths[k])?.push(...ends)) sorted.set(this.widths[k], ends);
    }
    return sorted;
  }

  /** Return those of some links that have an arrowhead. @param {number[]} some ends, in pairs */
  pointedOf(some) {
    const isAmong = among(some);
    return this.pointed.filter(([source, target]) => isAmong(source, target));
  }

  /** @param {number[]} some ends, in pairs */
  #numbersOf(some) {
    const [isAmong, ends, found] = [among(some), this.#ends, /** @type {number[]} */ ([])];
    for (let k = 0; 2 * k < ends.length; k++) if (isAmong(ends[2 * k], ends[2 * k + 1])) found.push(k);
    return found;
  }
}

/** Return a test of whether two nodes are the ends of one of these links. @param {number[]} ends in pairs */
function among(ends) {
  /** @type {Map<number, Set<number>>} */
  const others = new Map();
  ends.forEach((end, k) => others.set(end, (others.get(end) ?? new Set()).add(ends[k ^ 1])));
  return (i = 0, j = 0) => Boolean(others.get(i)?.has(j));
}
