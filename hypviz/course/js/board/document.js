// A construction as a file, a link, or what the browser keeps. `docs/formats.md` defines it.
/** @import {Step} from "./construction.js" */
import {MODELS} from "../plane/models.js";
import {fits} from "./construction.js";
import {EXERCISES, allowsEnds} from "./exercises.js";
import {OPERATIONS} from "./operations.js";
import {COLOURS} from "./painting.js";

/** `exercise` is "" on the free board, and `centre` is the viewpoint's place in the Poincaré disk.
 * @typedef {{steps: Step[], models: string[], centre: number[], exercise: string}} Work */

export const MOST_STEPS = 500;
export const MOST_CORNERS = 50;
export const LONGEST_NAME = 40;
export const MOST_BYTES = 500_000;
export const LONGEST_LINK = 100_000; // characters
export const FARTHEST_VIEW = 3.5; // from the origin. Beyond it, points would lose too many digits.
const FORMAT = "hypviz board";
const VERSION = 1;

/** Its message is one sentence for the user. */
export class Refusal extends Error {}

/** Without what XML cannot hold. @param {string} name */
export function cleanName(name) {
  return [...name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "")].slice(0, LONGEST_NAME).join("");
}

/** @param {Work} work */
export function written(work) {
  return JSON.stringify({format: FORMAT, version: VERSION, ...work});
}

/** @param {string} text @param {string} source such as "That file" @returns {Work} */
export function read(text, source) {
  if (!text.trim()) throw new Refusal(`${source} is empty.`);
  const found = parsed(text);
  if (found?.format !== FORMAT) throw new Refusal(`${source} is not a whole construction from the hypviz board.`);
  if (typeof found.version === "number" && found.version > VERSION)
    throw new Refusal(`${source} is from a newer hypviz, of version ${found.version}; upgrade to open it.`);
  if (found.version !== VERSION || !Array.isArray(found.steps))
    throw new Refusal(`${source} is damaged: it has no ${found.version === VERSION ? "list of steps" : "version"}.`);
  if (found.steps.length > MOST_STEPS)
    throw new Refusal(`${source} has ${found.steps.length} steps, and the board takes at most ${MOST_STEPS}.`);
  const kinds = new Map();
  const steps = found.steps.map((/** @type {any} */ step, /** @type {number} */ k) => {
    const problem = problemWith(step, kinds);
    if (problem) throw new Refusal(`${source} is damaged: step ${k + 1} ${problem}.`);
    kinds.set(step.id, OPERATIONS[step.op].gives === "figure" ? kinds.get(step.of[0]) : OPERATIONS[step.op].gives);
    return knownParts(step);
  });
  const exercise = found.exercise ?? "";
  if (exercise !== "" && !isAttemptAt(exercise, steps))
    throw new Refusal(`${source} does not keep to the given points and the tools of any exercise here.`);
  const models = Array.isArray(found.models)
    ? found.models.filter((/** @type {any} */ name) => has(MODELS, name)).slice(0, 2)
    : [];
  const centre =
    isPlace(found.centre) && Math.hypot(...found.centre) <= Math.tanh(FARTHEST_VIEW / 2) ? found.centre : [0, 0];
  return {
    steps: steps.map((/** @type {Step} */ step, /** @type {number} */ k) =>
      exercise && k < EXERCISES[exercise].given.length ? {...step, given: true} : step,
    ),
    models: models.length ? models : ["poincare"],
    centre,
    exercise,
  };
}

/** @param {string} text */
function parsed(text) {
  try {
    return JSON.parse(text.trim());
  } catch {
    return null;
  }
}

/** @param {object} table @param {unknown} key */
function has(table, key) {
  return typeof key === "string" && Object.hasOwn(table, key);
}

/** @param {any} place */
function isPlace(place) {
  return Array.isArray(place) && place.length === 2 && place.every(Number.isFinite) && Math.hypot(...place) < 1 + 1e-6;
}

/** @param {any} step @param {Map<string, any>} kinds of the steps before it */
function problemWith(step, kinds) {
  if (typeof step?.id !== "string" || !step.id || kinds.has(step.id)) return "has no id of its own";
  if (!has(OPERATIONS, step.op)) return "is of a kind that the board does not know";
  const {takes} = OPERATIONS[step.op];
  const most = step.op === "polygon" ? MOST_CORNERS : takes.length;
  if (!Array.isArray(step.of) || step.of.length < takes.length || step.of.length > most)
    return "is made from the wrong number of things";
  if (step.of.some((/** @type {string} */ id) => !kinds.has(id)))
    return "is made from something that does not come before it";
  if (step.of.some((/** @type {string} */ id, /** @type {number} */ k) => !fits(kinds.get(id), takes[k] ?? "point")))
    return "is made from the wrong kind of thing";
  if (step.op === "point" && !isPlace(step.at)) return "has no place in the disk";
  if (step.op === "on" && !Number.isFinite(step.t)) return "has no place on its curve";
  if (
    step.passed !== undefined &&
    !(step.op === "point" ? isPlace(step.passed?.at) : step.op === "on" && Number.isFinite(step.passed?.t))
  )
    return "has an earlier place that is no place";
  if (![undefined, 0, 1].includes(step.branch)) return "has a branch that is neither 0 nor 1";
  if (step.name !== undefined && (typeof step.name !== "string" || [...step.name].length > LONGEST_NAME))
    return `has a name that is not text of up to ${LONGEST_NAME} characters`;
  return step.colour === undefined || COLOURS.includes(step.colour) ? "" : "has a colour that the board does not know";
}

/** @param {Step} step @returns {Step} */
function knownParts({id, op, of, at, t, branch, name, colour, hidden, dashed, passed}) {
  const flag = (/** @type {unknown} */ value) => (value === true ? true : undefined);
  const placeIn = (/** @type {{at?: number[], t?: number}} */ place) =>
    op === "point" ? {at: place.at} : op === "on" ? {t: place.t} : {};
  return {
    id,
    op,
    of,
    ...placeIn({at, t}),
    branch,
    name: name && cleanName(name),
    colour,
    hidden: flag(hidden),
    dashed: flag(dashed),
    passed: passed && placeIn(passed),
  };
}

/** @param {string} name @param {Step[]} steps */
function isAttemptAt(name, steps) {
  if (!has(EXERCISES, name)) return false;
  const {given, tools} = EXERCISES[name];
  const isAllowed = (/** @type {Step} */ {op}) =>
    op === "on" || tools.includes(op) || (op === "end" && allowsEnds(EXERCISES[name]));
  const shape = (/** @type {Step[]} */ some) => JSON.stringify(some.map(({id, op, of}) => [id, op, of]));
  return shape(steps.slice(0, given.length)) === shape(given) && steps.slice(given.length).every(isAllowed);
}

/** For a link: the file's text in base64url. @param {Work} work */
export function packed(work) {
  const text = btoa(Array.from(new TextEncoder().encode(written(work)), (byte) => String.fromCharCode(byte)).join(""));
  if (text.length > LONGEST_LINK) throw new Refusal("This construction is too large for a link; save it as a file.");
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} text */
export function unpacked(text) {
  if (text.length > LONGEST_LINK)
    throw new Refusal(`That link is over the limit of ${LONGEST_LINK.toLocaleString("en-GB")} characters.`);
  let decoded = "";
  try {
    decoded = new TextDecoder().decode(
      Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0)),
    );
  } catch {
    // It is refused below.
  }
  if (!parsed(decoded)) throw new Refusal("That link is damaged or was cut short, so it holds no whole construction.");
  return read(decoded, "That link");
}
