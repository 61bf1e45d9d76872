// What `plot/timeline/payload.py` sends, and finding nodes in it. Lengths are in points from the top left.
import {unpack} from "../dom.js";

/**
 * @typedef {{label: string, at: number, until: number, names: Record<number, string>, sizes: Record<number, number>}} Period
 * @typedef {{left: number, period: number, source: number, target: number}} Crossing
 * @typedef {Crossing & {kind: string, nodes: number, examples: number[], sections: number[][]}} Band
 * @typedef {Crossing & {row: number, points: number[][], is_named: boolean}} Line
 * @typedef {{words: string, role: string, x: number, y: number, align: number, width: number, ribbon: number | null, row: number | null}} Text
 * @typedef {object} TimelineRecord
 * @property {string} title
 * @property {string[]} caption the sizes, how to read the picture, and anything that is left out
 * @property {number} width
 * @property {number} height
 * @property {number} axis the height of the periods' labels, at the top and at the bottom
 * @property {Record<string, number>} look
 * @property {Record<string, number>} sizes of type, by role
 * @property {Period[]} periods
 * @property {string[]} colours by ribbon
 * @property {{ribbon: number, sections: number[][]}[]} stretches
 * @property {{ribbon: number, kind: string, section: number[]}[]} caps
 * @property {Band[]} bands
 * @property {Line[]} lines
 * @property {Text[]} texts
 * @property {string[]} nodes their labels
 * @property {{starts: number[], node: string, ribbon: string, arriving: string, leaving: string}} rows
 * @typedef {{period: number, ribbon: number, arriving: number, leaving: number}} Stop
 */

/** A row for each node of each period. */
export class Rows {
  /** @param {TimelineRecord} record */
  constructor({rows}) {
    this.starts = rows.starts;
    this.node = new Int32Array(unpack(rows.node));
    this.ribbon = new Uint16Array(unpack(rows.ribbon));
    this.arriving = new Float32Array(unpack(rows.arriving));
    this.leaving = new Float32Array(unpack(rows.leaving));
  }

  /** Return where a node is in each period that has it. @param {number} node @returns {Stop[]} */
  stopsOf(node) {
    return this.starts.slice(0, -1).flatMap((start, period) => {
      const place = this.node.subarray(start, this.starts[period + 1]).indexOf(node);
      const row = start + place;
      if (place < 0) return [];
      return [{period, ribbon: this.ribbon[row], arriving: this.arriving[row], leaving: this.leaving[row]}];
    });
  }

  /** Return the node of a ribbon that is nearest to a height.
   * @param {number} period @param {number} ribbon @param {number} y */
  nearestNode(period, ribbon, y) {
    let [nearest, least] = [-1, Infinity];
    for (let row = this.starts[period]; row < this.starts[period + 1]; row++) {
      const distance = Math.abs(this.arriving[row] - y);
      if (this.ribbon[row] === ribbon && distance < least) [nearest, least] = [this.node[row], distance];
    }
    return nearest;
  }
}

/** Return the period at a distance across: the first that lines have not left by half a step.
 * @param {Period[]} periods @param {number} x */
export function periodAt(periods, x) {
  return periods.findIndex(({until}, k) => k === periods.length - 1 || x < (until + periods[k + 1].at) / 2);
}
