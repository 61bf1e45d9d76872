// What lies under the pointer, and what point a click there would make.
/** @import {Frame} from "../picture/frame.js" */
/** @import {Step, Values} from "./construction.js" */
/** @import {Draft} from "./tools.js" */
import {encloses} from "../../../plot/js/geometry.js";
import {apart} from "../picture/frame.js";
import {RIM_WITHIN} from "../picture/picture.js";
import {endsOf, meeting} from "../plane/curves.js";
import {movedTo} from "./construction.js";

export class Spot {
  /**
   * @param {Frame} frame
   * @param {number[]} pixel
   * @param {number} within pixels
   * @param {Step[]} steps
   * @param {Values} values
   */
  constructor(frame, pixel, within, steps, values) {
    this.frame = frame;
    this.pixel = pixel;
    this.within = within;
    this.values = values;
    const shown = steps.filter((step) => !step.hidden && values.get(step.id));
    const nearestFirst = (
      /** @type {Step[]} */ some,
      /** @type {(value: any) => number} */ gap,
      /** @type {number} */ most,
    ) =>
      some
        .map((step) => ({step, gap: gap(values.get(step.id))}))
        .filter((one) => one.gap < most)
        .sort((a, b) => a.gap - b.gap)
        .map(({step}) => step);
    this.points = nearestFirst(
      shown.filter(({id}) => Array.isArray(values.get(id))),
      (p) => apart(frame.pixel(p), pixel),
      1.4 * within,
    );
    this.curves = nearestFirst(
      shown.filter(({id}) => values.get(id).shape),
      (curve) => gapToRun(frame.curve(curve), pixel),
      within,
    );
    this.polygons = shown
      .filter(({id}) => values.get(id).corners && encloses(this.#outline(values.get(id).corners), pixel[0], pixel[1]))
      .reverse();
  }

  /** @param {number[][]} corners */
  #outline(corners) {
    return corners.flatMap((corner, k) => this.frame.geodesic(corner, corners[(k + 1) % corners.length]));
  }

  /** A crossing, the end of a line, an ideal point, a point on a curve or a free one: the first that fits.
   * @param {boolean} mayEnd whether a line's end may be taken @returns {Draft | null} */
  newPoint(mayEnd) {
    const {frame, pixel, values} = this;
    const depth = frame.depth(pixel);
    if (depth < -2 * this.within) return null;
    const isNear = (/** @type {number[] | null} */ p) => p && apart(frame.pixel(p), pixel) < 1.5 * this.within;
    for (const [k, one] of this.curves.slice(0, 4).entries()) {
      for (const other of this.curves.slice(k + 1, 4)) {
        const branch = [0, 1].find((which) => isNear(meeting(values.get(one.id), values.get(other.id), which)));
        if (branch !== undefined && depth > RIM_WITHIN) return {op: "meet", of: [one.id, other.id], branch};
      }
    }
    for (const {id} of mayEnd && depth < RIM_WITHIN ? this.curves : []) {
      const branch = values.get(id).shape === "line" ? endsOf(values.get(id)).findIndex(isNear) : -1;
      if (branch >= 0) return {op: "end", of: [id], branch};
    }
    const isOnCurve = this.curves.length > 0 && depth >= RIM_WITHIN;
    const step = {id: "", op: isOnCurve ? "on" : "point", of: isOnCurve ? [this.curves[0].id] : []};
    return movedTo(step, depth < RIM_WITHIN ? frame.idealAt(pixel) : frame.pointAt(pixel), values);
  }
}

/** @param {number[][]} run @param {number[]} pixel */
function gapToRun(run, [x, y]) {
  let least = Infinity;
  for (let k = 1; k < run.length; k++) {
    const [[ax, ay], [dx, dy]] = [run[k - 1], [run[k][0] - run[k - 1][0], run[k][1] - run[k - 1][1]]];
    const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
    least = Math.min(least, Math.hypot(ax + share * dx - x, ay + share * dy - y));
  }
  return least;
}
