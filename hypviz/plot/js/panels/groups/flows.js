// The links between groups: the strongest pairs, and all of them as a matrix. Then the nodes whose links mostly leave.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {GroupTable} from "../../types.js" */
import {counted, h, numberText} from "../../dom.js";
import {clamp} from "../../geometry.js";
import {segments} from "../inputs.js";
import {MOST_LINES, matrix} from "./matrix.js";
import {memberList, nodeButton, note} from "./pieces.js";

/** @typedef {Pick<Parts, "scene" | "view" | "selection" | "appearance" | "actions">} Uses */

const LISTED_PAIRS = 6;
const LISTED_LINKS = 40;
const DARKEST_RATIO = 8; // times chance, or less than chance
const LEAST_LINKS_FOR_A_RATIO = 3; // One link between two tiny groups is many times chance, and means nothing.

/** @typedef {GroupTable["flows"][number]} Pair */

/**
 * Return the contents of the Flows tab.
 * @param {Uses} parts
 * @param {Groups} groups
 * @param {{againstChance: boolean}} options
 * @param {() => void} redraw
 */
export function flowSection(parts, groups, options, redraw) {
  const {scene, view} = parts;
  const {flows} = groups.table;
  if (!flows.length) return [note("No link joins two groups.")];
  const byWeight = view.weighted && scene.widths !== null;
  const measure = (/** @type {Pair} */ {links, weight, expected}) =>
    options.againstChance ? links / expected : byWeight ? Math.abs(weight) : links;
  const text = (/** @type {Pair} */ pair) =>
    options.againstChance
      ? `${measure(pair).toFixed(1)} × chance`
      : byWeight
        ? `weight ${numberText(pair.weight)}`
        : counted(pair.links, "link");
  const ranked = flows
    .filter(({links}) => !options.againstChance || links >= LEAST_LINKS_FOR_A_RATIO)
    .sort((a, b) => measure(b) - measure(a));
  const rows = ranked.slice(0, LISTED_PAIRS).map((pair) => {
    const about = {
      type: "button",
      title: pairTitle(groups, pair),
      "aria-pressed": String(isChosen(parts, pair)),
      onclick: () => choose(parts, pair),
    };
    return h(
      "button",
      about,
      h("span", {}, `${groups.name(pair.first)} – ${groups.name(pair.second)}`),
      h("small", {}, text(pair)),
    );
  });
  const plain = byWeight ? "Weights" : "Counts";
  const choosePlainOrRatio = (mode = "") => {
    options.againstChance = mode === "ratio";
    redraw();
  };
  const modes = segments(
    "Flows as",
    [
      ["plain", plain],
      ["ratio", "Against chance"],
    ],
    choosePlainOrRatio,
    "segments small",
  );
  modes.press(options.againstChance ? "ratio" : "plain");
  const meaning =
    "Blue is more than chance, and orange less. Chance shares out each group’s links by how many the others have.";
  return [
    modes.element,
    h("div", {}, h("h4", {}, "Strongest pairs"), h("div", {class: "rows"}, ...rows)),
    flowMatrix(parts, groups, options.againstChance, measure),
    options.againstChance && note(meaning),
    groups.table.totalGroups > MOST_LINES && note(`The matrix has the ${MOST_LINES} largest groups.`),
    ...chosenLinks(parts, groups),
  ];
}

/** @param {Uses} parts @param {Pair} pair */
function isChosen({selection}, {first, second}) {
  const chosen = selection.find("flow")?.groups ?? [];
  return chosen.includes(first) && chosen.includes(second);
}

/** @param {Uses} parts @param {Pair} pair */
function choose(parts, pair) {
  const {actions} = parts;
  actions.choose(isChosen(parts, pair) ? null : {kind: "flow", groups: [pair.first, pair.second]});
}

/** @param {Groups} groups @param {Pair} pair */
function pairTitle(groups, {first, second, links, expected}) {
  return `${groups.name(first)} – ${groups.name(second)}: ${counted(links, "link")}, where chance would give ${numberText(Number(expected.toPrecision(2)))}`;
}

/** @param {Uses} parts @param {Groups} groups @param {boolean} againstChance @param {(pair: Pair) => number} measure */
function flowMatrix(parts, groups, againstChance, measure) {
  const ids = groups.table.groups.slice(0, MOST_LINES).map(({group}) => group);
  const pairs = groups.table.flows.filter(({first, second}) => ids.includes(first) && ids.includes(second));
  const strongest = Math.max(...pairs.map(measure)) || 1;
  const cells = pairs.flatMap((pair) => {
    const amount = measure(pair);
    const shade = againstChance ? clamp(Math.log(amount) / Math.log(DARKEST_RATIO), -1, 1) : amount / strongest;
    const cell = {
      shade,
      text: againstChance ? amount.toFixed(1) : numberText(amount),
      title: pairTitle(groups, pair),
      isChosen: isChosen(parts, pair),
      choose: () => choose(parts, pair),
    };
    const [a, b] = [ids.indexOf(pair.first), ids.indexOf(pair.second)];
    return [
      {...cell, row: a, column: b},
      {...cell, row: b, column: a},
    ];
  });
  const lines = ids.map((group) => ({name: groups.name(group), colour: groups.colour(group)}));
  return matrix("Links between each pair of groups", lines, lines, cells);
}

/** @param {Uses} parts @param {Groups} groups */
function chosenLinks(parts, groups) {
  const {selection} = parts;
  const flow = selection.find("flow");
  if (!flow) return [];
  const {links} = groups.contentsOf(flow);
  const rows = links.slice(0, 2 * LISTED_LINKS).map((node) => nodeButton(parts, node));
  const heading = h(
    "h4",
    {},
    flow.groups.map(groups.name).join(" – "),
    h("small", {}, counted(links.length / 2, "link")),
  );
  return [
    h("div", {}, heading, h("div", {class: "rows two"}, ...rows)),
    links.length > rows.length && note(`The first ${LISTED_LINKS} are listed.`),
  ];
}

/** Return the contents of the Misfits tab. @param {Uses} parts @param {Groups} groups */
export function misfitSection(parts, groups) {
  const {outward, totalOutward} = groups.table;
  if (!totalOutward) return [note("No node has more links outside its group than inside it.")];
  const [misfits, spread] = [true, false].map((wanted) =>
    outward.filter(({toOther, inside}) => toOther > inside === wanted),
  );
  const counts = (/** @type {typeof outward[number]} */ {group, inside, outside}) =>
    `${inside} in ${groups.name(group)}, ${outside} outside`;
  return [
    h(
      "p",
      {},
      `${counted(totalOutward, "node")} ${totalOutward === 1 ? "has" : "have"} more links outside their group than inside it.`,
    ),
    h(
      "div",
      {class: "stacked"},
      memberList(
        parts,
        "Misfits",
        "one other group has more",
        misfits,
        (one) => `${counts(one)}; ${one.toOther} to ${groups.name(one.other)}`,
      ),
      memberList(parts, "The rest", "no other group has more", spread, counts),
    ),
    totalOutward > outward.length && note(`The clearest ${outward.length} are listed.`),
  ];
}
