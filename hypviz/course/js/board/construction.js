// A construction is a list of steps, each made from earlier ones. All else is worked out from it afresh.
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Kind, Value} from "./operations.js" */
import {parameterOf} from "../plane/curves.js";
import {POINCARE} from "../plane/models.js";
import {OPERATIONS, parameterUnit} from "./operations.js";

/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} op A key of OPERATIONS.
 * @property {string[]} of The ids of what it is made from.
 * @property {number[]} [at] A free point's place in the Poincaré disk.
 * @property {number} [t] Of a point on a curve: a share of a segment, an angle round a circle, or else a distance.
 * @property {{at?: number[], t?: number}} [passed] Where the point was when the construction last solved its exercise.
 * @property {number} [branch] Which of two answers: 0 or 1.
 * @property {string} [name]
 * @property {string} [colour]
 * @property {boolean} [hidden]
 * @property {boolean} [dashed]
 * @property {boolean} [given] By an exercise.
 */
/** By id. What does not exist just now is null. @typedef {Map<string, any>} Values */

const FARTHEST_PARAMETER = 12;

/** @param {Step[]} steps @param {Values} known of the steps before these @returns {Values} */
export function evaluate(steps, known = new Map()) {
  const values = new Map(known);
  for (const step of steps) {
    const inputs = step.of.map((id) => values.get(id));
    const value = inputs.every(Boolean) ? OPERATIONS[step.op].make(inputs, step) : null;
    values.set(step.id, value && exists(value) ? value : null);
  }
  return values;
}

/** @param {Value} value */
function exists(value) {
  if (Array.isArray(value)) return value.every(Number.isFinite);
  if ("shape" in value) return [...value.base, ...value.along, ...value.across, value.size].every(Number.isFinite);
  return !("amount" in value && Number.isNaN(value.amount));
}

/** @param {Step[]} steps @returns {Map<string, Kind>} */
export function kindsOf(steps) {
  const kinds = new Map();
  for (const {id, op, of} of steps)
    kinds.set(id, OPERATIONS[op].gives === "figure" ? kinds.get(of[0]) : OPERATIONS[op].gives);
  return kinds;
}

/** @param {Kind | undefined} kind @param {Kind} wanted */
export function fits(kind, wanted) {
  return (
    kind === wanted ||
    (wanted === "curve" && kind === "line") ||
    (wanted === "figure" && kind !== undefined && kind !== "measure")
  );
}

/** @param {Step} step */
export function isMovable({op}) {
  return op === "point" || op === "on";
}

/**
 * The step with its point as near to `to` as it can go.
 * @param {Step} step @param {Vector} to @param {Values} values @returns {Step}
 */
export function movedTo(step, to, values) {
  if (step.op === "point") return {...step, at: POINCARE.toPage(to)};
  const curve = values.get(step.of[0]);
  const t = Math.min(Math.max(parameterOf(curve, to), curve.from), curve.to) / parameterUnit(curve);
  const reach = curve.shape === "horocycle" ? Math.exp(FARTHEST_PARAMETER / 2) : FARTHEST_PARAMETER;
  return {...step, t: Math.min(Math.max(t || 0, -reach), reach)};
}

/** Without a step and all that is made from it. @param {Step[]} steps @param {string} id */
export function without(steps, id) {
  const gone = new Set([id]);
  for (const step of steps) if (step.of.some((input) => gone.has(input))) gone.add(step.id);
  return steps.filter((step) => !gone.has(step.id));
}

/** In words. @param {Step} step @param {Step[]} steps */
export function described(step, steps) {
  const names = step.of.map((id) => steps.find((other) => other.id === id)?.name || "?");
  return OPERATIONS[step.op].says.replace(/\$(.)/g, (_, which) => (which === "*" ? names.join("") : names[which - 1]));
}

/** For writing a construction by hand: a free point, by its place in the Poincaré disk.
 * @param {string} name @param {number} x @param {number} y @returns {Step} */
export function free(name, x, y) {
  return {id: name, name, op: "point", of: [], at: [x, y]};
}

/**
 * And any other step.
 * @param {string} id
 * @param {string} op
 * @param {string} of ids, with spaces between
 * @param {Partial<Step>} more
 * @returns {Step}
 */
export function made(id, op, of, more = {}) {
  return {id, op, of: of.split(" "), ...more};
}
