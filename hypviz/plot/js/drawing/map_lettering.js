// The map's text: the arcs' names, and the nodes', either all round the rim or the hubs' in place.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {RadialNames} from "../types.js" */
/** @import {Writer} from "./writer.js" */
import {clamp, turn} from "../geometry.js";
import {alwaysNamed} from "../state/highlight.js";
import {paintLabels} from "./labels.js";
import {rimRadius} from "./map_paint.js";
import {LEAST_SIZE} from "./writer.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "appearance" | "plane" |
 *   "camera" | "spots" | "periods">} Uses
 */

const LARGEST_SIZE = 15; // pixels
const NAME_SIZE = 0.037; // disk radii, for a name beside its node
const LINE_HEIGHT = 1.05; // ems: the least that radial names need
const RADIAL_UP_TO_ZOOM = 2; // Closer than this, names on their ring would be far from their nodes, or out of sight.
const SECTOR_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9]; // from its start to its end
const LEAST_ROOM = 48; // pixels, for a radial name
const MOST_CONDENSED = 1.3;
const UNCONDENSED = 1.1; // A name is shown whole if it need not be condensed by more than this.

/**
 * Write the names of arcs and of nodes on the map.
 * @param {Uses} parts @param {MapGeometry} map @param {Writer} writer @param {Uint8Array | null} lit
 */
export function paintMapText(parts, map, writer, lit) {
  const {rules, view, camera} = parts;
  const {rings, radialNames} = map.record;
  if (view.group_names) paintArcNames(parts, map, writer);
  if (radialNames && view.labels && view.zoom <= RADIAL_UP_TO_ZOOM)
    return paintRadialNames(parts, map, radialNames, writer, lit);
  const [inner, outer] = [rings.flows + rules.flow_ring_width, rings.names_end].map(
    (ring) => ring * camera.edge.radius,
  );
  const size = clamp(NAME_SIZE * camera.box.radius, LEAST_SIZE + 1, 13);
  return paintLabels(parts, writer, lit, {
    order: map.namingOrder,
    atRest: rules.names_on_map,
    size,
    inner,
    outer,
    outwards: true,
  });
}

/** @param {Uses} parts @param {MapGeometry} map @param {Writer} writer */
function paintArcNames(parts, map, writer) {
  const {rules, view, appearance, camera} = parts;
  const {arcs, rings, arcNameSize} = map.record;
  const colours = map.arcColours(appearance.colour);
  const size = clamp(arcNameSize * camera.box.radius, LEAST_SIZE, LARGEST_SIZE);
  const ring = rimRadius(parts, map, rings.arcs[1]) + 0.75 * size;
  arcs.forEach(({label, start, end}, k) => {
    const type = {
      size,
      weight: 600,
      colour: writer.shade(colours[k], rules.group_name_tint),
      mostWidth: label.width * camera.edge.radius,
    };
    const stance = label.upright ? "upright" : label.radial ? "radial" : "along";
    // A name that a key or a control would cover moves along its arc, as far as it stays over it.
    const slack = Math.max(end - start - type.mostWidth / ring, 0);
    const elsewhere = SECTOR_PLACES.map((share) => (start + end) / 2 + (share - 0.5) * slack);
    const isWritten = [label.angle, ...(slack && view.zoom === 1 ? elsewhere : [])].some((angle) =>
      writer.writeOnRim(label.lines, ring, angle + view.rotation, type, stance),
    );
    if (!isWritten && view.zoom > RADIAL_UP_TO_ZOOM) paintInSector(parts, map, writer, k, type);
  });
}

/**
 * Close up, the rim is out of sight. A group is then named at the outermost place of its sector that is in view.
 * @param {Uses} parts
 * @param {MapGeometry} map
 * @param {Writer} writer
 * @param {number} arc
 * @param {import("./writer.js").Type} type
 */
function paintInSector({view, camera}, map, writer, arc, type) {
  const [{x, y, radius}, {rings, arcs}] = [camera.edge, map.record];
  const {name, start, end, label} = arcs[arc];
  const text = label.is_number ? name : label.lines.join(" ");
  const look = {...type, size: LARGEST_SIZE, mostWidth: 2 * camera.box.x, halo: true};
  const halfWidth = writer.width(text, look) / 2;
  for (
    let ring = rings.names_end * radius - halfWidth - look.size;
    ring > rings.flows * radius + halfWidth;
    ring -= 2 * look.size
  ) {
    for (const share of SECTOR_PLACES) {
      const angle = start + share * (end - start) + view.rotation;
      const [px, py] = [x + ring * Math.cos(angle), y - ring * Math.sin(angle)];
      if (!writer.write(text, [px, py], 0, look)) continue;
      writer.obstacles.push({
        left: px - halfWidth,
        top: py - look.size / 2,
        right: px + halfWidth,
        bottom: py + look.size / 2,
      });
      return;
    }
  }
}

/**
 * Write each node's name along its ray. In a small window they start further out, and are shorter. In a tiny one only
 * the best-linked nodes keep theirs.
 * @param {Uses} parts
 * @param {MapGeometry} map
 * @param {RadialNames} names
 * @param {Writer} writer
 * @param {Uint8Array | null} lit
 */
function paintRadialNames(parts, map, names, writer, lit) {
  const {scene, view, selection, appearance, plane, camera} = parts;
  const {x, y, radius} = camera.edge;
  const [end, size] = [map.record.rings.names_end * radius, clamp(names.size * radius, LEAST_SIZE, LARGEST_SIZE)];
  const wideEnough = (1.001 * LINE_HEIGHT * size) / names.place;
  const ring = Math.max(names.ring * radius, end - wideEnough >= LEAST_ROOM ? wideEnough : 0);
  const mostWidth = end - ring;
  const shortened = names.texts.every((text) => writer.width(text, {size}) <= MOST_CONDENSED * mostWidth)
    ? names.texts
    : names.brief_texts;
  /** @type {number[]} */
  const taken = [];
  const isBold = (node = 0) => node === selection.node || view.pinned.includes(node) || map.collapsedNames.has(node);
  const rank = (node = 0) => Number(isBold(node)) + (lit ? 2 * lit[node] : 0);
  const [{isReal}, picked] = [appearance.names, alwaysNamed(parts)];
  const visible = [...appearance.namingOrder(scene.hubsFirst)].filter(
    (node) => (map.drawnAs?.[node] ?? node) === node && (isReal(node) || picked.includes(node)),
  );
  for (const node of visible.sort((a, b) => rank(b) - rank(a))) {
    const angle = map.angle[node] + view.rotation;
    if (taken.some((other) => Math.abs(turn(angle, other)) * ring < LINE_HEIGHT * size)) continue;
    const type = {
      size,
      mostWidth,
      weight: isBold(node) ? 700 : 400,
      colour: lit && !lit[node] ? plane.inks.faint : plane.inks.ink,
    };
    const whole = appearance.names.onPicture(node);
    const text = writer.width(whole, {size}) <= UNCONDENSED * mostWidth ? whole : shortened[node];
    const middle = ring + writer.width(text, type) / 2;
    const rotation = Math.cos(angle) < 0 ? angle + Math.PI : angle;
    if (writer.write(text, [x + middle * Math.cos(angle), y - middle * Math.sin(angle)], rotation, type, node))
      taken.push(angle);
  }
}
