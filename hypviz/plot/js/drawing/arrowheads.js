// The heads on the heaviest links of a directed network. `drawing.py` draws the same in figures.
/** @import {Parts} from "../parts.js" */
/** @import {Pixel} from "../types.js" */
import {mapForLinks, plainWidth, tracer} from "./links.js";

/** @typedef {Pick<Parts, "scene" | "rules" | "maps" | "appearance" | "plane" | "camera" | "spots">} Uses */

const EDGE = 0.6; // pixels of the paper's colour

/**
 * Paint the heads of the links that are on show: those of the selected node, or else those that the map has between lit
 * nodes. On the disk, links run too close together to tell whose a head is.
 * @param {Uses & Pick<Parts, "selection">} parts @param {Uint8Array | null} lit
 */
export function paintArrowheads(parts, lit) {
  const {selection, appearance, plane} = parts;
  const [{node}, {colour, weights}, map] = [selection, appearance, mapForLinks(parts)];
  if (!weights || selection.route) return;
  const arcColours = map?.arcColours(colour);
  for (const link of weights.pointed) {
    const [i, j] = link;
    // The links of a chosen flow cross between arcs, and those inside the arcs are then faint.
    const isOnMap = map && (map.arcOf[i] !== map.arcOf[j]) === Boolean(selection.find("flow"));
    const isDrawn = node === null ? isOnMap : node === i || node === j;
    if (!isDrawn || (lit && !(lit[i] && lit[j]))) continue;
    paintHead(parts, plane.pen, link, (map && node === null && arcColours?.[map.arcOf[i]]) || plane.inks.ink);
  }
}

/**
 * Paint the heads of those of some picked links that have one.
 * @param {Uses} parts @param {CanvasRenderingContext2D} pen @param {number[]} ends in pairs
 */
export function paintHeadsOf(parts, pen, ends) {
  for (const link of parts.appearance.weights?.pointedOf(ends) ?? []) paintHead(parts, pen, link, parts.plane.inks.ink);
}

/**
 * @param {Uses} parts @param {CanvasRenderingContext2D} pen
 * @param {[number, number, number]} link its sender, receiver and width @param {string} colour
 */
function paintHead(parts, pen, [source, target, width], colour) {
  const {rules, plane} = parts;
  /** @type {Pixel[]} */
  const curve = [];
  const add = (x = 0, y = 0) => void curve.push([x, y]);
  tracer(parts, {moveTo: add, lineTo: add}, false)(source, target);
  if (!curve.length) return;
  const [length, halfWidth] = [0, 1].map(
    (k) => plainWidth(parts) * (rules.link_head[k] + width * rules.link_head_growth[k]),
  );
  const fillStyle = `color-mix(in srgb, ${colour} ${100 * rules.link_head_tint}%, ${plane.inks.ink})`;
  Object.assign(pen, {fillStyle, strokeStyle: plane.inks.paper, lineWidth: EDGE});
  pen.beginPath();
  for (const corner of arrowhead(curve, length, halfWidth)) pen.lineTo(...corner);
  pen.closePath();
  pen.fill();
  pen.stroke();
}

/**
 * Return the corners of a triangle that points along a curve, half way.
 * @param {Pixel[]} curve @param {number} length @param {number} halfWidth @returns {Pixel[]}
 */
export function arrowhead(curve, length, halfWidth) {
  const steps = curve.slice(1).map(([x, y], k) => Math.hypot(x - curve[k][0], y - curve[k][1]));
  const total = steps.reduce((sum, step) => sum + step, 0);
  /** @param {number} distance @returns {Pixel} */
  const pointAt = (distance) => {
    let [k, left] = [0, Math.max(distance, 0)];
    while (k < steps.length && left >= steps[k]) left -= steps[k++];
    if (k === steps.length) return curve[k];
    const [[x, y], [u, v], share] = [curve[k], curve[k + 1], left / steps[k]];
    return [x + share * (u - x), y + share * (v - y)];
  };
  const [[x, y], tip] = [pointAt((total - length) / 2), pointAt((total + length) / 2)];
  const scale = halfWidth / (Math.hypot(tip[0] - x, tip[1] - y) || 1);
  const [dx, dy] = [scale * (y - tip[1]), scale * (tip[0] - x)];
  return [tip, [x + dx, y + dy], [x - dx, y - dy]];
}
