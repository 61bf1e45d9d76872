// How the objects of a construction look.
/** @import {Pen} from "../picture/pen.js" */
/** @import {Step, Values} from "./construction.js" */
/** @import {Measure} from "./operations.js" */
import {isIdeal, mix, onSheet} from "../plane/hyperboloid.js";
import {isMovable} from "./construction.js";

export const COLOURS = ["blue", "orange", "green", "red", "purple", "ink", "muted"];
const LABELS_ALONG = [0.85, 0.15, 0.75, 0.25]; // Lines that cross are named at different places.

/** @param {number} radians */
export function degrees(radians) {
  return Number.isNaN(radians) ? "–" : `${decimal((radians * 180) / Math.PI, 1)}°`;
}

/** @param {number} value */
export function decimal(value, digits = 3) {
  if (Number.isNaN(value)) return "–";
  return Number.isFinite(value)
    ? (Math.abs(value) < 0.5 / 10 ** digits ? 0 : value).toFixed(digits).replace("-", "−")
    : "∞";
}

/** @param {Step} step @param {any} value */
export function colourOf(step, value) {
  if (step.colour || !value) return step.colour ?? "muted";
  if (Array.isArray(value)) return isMovable(step) ? "orange" : "ink";
  if ("amount" in value) return "green";
  return "shape" in value && value.shape !== "line" ? "purple" : "blue";
}

/** @param {Pen} pen @param {Step[]} steps @param {Values} values */
export function paintSteps(pen, steps, values) {
  steps.forEach(
    (step, k) =>
      !step.hidden && paintStep(pen, step, values.get(step.id), {labelAt: LABELS_ALONG[k % LABELS_ALONG.length]}),
  );
}

/** @param {Pen} pen @param {Step} step @param {any} value @param {{opacity?: number, labelAt?: number}} more */
export function paintStep(pen, step, value, {opacity, labelAt} = {}) {
  if (!value) return;
  const look = {colour: colourOf(step, value), label: step.name, opacity};
  if (Array.isArray(value))
    pen.dot(value, isMovable(step) ? 6 : 4.5, {
      ...look,
      fill: isIdeal(value) ? "paper" : undefined,
      width: 2.5,
      bold: true,
    });
  else if ("amount" in value) paintMeasure(pen, step, value, look.colour);
  else if ("corners" in value)
    pen.geodesics([...value.corners, value.corners[0]], {colour: look.colour, opacity, fill: look.colour, width: 1.5});
  else
    pen.curve(value, {
      ...look,
      dashed: step.dashed,
      width: step.dashed ? 1.5 : 2.4,
      labelAt: step.op === "segment" ? 0.5 : labelAt,
    });
}

/** A glow round what is selected or under the pointer. @param {Pen} pen @param {Step} step @param {any} value */
export function paintGlow(pen, step, value) {
  if (!value) return;
  const look = {colour: colourOf(step, value), opacity: 0.25, width: 9};
  if (Array.isArray(value)) pen.dot(value, 13, look);
  else if ("shape" in value) pen.curve(value, look);
  else pen.geodesics(value.corners ? [...value.corners, value.corners[0]] : value.points, look);
}

/** @param {Step} step @param {Measure} measure */
export function amountText({op}, {amount}) {
  return op === "angle" ? degrees(amount) : decimal(amount, 2);
}

/**
 * An unnamed right angle has only its square.
 * @param {Pen} pen @param {Step} step @param {Measure} measure @param {string} colour
 */
function paintMeasure(pen, step, measure, colour) {
  const [name, {points, amount}] = [step.name || (step.op === "area" ? "area" : ""), measure];
  const label = name ? `${name} = ${amountText(step, measure)}` : amountText(step, measure);
  if (step.op === "angle")
    pen.angle(points[0], points[1], points[2], {
      colour,
      label: !name && Math.abs(amount - Math.PI / 2) < 1e-6 ? "" : label,
    });
  else if (step.op === "length")
    pen.geodesics(points, {colour, label, dashed: step.dashed ?? true, width: step.dashed === false ? 3 : 1.5});
  else
    pen.label(label, onSheet(points.reduce((sum, p) => mix(1, sum, 1 / p[2], p), [0, 0, 0])), {
      colour,
      side: -Math.PI / 2,
    });
}
