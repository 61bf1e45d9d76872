// The links between groups: the strongest pairs, and all of them as a matrix. Then the nodes whose ties mostly leave.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {FlowRow as Pair} from "../../types.js" */
import {briefNumber, counted, h, numberText} from "../../dom.js";
import {clamp} from "../../geometry.js";
import {amountsName, wayText} from "../amounts.js";
import {segments} from "../inputs.js";
import {MOST_LINES, matrix} from "./matrix.js";
import {memberList, nodeButton, note, titledRows} from "./pieces.js";

/** @typedef {Pick<Parts, "scene" | "view" | "selection" | "appearance" | "actions">} Uses */

const LISTED_PAIRS = 6;
const LISTED_LINKS = 40;
const DARKEST_RATIO = 8; // times chance, or less than chance
const LEAST_LINKS_FOR_A_RATIO = 3; // One link between two tiny groups is many times chance, and means nothing.
const MULTIPLES = ["", "thousands", "millions", "billions", "trillions"];

/**
 * Return the contents of the Flows tab.
 * @param {Uses} parts
 * @param {Groups} groups
 * @param {{againstChance: boolean}} options
 * @param {() => void} redraw
 */
export function flowSection(parts, groups, options, redraw) {
  const [{weights, table}, {againstChance}, {directed}] = [groups, options, parts.scene.record];
  if (!table.flows.length) return [note(`No ${weights ? "positive weight" : "link"} joins two groups.`)];
  const choosePlainOrRatio = (mode = "") => {
    options.againstChance = mode === "ratio";
    redraw();
  };
  const modes = segments(
    "Flows as",
    [
      ["plain", weights ? "Weights" : "Counts"],
      ["ratio", "Against chance"],
    ],
    choosePlainOrRatio,
    "segments small",
  );
  modes.press(againstChance ? "ratio" : "plain");
  const [what, have] = [amountsName(weights), directed ? "receive" : "have"];
  const chance = `Chance shares out each group’s ${what} by how ${weights ? "much" : "many"} the others ${have}.`;
  return [
    modes.element,
    titledRows(directed ? "Strongest flows" : "Strongest pairs", what, strongestPairs(parts, groups, againstChance)),
    ...flowMatrix(parts, groups, againstChance),
    againstChance && note(`Blue is more than chance, and orange less. ${chance}`),
    table.totalGroups > MOST_LINES && note(`The matrix has the ${MOST_LINES} largest groups.`),
    ...chosenLinks(parts, groups),
  ];
}

/** Return a flow's amount, or how many times chance that is. @param {Pair} pair @param {boolean} againstChance */
function measure({amount, expected}, againstChance) {
  return againstChance ? amount / expected : amount;
}

