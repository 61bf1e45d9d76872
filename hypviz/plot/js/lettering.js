// The disk's text: groups' names on the rim, by the rules of `lettering.py`, and then the hubs'.
/** @import {Disk} from "./disk.js" */
/** @import {Writer} from "./writer.js" */
import {TAU, clamp, turn, wrapped} from "./geometry.js";
import {paintLabels} from "./labels.js";
import {SAMPLED_NODES} from "./moving.js";
import {TREE_NAMES_AT_REST, outwardsFromTheMiddle} from "./trees.js";

const LEAST_GATHERED = 0.45; // A group is named on the rim if this share of it lies in one arc.
const MOST_TRIED = 80; // groups, the largest
const UPRIGHT_UP_TO = 2; // characters: on its side, 6 could be 9
const NAMES_AT_REST = 14;
const RIM_DISTANCE = 11; // pixels from the rim to the middle of a group's name

/** @param {Disk} disk @param {Writer} writer @param {Uint8Array | null} lit */
export function paintDiskText(disk, writer, lit) {
  const {camera} = disk;
  const rim = camera.edge.radius * (1 + (disk.reach - 1) * camera.shareOf("native"));
  const outer = paintGroupNames(disk, writer, rim + RIM_DISTANCE) ? rim + 3 : Infinity;
  const {isTree} = disk.scene.record;
  const order = isTree ? outwardsFromTheMiddle(disk.scene, disk.spots.r) : disk.colour.namingOrder;
  paintLabels(disk, writer, lit, {order, atRest: isTree ? TREE_NAMES_AT_REST : NAMES_AT_REST, size: 11, inner: 0, outer, outwards: false});
}

/** Returns whether any group was named. @param {Disk} disk @param {Writer} writer @param {number} ring */
function paintGroupNames(disk, writer, ring) {
  const {view, colour, camera} = disk;
  if (!view.group_names || !colour.codes || camera.shareOf("half-plane") || view.zoom > 1) return false;
  /** @type {{angle: number, reach: number}[]} */
  const taken = [];
  for (const {group, middle} of gatheredGroups(disk)) {
    const [name, type] = [colour.shortGroup(group), {size: 12, weight: 500, colour: writer.shade(colour.palette[group])}];
    const reach = (writer.width(name, type) + 8) / (2 * ring);
    const isClear = (angle = 0) => taken.every((other) => Math.abs(turn(angle, other.angle)) > reach + other.reach);
    const angle = [0, 0.3, -0.3, 0.6, -0.6].map((nudge) => middle + nudge * reach).find(isClear);
    if (angle === undefined) continue;
    taken.push({angle, reach});
    writer.writeOnRim([name], ring, angle, type, name.length <= UPRIGHT_UP_TO);
  }
  return taken.length > 0;
}

/** The coloured groups that lie mostly in one arc, largest first, with that arc's middle. @param {Disk} disk */
function gatheredGroups({colour, spots, scene}) {
  /** @type {number[][]} */
  const angles = colour.palette.map(() => []);
  const stride = Math.ceil(scene.size / SAMPLED_NODES);
  for (let node = 0; node < scene.size; node += stride) angles[colour.paint[node]].push(wrapped(spots.theta[node]));
  return angles
    .slice(0, -1)
    .map((own, group) => ({group, size: own.length, ...densestArc(own, clamp((1.2 * TAU * own.length * stride) / scene.size, 0.3, Math.PI))}))
    .filter(({size, count}) => size && count >= LEAST_GATHERED * size)
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_TRIED);
}

/** The most angles that fit in an arc of this width, and their mean. @param {number[]} angles @param {number} width */
function densestArc(angles, width) {
  angles.sort((a, b) => a - b);
  const twice = [...angles, ...angles.map((angle) => angle + TAU)];
  let [start, count] = [0, 0];
  for (let first = 0, stop = 0; first < angles.length; first++) {
    while (twice[stop] <= twice[first] + width) stop++;
    if (stop - first > count) [start, count] = [first, stop - first];
  }
  return {count, middle: twice.slice(start, start + count).reduce((sum, angle) => sum + angle, 0) / count};
}
