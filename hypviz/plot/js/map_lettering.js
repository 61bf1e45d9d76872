// The map's text: the arcs' names, and the nodes', either all round the rim or the hubs' in place.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {RadialNames} from "./types.js" */
/** @import {Writer} from "./writer.js" */
import {clamp, turn} from "./geometry.js";
import {paintLabels} from "./labels.js";
import {FLOW_RING_WIDTH, rimRadius} from "./map_paint.js";
import {LEAST_SIZE} from "./writer.js";

const NAMES_AT_REST = 48;
const LARGEST_SIZE = 15; // pixels
const NAME_SIZE = 0.037; // disk radii, for a name beside its node
const LINE_HEIGHT = 1.05; // ems: the least that radial names need
const UNCONDENSED = 1.1; // A name is shown whole if it need not be condensed by more than this.

/** @param {Disk} disk @param {MapGeometry} map @param {Writer} writer @param {Uint8Array | null} lit */
export function paintMapText(disk, map, writer, lit) {
  const {view, camera} = disk;
  const {rings, radialNames} = map.record;
  if (view.group_names) paintArcNames(disk, map, writer);
  if (radialNames && view.labels) return paintRadialNames(disk, map, radialNames, writer, lit);
  const [inner, outer] = [rings.flows + FLOW_RING_WIDTH, rings.names_end].map((ring) => ring * camera.edge.radius);
  const size = clamp(NAME_SIZE * camera.box.radius, LEAST_SIZE + 1, 13);
  return paintLabels(disk, writer, lit, {order: map.namingOrder, atRest: NAMES_AT_REST, size, inner, outer, outwards: true});
}

/** @param {Disk} disk @param {MapGeometry} map @param {Writer} writer */
function paintArcNames(disk, map, writer) {
  const {camera, view} = disk;
  const {arcs, rings, arcNameSize} = map.record;
  const [colours, size] = [map.arcColours(disk.colour), clamp(arcNameSize * camera.box.radius, LEAST_SIZE, LARGEST_SIZE)];
  const ring = rimRadius(disk, map, rings.arcs[1]) + 0.75 * size;
  arcs.forEach(({label}, k) => {
    const type = {size, weight: 600, colour: writer.shade(colours[k]), mostWidth: label.width * camera.edge.radius};
    writer.writeOnRim(label.lines, ring, label.angle + view.rotation, type, label.upright);
  });
}

/** In a small window there is no room for all, and the best-linked nodes keep theirs.
 * @param {Disk} disk @param {MapGeometry} map @param {RadialNames} names @param {Writer} writer @param {Uint8Array | null} lit */
function paintRadialNames(disk, map, names, writer, lit) {
  const {camera, view, plane} = disk;
  const {x, y, radius} = camera.edge;
  const [ring, size] = [names.ring * radius, clamp(names.size * radius, LEAST_SIZE, LARGEST_SIZE)];
  const mostWidth = map.record.rings.names_end * radius - ring;
  /** @type {number[]} */
  const taken = [];
  for (const node of [...map.namingOrder].sort((a, b) => (lit ? lit[b] - lit[a] : 0))) {
    const angle = map.angle[node] + view.rotation;
    if (taken.some((other) => Math.abs(turn(angle, other)) * ring < LINE_HEIGHT * size)) continue;
    const type = {size, mostWidth, weight: node === view.selected ? 700 : 400, colour: lit && !lit[node] ? plane.inks.faint : plane.inks.ink};
    const whole = disk.names.whole(node);
    const text = writer.width(whole, {size}) <= UNCONDENSED * mostWidth ? whole : names.texts[node];
    const middle = ring + writer.width(text, type) / 2;
    const rotation = Math.cos(angle) < 0 ? angle + Math.PI : angle;
    if (writer.write(text, [x + middle * Math.cos(angle), y - middle * Math.sin(angle)], rotation, type, node)) taken.push(angle);
  }
}
