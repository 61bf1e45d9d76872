// What is under the pointer: a node, a collapsed group, a flow or an arc, with what to say of it and what a click does.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {Flow, Pixel} from "../types.js" */
import {counted} from "../dom.js";
import {fillFlows, flowsOf, isOnFlow, rimRadius, traceBand} from "../drawing/map_paint.js";
import {TAU, encloses, wrapped} from "../geometry.js";
import {flowLines, groupAmounts, heaviestLinks} from "../panels/amounts.js";
import {strayText} from "../panels/strays.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "editor" | "appearance" | "grouping" | "plane" |
 *   "camera" | "spots" | "actions">} Uses
 */

const NEAR_A_DOT = 5; // pixels
const MOST_LISTED = 12; // links in a flow's tooltip
const HEAVIEST_LISTED = 3; // likewise, with their weights
const SLACK = 3; // pixels by which the pointer may miss a thin shape
const VEIL = 0.6;

/**
 * @typedef {object} Target
 * @property {string} key The same for as long as the pointer is on the same thing.
 * @property {() => string[]} lines For the tooltip, with its title first.
 * @property {() => number[]} links Their ends, in pairs.
 * @property {() => void} click
 * @property {(pen: CanvasRenderingContext2D) => void} [paint] Under the links.
 */

/** Return what is under a pixel, or null. @param {Uses} parts @param {Pixel} pixel @returns {Target | null} */
export function targetAt(parts, pixel) {
  const {maps} = parts;
  const map = maps.share === 1 ? maps.shown : null;
  const node = nodeOrNameAt(parts, pixel);
  if (node !== null)
    return maps.collapsing?.collapsedNames.has(node) ? collapsedTarget(parts, node) : nodeTarget(parts, node);
  return map && (flowAt(parts, map, pixel) ?? arcAt(parts, map, pixel));
}

/** @param {Uses} parts @param {number} node @returns {Target} */
function nodeTarget(parts, node) {
  const {scene, layout, maps, view, appearance, actions} = parts;
  const shown = new Set(
    [appearance.colour, ...scene.attributes.slice(0, 3), ...scene.totals].filter(({key}) => key !== view.names),
  );
  const facts = () =>
    [...shown]
      .filter((channel) => channel.value(node) !== null)
      .map((channel) => `${channel.title}: ${channel.text(node)}`);
  const place = maps.isOn ? "" : `r = ${layout.r[node].toFixed(2)}, θ = ${layout.theta[node].toFixed(3)}`;
  return {
    key: `node ${node}`,
    lines: () => [appearance.names.whole(node), ...facts(), place, strayText(parts, node)],
    links: () => scene.linksOf(node),
    click: () => actions.pick(node),
  };
}

/** @param {Uses} parts @param {number} node that stands for the group @returns {Target} */
function collapsedTarget({scene, maps, view, editor, appearance, grouping, actions}, node) {
  const isMember = (other = 0) => maps.collapsing?.drawnAs?.[other] === node;
  const group = grouping.groupsBy(view.collapsed_by)?.of(node);
  // If it is of another level than the one on show, there is no telling which it is, and all are expanded.
  const others =
    group !== undefined && view.collapsed.includes(group) ? view.collapsed.filter((other) => other !== group) : [];
  return {
    key: `group ${node}`,
    lines: () => [
      appearance.names.onPicture(node),
      editor ? "A collapsed group. Click to expand it." : "A collapsed group.",
    ],
    links: () => scene.linksBetween(isMember, (other) => !isMember(other)),
    click: () => editor && actions.change({collapsed: others}),
  };
}

/**
 * Find the narrowest flow under a pixel, since the others can be reached elsewhere.
 * @param {Uses} parts @param {MapGeometry} map @param {Pixel} pixel
 */
function flowAt(parts, map, pixel) {
  const flow =
    parts.view.links !== "none" && flowsOf(parts, map).drawn.find((one) => isOnFlow(parts, one, pixel, SLACK));
  return flow ? flowTarget(parts, map, flow) : null;
}

/** @param {Uses} parts @param {MapGeometry} map @param {Flow} flow @returns {Target} */
function flowTarget(parts, map, flow) {
  const {scene, appearance, plane} = parts;
  const [{arcs}, {first, second}] = [map.record, flow];
  const [{weights}, names] = [appearance, [arcs[first].name, arcs[second].name]];
  const links = () =>
    scene.linksBetween(
      (node) => map.arcOf[node] === first,
      (node) => map.arcOf[node] === second,
    );
  const listed = () => {
    if (weights) return heaviestLinks(parts, weights, links(), HEAVIEST_LISTED);
    const ends = flow.links <= MOST_LISTED ? links().map(appearance.names.short) : [];
    return ends
      .filter((_, k) => k % 2 === 0)
      .map((name, k) => `${name} – ${ends[2 * k + 1]}`)
      .sort();
  };
  return {
    key: `flow ${first} ${second}`,
    lines: () => [names.join(" – "), ...flowLines(weights, flow, names), ...listed()],
    links,
    click: () => showGroups(parts, names, () => [...new Set(links())]),
    paint(pen) {
      veil(parts, map, pen);
      fillFlows(parts, pen, [flow], plane.inks.accent, 0.45);
    },
  };
}

