// Drawing links: as geodesics on the disk, and as the map's curves on the map.
/** @import {Parts} from "../parts.js" */
/** @import {Path} from "./density.js" */
/** @import {Stroke} from "./plane.js" */
import {COARSE} from "../state/spots.js";
import {mapTracer} from "./map_paint.js";
import {LINKS_WHILE_MOVING} from "./moving.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "appearance" | "plane" |
 *   "camera" | "spots" | "density">} Uses
 */

const SMOOTH_UP_TO = 3000; // links
// Strokes within one path do not darken each other, and a long path is slow to rasterise.
const LINKS_TO_A_PATH = 8;
const FAINT_DENSITY = 0.03; // Far less, because the density picture is logarithmic.
const DISK_LINKS_UNTIL = 0.15; // of the way to the map. They fade as the nodes leave, and the map's own fade in.

/** @param {Pick<Parts, "scene">} parts */
function mostStroked({scene}) {
  return Math.min(scene.linkCount, scene.record.mostStrokes);
}

/** Return the map, if links are drawn as its curves. @param {Pick<Parts, "maps">} parts */
export function mapForLinks({maps}) {
  return maps.share > DISK_LINKS_UNTIL ? maps.shown : null;
}

/** Up to the scene's `mostStrokes`, links are strokes. More are a density picture, and until that is ready a sample.
 * @param {Uses} parts @param {Uint8Array | null} lit */
export function paintLinks(parts, lit) {
  const {scene, plane, density} = parts;
  const isDense = scene.linkCount > scene.record.mostStrokes;
  if (isDense && !plane.moving)
    density.request(
      pictureInputs(parts, lit),
      () => densityBundles(parts, lit),
      (path) => tracer(parts, path, false),
    );
  if (density.image) plane.pen.drawImage(density.image, 0, 0, 2 * plane.camera.box.x, 2 * plane.camera.box.y);
  else
    strokeFirst(parts, lit, plane.moving || isDense ? Math.min(scene.linkCount, LINKS_WHILE_MOVING) : scene.linkCount);
}

/** Return all that the picture of the links' density depends on. @param {Uses} parts @param {Uint8Array | null} lit */
function pictureInputs({layout, maps, view, selection, appearance, plane, camera}, lit) {
  const litChecksum = lit?.reduce((sum, isLit) => (Math.imul(sum, 31) + isLit) | 0, 1);
  const numbers = [
    view,
    camera.box,
    camera.extent,
    devicePixelRatio,
    plane.inks.plane,
    maps.share,
    litChecksum,
    Boolean(appearance.weights),
  ];
  return [JSON.stringify(numbers), layout.drawn, appearance.colour, maps.shown, selection.value];
}

/**
 * Sort the first so many links by their look, with the faint ones first and then the grey. A link within a group has
 * its colour. The disk has the others in grey, and the map leaves them to its flows.
 * @param {Uses} parts @param {Uint8Array | null} lit @param {number} count
 */
