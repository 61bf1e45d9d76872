// What is under the pointer: a node, a collapsed group, a flow or an arc, with what to say of it and what a click does.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {Flow, Pixel} from "./types.js" */
import {counted, numberText} from "./dom.js";
import {TAU, encloses, wrapped} from "./geometry.js";
import {groupsBy} from "./groups/shown.js";
import {flowPath, flowsOf, rimRadius, strokeFlows, traceBand} from "./map_paint.js";
import {strayText} from "./strays.js";

const NEAR_A_DOT = 5; // pixels
const MOST_LISTED = 12; // links in a flow's tooltip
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

/** @param {Disk} disk @param {Pixel} pixel @returns {Target | null} */
export function targetAt(disk, pixel) {
  const map = disk.maps.share === 1 ? disk.maps.shown : null;
  const node = nodeOrNameAt(disk, pixel);
  if (node !== null)
    return disk.maps.collapsing?.collapsedNames.has(node) ? collapsedTarget(disk, node) : nodeTarget(disk, node);
  return map && (flowAt(disk, map, pixel) ?? arcAt(disk, map, pixel));
}

/** @param {Disk} disk @param {number} node @returns {Target} */
function nodeTarget(disk, node) {
  const {scene, maps} = disk;
  const shown = new Set(
    [disk.colour, ...scene.attributes.slice(0, 3), scene.degree].filter(({key}) => key !== disk.view.names),
  );
  const facts = () =>
    [...shown]
      .filter((channel) => channel.value(node) !== null)
      .map((channel) => `${channel.title}: ${channel.text(node)}`);
  const place = maps.isOn ? "" : `r = ${disk.r[node].toFixed(2)}, θ = ${disk.theta[node].toFixed(3)}`;
  return {
    key: `node ${node}`,
    lines: () => [disk.names.whole(node), ...facts(), place, strayText(disk, node)],
    links: () => [...scene.neighbours(node)].flatMap((other) => [node, other]),
    click: () => disk.pick(node),
  };
}

/** @param {Disk} disk @param {number} node that stands for the group @returns {Target} */
function collapsedTarget(disk, node) {
  const isMember = (other = 0) => disk.maps.collapsing?.drawnAs?.[other] === node;
  const group = groupsBy(disk, disk.view.collapsed_by)?.of(node);
  // If it is of another level than the one on show, there is no telling which it is, and all are expanded.
  const others =
    group !== undefined && disk.view.collapsed.includes(group)
      ? disk.view.collapsed.filter((other) => other !== group)
      : [];
  return {
    key: `group ${node}`,
    lines: () => [
      disk.names.onPicture(node),
      disk.editor ? "A collapsed group. Click to expand it." : "A collapsed group.",
    ],
    links: () => disk.scene.linksBetween(isMember, (other) => !isMember(other)),
    click: () => disk.editor && disk.change({collapsed: others}),
  };
}

/** The narrowest of those under the pointer, since the others can be reached elsewhere.
 * @param {Disk} disk @param {MapGeometry} map @param {Pixel} pixel */
function flowAt(disk, map, [x, y]) {
  const {pen} = disk.plane;
  const flow =
    disk.view.links !== "none" &&
    flowsOf(disk, map).drawn.find((one) => {
      pen.lineWidth = Math.max(one.width * disk.camera.edge.radius, 2 * SLACK);
      return pen.isPointInStroke(flowPath(disk, one), x * devicePixelRatio, y * devicePixelRatio);
    });
  return flow ? flowTarget(disk, map, flow) : null;
}

/** @param {Disk} disk @param {MapGeometry} map @param {Flow} flow @returns {Target} */
function flowTarget(disk, map, flow) {
  const [{arcs}, {first, second}] = [map.record, flow];
  const weight = flow.weight === null ? [] : [`Total weight ${numberText(flow.weight)}`];
  const links = () =>
    disk.scene.linksBetween(
      (node) => map.arcOf[node] === first,
      (node) => map.arcOf[node] === second,
    );
  const listed = () => {
    const names = flow.links <= MOST_LISTED ? links().map(disk.names.short) : [];
    return names
      .filter((_, k) => k % 2 === 0)
      .map((name, k) => `${name} – ${names[2 * k + 1]}`)
      .sort();
  };
  return {
    key: `flow ${first} ${second}`,
    lines: () => [
      `${arcs[first].name} – ${arcs[second].name}`,
      `${counted(flow.links, "link")}, where chance would give ${numberText(Number(flow.expected.toPrecision(2)))}`,
      ...weight,
      ...listed(),
    ],
    links,
    click: () => showGroups(disk, [arcs[first].name, arcs[second].name], () => [...new Set(links())]),
    paint(pen) {
      veil(disk, map, pen);
      strokeFlows(disk, pen, [flow], disk.plane.inks.accent, 0.45);
    },
  };
}

