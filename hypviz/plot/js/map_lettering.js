// The map's text: the arcs' names, and the nodes', either all round the rim or the hubs' in place.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {RadialNames} from "./types.js" */
/** @import {Writer} from "./writer.js" */
import {clamp, turn} from "./geometry.js";
import {paintLabels} from "./labels.js";
import {rimRadius} from "./map_paint.js";
import {LEAST_SIZE} from "./writer.js";

const LARGEST_SIZE = 15; // pixels
const NAME_SIZE = 0.037; // disk radii, for a name beside its node
const LINE_HEIGHT = 1.05; // ems: the least that radial names need
const RADIAL_UP_TO_ZOOM = 2; // Closer than this, names on their ring would be far from their nodes, or out of sight.
const SECTOR_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9]; // from its start to its end
const LEAST_ROOM = 48; // pixels, for a radial name
const MOST_CONDENSED = 1.3;
const UNCONDENSED = 1.1; // A name is shown whole if it need not be condensed by more than this.

/** @param {Disk} disk @param {MapGeometry} map @param {Writer} writer @param {Uint8Array | null} lit */
export function paintMapText(disk, map, writer, lit) {
  const {view, camera} = disk;
  const {rings, radialNames} = map.record;
  if (view.group_names) paintArcNames(disk, map, writer);
  if (radialNames && view.labels && view.zoom <= RADIAL_UP_TO_ZOOM)
    return paintRadialNames(disk, map, radialNames, writer, lit);
  const [inner, outer] = [rings.flows + disk.rules.flow_ring_width, rings.names_end].map(
    (ring) => ring * camera.edge.radius,
  );
  const size = clamp(NAME_SIZE * camera.box.radius, LEAST_SIZE + 1, 13);
  return paintLabels(disk, writer, lit, {
    order: map.namingOrder,
    atRest: disk.rules.names_on_map,
    size,
    inner,
    outer,
    outwards: true,
  });
}

/** @param {Disk} disk @param {MapGeometry} map @param {Writer} writer */
function paintArcNames(disk, map, writer) {
  const {camera, view} = disk;
  const {arcs, rings, arcNameSize} = map.record;
  const [colours, size] = [
    map.arcColours(disk.colour),
    clamp(arcNameSize * camera.box.radius, LEAST_SIZE, LARGEST_SIZE),
  ];
  const ring = rimRadius(disk, map, rings.arcs[1]) + 0.75 * size;
  arcs.forEach(({label}, k) => {
    const type = {
      size,
      weight: 600,
      colour: writer.shade(colours[k], disk.rules.group_name_tint),
      mostWidth: label.width * camera.edge.radius,
    };
    const isWritten = writer.writeOnRim(
      label.lines,
      ring,
      label.angle + view.rotation,
      type,
      label.upright ? "upright" : label.radial ? "radial" : "along",
    );
    if (!isWritten && view.zoom > RADIAL_UP_TO_ZOOM) paintInSector(disk, map, writer, k, type);
  });
}

/**
 * Close up, the rim is out of sight. A group is then named at the outermost place of its sector that is in view.
 * @param {Disk} disk
 * @param {MapGeometry} map
 * @param {Writer} writer
 * @param {number} arc
 * @param {import("./writer.js").Type} type
 */
function paintInSector({camera, view}, map, writer, arc, type) {
  const [{x, y, radius}, {rings, arcs}] = [camera.edge, map.record];
  const {name, start, end, label} = arcs[arc];
  const [text, look] = [
    label.is_number ? name : label.lines.join(" "),
    {...type, size: LARGEST_SIZE, mostWidth: 2 * camera.box.x, halo: true},
  ];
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
 * In a small window they start further out, and are shorter. In a tiny one only the best-linked nodes keep theirs.
 * @param {Disk} disk
 * @param {MapGeometry} map
 * @param {RadialNames} names
 * @param {Writer} writer
 * @param {Uint8Array | null} lit
 */
function paintRadialNames(disk, map, names, writer, lit) {
  const {camera, view, plane} = disk;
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
  const isBold = (node = 0) => node === view.selected || view.pinned.includes(node) || map.collapsedNames.has(node);
  const rank = (node = 0) => Number(isBold(node)) + (lit ? 2 * lit[node] : 0);
  const [{isReal}, {picked}] = [disk.names, disk];
  const visible = [...disk.scene.byDegree].filter(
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
    const whole = disk.names.onPicture(node);
    const text = writer.width(whole, {size}) <= UNCONDENSED * mostWidth ? whole : shortened[node];
    const middle = ring + writer.width(text, type) / 2;
    const rotation = Math.cos(angle) < 0 ? angle + Math.PI : angle;
    if (writer.write(text, [x + middle * Math.cos(angle), y - middle * Math.sin(angle)], rotation, type, node))
      taken.push(angle);
  }
}
