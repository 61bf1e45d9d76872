// The list of groups, and one group in full.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {GroupRow} from "../../types.js" */
import {briefNumber, button, counted, h, numberText} from "../../dom.js";
import {amountsName, groupAmounts} from "../amounts.js";
import {linkButton} from "../inputs.js";
import {editField, groupMenu, memberList, nodeNames, note, swatch, titledRows} from "./pieces.js";

/** @typedef {Pick<Parts, "view" | "editor" | "periods" | "appearance" | "actions">} Uses */

const LISTED_PARTNERS = 3; // groups

/** Return the contents of the List tab while no group is chosen. @param {Uses} parts @param {Groups} groups */
export function groupList({actions}, groups) {
  const {table} = groups;
  const {directed} = groups.scene.record;
  const what = amountsName(groups.weights);
  const rows = table.groups.map(({group, name, size, inside, outside, sent, received}) =>
    h(
      "tr",
      {"data-group": group, onclick: () => actions.choose({kind: "group", group})},
      h("td", {}, h("button", {type: "button", title: name}, ...arcMarks(groups, group), h("span", {}, name))),
      ...(directed ? [size, sent, received] : [size, inside, outside]).map((amount) =>
        h("td", {title: numberText(amount)}, briefNumber(amount)),
      ),
    ),
  );
  const amounts = directed
    ? [
        ["Sends", `To other groups, in ${what}`],
        ["Gets", `From other groups, in ${what}`],
      ]
    : [
        ["In", `Inside the group, in ${what}`],
        ["Out", `To other groups, in ${what}`],
      ];
  const columns = [["Group", ""], ["Nodes", ""], ...amounts];
  const count = groups.weights ? `add up the ${what}` : "count the links";
  return [
    h(
      "table",
      {class: "counts"},
      h("thead", {}, h("tr", {}, ...columns.map(([text, title]) => h("th", {title}, text)))),
      h("tbody", {}, ...rows),
    ),
    note(
      directed
        ? `Sends and Gets ${count} to the other groups, and from them.`
        : `In and Out ${count} inside a group, and to the others.`,
    ),
    table.totalGroups > rows.length && note(`These are the largest of ${counted(table.totalGroups, "group")}.`),
  ];
}

/** Return a group's colour, and any number or letter that its arc has for a name. @param {Groups} groups */
function arcMarks(groups, group = 0) {
  const key = groups.arc(group)?.key;
  return [swatch(groups.colour(group)), key && h("b", {"aria-hidden": "true"}, key)];
}

/**
 * Return the contents of the List tab for one group.
 * @param {Uses} parts @param {Groups} groups @param {GroupRow} row
 */
export function groupDetails(parts, groups, row) {
  const {editor, periods, actions} = parts;
  // Over time, only the groups that last can be edited, and only in name and colour.
  const canName = editor && (!periods || groups.by === null);
  const [members, what] = [groups.members(row.group), groups.weights ? "weight" : "links"];
  return [
    h(
      "p",
      {},
      linkButton("‹ All groups", () => actions.choose(null)),
    ),
    canName ? nameAndColour(parts, groups, row) : h("h3", {class: "named"}, swatch(groups.colour(row.group)), row.name),
    h("p", {}, `${counted(row.size, "node")}, with ${groupAmounts(groups, row)}.`),
    nodeNames(parts, members),
    h(
      "p",
      {class: "actions"},
      button("Table", () => actions.mark(members)),
      ...(editor && !periods ? groupActions(parts, groups, row) : []),
    ),
    titledRows(
      "What sets it apart",
      "here, against the rest",
      row.traits.map(([text, evidence]) => h("p", {title: text}, h("span", {}, text), h("small", {}, evidence))),
    ),
    ...partnerGroups(parts, groups, row.group),
    memberList(parts, "Hubs", `most ${what} inside`, row.hubs, ({inside}) => numberText(inside)),
    memberList(parts, "Bridges", `most ${what} outside`, row.bridges, ({outside}) => numberText(outside)),
    memberList(
      parts,
      "Misfits",
      `more ${what} into another group`,
      row.misfits,
      (one) =>
        `${briefNumber(one.inside)} here, ${briefNumber(one.toOther)} ${groups.scene.record.directed ? "with" : "to"} ${groups.name(one.other)}`,
    ),
    !row.misfits.length && note(`No member has more ${what} into another group than into this one.`),
  ];
}

/**
 * List the groups that one exchanges most with, if the links have weights or directions.
 * @param {Uses} parts @param {Groups} groups @param {number} group
 */
function partnerGroups({actions}, groups, group) {
  const {directed} = groups.scene.record;
  if (!directed && !groups.weights) return [];
  /** @param {string} title @param {("first" | "second")[]} ends at which the group may be */
  const list = (title, ends) => {
    const flows = groups.table.flows.filter((flow) => ends.some((end) => flow[end] === group));
    const rows = flows
      .slice(0, LISTED_PARTNERS)
      .map(({first, second, amount}) =>
        h(
          "button",
          {type: "button", onclick: () => actions.choose({kind: "flow", groups: [first, second]})},
          h("span", {}, groups.name(first === group ? second : first)),
          h("small", {}, numberText(amount)),
        ),
      );
    return titledRows(title, amountsName(groups.weights), rows);
  };
  return directed
    ? [list("Sends most to", ["first"]), list("Gets most from", ["second"])]
    : [list("Strongest flows", ["first", "second"])];
}

/** @param {Uses} parts @param {Groups} groups @param {GroupRow} row */
function nameAndColour({actions}, groups, {group, name}) {
  const about = {
    type: "text",
    value: name,
    maxlength: 200,
    "aria-label": "Group name",
    title: "Type a new name, and press Enter",
  };
  const text = editField(about, (name) => actions.edit("rename", {group, name}));
  const colour = editField({type: "color", value: groups.colour(group), "aria-label": "Group colour"}, (colour) =>
    actions.edit("recolour", {group, colour}),
  );
  return h("p", {class: "naming"}, colour, text);
}

/** @param {Uses} parts @param {Groups} groups @param {GroupRow} row */
function groupActions({view, actions}, groups, {group, inside}) {
  const collapsed = view.collapsed_by === groups.by ? view.collapsed : [];
  const isCollapsed = collapsed.includes(group);
  const others = collapsed.filter((other) => other !== group);
  const collapse = () =>
    actions.change({collapsed: isCollapsed ? others : [...others, group], collapsed_by: groups.by, selected: null});
  const merge = (into = 0) => actions.edit("merge", {group, into}) && actions.choose({kind: "group", group, into});
  const enter = {
    type: "button",
    title: inside ? "Lay this group out by itself" : "It has no links inside it",
    disabled: !inside,
  };
  return [
    Object.assign(button(isCollapsed ? "Expand" : "Collapse", collapse), {
      title: isCollapsed ? "Show its nodes again" : "Draw it as one node",
    }),
    h("button", {...enter, onclick: () => actions.edit("enter", {group})}, "Enter"),
    groupMenu(groups, "Merge into", merge, group),
  ];
}
