// Keeping the free board and each exercise in the browser, with their last few states for Undo.
/** @import {Step} from "./construction.js" */
/** @import {Work} from "./document.js" */
import {Refusal, read, written} from "./document.js";

const KEPT_FOR_UNDO = 40;
const KEPT_REPLACED = 10;
const REPLACED = "hypviz replaced drawings";
const MOST_KEPT = 300_000; // characters of earlier states

/** What the browser would not take, so that it lasts at least while the page is open. @type {Map<string, string>} */
const unsaved = new Map();

/** @param {string} exercise */
export function keyOf(exercise) {
  return `hypviz board ${exercise}`.trim();
}

/** @param {string} key */
export function recalled(key) {
  try {
    return unsaved.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Returns whether the browser took it. @param {string} key @param {string} text */
export function remember(key, text) {
  try {
    localStorage.setItem(key, text);
    unsaved.delete(key);
    return true;
  } catch {
    unsaved.set(key, text);
    return false;
  }
}

/** One document a line, the present one first. @param {Work} work @param {Step[][]} past */
export function keep(work, past) {
  let room = MOST_KEPT;
  const earlier = past
    .slice(-KEPT_FOR_UNDO)
    .reverse()
    .map((steps) => written({...work, steps}))
    .filter((text) => (room -= text.length) > 0);
  return remember(keyOf(work.exercise), [written(work), ...earlier].join("\n"));
}

/** What cannot be read, perhaps because a newer hypviz wrote it, is set aside and never overwritten.
 * @param {string} exercise @returns {{work?: Work, past: Step[][], problem?: string}} */
export function kept(exercise) {
  const text = recalled(keyOf(exercise));
  if (!text) return {past: []};
  try {
    const [work, ...earlier] = text.split("\n").map((line) => read(line, "The construction that this browser kept"));
    return {work, past: earlier.reverse().map(({steps}) => steps)};
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    remember(`${keyOf(exercise)} set aside`, text);
    return {past: [], problem: error.message};
  }
}

/** Drawings that a file, a link or a lesson took the place of, the latest first. They outlast Undo. */
export function replaced() {
  return recalled(REPLACED)?.split("\n") ?? [];
}

/** @param {Work} work */
export function keepReplaced(work) {
  remember(REPLACED, [...new Set([written(work), ...replaced()])].slice(0, KEPT_REPLACED).join("\n"));
}

/** @param {string} exercise */
export function solvedKey(exercise) {
  return `hypviz solved ${exercise}`;
}