/** An arc is pointed at on the rim or on its name, and a subgroup on the thin ring.
 * @param {Uses} parts @param {MapGeometry} map @param {Pixel} pixel @returns {Target | null} */
function arcAt(parts, map, [px, py]) {
  const {view, grouping, plane, camera, actions} = parts;
  const [{x, y}, {arcs, subgroups, rings}, flows] = [camera.edge, map.record, flowsOf(parts, map).drawn];
  const [radius, angle] = [Math.hypot(px - x, py - y), Math.atan2(y - py, px - x) - view.rotation];
  const [inner, middle, outer] = [rings.subgroups[0], rings.arcs[0], rings.arc_names + 0.04].map((ring) =>
    rimRadius(parts, map, ring),
  );
  const holds = (/** @type {{start: number, end: number}} */ {start, end}) => wrapped(angle - start) <= end - start;
  const [k, part] = [arcs.findIndex(holds), radius < middle && subgroups.find(holds)];
  if (k < 0 || radius < inner - SLACK || radius > outer) return null;
  const [arc, span] = [arcs[k], part || arcs[k]];
  const members = () =>
    map.nodesIn((own) => own === k).filter((node) => span.start < map.angle[node] && map.angle[node] < span.end);
  const groups = grouping.shown;
  const row = groups?.rows.get(groups.called(arc.name) ?? -1);
  const facts = part ? `part of ${arc.name}` : groups && row && groupAmounts(groups, row);
  return {
    key: `arc ${span.start} ${span.end}`,
    lines: () => [span.name, [counted(span.size, "node"), facts].filter(Boolean).join(", "), "Click to list them."],
    links: () => [],
    click: () => (part ? actions.mark(members()) : showGroups(parts, [arc.name], members)),
    paint(pen) {
      traceBand(parts, pen, [rings.flows * camera.edge.radius, middle], span);
      pen.fillStyle = `${plane.inks.accent}1f`;
      pen.fill();
      const own = part || view.links === "none" ? [] : flows.filter(({first, second}) => first === k || second === k);
      fillFlows(parts, pen, own, plane.inks.accent, 0.8);
    },
  };
}

/**
 * Choose groups in the Groups panel, or put their nodes in the table if it does not list them.
 * @param {Uses} parts @param {string[]} names of one group, or of a pair @param {() => number[]} nodes
 */
function showGroups({grouping, actions}, names, nodes) {
  const ids = names.flatMap((name) => grouping.shown?.called(name) ?? []);
  if (ids.length < names.length) return actions.mark(nodes());
  actions.choose(ids.length === 1 ? {kind: "group", group: ids[0]} : {kind: "flow", groups: ids});
  return actions.showPanel("Groups");
}

/**
 * Fade all of the map but the text round the rim.
 * @param {Uses} parts @param {MapGeometry} map @param {CanvasRenderingContext2D} pen
 */
function veil({plane, camera}, {record}, pen) {
  const {x, y, radius} = camera.edge;
  pen.beginPath();
  pen.arc(x, y, radius * (record.radialNames?.ring ?? record.rings.names_end), 0, TAU);
  Object.assign(pen, {fillStyle: plane.inks.paper, globalAlpha: VEIL});
  pen.fill();
  pen.globalAlpha = 1;
}

/** Return the node under a pixel, or null. @param {Pick<Parts, "appearance" | "spots">} parts @param {Pixel} pixel */
export function nodeAt({appearance, spots}, [px, py]) {
  const [{x, y}, radius] = [spots, appearance.radii];
  let [found, least] = [/** @type {number | null} */ (null), Infinity];
  for (let node = 0; node < x.length; node++) {
    const squared = (x[node] - px) ** 2 + (y[node] - py) ** 2;
    if (squared < least && radius(node) > 0 && squared < (radius(node) + NEAR_A_DOT) ** 2)
      [found, least] = [node, squared];
  }
  return found;
}

/**
 * Return the node whose dot, or else whose name, is under a pixel, or null.
 * @param {Pick<Parts, "appearance" | "plane" | "spots">} parts @param {Pixel} pixel
 */
export function nodeOrNameAt(parts, [x, y]) {
  const {plane} = parts;
  return (
    nodeAt(parts, [x, y]) ??
    plane.written.find(({node, corners}) => node !== null && encloses(corners, x, y))?.node ??
    null
  );
}
