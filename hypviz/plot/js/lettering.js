// Group names on the rim, and node labels that do not collide. `lettering.py` follows the same rules.
/** @import {Disk} from "./disk.js" */
import {TAU, clamp, turn, wrapped} from "./geometry.js";
import {FONT} from "./plane.js";

const LONGEST_LABEL = 28; // characters
const LEAST_GATHERED = 0.45; // A group is named on the rim if this share of it lies in one arc.
const SAMPLED_NODES = 5000; // enough to find each group's arc
const UPRIGHT_UP_TO = 2; // characters: on its side, 6 could be 9
const LINE_HEIGHT = 14;

/** @param {string} text */
function shortened(text) {
  return text.length <= LONGEST_LABEL ? text : `${text.slice(0, LONGEST_LABEL - 1)}…`;
}

/** Returns whether any group was named. @param {Disk} disk */
export function paintGroupNames(disk) {
  const {plane, view, colour, camera} = disk;
  if (!view.group_names || !colour.codes || camera.shareOf("half-plane") || view.zoom > 1) return false;
  const {x, y, radius} = camera.edge;
  const ring = radius * (1 + (disk.reach - 1) * camera.shareOf("native")) + 11;
  /** @type {{angle: number, reach: number}[]} */
  const taken = [];
  plane.pen.font = `500 ${FONT}`;
  for (const {group, middle} of gatheredGroups(disk)) {
    const name = shortened(colour.groups[group]);
    const reach = (plane.pen.measureText(name).width + 8) / (2 * ring);
    const isClear = (angle = 0) => taken.every((other) => Math.abs(turn(angle, other.angle)) > reach + other.reach);
    const angle = [0, 0.3, -0.3, 0.6, -0.6].map((nudge) => middle + nudge * reach).find(isClear);
    if (angle === undefined) continue;
    taken.push({angle, reach});
    plane.pen.save();
    plane.pen.translate(x + ring * Math.cos(angle), y - ring * Math.sin(angle));
    if (name.length > UPRIGHT_UP_TO) plane.pen.rotate((Math.sin(angle) >= 0 ? 1 : -1) * (Math.PI / 2) - angle);
    plane.pen.textAlign = "center";
    plane.pen.fillStyle = `color-mix(in srgb, ${colour.palette[group]} 65%, ${plane.inks.ink})`;
    plane.pen.fillText(name, 0, 0);
    plane.pen.restore();
  }
  plane.pen.font = FONT;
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
    .sort((a, b) => b.size - a.size);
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

/** Picked nodes come first, then the hubs. There are more as the zoom grows.
 * @param {Disk} disk @param {Uint8Array | null} lit @param {boolean} groupsAreNamed */
export function paintLabels(disk, lit, groupsAreNamed) {
  const {plane, view, scene, spots, camera, radii} = disk;
  const picked = [view.selected ?? [], disk.routeEnds, disk.route?.greedy ?? [], disk.pair].flat();
  const calm = !view.labels || (groupsAreNamed && !lit);
  const budget = picked.length + (calm ? 0 : Math.min(Math.round(20 * view.zoom ** 1.5), 200));
  /** @type {Disk["labelled"]} */
  const boxes = [];
  let tries = 30 * budget;
  for (let k = -picked.length; k < scene.size && boxes.length < budget && tries; k++) {
    const node = k < 0 ? picked[k + picked.length] : scene.byDegree[k];
    const [x, y] = [spots.x[node], spots.y[node]];
    if ((lit && !lit[node]) || x < 0 || y < 0 || x > 2 * camera.box.x || y > 2 * camera.box.y) continue;
    tries--;
    const text = shortened(scene.labels[node]);
    const [width, gap] = [plane.pen.measureText(text).width, radii(node) + (k < 0 ? 7 : 3)];
    const left = x > camera.box.x ? x - gap - width : x + gap;
    const collides = boxes.some((box) => Math.abs(box.y - y) < LINE_HEIGHT && left < box.right + 4 && left + width > box.left - 4);
    if (collides || boxes.some((box) => box.node === node)) continue;
    boxes.push({node, left, right: left + width, y});
    plane.text(text, [left, y]);
  }
  disk.labelled = boxes;
}