/** An arc is pointed at on the rim or on its name, and a subgroup on the thin ring.
 * @param {Disk} disk @param {MapGeometry} map @param {Pixel} pixel @returns {Target | null} */
function arcAt(disk, map, [px, py]) {
  const [{x, y}, {arcs, subgroups, rings}, flows] = [disk.camera.edge, map.record, flowsOf(disk, map).drawn];
  const [radius, angle] = [Math.hypot(px - x, py - y), Math.atan2(y - py, px - x) - disk.view.rotation];
  const [inner, middle, outer] = [rings.subgroups[0], rings.arcs[0], rings.arc_names + 0.04].map((ring) =>
    rimRadius(disk, map, ring),
  );
  const holds = (/** @type {{start: number, end: number}} */ {start, end}) => wrapped(angle - start) <= end - start;
  const [k, part] = [arcs.findIndex(holds), radius < middle && subgroups.find(holds)];
  if (k < 0 || radius < inner - SLACK || radius > outer) return null;
  const [arc, span] = [arcs[k], part || arcs[k]];
  const members = () =>
    map.nodesIn((own) => own === k).filter((node) => span.start < map.angle[node] && map.angle[node] < span.end);
  const facts = part
    ? `part of ${arc.name}`
    : `${counted(arc.links_inside, "link")} inside and ${numberText(arc.links_outside)} to other groups`;
  return {
    key: `arc ${span.start} ${span.end}`,
    lines: () => [span.name, `${counted(span.size, "node")}, ${facts}`, "Click to list them."],
    links: () => [],
    click: () => (part ? disk.mark(members()) : showGroups(disk, [arc.name], members)),
    paint(pen) {
      traceBand(disk, pen, [rings.flows * disk.camera.edge.radius, middle], span);
      pen.fillStyle = `${disk.plane.inks.accent}1f`;
      pen.fill();
      const own =
        part || disk.view.links === "none" ? [] : flows.filter(({first, second}) => first === k || second === k);
      strokeFlows(disk, pen, own, disk.plane.inks.accent, 0.8);
    },
  };
}

/** In the Groups panel; or their nodes in a table, if it does not list them.
 * @param {Disk} disk @param {string[]} names of one group, or of a pair @param {() => number[]} nodes */
function showGroups(disk, names, nodes) {
  const ids = names.flatMap((name) => disk.groups?.called(name) ?? []);
  if (ids.length < names.length) return disk.mark(nodes());
  disk.choose(ids.length === 1 ? {group: ids[0]} : {pair: ids});
  return disk.showPanel("Groups");
}

/**
 * Over all but the text round the rim.
 * @param {Disk} disk @param {MapGeometry} map @param {CanvasRenderingContext2D} pen
 */
function veil({camera, plane}, {record}, pen) {
  const {x, y, radius} = camera.edge;
  pen.beginPath();
  pen.arc(x, y, radius * (record.radialNames?.ring ?? record.rings.names_end), 0, TAU);
  Object.assign(pen, {fillStyle: plane.inks.paper, globalAlpha: VEIL});
  pen.fill();
  pen.globalAlpha = 1;
}

/** The node under a pixel, or null. @param {Disk} disk @param {Pixel} pixel */
export function nodeAt(disk, [px, py]) {
  const [{x, y}, radius] = [disk.spots, disk.radii];
  let [found, least] = [/** @type {number | null} */ (null), Infinity];
  for (let node = 0; node < x.length; node++) {
    const squared = (x[node] - px) ** 2 + (y[node] - py) ** 2;
    if (squared < least && radius(node) > 0 && squared < (radius(node) + NEAR_A_DOT) ** 2)
      [found, least] = [node, squared];
  }
  return found;
}

/** The node whose dot, or else whose name, is under a pixel, or null. @param {Disk} disk @param {Pixel} pixel */
export function nodeOrNameAt(disk, [x, y]) {
  return (
    nodeAt(disk, [x, y]) ??
    disk.written.find(({node, corners}) => node !== null && encloses(corners, x, y))?.node ??
    null
  );
}
