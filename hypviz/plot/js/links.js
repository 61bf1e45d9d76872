// Drawing links: as geodesics on the disk, and as the map's curves on the map.
/** @import {Disk} from "./disk.js" */
/** @import {Stroke} from "./plane.js" */
import {mapTracer} from "./map_paint.js";
import {COARSE} from "./spots.js";

const LINKS_WHILE_MOVING = 2000;
const SMOOTH_UP_TO = 3000; // links
// Strokes within one path do not darken each other, and a long path is slow to rasterise.
const LINKS_TO_A_PATH = 8;
const DISK_LINKS_UNTIL = 0.15; // of the way to the map. They fade as the nodes leave, and the map's own fade in.

/** How many links are drawn on the disk at rest. @param {Disk} disk */
export function linksDrawn({scene}) {
  return Math.min(scene.linkCount, scene.record.mostLinks);
}

/** The map, if links are drawn as its curves. @param {Disk} disk */
function mapForLinks({maps}) {
  return maps.share > DISK_LINKS_UNTIL ? maps.shown : null;
}

/** A link within a group has its colour. The disk has the others in grey, and the map leaves them to its flows.
 * @param {Disk} disk @param {Uint8Array | null} lit */
export function paintLinks(disk, lit) {
  const {plane, scene, colour, maps} = disk;
  const [{ends, record}, map, grey] = [scene, mapForLinks(disk), colour.palette.length - 1];
  const count = plane.moving ? Math.min(scene.linkCount, LINKS_WHILE_MOVING) : linksDrawn(disk);
  const fade = map ? (maps.share * maps.arrived) ** 2 : 1 - maps.share / DISK_LINKS_UNTIL;
  const opacity = fade * record.linkOpacity * Math.sqrt(linksDrawn(disk) / count);
  const groupsLit = disk.view.selected === null && !disk.route && !disk.pair.length && !disk.chosen?.pair;
  const arcPaints = map?.arcPaints.get(colour.key);
  const widths = disk.view.weighted ? scene.widths : null;
  /** Ends in pairs, by their width. @type {Map<number, number[]>[]} */
  const [faint, ...byColour] = [new Map(), ...colour.palette.map(() => new Map())];
  for (let k = 0, left = count; k < scene.linkCount && left; k++) {
    const i = ends[2 * k], j = ends[2 * k + 1];
    if (map && map.arcOf[i] !== map.arcOf[j]) continue;
    left--;
    const own = map ? arcPaints?.[map.arcOf[i]] ?? grey : colour.codes && colour.paint[i] === colour.paint[j] ? colour.paint[i] : grey;
    const [byWidth, width] = [lit && !(groupsLit && lit[i] && lit[j]) ? faint : byColour[own], widths ? widths[k] : 1];
    if (!byWidth.get(width)?.push(i, j)) byWidth.set(width, [i, j]);
  }
  const paled = (shade = 0) => `color-mix(in srgb, ${colour.palette[shade]} ${100 * record.linkStrength}%, ${plane.inks.plane})`;
  const [coarse, plain] = [count > SMOOTH_UP_TO || count < linksDrawn(disk), plainWidth(disk, count)];
  for (const [width, some] of faint) strokeLinks(disk, some, {colour: paled(grey), alpha: opacity / 4, width: width * plain}, coarse);
  for (let shade = grey; shade >= 0; shade--) {
    const alpha = Math.min(opacity * (shade === grey && !map ? 0.9 : 1.3), 1);
    for (const [width, some] of byColour[shade]) strokeLinks(disk, some, {colour: paled(shade), alpha, width: width * plain}, coarse);
  }
}

/** Of a link with no weight, in pixels, when so many are drawn. @param {Disk} disk */
export function plainWidth(disk, count = linksDrawn(disk)) {
  return count > SMOOTH_UP_TO / 2 ? 1 / devicePixelRatio : Math.min(disk.camera.edge.radius / (mapForLinks(disk) ? 350 : 250), 1);
}

/** @param {Disk} disk @param {number[]} ends in pairs @param {Stroke} look */
export function strokeLinks(disk, ends, look, coarse = false, pen = disk.plane.pen) {
  const map = mapForLinks(disk);
  const trace = map ? mapTracer(disk, map, pen, coarse) : diskTracer(disk, pen, coarse);
  Object.assign(pen, {strokeStyle: look.colour, lineWidth: look.width, globalAlpha: look.alpha ?? 1});
  pen.setLineDash(look.dash ?? []);
  for (let first = 0; first < ends.length; first += 2 * LINKS_TO_A_PATH) {
    pen.beginPath();
    for (let k = first; k < Math.min(first + 2 * LINKS_TO_A_PATH, ends.length); k += 2) trace(ends[k], ends[k + 1]);
    pen.stroke();
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}

/** @param {Disk} disk @param {CanvasRenderingContext2D} pen @param {boolean} coarse */
function diskTracer({plane, camera, spots, hasStraightLinks}, pen, coarse) {
  const straight = hasStraightLinks || camera.shareOf("klein") === 1;
  const along = straight ? null : coarse && !camera.shareOf("half-plane") ? COARSE : plane.stations;
  return (i = 0, j = 0) => {
    pen.moveTo(spots.x[i], spots.y[i]);
    spots.trace(pen, camera, i, j, along);
  };
}

/** The look of a few links that are picked out: the more there are, the fainter. @param {Disk} disk @param {number[]} ends */
export function pickedLook({plane}, ends) {
  return {colour: plane.inks.ink, width: 1, alpha: Math.min(0.7, 6 / Math.sqrt(ends.length))};
}
