// How far to trust the groups. The server does the work.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
import {button, h} from "../../dom.js";
import {amountsName} from "../amounts.js";
import {note, swatch} from "./pieces.js";

/** @typedef {Pick<Parts, "view" | "selection" | "editor" | "actions">} Uses */

const HOLDS_FROM = 0.8; // of the seeds

/** Return the contents of the Trust tab. @param {Uses} parts @param {Groups} groups */
export function trustSection(parts, groups) {
  const {view, editor, actions} = parts;
  const modularity = h(
    "p",
    {},
    h("strong", {}, `Modularity ${groups.table.modularity.toFixed(2)}`),
    `: the share of ${amountsName(groups.weights)} inside these groups, less what chance would give.`,
  );
  const caution = note("Even a random network can be cut into groups with some modularity.");
  if (!editor) return [modularity, caution, note("The dashboard can check these against shuffled links.")];
  const {level} = view;
  const trust =
    editor.trust?.by === groups.by && (groups.by !== null || editor.trust.level === level) ? editor.trust : null;
  const run = button(trust ? "Check again" : "Check these groups", () => actions.edit("trust", {level}));
  if (!trust)
    return [
      modularity,
      caution,
      note("The check lays out five networks with the links shuffled, and then this one with ten other seeds."),
      h("p", {}, run),
    ];
  const progress = h(
    "p",
    {class: "progress"},
    h("progress", {max: trust.steps, value: trust.done, "aria-label": "Checking the groups"}),
    button("Stop", () => actions.edit("stop_trust")),
  );
  return [
    modularity,
    trust.running
      ? progress
      : trust.done < trust.steps && h("p", {class: "progress"}, `Stopped at ${trust.done} of ${trust.steps}.`, run),
    trust.verdict && h("p", {class: trust.real ? "verdict real" : "verdict unreal", role: "status"}, trust.verdict),
    ...(trust.seeds
      ? stability(
          parts,
          groups,
          trust.found.filter(([group]) => groups.rows.has(group)),
          trust.seeds,
        )
      : []),
  ];
}

/** @param {Uses} parts @param {Groups} groups @param {[number, number][]} found @param {number} seeds */
function stability({selection, actions}, groups, found, seeds) {
  const holds = (times = 0) => times >= HOLDS_FROM * seeds;
  const rows = [...found]
    .sort((a, b) => a[1] - b[1])
    .map(([group, times]) =>
      h(
        "button",
        {
          type: "button",
          "aria-pressed": String(selection.find("list")?.key === `stable ${group}`),
          onclick: () => actions.choose({kind: "list", key: `stable ${group}`, nodes: groups.members(group)}),
        },
        h("span", {}, swatch(groups.colour(group)), groups.name(group)),
        h("small", {class: holds(times) ? "better" : "worse"}, `${times} of ${seeds}`),
      ),
    );
  return [
    h(
      "p",
      {},
      `${found.filter(([, times]) => holds(times)).length} of ${found.length} groups hold together: they come back with at least four other seeds in five.`,
    ),
    h("div", {class: "rows"}, ...rows),
    note(
      "A group comes back if a new layout has one, on any level, that shares three quarters of the nodes in either.",
    ),
  ];
}
