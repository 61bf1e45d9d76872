// The Groups panel. Everything in it selects on the picture, and the reverse.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
import {fill, h} from "../../dom.js";
import {TIME_SECTIONS, changesSection, eventsSection} from "../../periods/changes.js";
import {changeDetector} from "../../state/events.js";
import {linkButton, segments} from "../inputs.js";
import {groupChooser} from "../map_controls.js";
import {agreementSection} from "./agreement.js";
import {flowSection, misfitSection} from "./flows.js";
import {groupDetails, groupList} from "./list.js";
import {note} from "./pieces.js";
import {trustSection} from "./trust.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "selection" | "editor" | "appearance" | "grouping" |
 *   "periods" | "events" | "actions">} Uses
 */

const SECTIONS = [
  ["List", "The groups, and who is in each"],
  ["Flows", "The links between groups"],
  ["Misfits", "Nodes that are tied more strongly outside their group than inside"],
  ["Versus", "The groups that were found, against an attribute"],
  ["Trust", "How far to trust the groups"],
];

/** Make the panel, which shows one of its tabs at a time. @param {Uses} parts */
export function groupsPanel(parts) {
  const {layout, maps, view, selection, editor, appearance, periods, grouping, events, actions} = parts;
  const options = periods?.panel ?? {section: "List", againstChance: false, against: ""};
  const body = h("div", {class: "section"});
  const tabRow = (label = "", /** @type {string[][]} */ sections) =>
    segments(
      label,
      sections.map(([name, title]) => [name, name, title]),
      (name) => open(name),
      "segments small",
    );
  const tabs = [tabRow("About the groups", SECTIONS), ...(periods ? [tabRow("Over time", TIME_SECTIONS)] : [])];
  const element = h(
    "section",
    {class: "groups-panel", "aria-label": "Groups"},
    h("label", {class: "against"}, "Groups", groupChooser(parts, "Groups by", true)),
    ownGroupsNote(parts),
    ...tabs.map((row) => row.element),
    body,
  );
  const open = (name = "") => {
    options.section = name;
    const misfits = name === "Misfits" && grouping.shown?.table.outward.map(({node}) => node);
    const followed = misfits ? null : periods?.followed;
    actions.choose(misfits ? {kind: "list", key: "misfits", nodes: misfits} : null);
    if (followed != null) periods?.follow(followed);
  };
  // The body is kept while its inputs are the same, and so are its scrolling and the keyboard's focus.
  const [hasChanged, hasChoiceChanged, hasFrameChanged] = [changeDetector(), changeDetector(), changeDetector()];
  const draw = () => {
    if (element.hidden) return;
    const [groups, {choice}] = [grouping.shown, selection];
    if (!hasFrameChanged(layout.frame) && !groups && layout.insight) return; // An edit's result is on its way.
    if (choice?.kind === "group" && choice.into !== undefined && groups && !groups.rows.has(choice.group)) {
      return actions.choose({kind: "group", group: choice.into});
    }
    if (hasChoiceChanged(choice) && choice && choice.kind !== "list")
      options.section = choice.kind === "group" ? "List" : "Flows";
    const look = JSON.stringify([options, view.names, view.collapsed, selection.isolated]);
    const arcLook = [maps.wanted(), appearance.colour, view.style, view.group_names, periods?.isOnTimeline];
    if (hasChanged(layout.frame, groups, choice, editor?.trust, editor?.state, periods?.series, look, ...arcLook)) {
      keepingFocus(
        body,
        groups ? sectionOf(parts, groups, options, draw) : [note("Worked out when the picture comes to rest.")],
      );
    }
    for (const row of tabs) row.press(options.section);
    markSelected(parts, body);
  };
  events.follow(["frame", "insight", "map", "view", "selection", "edits", "panel", "period"], draw);
  return element;
}

/**
 * @param {Uses} parts
 * @param {Groups} groups
 * @param {{section: string, againstChance: boolean, against: string}} options
 * @param {() => void} redraw
 */
function sectionOf(parts, groups, options, redraw) {
  const {selection, appearance, periods} = parts;
  if (periods && options.section === "Changes") return changesSection(periods, redraw);
  if (periods && options.section === "Began and ended") return eventsSection(periods, redraw);
  if (options.section === "Flows") return flowSection(parts, groups, options, redraw);
  if (options.section === "Misfits") return misfitSection(parts, groups);
  if (options.section === "Versus") return agreementSection(parts, groups, options, redraw);
  if (options.section === "Trust") return trustSection(parts, groups);
  const {isolated} = selection;
  const inLegend =
    isolated.length === 1 && appearance.colour.key === groups.channel.key ? groups.called(isolated[0]) : undefined;
  const row = groups.rows.get(selection.find("group")?.group ?? inLegend ?? -1);
  return row ? groupDetails(parts, groups, row) : groupList(parts, groups);
}

/** Refill, and give the focus to the control that stands where the focused one did.
 * @param {HTMLElement} body @param {import("../../dom.js").Child[]} children */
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

/** @param {Uses} parts @param {HTMLElement} body */
function markSelected({selection, grouping}, body) {
  const [selected, groups] = [selection.node, grouping.shown];
  const [node, group] = [String(selected), String(selected === null ? null : groups?.of(selected))];
  for (const one of /** @type {NodeListOf<HTMLElement>} */ (body.querySelectorAll("[data-node], [data-group]"))) {
    one.ariaCurrent = String(one.dataset.node === node || one.dataset.group === group);
  }
}

/** @param {Uses} parts */
function ownGroupsNote({editor, events, actions}) {
  const afresh = linkButton("Find them afresh", () => actions.edit("afresh"));
  const hidden = h(
    "span",
    {class: "worse"},
    " The smaller components’ groups are saved and exported only while they are shown.",
  );
  const element = h("p", {class: "note"}, "Your edited groups stay through every new run. ", afresh, hidden);
  events.follow(
    ["edits"],
    () => ([element.hidden, hidden.hidden] = [!editor?.state.hasAtlas, !editor?.state.hidesEdits]),
  );
  return element;
}
