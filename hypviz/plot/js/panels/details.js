// Words about what is picked: the selected node, or a route.
/** @import {Parts} from "../parts.js" */
/** @import {Route} from "../state/route.js" */
import {button, counted, fill, h} from "../dom.js";
import {distance} from "../geometry.js";
import {staysOfFollowed} from "../periods/changes.js";
import {moveMenu, pinButton} from "./editing.js";
import {partnerLists} from "./partners.js";
import {strayText} from "./strays.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "selection" | "pointer" | "editor" | "appearance" |
 *   "grouping" | "events" | "actions" | "viewpoint" | "periods">} Uses
 */

/** Make the section that describes the selected node or route. @param {Uses} parts */
export function details(parts) {
  const {selection, pointer, events} = parts;
  const element = h("section", {class: "details", "aria-live": "polite"});
  events.follow(["selection", "insight", "map", "edits", "period"], () => {
    const selected = selection.node;
    const children =
      pointer.tool === "route"
        ? routeDetails(parts)
        : selected === null
          ? absentDetails(parts)
          : nodeDetails(parts, selected);
    element.hidden = !children.length;
    fill(element, ...children);
  });
  return element;
}

/** @param {Uses} parts @param {number} node */
function nodeDetails(parts, node) {
  const {scene, layout, maps, view, selection, appearance, actions, viewpoint} = parts;
  const {frame} = layout;
  const loss = layout.insight && scene.channels.get(scene.record.lossKey);
  const channels = [...new Set([...scene.attributes, appearance.colour, ...scene.totals, loss || scene.degree])];
  const rows = channels
    .filter((channel) => channel.value(node) !== null)
    .map((channel) => [channel.title, channel.text(node)]);
  if (view.names !== null) rows.unshift(["label", scene.labels[node]]);
  rows.push(["r, θ", `${layout.r[node].toFixed(2)}, ${layout.theta[node].toFixed(3)}`]);
  const neighbours = [...scene.neighbours(node)];
  const near = neighbours.filter(
    (other) => distance(layout.truePointOf(node), layout.truePointOf(other)) < frame.R,
  ).length;
  const within = `Within the dashed circle, of radius R = ${frame.R.toFixed(1)}, a link is more likely than not.`;
  return [
    h(
      "h3",
      {},
      appearance.names.whole(node),
      button("×", () => actions.pick(null), "Clear the selection"),
    ),
    staysOfFollowed(parts.periods),
    h("dl", {}, ...rows.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {}, value)])),
    ...partnerLists(parts, node),
    strayText(parts, node) && h("p", {class: "stray"}, strayText(parts, node)),
    frame.R > 0 &&
      !maps.isOn &&
      h(
        "p",
        {class: "note"},
        within,
        scene.isWhole && ` It holds ${near} of the ${counted(neighbours.length, "neighbour")}.`,
      ),
    h(
      "p",
      {class: "actions"},
      button("Centre", () => viewpoint.centreOn(node)),
      button("List neighbours", () => {
        selection.set({kind: "nodes", nodes: [node, ...neighbours]});
        actions.pick(node);
      }),
      pinButton(parts, node),
      moveMenu(parts, [node]),
    ),
  ];
}

/** Describe a node that is followed through a period which lacks it. @param {Uses} parts */
function absentDetails({periods}) {
  if (!periods || periods.followed === null) return [];
  const {record, periods: all} = periods.series;
  const clear = button("×", () => periods.follow(null), "Clear the selection");
  return [
    h("h3", {}, record.labels[periods.followed], clear),
    h("p", {class: "note"}, `It has no link in ${all[periods.shown].label}.`),
    staysOfFollowed(periods),
  ];
}

/** @param {Uses} parts */
function routeDetails(parts) {
  const {layout, selection, appearance} = parts;
  const {route} = selection;
  const heading = h("h3", {}, "Greedy route");
  if (!route) {
    const start = selection.routeEnds.length
      ? `From ${appearance.names.whole(selection.routeEnds[0])}. Now pick the destination`
      : "Pick where the packet starts";
    return [heading, h("p", {}, `${start}: click a node, or search for one.`)];
  }
  const toGo = (node = 0) => distance(layout.truePointOf(node), layout.truePointOf(route.destination)).toFixed(1);
  const shortest = route.shortest.map((node) => appearance.names.whole(node)).join(" → ");
  return [
    heading,
    h(
      "ol",
      {class: route.arrived ? "hops" : "hops lost", start: 0},
      ...route.greedy.map((node) =>
        h("li", {}, h("span", {}, appearance.names.whole(node)), h("small", {}, `${toGo(node)} to go`)),
      ),
    ),
    h("p", {class: "verdict"}, verdict(parts, route)),
    shortest &&
      h(
        "p",
        {class: "note"},
        h("i", {class: "band"}),
        `A shortest path, of ${counted(route.shortest.length - 1, "hop")}: ${shortest}.`,
      ),
  ];
}

/** @param {Uses} parts @param {Route} route */
function verdict({appearance}, {greedy, arrived, shortest, destination}) {
  const hops = greedy.length - 1;
  if (arrived)
    return `Arrived in ${counted(hops, "hop")}${greedy.length === shortest.length ? ", the fewest possible" : ""}.`;
  if (!shortest.length) return "Lost: no path joins these two nodes.";
  const [stuck, back, goal] = [greedy[hops - 1], greedy[hops], destination].map((node) => appearance.names.whole(node));
  return `Stuck at ${stuck}: its neighbour nearest to ${goal} is ${back}, where the packet has already been.`;
}
