// Whether a construction solves an exercise. That follows from its steps alone, so a student and a teacher see the same
// verdict.
/** @import {Step, Values} from "./construction.js" */
/** @import {Exercise} from "./exercises.js" */
import {TAU, distance, isIdeal, polar, towards, turned, walk} from "../plane/hyperboloid.js";
import {evaluate, isMovable, movedTo} from "./construction.js";
import {EXACT} from "./exercises.js";

/** @typedef {"solved" | "by eye" | "not yet"} Verdict */

const TRIALS = 12;
const BY_EYE = 0.06;
const SHAKE = 0.1; // of the distance from a point to the nearest other one

/**
 * A right construction can vanish as its points are dragged, as the circle round a flat triangle does. So it is also
 * tried with them where it last passed, and where the exercise gave them. `passing` is the steps with the points where
 * it passes.
 * @param {Exercise} exercise @param {Step[]} steps @returns {{verdict: Verdict, passing?: Step[]}}
 */
export function judged(exercise, steps) {
  const verdict = verdictAsPlaced(exercise, steps);
  if (verdict === "solved") return {verdict, passing: steps};
  if (exercise.asksForExample) return {verdict};
  const asGiven = steps.map((step, k) => (exercise.given[k]?.at ? {...step, at: exercise.given[k].at} : step));
  const passing = [steps.map((step) => ({...step, ...step.passed, passed: undefined})), asGiven].find(
    (other) => verdictAsPlaced(exercise, other) === "solved",
  );
  return passing ? {verdict: "solved", passing} : {verdict};
}

/**
 * The steps after a drag. If it took a right answer away, each point notes in `passed` where it was before.
 * @param {Exercise} exercise
 * @param {Step[]} before
 * @param {Step[]} after the same steps, with some points elsewhere
 * @returns {Step[]}
 */
export function withPassingPlaces(exercise, before, after) {
  if (
    exercise.asksForExample ||
    verdictAsPlaced(exercise, before) !== "solved" ||
    verdictAsPlaced(exercise, after) === "solved"
  )
    return after;
  return after.map((step, k) =>
    isMovable(step) ? {...step, passed: step.op === "point" ? {at: before[k].at} : {t: before[k].t}} : step,
  );
}

/** An answer must be exact, and stay so when the points are moved a little at random.
 * @param {Exercise} exercise @param {Step[]} steps @returns {Verdict} */
function verdictAsPlaced(exercise, steps) {
  const errorIn = (/** @type {Values} */ values, /** @type {string} */ id) => {
    const value = values.get(id);
    if (!value || exercise.given.some((step) => !values.get(step.id))) return null;
    const kind = Array.isArray(value) ? "point" : (value.shape ?? (value.corners && "polygon"));
    return kind === exercise.answer ? exercise.error(value, (other) => values.get(other)) : Infinity;
  };
  const now = evaluate(steps);
  const near = steps.filter(({id, given, hidden}) => !given && !hidden && (errorIn(now, id) ?? Infinity) < BY_EYE);
  if (exercise.asksForExample || !near.length) return near.length ? "solved" : "not yet";
  const random = seededRandom();
  const trials = Array.from({length: TRIALS}, () => evaluate(shaken(steps, now, random)));
  const holds = (/** @type {Step} */ {id}) => {
    const errors = [now, ...trials].map((values) => errorIn(values, id)).filter((error) => error !== null);
    // A crossing may vanish in a few trials.
    return errors.length > TRIALS / 2 && errors.every((error) => error < EXACT);
  };
  return near.some(holds) ? "solved" : "by eye";
}

/** Park and Miller's generator, so that one construction always gets one verdict. */
function seededRandom(state = 20_210_416) {
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/**
 * Every point that can move, moved a little.
 * @param {Step[]} steps @param {Values} values @param {() => number} random
 */
function shaken(steps, values, random) {
  const places = steps
    .filter(isMovable)
    .map(({id}) => values.get(id))
    .filter(Boolean);
  return steps.map((step) => {
    const p = values.get(step.id);
    if (!isMovable(step) || !p) return step;
    if (isIdeal(p)) return movedTo(step, polar(Infinity, Math.atan2(p[1], p[0]) + SHAKE * (random() - 0.5)), values);
    const room = Math.min(
      ...places.filter((other) => other !== p).map((other) => Math.max(distance(p, other), 0.05)),
      1,
    );
    return movedTo(step, walk(p, turned(p, towards(p, [1, 0, 1]), TAU * random()), SHAKE * room * random()), values);
  });
}
