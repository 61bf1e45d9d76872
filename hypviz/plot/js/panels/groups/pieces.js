// Small pieces of the Groups panel.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {Member} from "../../types.js" */
import {h, numberText} from "../../dom.js";

const MOST_NAMES = 150;

/** @param {string} colour */
export function swatch(colour) {
  return h("i", {style: `background: ${colour}`});
}

/** @param {string | Node} text */
export function note(text) {
  return h("p", {class: "note"}, text);
}

/**
 * Make a button that selects a node.
 * @param {Pick<Parts, "appearance" | "actions">} parts
 * @param {number} node
 * @param {import("../../dom.js").Child[]} more
 */
export function nodeButton({appearance, actions}, node, ...more) {
  const select = () => actions.toggleNode(node);
  return h(
    "button",
    {type: "button", "data-node": node, title: appearance.names.whole(node), onclick: select},
    h("span", {}, appearance.names.whole(node)),
    ...more,
  );
}

/** @param {Pick<Parts, "appearance" | "actions">} parts @param {number[]} nodes */
export function nodeNames(parts, nodes) {
  const rest = nodes.length - MOST_NAMES;
  return h(
    "div",
    {class: "members"},
    ...nodes.slice(0, MOST_NAMES).map((node) => nodeButton(parts, node)),
    rest > 0 && h("small", {}, `and ${numberText(rest)} more`),
  );
}

/**
 * Make a titled list of nodes, or nothing if there are none.
 * @param {Pick<Parts, "appearance" | "actions">} parts
 * @param {string} title
 * @param {string} meaning
 * @param {Member[]} members
 * @param {(member: Member) => string} text
 */
export function memberList(parts, title, meaning, members, text) {
  const rows = members.map((member) => nodeButton(parts, member.node, h("small", {}, text(member))));
  return titledRows(title, meaning, rows);
}

/**
 * Put rows under a title and a remark on what they hold, or return nothing if there are none.
 * @param {string} title @param {string} meaning @param {HTMLElement[]} rows
 */
export function titledRows(title, meaning, rows) {
  return (
    rows.length > 0 && h("div", {}, h("h4", {}, title, h("small", {}, meaning)), h("div", {class: "rows"}, ...rows))
  );
}

/**
 * Make an input whose `defaultValue` is what was last entered. It goes back to that if its edit is called off.
 * @param {Record<string, any>} attributes @param {(value: string) => boolean} edit
 */
export function editField(attributes, edit) {
  const input = h("input", attributes);
  input.addEventListener("change", () => {
    if (input.value === input.defaultValue) return;
    if (edit(input.value)) input.defaultValue = input.value;
    else input.value = input.defaultValue;
  });
  return input;
}

/**
 * Make a menu of the groups, or nothing if there is none to offer.
 * @param {Groups} groups
 * @param {string} label
 * @param {(group: number) => void} onChoice
 * @param {number | undefined} except
 */
export function groupMenu(groups, label, onChoice, except = undefined) {
  const others = groups.table.groups
    .filter(({group}) => group !== except)
    .sort((a, b) => a.name.localeCompare(b.name, undefined, {numeric: true}));
  const select = h(
    "select",
    {"aria-label": label},
    h("option", {value: ""}, `${label}…`),
    ...others.map(({group, name}) => h("option", {value: group}, name)),
  );
  select.addEventListener("change", () => {
    const {value} = select;
    select.value = ""; // It is a menu of actions. Left on a group, it would say that the action was done.
    if (value) onChoice(Number(value));
  });
  return others.length > 0 && select;
}
