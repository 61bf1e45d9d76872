// The list of groups, and one group in full.
/** @import {Disk} from "../disk.js" */
/** @import {GroupRow} from "../types.js" */
/** @import {Groups} from "./shown.js" */
import {button, counted, h, numberText} from "../dom.js";
import {editField, groupMenu, memberList, nodeNames, note, swatch} from "./parts.js";

/** @param {Disk} disk @param {Groups} groups */
export function groupList(disk, groups) {
  const {table} = groups;
  const rows = table.groups.map(({group, name, size, links_inside, links_outside}) =>
    h(
      "tr",
      {"data-group": group, onclick: () => disk.choose({group})},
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

/** @param {Disk} disk @param {Groups} groups @param {GroupRow} row */
export function groupDetails(disk, groups, row) {
  const members = groups.members(row.group);
  return [
    h("p", {}, h("button", {type: "button", class: "link", onclick: () => disk.choose(null)}, "‹ All groups")),
    disk.editor
      ? nameAndColour(disk, groups, row)
      : h("h3", {class: "named"}, swatch(groups.colour(row.group)), row.name),
    h(
      "p",
      {},
      `${counted(row.size, "node")}, with ${counted(row.links_inside, "link")} inside and ${numberText(row.links_outside)} to other groups.`,
    ),
    nodeNames(disk, members),
    h(
      "p",
      {class: "actions"},
      button("Table", () => disk.mark(members)),
      ...(disk.editor ? groupActions(disk, groups, row) : []),
    ),
    memberList(disk, "Hubs", "most links inside", row.hubs, ({inside}) => numberText(inside)),
    memberList(disk, "Bridges", "most links outside", row.bridges, ({outside}) => numberText(outside)),
    memberList(
      disk,
      "Misfits",
      "more links into another group",
      row.misfits,
      (one) => `${one.inside} here, ${one.toOther} to ${groups.name(one.other)}`,
    ),
    !row.misfits.length && note("No member has more links into another group than into this one."),
  ];
}

/** @param {Disk} disk @param {Groups} groups @param {GroupRow} row */
function nameAndColour(disk, groups, {group, name}) {
  const about = {
    type: "text",
    value: name,
    maxlength: 200,
    "aria-label": "Group name",
    title: "Type a new name, and press Enter",
  };
  const text = editField(about, (name) => disk.edit("rename", {group, name}));
  const colour = editField({type: "color", value: groups.colour(group), "aria-label": "Group colour"}, (colour) =>
    disk.edit("recolour", {group, colour}),
  );
  return h("p", {class: "naming"}, colour, text);
}

/** @param {Disk} disk @param {Groups} groups @param {GroupRow} row */
function groupActions(disk, groups, {group, links_inside}) {
  const collapsed = disk.view.collapsed_by === groups.by ? disk.view.collapsed : [];
  const isCollapsed = collapsed.includes(group);
  const others = collapsed.filter((other) => other !== group);
  const collapse = () =>
    disk.change({collapsed: isCollapsed ? others : [...others, group], collapsed_by: groups.by, selected: null});
  const merge = (into = 0) => disk.edit("merge", {group, into}) && disk.choose({group, into});
  const enter = {
    type: "button",
    title: links_inside ? "Lay this group out by itself" : "It has no links inside it",
    disabled: !links_inside,
  };
  return [
    Object.assign(button(isCollapsed ? "Expand" : "Collapse", collapse), {
      title: isCollapsed ? "Show its nodes again" : "Draw it as one node",
    }),
    h("button", {...enter, onclick: () => disk.edit("enter", {group})}, "Enter"),
    groupMenu(groups, "Merge into", merge, group),
  ];
}
