// Ids and names for new steps. Points get capitals, and curves small letters.
/** @import {Step} from "./construction.js" */
/** @import {Draft} from "./tools.js" */
import {kindsOf} from "./construction.js";

/** @type {Record<string, string>} */
const LETTERS = {
  point: "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  line: "abcdefghijklmnpqrstuvw",
  curve: "abcdefghijklmnpqrstuvw",
  polygon: "T",
};

/** The drafts as steps that can follow these. @param {Draft[]} drafts @param {Step[]} before @returns {Step[]} */
export function asSteps(drafts, before) {
  const steps = [...before];
  for (const draft of drafts)
    steps.push({
      ...draft,
      id: unused(
        "s",
        steps.map(({id}) => id),
      ),
    });
  return withNames(steps, before.length).slice(before.length);
}

/** With a name for each figure that has none, from a place in the list onwards. @param {Step[]} steps */
export function withNames(steps, from = 0) {
  const [kinds, names] = [kindsOf(steps), steps.map(({name}) => name)];
  return steps.map((step, k) => {
    const letters = LETTERS[kinds.get(step.id) ?? ""];
    return k < from || step.name || !letters ? step : {...step, name: (names[k] = unused(letters, names))};
  });
}

/** A, B, …, then A1, B1, …. @param {string} letters @param {(string | undefined)[]} taken */
function unused(letters, taken) {
  const used = new Set(taken);
  for (let k = 0; ; k++) {
    const name = letters[k % letters.length] + (Math.floor(k / letters.length) || "");
    if (!used.has(name)) return name;
  }
}
