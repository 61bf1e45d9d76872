// Can the layout be trusted? Link frequency against distance, and the pairs that defy it.
/** @import {Parts} from "../parts.js" */
/** @import {Insight, Pair} from "../types.js" */
import {chart} from "../chart.js";
import {fill, h} from "../dom.js";
import {changeDetector} from "../state/events.js";
import {note} from "./groups/pieces.js";
import {strayList} from "./strays.js";

/** @typedef {Pick<Parts, "layout" | "view" | "appearance" | "events" | "actions">} Uses */

/**
 * Make the notice that a layout is poor, with the host's remedy.
 * @param {Uses} parts @param {HTMLElement | string} remedy
 */
export function poorNotice({layout, events}, remedy) {
  const text = h("p", {role: "status"});
  const element = h("section", {class: "poor"}, text, h("p", {}, remedy));
  events.follow(["frame", "insight"], () => {
    element.hidden = !layout.insight?.poor;
    fill(text, layout.insight?.poor);
  });
  return element;
}

/** Make the section that opens under "Check the fit". @param {Uses} parts */
export function fitCheck(parts) {
  const {layout, view, events} = parts;
  const body = h("div");
  const element = h("details", {class: "fit"}, h("summary", {}, "Check the fit"), body);
  element.addEventListener(
    "toggle",
    () => element.open && element.scrollIntoView({behavior: "smooth", block: "start"}),
  );
  const hasChanged = changeDetector();
  events.follow(["frame", "insight", "view"], () => {
    const {insight} = layout;
    if (!hasChanged(insight, view.names)) return;
    if (!insight) return void fill(body, note("Worked out when the picture comes to rest."));
    fill(
      body,
      frequencyChart(insight),
      note("Dots: the share of pairs that are linked. Line: what the model expects. In a good fit they agree."),
      note(insight.clustering.text),
      insight.clustering.caution ? note(h("span", {class: "worse"}, insight.clustering.caution)) : null,
      ...insight.separations.map(({asi}) => h("p", {class: "note", title: asi.meaning}, asi.text)),
      layout.strays && strayList(parts, layout.strays),
      pairList(parts, "Likeliest missing links", insight.missing),
      pairList(parts, "Most surprising links", insight.surprising),
    );
  });
  return element;
}

/** @param {Insight} insight */
function frequencyChart({frequency}) {
  return chart({
    label: "Share of linked pairs against distance",
    x: [0, (frequency.at(-1)?.[0] || 1) * 1.02],
    y: [-0.03, 1.03],
    xTitle: "hyperbolic distance",
    height: 150,
    series: [
      {points: frequency.map(([x, , model]) => [x, model]), colour: "var(--second)", line: true},
      {points: frequency.map(([x, observed]) => [x, observed]), colour: "var(--accent)", mark: "dot"},
    ],
  });
}

/** @param {Uses} parts @param {string} title @param {Pair[]} pairs */
function pairList({appearance, actions}, title, pairs) {
  const name = (node = 0, label = "") => (node < 0 ? label : appearance.names.whole(node));
  const rows = pairs.map(([i, j, first, second, x, p]) => {
    const text = `${name(i, first)} – ${name(j, second)}`;
    const about = {type: "button", disabled: i < 0 || j < 0, title: `${text}: ${x.toFixed(1)} apart`};
    const probability = h("small", {}, p < 0.001 ? p.toExponential(0) : p.toFixed(3));
    return h("button", {...about, onclick: () => actions.showPair([i, j])}, h("span", {}, text), probability);
  });
  return h(
    "div",
    {},
    h("h3", {}, title, h("small", {}, "probability")),
    h("div", {class: "pairs"}, ...(rows.length ? rows : ["None."])),
  );
}
