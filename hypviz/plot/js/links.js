// Drawing links: as geodesics on the disk, and as the map's curves on the map.
/** @import {Disk} from "./disk.js" */
/** @import {Path} from "./density.js" */
/** @import {Stroke} from "./plane.js" */
import {mapTracer} from "./map_paint.js";
import {LINKS_WHILE_MOVING} from "./moving.js";
import {COARSE} from "./spots.js";

const SMOOTH_UP_TO = 3000; // links
// Strokes within one path do not darken each other, and a long path is slow to rasterise.
const LINKS_TO_A_PATH = 8;
const FAINT_DENSITY = 0.03; // Far less, because the density picture is logarithmic.
const DISK_LINKS_UNTIL = 0.15; // of the way to the map. They fade as the nodes leave, and the map's own fade in.

/** @param {Disk} disk */
function mostStroked({scene}) {
  return Math.min(scene.linkCount, scene.record.mostStrokes);
}

/** The map, if links are drawn as its curves. @param {Disk} disk */
function mapForLinks({maps}) {
  return maps.share > DISK_LINKS_UNTIL ? maps.shown : null;
}

/** Up to the scene's `mostStrokes`, links are strokes. More are a density picture, and until that is ready a sample.
 * @param {Disk} disk @param {Uint8Array | null} lit */
export function paintLinks(disk, lit) {
  const {plane, scene, density} = disk;
  const isDense = scene.linkCount > scene.record.mostStrokes;
  if (isDense && !plane.moving)
    density.request(
      pictureInputs(disk, lit),
      () => densityBundles(disk, lit),
      (path) => tracer(disk, path, false),
    );
  if (density.image) plane.pen.drawImage(density.image, 0, 0, 2 * plane.camera.box.x, 2 * plane.camera.box.y);
  else
    strokeFirst(disk, lit, plane.moving || isDense ? Math.min(scene.linkCount, LINKS_WHILE_MOVING) : scene.linkCount);
}

/** All that the links' picture depends on. @param {Disk} disk @param {Uint8Array | null} lit */
function pictureInputs({view, camera, plane, drawn, colour, maps, chosen, route, pair}, lit) {
  const litChecksum = lit?.reduce((sum, isLit) => (Math.imul(sum, 31) + isLit) | 0, 1);
  const numbers = [view, camera.box, camera.extent, devicePixelRatio, plane.inks.plane, maps.share, pair, litChecksum];
  return [JSON.stringify(numbers), drawn, colour, maps.shown, chosen, route];
}

/** The first so many links by their look, with the faint ones first and then the grey.
 * A link within a group has its colour. The disk has the others in grey, and the map leaves them to its flows.
 * @param {Disk} disk @param {Uint8Array | null} lit @param {number} count */
function byLook(disk, lit, count) {
  const [{scene, colour}, map] = [disk, mapForLinks(disk)];
  const [{ends}, grey, arcPaints] = [scene, colour.palette.length - 1, map?.arcPaints.get(colour.key)];
  const groupsLit = disk.view.selected === null && !disk.route && !disk.pair.length && !disk.chosen?.pair;
  const widths = disk.view.weighted ? scene.widths : null;
  /** Ends in pairs, by their width. @type {Map<number, number[]>[]} */
  const [faint, ...byShade] = [new Map(), ...colour.palette.map(() => new Map())];
  for (let k = 0; k < count; k++) {
    const i = ends[2 * k],
      j = ends[2 * k + 1];
    if (map && map.arcOf[i] !== map.arcOf[j]) continue;
    const own = map
      ? (arcPaints?.[map.arcOf[i]] ?? grey)
      : colour.codes && colour.paint[i] === colour.paint[j]
        ? colour.paint[i]
        : grey;
    const byWidth = lit && !(groupsLit && lit[i] && lit[j]) ? faint : byShade[own],
      width = widths ? widths[k] : 1;
    if (!byWidth.get(width)?.push(i, j)) byWidth.set(width, [i, j]);
  }
  const listed = (/** @type {Map<number, number[]>} */ byWidth, shade = 0, isFaint = false) =>
    [...byWidth].map(([width, some]) => ({ends: some, width, shade, isFaint, isGrey: shade === grey && !map}));
  return [
    ...listed(faint, grey, true),
    ...byShade
      .map((byWidth, shade) => listed(byWidth, shade))
      .reverse()
      .flat(),
  ];
}