/** @param {Uses} parts @param {Groups} groups @param {boolean} againstChance */
function strongestPairs(parts, groups, againstChance) {
  const ranked = groups.table.flows
    .filter(({links}) => !againstChance || links >= LEAST_LINKS_FOR_A_RATIO)
    .sort((a, b) => measure(b, againstChance) - measure(a, againstChance));
  return ranked.slice(0, LISTED_PAIRS).map((pair) => {
    const about = {
      type: "button",
      title: pairTitle(groups, pair),
      "aria-pressed": String(isChosen(parts, pair)),
      onclick: () => choose(parts, pair),
    };
    const plain = groups.weights ? briefNumber(pair.amount) : counted(pair.amount, "link");
    const text = againstChance ? `${measure(pair, true).toFixed(1)} × chance` : plain;
    return h("button", about, h("span", {class: "whole"}, pairName(groups, pair)), h("small", {}, text));
  });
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
function pairName(groups, {first, second, back}) {
  return `${groups.name(first)} ${back === null ? "–" : "→"} ${groups.name(second)}`;
}

/** @param {Groups} groups @param {Pair} pair */
function pairTitle(groups, pair) {
  const text = wayText(groups.weights, pair, pairName(groups, pair));
  return pair.back === null ? text : `${text}. Back: ${numberText(pair.back)}`;
}

/**
 * Return the matrix, and a note on how to read it. A directed network's runs from row to column.
 * @param {Uses} parts @param {Groups} groups @param {boolean} againstChance
 */
function flowMatrix(parts, groups, againstChance) {
  const [{weights, table}, {directed}] = [groups, parts.scene.record];
  const ids = table.groups.slice(0, MOST_LINES).map(({group}) => group);
  const pairs = table.flows.filter(({first, second}) => ids.includes(first) && ids.includes(second));
  const strongest = Math.max(0, ...pairs.map(({amount}) => amount)) || 1;
  // A cell has room for three digits.
  const power = weights && !againstChance ? clamp(Math.floor(Math.log10(strongest) / 3), 0, MULTIPLES.length - 1) : 0;
  const cells = pairs.flatMap((pair) => {
    const amount = measure(pair, againstChance);
    const cell = {
      shade: againstChance ? clamp(Math.log(amount) / Math.log(DARKEST_RATIO), -1, 1) : amount / strongest,
      text: againstChance ? amount.toFixed(1) : weights ? cellText(amount / 1000 ** power) : numberText(amount),
      title: pairTitle(groups, pair),
      isChosen: isChosen(parts, pair),
      choose: () => choose(parts, pair),
    };
    const [row, column] = [ids.indexOf(pair.first), ids.indexOf(pair.second)];
    return [{...cell, row, column}, ...(directed ? [] : [{...cell, row: column, column: row}])];
  });
  const lines = ids.map((group) => ({name: groups.name(group), colour: groups.colour(group)}));
  const how = directed ? "from row to column" : "between each pair of groups";
  const label = `${weights ? "Weight" : "Links"} ${how}${power ? `, in ${MULTIPLES[power]}` : ""}`;
  return [
    matrix(label, lines, lines, cells),
    (directed || power > 0) && note(`${label}${againstChance ? ", as times chance" : ""}.`),
  ];
}

/** Round a weight to fit a cell. One that would round to 0 is left blank. @param {number} amount */
function cellText(amount) {
  const rounded = Number(amount.toFixed(amount < 10 ? 1 : 0));
  return rounded ? numberText(rounded) : "";
}

/** List the single links of the chosen flow, heaviest first if the view shows weights.
 * @param {Uses} parts @param {Groups} groups */
function chosenLinks(parts, groups) {
  const {scene, selection} = parts;
  const flow = selection.find("flow");
  if (!flow) return [];
  const [{links}, {weights}] = [groups.contentsOf(flow), groups];
  const pairs = groups.table.flows.filter((pair) => isChosen(parts, pair));
  const weighed = weights?.heaviestOf(links);
  const listed = weighed?.length ?? links.length / 2;
  const rows = weighed
    ? weighed
        .slice(0, LISTED_LINKS)
        .flatMap(({source, target, weight}) => [
          nodeButton(parts, source, scene.record.directed && h("small", {}, "→")),
          nodeButton(parts, target, h("small", {}, briefNumber(weight))),
        ])
    : links.slice(0, 2 * LISTED_LINKS).map((node) => nodeButton(parts, node));
  const total = pairs[0]?.links ?? links.length / 2;
  const heading = h("h4", {}, flow.groups.map(groups.name).join(" – "), h("small", {}, counted(total, "link")));
  const amounts =
    weights || scene.record.directed ? pairs.map((pair) => note(wayText(weights, pair, pairName(groups, pair)))) : [];
  return [
    h("div", {}, heading, ...amounts, h("div", {class: "rows two"}, ...rows)),
    listed > LISTED_LINKS && note(`The ${weights ? "heaviest" : "first"} ${LISTED_LINKS} are listed.`),
    links.length / 2 < total && note("Only links that are drawn are listed."),
  ];
}

/** Return the contents of the Misfits tab. @param {Uses} parts @param {Groups} groups */
export function misfitSection(parts, groups) {
  const {outward, totalOutward} = groups.table;
  const [what, to] = [amountsName(groups.weights), parts.scene.record.directed ? "with" : "to"];
  if (!totalOutward) return [note(`No node has more ${what} outside its group than inside it.`)];
  const [misfits, spread] = [true, false].map((wanted) =>
    outward.filter(({toOther, inside}) => toOther > inside === wanted),
  );
  const counts = (/** @type {typeof outward[number]} */ {group, inside, outside}) =>
    `${briefNumber(inside)} in ${groups.name(group)}, ${briefNumber(outside)} outside`;
  return [
    h(
      "p",
      {},
      `${counted(totalOutward, "node")} ${totalOutward === 1 ? "has" : "have"} more ${what} outside their group than inside it${parts.scene.record.directed ? ", whichever way" : ""}.`,
    ),
    h(
      "div",
      {class: "stacked"},
      memberList(
        parts,
        "Misfits",
        "one other group has more",
        misfits,
        (one) => `${counts(one)}; ${briefNumber(one.toOther)} ${to} ${groups.name(one.other)}`,
      ),
      memberList(parts, "The rest", "no other group has more", spread, counts),
    ),
    totalOutward > outward.length && note(`The clearest ${outward.length} are listed.`),
  ];
}
