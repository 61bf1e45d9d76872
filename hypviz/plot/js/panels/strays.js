// Nodes that sit far from their links: whether each is a mistake or a finding.
/** @import {Parts} from "../parts.js" */
/** @import {Strays} from "../state/layout.js" */
import {button, counted, h, numberText} from "../dom.js";
import {toggle} from "./inputs.js";

const MOST_LISTED = 25;

/**
 * Say why a node is far from its links, or return "" if it is not.
 * @param {Pick<Parts, "layout" | "appearance">} parts @param {number} node
 */
export function strayText({layout, appearance}, node) {
  const {strays} = layout;
  const {names} = appearance;
  const k = strays?.misplaced.indexOf(node) ?? -1;
  if (strays && k >= 0) {
    const [other, gain] = [names.whole(strays.beside[k]), numberText(Math.round(strays.gain[k]))];
    return `Misplaced by the method: beside ${other} the loss would be ${gain} lower.`;
  }
  return strays?.spread.includes(node)
    ? "Far from most of its links, but no mistake: they lead to different places."
    : "";
}

/**
 * Make the fit check's list of misplaced nodes.
 * @param {Pick<Parts, "layout" | "view" | "appearance" | "events" | "actions">} parts @param {Strays} strays
 */
export function strayList(parts, strays) {
  const {appearance, actions} = parts;
  const rows = [...strays.misplaced.subarray(0, MOST_LISTED)].map((node, k) => {
    const row = button(
      `${appearance.names.whole(node)}, better beside ${appearance.names.whole(strays.beside[k])}`,
      () => actions.pick(node),
    );
    return Object.assign(row, {title: strayText(parts, node)});
  });
  return h(
    "div",
    {},
    h("h3", {}, "Far from their links"),
    toggle(parts, "strays", "Mark them"),
    strayKey(strays),
    h("div", {class: "pairs"}, ...rows),
  );
}

/** Make the key to the two kinds of ring. @param {Strays} strays */
export function strayKey({misplaced, spread}) {
  return h(
    "div",
    {class: "note strays"},
    h("p", {}, h("i", {class: "misplaced"}), `${counted(misplaced.length, "node")} misplaced by the method`),
    h("p", {}, h("i", {class: "spread"}), `${numberText(spread.length)} with links to different places`),
  );
}
