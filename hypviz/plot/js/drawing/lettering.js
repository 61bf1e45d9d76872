// The disk's text: groups' names on the rim, as `lettering.py` places them, and then the hubs'.
/** @import {Parts} from "../parts.js" */
/** @import {Writer} from "./writer.js" */
import {TAU, clamp, turn, wrapped} from "../geometry.js";
import {outwardsFromTheMiddle} from "../state/trees.js";
import {paintLabels} from "./labels.js";
import {SAMPLED_NODES} from "./moving.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "appearance" | "plane" |
 *   "camera" | "spots" | "periods">} Uses
 */

const RIM_DISTANCE = 11; // pixels from the rim to the middle of a group's name

/**
 * Write the names of groups and of nodes on the disk.
 * @param {Uses} parts @param {Writer} writer @param {Uint8Array | null} lit
 */
export function paintDiskText(parts, writer, lit) {
  const {scene, rules, appearance, camera, spots} = parts;
  const rim = camera.rimRadius;
  const outer = paintGroupNames(parts, writer, rim + RIM_DISTANCE) ? rim + 3 : Infinity;
  const {isTree} = scene.record;
  const order = isTree ? outwardsFromTheMiddle(scene, spots.r) : appearance.colour.namingOrder;
  paintLabels(parts, writer, lit, {
    order,
    atRest: isTree ? rules.names_on_tree : rules.names_on_disk,
    size: 11,
    inner: 0,
    outer,
    outwards: false,
  });
}

/**
 * Write the groups' names round the rim, and return whether any was named.
 * @param {Uses} parts @param {Writer} writer @param {number} ring
 */
function paintGroupNames(parts, writer, ring) {
  const {rules, view, appearance, camera} = parts;
  const {colour} = appearance;
  if (!view.group_names || !colour.codes || camera.shareOf("half-plane") || view.zoom > 1) return false;
  /** @type {{angle: number, reach: number}[]} */
  const taken = [];
  for (const {group, middle} of gatheredGroups(parts)) {
    const name = colour.shortGroup(group);
    const type = {size: 12, weight: 500, colour: writer.shade(colour.palette[group], rules.group_name_tint)};
    const reach = (writer.width(name, type) + 8) / (2 * ring);
    const isClear = (angle = 0) => taken.every((other) => Math.abs(turn(angle, other.angle)) > reach + other.reach);
    const angle = rules.rim_nudges.map((nudge = 0) => middle + nudge * reach).find(isClear);
    if (angle === undefined) continue;
    taken.push({angle, reach});
    writer.writeOnRim([name], ring, angle, type, name.length <= rules.upright_up_to ? "upright" : "along");
  }
  return taken.length > 0;
}

/** Return the coloured groups that lie mostly in one arc, largest first, with that arc's middle. @param {Uses} parts */
function gatheredGroups({scene, rules, appearance, spots}) {
  const {colour} = appearance;
  /** @type {number[][]} */
  const angles = colour.palette.map(() => []);
  const stride = Math.ceil(scene.size / SAMPLED_NODES);
  for (let node = 0; node < scene.size; node += stride) angles[colour.paint[node]].push(wrapped(spots.theta[node]));
  return angles
    .slice(0, -1)
    .map((own, group) => ({
      group,
      size: own.length,
      ...densestArc(own, clamp((rules.arc_slack * TAU * own.length * stride) / scene.size, rules.least_arc, Math.PI)),
    }))
    .filter(({size, count}) => size && count >= rules.least_gathered * size)
    .sort((a, b) => b.size - a.size)
    .slice(0, rules.most_rim_names);
}

/**
 * Return the most angles that fit in an arc of this width, and their mean.
 * @param {number[]} angles @param {number} width
 */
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