/** @param {Disk} disk @param {Uint8Array | null} lit @param {number} count */
function strokeFirst(disk, lit, count) {
  const {scene, maps, rules} = disk;
  const fade = mapForLinks(disk) ? (maps.share * maps.arrived) ** 2 : 1 - maps.share / DISK_LINKS_UNTIL;
  const opacity = fade * scene.record.linkOpacity * Math.sqrt(mostStroked(disk) / count);
  const [coarse, plain] = [count > SMOOTH_UP_TO || count < scene.linkCount, plainWidth(disk, count)];
  for (const {ends, width, shade, isFaint, isGrey} of byLook(disk, lit, count)) {
    const alpha = Math.min(opacity * (isFaint ? rules.faint_link : isGrey ? rules.grey_link : rules.coloured_link), 1);
    strokeLinks(disk, ends, {colour: paled(disk, shade), alpha, width: width * plain}, coarse);
  }
}

/** @param {Disk} disk @param {Uint8Array | null} lit */
function densityBundles(disk, lit) {
  return byLook(disk, lit, disk.scene.linkCount).map(({ends, width, shade, isFaint}) => ({
    ends,
    colour: paled(disk, shade),
    weight: width * (isFaint ? FAINT_DENSITY : 1),
  }));
}

/** @param {Disk} disk @param {number} shade */
function paled({colour, scene, plane}, shade) {
  return `color-mix(in srgb, ${colour.palette[shade]} ${100 * scene.record.linkStrength}%, ${plane.inks.plane})`;
}

/** Of a link with no weight, in pixels, when so many are drawn. @param {Disk} disk */
export function plainWidth(disk, count = mostStroked(disk)) {
  return count > SMOOTH_UP_TO / 2
    ? 1 / devicePixelRatio
    : Math.min(disk.camera.edge.radius / (mapForLinks(disk) ? 350 : 250), 1);
}

/** @param {Disk} disk @param {number[]} ends in pairs @param {Stroke} look */
export function strokeLinks(disk, ends, look, coarse = false, pen = disk.plane.pen) {
  const trace = tracer(disk, pen, coarse);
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

/** Returns the function that adds a link to the path. @param {Disk} disk @param {Path} path @param {boolean} coarse */
function tracer(disk, path, coarse) {
  const map = mapForLinks(disk);
  const trace = map ? mapTracer(disk, map, path, coarse) : diskTracer(disk, path, coarse);
  const {spots} = disk;
  // An end may have no place while the picture moves.
  return (i = 0, j = 0) => Number.isNaN(spots.x[i] + spots.x[j]) || trace(i, j);
}

/** @param {Disk} disk @param {Path} pen @param {boolean} coarse */
function diskTracer({plane, camera, spots, hasStraightLinks}, pen, coarse) {
  const straight = hasStraightLinks || camera.shareOf("klein") === 1;
  const along = straight ? null : coarse && !camera.shareOf("half-plane") ? COARSE : plane.samplePoints;
  return (i = 0, j = 0) => {
    pen.moveTo(spots.x[i], spots.y[i]);
    spots.trace(pen, camera, i, j, along);
  };
}

/**
 * The look of a few links that are picked out: the more there are, the fainter.
 * @param {Disk} disk @param {number[]} ends
 */
export function pickedLook({plane}, ends) {
  return {colour: plane.inks.ink, width: 1, alpha: Math.min(0.7, 6 / Math.sqrt(ends.length))};
}
