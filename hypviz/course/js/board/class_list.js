// A class's submissions with their verdicts. The tab keeps them over a reload, apart from the teacher's own drawings,
// and no longer.
/** @import {Submission} from "./submissions.js" */
/** @import {Verdict} from "./verdict.js" */
import {read, written} from "./document.js";
import {EXERCISES} from "./exercises.js";
import {attempt} from "./submissions.js";
import {judged} from "./verdict.js";

/** A free drawing has no verdict. @typedef {Submission & {verdict?: Verdict}} Row */

export const MOST_ROWS = 1000;
const KEY = "hypviz class";

/**
 * One list for the page, so that it outlasts a visit to a lesson even if the browser keeps nothing.
 * @type {Row[] | null}
 */
let rows = null;

/** The rows, in the order in which they were added. */
export function classRows() {
  return (rows ??= restored());
}

/** Returns whether the browser will keep them over a reload. @param {Row[]} changed */
export function setClassRows(changed) {
  rows = changed;
  try {
    sessionStorage.removeItem(KEY); // If the new list is refused, an older one must not come back in its place.
    sessionStorage.setItem(
      KEY,
      JSON.stringify(rows.map(({name, work, problem}) => ({name, problem, text: work && written(work)}))),
    );
    return true;
  } catch {
    return false;
  }
}

/** @param {Submission} submission @returns {Row} */
export function withVerdict(submission) {
  const {work} = submission;
  return work?.exercise ? {...submission, verdict: judged(EXERCISES[work.exercise], work.steps).verdict} : submission;
}

/** @returns {Row[]} */
function restored() {
  try {
    /** @type {{name: string, problem?: string, text?: string}[]} */
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "[]");
    return kept.map(({name, problem, text}) =>
      text ? withVerdict(attempt(name, () => read(text, "That work"))) : {name, problem},
    );
  } catch {
    return [];
  }
}
