// The loss and greedy routing, as numbers and as curves by round.
/** @import {Series} from "./chart.js" */
/** @import {Disk} from "./disk.js" */
/** @import {Frame} from "./types.js" */
import {chart, paddedRange} from "./chart.js";
import {fill, h} from "./dom.js";

const PHASE_COLOURS = ["var(--accent)", "var(--second)", "var(--good)"];
const MARKED_UP_TO = 40; // rounds

/** @param {Disk} disk */
export function curves(disk) {
  const element = h("section", {class: "scores"});
  disk.on(["frame"], () => {
    const {frame} = disk;
    const loss = frame.lossName === "LL" ? ["Log loss", "LL"] : ["Free loss", "LL at the best R and T"];
    fill(
      element,
      score(frame, 1, loss[0], frame.lossText, `${loss[1]}: how badly distance predicts the links. Lower is better.`),
      score(
        frame,
        2,
        "Greedy routing",
        frame.routingText,
        "GR: how well packets find their way by distance alone. 1 is perfect.",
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

/** @param {Frame} frame @param {1 | 2} column @param {string} name @param {string} text @param {string} meaning */
function score(frame, column, name, text, meaning) {
  const values = frame.history.map((row) => row[column]);
  const change = values[0] ? values[values.length - 1] / values[0] - 1 : 0;
  const verdict = change === 0 ? "" : change < 0 === (column === 1) ? "better" : "worse";
  const gain = `${change < 0 ? "−" : "+"}${Math.abs(100 * change).toFixed(Math.abs(change) < 0.095 ? 1 : 0)} %`;
  return h(
    "div",
    {class: "score", title: meaning},
    h("h3", {}, name, h("small", {}, column === 1 ? "lower is better" : "higher is better")),
    h(
      "p",
      {},
      h("strong", {}, text),
      values.length > 1 && h("span", {}, h("b", {class: verdict}, gain), ` against ${frame.start}`),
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
