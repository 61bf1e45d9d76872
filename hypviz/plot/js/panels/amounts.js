// Words for what passes between nodes or groups: a number of links, or a weight. `weights` is null if links are counted.
/** @import {Parts} from "../parts.js" */
/** @import {Groups} from "../state/groups.js" */
/** @import {Weights} from "../state/weights.js" */
/** @import {Flow, GroupRow} from "../types.js" */
import {briefNumber, counted, numberText} from "../dom.js";

/** Return what the amounts are of: links, or the weights' column. @param {Weights | null} weights */
export function amountsName(weights) {
  return weights?.name ?? "links";
}

/**
 * Say how much goes one way, and what chance would give.
 * @param {Weights | null} weights @param {{amount: number, expected: number}} way @param {string} name of the way
 */
export function wayText(weights, {amount, expected}, name) {
  return `${name}: ${amountText(weights, amount)}, where chance would give ${roughly(expected)}`;
}

/**
 * Return the lines of a flow's tooltip: how much goes each way, and what chance would give.
 * @param {Weights | null} weights @param {Flow} flow @param {string[]} names of its two groups
 */
export function flowLines(weights, {ways, links}, [first, second]) {
  const [there, back] = ways.map(({amount}) => amountText(weights, amount));
  const chance = ways.map(({expected}) => roughly(expected)).join(" and ");
  const lines = back
    ? [`${first} → ${second}: ${there}`, `${second} → ${first}: ${back}`, `Chance would give ${chance}.`]
    : [`${there}, where chance would give ${chance}`];
  return weights ? [...lines, `Total ${weights.name} of ${counted(links, "link")}, led by:`] : lines;
}

/** @param {Weights | null} weights @param {number} amount */
function amountText(weights, amount) {
  return weights ? numberText(amount) : counted(amount, "link");
}

/** @param {number} amount */
function roughly(amount) {
  return numberText(Number(amount.toPrecision(2)));
}

/** Say how much stays inside a group, and how much passes its edge. @param {Groups} groups @param {GroupRow} row */
export function groupAmounts({scene, weights}, {inside, outside, sent, received}) {
  const own = `${amountText(weights, inside)} inside`;
  const others = scene.record.directed
    ? `, ${numberText(sent)} sent to other groups and ${numberText(received)} received`
    : ` and ${numberText(outside)} to other groups`;
  return `${own}${others}${weights ? ` (${weights.name})` : ""}`;
}

/**
 * Return a line for each of the heaviest few of some links.
 * @param {Pick<Parts, "scene" | "appearance">} parts @param {Weights} weights
 * @param {number[]} ends in pairs @param {number} most
 */
export function heaviestLinks({scene, appearance}, weights, ends, most) {
  const [{short}, sign] = [appearance.names, scene.record.directed ? "→" : "–"];
  const links = weights.heaviestOf(ends).slice(0, most);
  return links.map(({source, target, weight}) => `${short(source)} ${sign} ${short(target)}: ${briefNumber(weight)}`);
}
