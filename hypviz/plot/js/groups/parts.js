// Small pieces of the Groups panel.
/** @import {Disk} from "../disk.js" */
/** @import {Member} from "../types.js" */
/** @import {Groups} from "./shown.js" */
import {h, numberText} from "../dom.js";

const MOST_NAMES = 150;

/** @param {string} colour */
export function swatch(colour) {
  return h("i", {style: `background: ${colour}`});
}

/** @param {string} text */
export function note(text) {
  return h("p", {class: "note"}, text);
}

/** @param {Disk} disk @param {number} node @param {import("../dom.js").Child[]} more */
export function nodeButton(disk, node, ...more) {
  const select = () => disk.change({selected: disk.view.selected === node ? null : node});
  return h(
    "button",
    {type: "button", "data-node": node, title: disk.names.whole(node), onclick: select},
    h("span", {}, disk.names.whole(node)),
    ...more,
  );
}

/** @param {Disk} disk @param {number[]} nodes */
export function nodeNames(disk, nodes) {
  const rest = nodes.length - MOST_NAMES;
  return h(
    "div",
    {class: "members"},
    ...nodes.slice(0, MOST_NAMES).map((node) => nodeButton(disk, node)),
    rest > 0 && h("small", {}, `and ${numberText(rest)} more`),
  );
}

/** Nothing, if there are none. @param {Disk} disk @param {string} title @param {string} meaning
 * @param {Member[]} members @param {(member: Member) => string} text */
export function memberList(disk, title, meaning, members, text) {
  const rows = members.map((member) => nodeButton(disk, member.node, h("small", {}, text(member))));
  return (
    rows.length > 0 && h("div", {}, h("h4", {}, title, h("small", {}, meaning)), h("div", {class: "rows"}, ...rows))
  );
}

/** An input whose `defaultValue` is what was last entered. It goes back to that if its edit is called off.
 * @param {Record<string, any>} attributes @param {(value: string) => boolean} edit */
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
