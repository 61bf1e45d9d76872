// Finding each label a place beside its anchor that covers little else. Everything here is in pixels.
import {FONT} from "./inks.js";

/**
 * @typedef {object} Label
 * @property {string} text
 * @property {number[]} anchor
 * @property {number} size
 * @property {string} colour
 * @property {number} gap The least distance from the anchor.
 * @property {number} side The angle at which it would best lie, anticlockwise from the right.
 * @property {boolean} bold
 */
/** @typedef {{x: number, y: number, halfWidth: number, halfHeight: number}} Box */

const SIDES = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((step) => (step * Math.PI) / 6);
// What it costs to cover each thing, against 1 for each radian from the best side and 4 for standing further off.
const COSTS = {label: 60, dot: 14, stroke: 1.2, farther: 4, pushedIn: 0.3};

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/** @param {string} text @param {number} size */
export function textWidth(text, size, bold = false) {
  ruler ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${bold ? 700 : 400} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * The middle of each label, earlier ones choosing first.
 * @param {Label[]} labels
 * @param {{labels: Box[], dots: Box[], strokes: number[][]}} taken
 * @param {number} width
 * @param {number} height
 */
export function placeLabels(labels, taken, width, height) {
  const placed = [...taken.labels];
  return labels.map((label) => {
    const [halfWidth, halfHeight] = [textWidth(label.text, label.size, label.bold) / 2 + 2, 0.6 * label.size];
    const reach = 2 * halfWidth + label.gap + 3 * label.size;
    const near = taken.strokes.filter(
      ([x, y]) => Math.abs(x - label.anchor[0]) < reach && Math.abs(y - label.anchor[1]) < reach,
    );
    let [best, least] = [{x: 0, y: 0, halfWidth, halfHeight}, Infinity];
    for (const farther of [0, 1]) {
      for (const turn of SIDES) {
        const wanted = beside(label.anchor, label.side + turn, label.gap + farther * label.size, halfWidth, halfHeight);
        const box = {...wanted, x: within(wanted.x, halfWidth, width), y: within(wanted.y, halfHeight, height)};
        const covering = COSTS.label * count(placed, box) + COSTS.dot * count(taken.dots, box);
        const crossed = near.filter(
          ([x, y]) => Math.abs(x - box.x) < halfWidth && Math.abs(y - box.y) < halfHeight,
        ).length;
        const pushed = Math.hypot(box.x - wanted.x, box.y - wanted.y);
        const cost =
          Math.abs(turn) + COSTS.farther * farther + covering + COSTS.stroke * crossed + COSTS.pushedIn * pushed;
        if (cost < least) [best, least] = [box, cost];
      }
    }
    placed.push(best);
    return best;
  });
}

/**
 * @param {number[]} anchor
 * @param {number} side
 * @param {number} gap
 * @param {number} halfWidth
 * @param {number} halfHeight
 * @returns {Box}
 */
function beside([x, y], side, gap, halfWidth, halfHeight) {
  const [dx, dy] = [Math.cos(side), -Math.sin(side)];
  const edge = (/** @type {number} */ part) => Math.min(Math.max(1.6 * part, -1), 1);
  return {x: x + gap * dx + halfWidth * edge(dx), y: y + gap * dy + halfHeight * edge(dy), halfWidth, halfHeight};
}

/** @param {number} middle @param {number} half @param {number} length */
function within(middle, half, length) {
  return Math.max(Math.min(middle, length - half), half);
}

/** @param {Box[]} others @param {Box} box */
function count(others, box) {
  return others.filter(
    (other) =>
      Math.abs(other.x - box.x) < other.halfWidth + box.halfWidth &&
      Math.abs(other.y - box.y) < other.halfHeight + box.halfHeight,
  ).length;
}