function byLook(parts, lit, count) {
  const {scene, selection, appearance} = parts;
  const [{colour}, map] = [appearance, mapForLinks(parts)];
  const [{ends}, grey, arcPaints] = [scene, colour.palette.length - 1, map?.arcPaints.get(colour.key)];
  const groupsLit = selection.node === null && !selection.route && !selection.pair.length && !selection.find("flow");
  const widths = appearance.weights?.widths;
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

/** @param {Uses} parts @param {Uint8Array | null} lit @param {number} count */
function strokeFirst(parts, lit, count) {
  const {scene, rules, maps} = parts;
  const fade = mapForLinks(parts) ? (maps.share * maps.arrived) ** 2 : 1 - maps.share / DISK_LINKS_UNTIL;
  const opacity = fade * scene.record.linkOpacity * Math.sqrt(mostStroked(parts) / count);
  const [coarse, plain] = [count > SMOOTH_UP_TO || count < scene.linkCount, plainWidth(parts, count)];
  for (const {ends, width, shade, isFaint, isGrey} of byLook(parts, lit, count)) {
    const usual = Math.min(opacity * (isFaint ? rules.faint_link : isGrey ? rules.grey_link : rules.coloured_link), 1);
    // A heavy link stands out from many light ones.
    const alpha = isFaint ? usual : Math.max(usual, Math.min(usual * width, rules.heavy_link_opacity));
    strokeLinks(parts, ends, {colour: paled(parts, shade), alpha, width: width * plain}, coarse);
  }
}

/** @param {Uses} parts @param {Uint8Array | null} lit */
function densityBundles(parts, lit) {
  const {scene} = parts;
  return byLook(parts, lit, scene.linkCount).map(({ends, width, shade, isFaint}) => ({
    ends,
    colour: paled(parts, shade),
    weight: width * (isFaint ? FAINT_DENSITY : 1),
  }));
}

/** @param {Uses} parts @param {number} shade */
function paled({scene, appearance, plane}, shade) {
  const {colour} = appearance;
  return `color-mix(in srgb, ${colour.palette[shade]} ${100 * scene.record.linkStrength}%, ${plane.inks.plane})`;
}

/**
 * Return the width in pixels of a link with no weight, when so many are drawn.
 * @param {Pick<Parts, "scene" | "maps" | "camera">} parts
 */
export function plainWidth(parts, count = mostStroked(parts)) {
  const {camera} = parts;
  return count > SMOOTH_UP_TO / 2
    ? 1 / devicePixelRatio
    : Math.min(camera.edge.radius / (mapForLinks(parts) ? 350 : 250), 1);
}

/**
 * Stroke some links in one look.
 * @param {Pick<Parts, "maps" | "appearance" | "plane" | "camera" | "spots">} parts
 * @param {number[]} ends in pairs
 * @param {Stroke} look
 * @param {CanvasRenderingContext2D | null} layer in place of the canvas
 */
export function strokeLinks(parts, ends, look, coarse = false, layer = null) {
  const {plane} = parts;
  const pen = layer ?? plane.pen;
  const trace = tracer(parts, pen, coarse);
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

/**
 * Return the function that adds a link to the path.
 * @param {Pick<Parts, "maps" | "appearance" | "plane" | "camera" | "spots">} parts
 * @param {Path} path
 * @param {boolean} coarse
 */
export function tracer(parts, path, coarse) {
  const {spots} = parts;
  const map = mapForLinks(parts);
  const trace = map ? mapTracer(parts, map, path, coarse) : diskTracer(parts, path, coarse);
  // An end may have no place while the picture moves.
  return (i = 0, j = 0) => Number.isNaN(spots.x[i] + spots.x[j]) || trace(i, j);
}

/** @param {Pick<Parts, "appearance" | "plane" | "camera" | "spots">} parts @param {Path} pen @param {boolean} coarse */
function diskTracer({appearance, plane, camera, spots}, pen, coarse) {
  const {hasStraightLinks} = appearance;
  const straight = hasStraightLinks || camera.shareOf("klein") === 1;
  const along = straight ? null : coarse && !camera.shareOf("half-plane") ? COARSE : plane.samplePoints;
  return (i = 0, j = 0) => {
    pen.moveTo(spots.x[i], spots.y[i]);
    spots.trace(pen, camera, i, j, along);
  };
}

/**
 * Stroke a few links that are picked out, each as wide as its weight if the view shows those.
 * @param {Pick<Parts, "scene" | "maps" | "appearance" | "plane" | "camera" | "spots">} parts
 * @param {number[]} ends in pairs
 * @param {CanvasRenderingContext2D | null} layer in place of the canvas
 */
export function strokePicked(parts, ends, layer = null) {
  const [look, {weights}] = [pickedLook(parts, ends), parts.appearance];
  if (!weights || !ends.length) return strokeLinks(parts, ends, look, false, layer);
  for (const [width, some] of weights.byWidth(ends))
    strokeLinks(parts, some, {...look, width: width * plainWidth(parts)}, false, layer);
}

/**
 * Return the look of a few links that are picked out: the more there are, the fainter.
 * @param {Pick<Parts, "plane">} parts @param {number[]} ends
 */
function pickedLook({plane}, ends) {
  return {colour: plane.inks.ink, width: 1, alpha: Math.min(0.7, 6 / Math.sqrt(ends.length))};
}
