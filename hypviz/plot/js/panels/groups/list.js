// The list of groups, and one group in full.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {GroupRow} from "../../types.js" */
import {button, counted, h, numberText} from "../../dom.js";
import {linkButton} from "../inputs.js";
import {editField, groupMenu, memberList, nodeNames, note, swatch} from "./pieces.js";

/** @typedef {Pick<Parts, "view" | "editor" | "appearance" | "actions">} Uses */

/** Return the contents of the List tab while no group is chosen. @param {Uses} parts @param {Groups} groups */
export function groupList({actions}, groups) {
  const {table} = groups;
  const rows = table.groups.map(({group, name, size, links_inside, links_outside}) =>
    h(
      "tr",
      {"data-group": group, onclick: () => actions.choose({kind: "group", group})},
      h("td", {}, h("button", {type: "button", title: name}, swatch(groups.colour(group)), h("span", {}, name))),
      ...[size, links_inside, links_outside].map((count) => h("td", {}, numberText(count))),
    ),
  );
  const columns = [
    ["Group", ""],
    ["Nodes", ""],
    ["In", "Links inside the group"],
    ["Out", "Links to other groups"],
  ];
  return [
    h(
      "table",
      {class: "counts"},
      h("thead", {}, h("tr", {}, ...columns.map(([text, title]) => h("th", {title}, text)))),
      h("tbody", {}, ...rows),
    ),
    note("In and Out count the links inside a group, and to the others."),
    table.totalGroups > rows.length && note(`These are the largest of ${counted(table.totalGroups, "group")}.`),
  ];
}

/**
 * Return the contents of the List tab for one group.
 * @param {Uses} parts @param {Groups} groups @param {GroupRow} row
 */
export function groupDetails(parts, groups, row) {
  const {editor, actions} = parts;
  const members = groups.members(row.group);
  return [
    h(
      "p",
      {},
      linkButton("‹ All groups", () => actions.choose(null)),
    ),
    editor ? nameAndColour(parts, groups, row) : h("h3", {class: "named"}, swatch(groups.colour(row.group)), row.name),
    h(
      "p",
      {},
      `${counted(row.size, "node")}, with ${counted(row.links_inside, "link")} inside and ${numberText(row.links_outside)} to other groups.`,
    ),
    nodeNames(parts, members),
    h(
      "p",
      {class: "actions"},
      button("Table", () => actions.mark(members)),
      ...(editor ? groupActions(parts, groups, row) : []),
    ),
    memberList(parts, "Hubs", "most links inside", row.hubs, ({inside}) => numberText(inside)),
    memberList(parts, "Bridges", "most links outside", row.bridges, ({outside}) => numberText(outside)),
    memberList(
      parts,
      "Misfits",
      "more links into another group",
      row.misfits,
      (one) => `${one.inside} here, ${one.toOther} to ${groups.name(one.other)}`,
    ),
    !row.misfits.length && note("No member has more links into another group than into this one."),
  ];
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
function groupActions({view, actions}, groups, {group, links_inside}) {
  const collapsed = view.collapsed_by === groups.by ? view.collapsed : [];
  const isCollapsed = collapsed.includes(group);
  const others = collapsed.filter((other) => other !== group);
  const collapse = () =>
    actions.change({collapsed: isCollapsed ? others : [...others, group], collapsed_by: groups.by, selected: null});
  const merge = (into = 0) => actions.edit("merge", {group, into}) && actions.choose({kind: "group", group, into});
  const enter = {
    type: "button",
    title: links_inside ? "Lay this group out by itself" : "It has no links inside it",
    disabled: !links_inside,
  };
  return [
    Object.assign(button(isCollapsed ? "Expand" : "Collapse", collapse), {
      title: isCollapsed ? "Show its nodes again" : "Draw it as one node",
    }),
    h("button", {...enter, onclick: () => actions.edit("enter", {group})}, "Enter"),
    groupMenu(groups, "Merge into", merge, group),
  ];
}
