// The Groups panel. Everything in it selects on the picture, and the reverse.
/** @import {Disk} from "../disk.js" */
/** @import {Groups} from "./shown.js" */
import {button, fill, h} from "../dom.js";
import {groupChooser} from "../map_controls.js";
import {agreementSection} from "./agreement.js";
import {flowSection, misfitSection} from "./flows.js";
import {groupDetails, groupList} from "./list.js";
import {note} from "./parts.js";
import {trustSection} from "./trust.js";

const SECTIONS = [
  ["List", "The groups, and who is in each"],
  ["Flows", "The links between groups"],
  ["Misfits", "Nodes with more links outside their group than inside"],
  ["Versus", "The groups that were found, against an attribute"],
  ["Trust", "How far to trust the groups"],
];

/** @param {Disk} disk */
export function groupsPanel(disk) {
  const options = {section: "List", againstChance: false, against: ""};
  const body = h("div", {class: "section"});
  const tabs = SECTIONS.map(([name, title]) => h("button", {type: "button", title, onclick: () => open(name)}, name));
  const element = h(
    "section",
    {class: "groups-panel", "aria-label": "Groups"},
    h("label", {class: "against"}, "Groups", groupChooser(disk, "Groups by", true)),
    ownGroupsNote(disk),
    h("div", {class: "segments small", role: "group", "aria-label": "About the groups"}, ...tabs),
    body,
  );
  const open = (name = "") => {
    options.section = name;
    disk.choose(name === "Misfits" && disk.groups ? {nodes: disk.groups.table.outward.map(({node}) => node)} : null);
  };
  /**
   * What the body was made from. It is kept if that is the same, and so are its scrolling and the keyboard's focus.
   * @type {unknown[]}
   */
  let made = [];
  const draw = () => {
    const {groups, chosen, view, editor} = disk;
    // An edit's result is on its way.
    if (element.hidden || (!groups && made[0] === disk.frame && disk.insight)) return;
    if (groups && chosen?.into !== undefined && !groups.rows.has(chosen.group ?? -1))
      return disk.choose({group: chosen.into});
    if (chosen !== made[2] && chosen?.group !== undefined) options.section = "List";
    if (chosen !== made[2] && chosen?.pair) options.section = "Flows";
    const now = [
      disk.frame,
      groups,
      chosen,
      editor?.trust,
      editor?.state,
      JSON.stringify([options, view.names, view.collapsed, view.isolated, view.weighted]),
    ];
    if (now.some((part, k) => part !== made[k]))
      keepingFocus(
        body,
        groups ? sectionOf(disk, groups, options, draw) : [note("Worked out when the picture comes to rest.")],
      );
    made = now;
    tabs.forEach((tab) => (tab.ariaPressed = String(tab.textContent === options.section)));
    markSelected(disk, body);
  };
  disk.on(["frame", "insight", "map", "view", "focus", "edits", "panel"], draw);
  return element;
}

/**
 * @param {Disk} disk
 * @param {Groups} groups
 * @param {{section: string, againstChance: boolean, against: string}} options
 * @param {() => void} redraw
 */
function sectionOf(disk, groups, options, redraw) {
  if (options.section === "Flows") return flowSection(disk, groups, options, redraw);
  if (options.section === "Misfits") return misfitSection(disk, groups);
  if (options.section === "Versus") return agreementSection(disk, groups, options, redraw);
  if (options.section === "Trust") return trustSection(disk, groups);
  const {isolated} = disk.view;
  const inLegend =
    isolated.length === 1 && disk.colour.key === groups.channel.key ? groups.called(isolated[0]) : undefined;
  const row = groups.rows.get(disk.chosen?.group ?? inLegend ?? -1);
  return row ? groupDetails(disk, groups, row) : groupList(disk, groups);
}

/** Refill, and give the focus to the control that stands where the focused one did.
 * @param {HTMLElement} body @param {import("../dom.js").Child[]} children */
function keepingFocus(body, children) {
  const controls = () => [.../** @type {NodeListOf<HTMLElement>} */ (body.querySelectorAll("button, select, input"))];
  const [before, focused] = [controls(), controls().findIndex((control) => control.matches(":focus"))];
  fill(body, ...children.map((child) => child || null));
  const after = controls();
  if (focused >= 0)
    (after[focused]?.tagName === before[focused].tagName && after.length >= before.length / 2
      ? after[focused]
      : after[0]
    )?.focus({preventScroll: true});
}

/** @param {Disk} disk @param {HTMLElement} body */
function markSelected({view: {selected}, groups}, body) {
  const [node, group] = [String(selected), String(selected === null ? null : groups?.of(selected))];
  for (const one of /** @type {NodeListOf<HTMLElement>} */ (body.querySelectorAll("[data-node], [data-group]"))) {
    one.ariaCurrent = String(one.dataset.node === node || one.dataset.group === group);
  }
}

/** @param {Disk} disk */
function ownGroupsNote(disk) {
  const afresh = Object.assign(
    button("Find them afresh", () => disk.edit("afresh")),
    {className: "link"},
  );
  const hidden = h(
    "span",
    {class: "worse"},
    " The smaller components’ groups are saved and exported only while they are shown.",
  );
  const element = h("p", {class: "note"}, "Your edited groups stay through every new run. ", afresh, hidden);
  disk.on(
    ["edits"],
    () => ([element.hidden, hidden.hidden] = [!disk.editor?.state.hasAtlas, !disk.editor?.state.hidesEdits]),
  );
  return element;
}
