// What the side panels say of time: what changed between two periods, which groups began and ended, and a node's past.
/** @import {Child} from "../dom.js" */
/** @import {Periods} from "./periods.js" */
/** @import {Passage} from "./series.js" */
import {briefNumber, counted, h, numberText, offer} from "../dom.js";
import {note, swatch, titledRows} from "../panels/groups/pieces.js";

export const TIME_SECTIONS = [
  ["Changes", "Who changed group between two periods, and which flows grew"],
  ["Began and ended", "When groups began, ended, split and merged"],
];
const MOST_NAMES = 40; // of those who went the same way
const MOST_GROUPS = 60;
const MOST_PASSAGES = 12; // of one group
const MOST_FLOWS = 8;
const MOST_EVENTS = 300; // of each sort
const VERBS = {left: "Left for", went: "Went", joined: "Joined from", arrived: "Arrived"};

/** Return the contents of the Changes tab. @param {Periods} periods @param {() => void} redraw @returns {Child[]} */
export function changesSection(periods, redraw) {
  const {series, shown, panel} = periods;
  const before = panel.before < 0 ? Math.max(shown - 1, 0) : panel.before;
  const labels = series.periods.map(({label}, period) => [String(period), label]);
  const from = offer(h("select", {"aria-label": "Changes from"}), labels);
  const to = offer(h("select", {"aria-label": "Changes to"}), labels);
  [from.selectedIndex, to.selectedIndex] = [before, shown];
  from.onchange = () => ((panel.before = from.selectedIndex), redraw());
  to.onchange = () => periods.goTo(to.selectedIndex);
  const choices = h("p", {class: "compared"}, h("label", {}, "From", from), h("label", {}, "to", to));
  if (before === shown) return [choices, note("Choose two different periods.")];
  // Those who changed group count for more than those who came or went.
  const size = (/** @type {Passage[]} */ passages) =>
    passages.reduce((sum, {other, links}) => sum + (other === undefined ? 0 : links), 0);
  const groups = [...series.passages(before, shown)].sort(
    ([a, ofA], [b, ofB]) => Number(b === panel.first) - Number(a === panel.first) || size(ofB) - size(ofA),
  );
  const flows = series.grownFlows(before, shown).slice(0, MOST_FLOWS);
  const flowRows = flows.map(({first, second, was, now}) => {
    const text = [first, second].map((group) => series.name(group, shown)).join(series.record.directed ? " → " : " – ");
    return h("p", {}, h("span", {class: "whole"}, text), h("small", {}, `${briefNumber(was)} to ${briefNumber(now)}`));
  });
  return [
    choices,
    ...groups.slice(0, MOST_GROUPS).map(([group, passages]) => groupChanges(periods, group, passages, before)),
    groups.length > MOST_GROUPS && note(`These are the ${MOST_GROUPS} that changed most, of ${groups.length} groups.`),
    !groups.length && note("Every group has the same members in both."),
    titledRows("Flows that grew", "between groups in both", flowRows) || note("No flow between groups grew."),
    note("Those that arrived or went have links in only one of the two periods."),
  ];
}

/** @param {Periods} periods @param {number} group @param {Passage[]} passages @param {number} before */
function groupChanges(periods, group, passages, before) {
  const {series, shown} = periods;
  const [was, now] = [before, shown].map((period) => series.name(group, period));
  const order = Object.keys(VERBS);
  const largest = [...passages].sort((a, b) => b.links - a.links).slice(0, MOST_PASSAGES);
  const rows = largest
    .sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
    .map(({kind, other, members}) => {
      const where = other === undefined ? "" : ` ${series.name(other, kind === "left" ? shown : before)}`;
      const rest = members.length - MOST_NAMES;
      return h(
        "div",
        {class: "members"},
        h("small", {class: "way", title: where}, VERBS[kind], h("b", {}, where)),
        ...members.slice(0, MOST_NAMES).map((member) => memberButton(periods, member)),
        rest > 0 && h("small", {}, `and ${numberText(rest)} more`),
      );
    });
  return h(
    "div",
    {class: "group-changes"},
    h(
      "h4",
      {},
      h("span", {}, groupSwatch(periods, group), now || was),
      h("small", {}, !now ? "gone" : !was ? "new" : ""),
    ),
    Boolean(was && now && was !== now) && note(`It was called ${was}.`),
    ...rows,
    passages.length > rows.length && note(`And ${passages.length - rows.length} smaller changes.`),
  );
}

/** @param {Periods} periods @param {number} member */
function memberButton(periods, member) {
  const onclick = () => periods.follow(member === periods.followed ? null : member);
  return h("button", {type: "button", onclick}, h("span", {}, periods.series.record.labels[member]));
}

/** @param {Periods} periods @param {number} group */
function groupSwatch(periods, group) {
  return swatch(periods.colourOf(group) ?? "var(--faint)");
}

/**
 * Return the contents of the tab that lists the groups that ended and began, the longest-lived first.
 * @param {Periods} periods @param {() => void} redraw @returns {Child[]}
 */
export function eventsSection(periods, redraw) {
  const {series, panel} = periods;
  /** @param {string} title @param {string} meaning @param {string[]} kinds @param {(group: number, period: number) => number} lengthOf */
  const list = (title, meaning, kinds, lengthOf) => {
    const events = series.record.events
      .filter(({kind}) => kinds.includes(kind))
      .map((event) => ({...event, length: lengthOf(event.group, event.period)}))
      .sort((a, b) => b.length - a.length || b.period - a.period);
    const rows = events.slice(0, MOST_EVENTS).map(({period, kind, group, other, length}) => {
      const name = (one = 0) => series.name(one, period, period - 1);
      const how = other === null ? "" : `, ${kind === "split" ? "split from" : "merged into"} ${name(other)}`;
      const life = ` (${counted(length, "period")})`;
      const onclick = () => {
        Object.assign(panel, {section: "Changes", before: -1, first: group});
        periods.goTo(period);
        redraw();
      };
      const text = h("span", {class: "whole"}, groupSwatch(periods, group), name(group), h("em", {}, how + life));
      return h("button", {type: "button", onclick}, text, h("small", {}, series.periods[period].label));
    });
    const more = events.length > rows.length && note(`These are the longest-lived of ${numberText(events.length)}.`);
    return [titledRows(title, meaning, rows) || note(`No group ${title.toLowerCase()}.`), more];
  };
  return [
    note("The longest-lived come first. Click one to see where its members went, or came from."),
    ...list("Ended", "first period without it", ["ended", "merged"], (group, period) =>
      series.periodsInARow(group, period - 1, -1),
    ),
    ...list("Began", "its first period", ["began", "split"], (group, period) => series.periodsInARow(group, period, 1)),
  ];
}

/** List the groups that the followed node was in, latest first. @param {Periods | null} periods */
export function staysOfFollowed(periods) {
  if (!periods || periods.followed === null) return null;
  const {series, shown} = periods;
  const rows = series.stays(periods.followed).map(({group, name, from, to}) => {
    const span = [...new Set([from, to])].map((period) => series.periods[period].label).join(" to ");
    return h(
      "button",
      {
        type: "button",
        title: name,
        "aria-current": String(from <= shown && shown <= to),
        onclick: () => periods.goTo(from),
      },
      h("span", {}, groupSwatch(periods, group), name),
      h("small", {}, span),
    );
  });
  return h("div", {class: "stays"}, titledRows("Its groups", "latest first", rows.reverse()));
}
