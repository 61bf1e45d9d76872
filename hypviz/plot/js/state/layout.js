// The layout on show: one round's coordinates, and what Python has found out about them.
/** @import {Plane} from "../drawing/plane.js" */
/** @import {Frame, Insight, Point} from "../types.js" */
import {unpack} from "../dom.js";
import {turn} from "../geometry.js";

const GLIDES_UP_TO = 30_000; // nodes. More would glide in jerks, and keep the page from answering.

/** @typedef {ReturnType<typeof unpackStrays>} Strays */

export class Layout {
  /** This comes only for a layout at rest. @type {Insight | null} */
  insight = null;
  /** These are the nodes that sit far from their links. @type {Strays | null} */
  strays = null;

  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    this.r = new Float64Array(unpack(frame.r));
    this.theta = new Float64Array(unpack(frame.theta));
    this.true = unpackTrue(frame);
    /** The nodes are drawn here, which may be on their way from the last frame. */
    this.drawn = {r: this.r, theta: this.theta};
  }

  /**
   * Take the next frame, and let the nodes glide to it.
   * @param {Frame} frame @param {Plane} plane @param {number} glideMs
   */
  showFrame(frame, plane, glideMs) {
    const from = this.drawn;
    const to = {r: new Float64Array(unpack(frame.r)), theta: new Float64Array(unpack(frame.theta))};
    Object.assign(this, {frame, ...to, true: unpackTrue(frame), insight: null, strays: null});
    const between = (share = 0) => ({
      r: from.r.map((r, i) => r + share * (to.r[i] - r)),
      theta: from.theta.map((theta, i) => theta + share * turn(theta, to.theta[i])),
    });
    const duration = to.r.length > GLIDES_UP_TO ? 0 : glideMs;
    plane.animate("glide", duration, (share) => (this.drawn = share === 1 ? to : between(share)));
  }

  /** @param {Insight} insight */
  showInsight(insight) {
    [this.insight, this.strays] = [insight, unpackStrays(insight.strays)];
  }

  /** Return a node's place on the disk. @param {number} node @returns {Point} */
  pointOf = (node) => [this.r[node], this.theta[node]];

  /** Return its place in its own component's plane, for distances. @param {number} node @returns {Point} */
  truePointOf = (node) => (this.true ? [this.true.r[node], this.true.theta[node]] : this.pointOf(node));
}

/** @param {Frame} frame */
function unpackTrue({true: places}) {
  return places && {r: new Float64Array(unpack(places.r)), theta: new Float64Array(unpack(places.theta))};
}

/** @param {Insight["strays"]} record */
function unpackStrays({misplaced, beside, gain, spread}) {
  const nodes = (packed = "") => new Int32Array(unpack(packed));
  return {
    misplaced: nodes(misplaced),
    beside: nodes(beside),
    gain: new Float32Array(unpack(gain)),
    spread: nodes(spread),
  };
}
