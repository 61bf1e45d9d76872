// The loss and greedy routing, as numbers and as curves by round.
/** @import {Series} from "../chart.js" */
/** @import {Parts} from "../parts.js" */
/** @import {Frame, Score} from "../types.js" */
import {chart, paddedRange} from "../chart.js";
import {fill, h} from "../dom.js";

const PHASE_COLOURS = ["var(--accent)", "var(--second)", "var(--good)"];
const MARKED_UP_TO = 40; // rounds

/** Make the section that shows both scores. @param {Pick<Parts, "layout" | "events">} parts */
export function curves({layout, events}) {
  const element = h("section", {class: "scores"});
  events.follow(["frame"], () => {
    const {frame} = layout;
    fill(
      element,
      score(
        frame,
        frame.scores[0],
        frame.history.map(([, loss]) => loss),
      ),
      score(
        frame,
        frame.scores[1],
        frame.history.map(([, , routing]) => routing),
      ),
      frame.caveat && h("p", {class: "note"}, frame.caveat),
      frame.expectedRounds > 0 && h("p", {class: "key"}, "by round", ...phases(frame).map(phaseKey)),
    );
  });
  return element;
}

/** @param {Frame} frame */
function phases({history}) {
  return [...new Set(history.slice(1).map(([phase]) => phase))];
}

/** @param {string} phase @param {number} k */
function phaseKey(phase, k) {
  return h("span", {}, h("i", {class: k % 2 ? "square" : "", style: `background: ${PHASE_COLOURS[k % 3]}`}), phase);
}

/**
 * Show a score, its gain since the start, and its curve.
 * @param {Frame} frame @param {Score} score @param {number[]} values by round
 */
function score(frame, {name, text, hint, meaning, gain, trend}, values) {
  return h(
    "div",
    {class: "score", title: meaning},
    h("h3", {}, name, h("small", {}, hint)),
    h(
      "p",
      {},
      h("strong", {}, text),
      values.length > 1 && h("span", {}, h("b", {class: trend}, gain), ` against ${frame.start}`),
    ),
    frame.expectedRounds > 0 && curve(frame, values, name),
  );
}

/** @param {Frame} frame @param {number[]} values @param {string} name */
function curve(frame, values, name) {
  const points = values.map((value, round) => [round, value]);
  /** @type {Series[]} */
  const series = [{points: points.slice(0, 1), colour: "var(--muted)", mark: "dot"}];
  const named = phases(frame);
  for (let round = 1; round < points.length; round++) {
    const k = named.indexOf(frame.history[round][0]);
    const colour = PHASE_COLOURS[k % 3];
    series.push({points: points.slice(round - 1, round + 1), colour, line: true});
    if (frame.expectedRounds <= MARKED_UP_TO)
      series.push({points: [points[round]], colour, mark: k % 2 ? "square" : "dot"});
  }
  return chart({label: `${name} by round`, x: [0, frame.expectedRounds], y: paddedRange(values), series, wholeX: true});
}
