// A tooltip for what is under the pointer, and the single links behind it.
// Both lie over the picture, so that hovering never redraws a large network.
/** @import {Parts} from "../parts.js" */
/** @import {Pixel} from "../types.js" */
/** @import {Target} from "./targets.js" */
import {fill, h} from "../dom.js";
import {paintHeadsOf} from "../drawing/arrowheads.js";
import {strokePicked} from "../drawing/links.js";
import {paintSentShare} from "../drawing/sent_shares.js";
import {TAU} from "../geometry.js";
import {targetAt} from "./targets.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "pointer" | "editor" | "appearance" | "grouping" |
 *   "plane" | "camera" | "spots" | "events" | "actions">} Uses
 */

const MOST_LINKS = 2500;

/** Show a tooltip and links for whatever the pointer rests on. @param {Uses} parts */
export function attachHover(parts) {
  const {pointer, plane, events} = parts;
  const tip = h("div", {class: "tip", role: "tooltip", hidden: true});
  /** @type {Target | null} */
  let shown = null;
  const paint = () => plane.overlay((pen) => shown && paintTarget(parts, pen, shown));
  const hide = () => {
    if (!shown) return;
    [shown, tip.hidden, pointer.hoveredLinks] = [null, true, []];
    paint();
  };
  plane.element.append(tip);
  plane.canvas.addEventListener("pointerleave", hide);
  events.follow(["view", "frame", "map"], hide);
  events.on(["paint"], () => shown && (plane.moving ? hide() : paint()));
  plane.canvas.addEventListener("pointermove", (event) => {
    const pixel = plane.pixelOf(event);
    const target = event.buttons ? null : targetAt(parts, pixel);
    plane.canvas.style.cursor = target ? "pointer" : pointer.tool === "move" ? "grab" : "crosshair";
    if (!target) return hide();
    if (target.key !== shown?.key) {
      const [title, ...lines] = target.lines();
      fill(tip, h("strong", {}, title), ...lines.filter(Boolean).map((line) => h("div", {}, line)));
      [shown, tip.hidden] = [target, false];
      paint();
    }
    placeTip(parts, tip, pixel);
  });
}

/** @param {Uses} parts @param {CanvasRenderingContext2D} pen @param {Target} target */
function paintTarget(parts, pen, target) {
  const {pointer, appearance, plane, spots} = parts;
  const {colour, radii} = appearance;
  const ends = (pointer.hoveredLinks = target.links().slice(0, 2 * MOST_LINKS));
  target.paint?.(pen);
  strokePicked(parts, ends, pen);
  paintHeadsOf(parts, pen, ends);
  Object.assign(pen, {strokeStyle: plane.inks.ink, lineWidth: 0.9});
  for (const node of new Set(ends)) {
    pen.beginPath();
    pen.arc(...spots.pixelOf(node), radii(node), 0, TAU);
    pen.fillStyle = colour.palette[colour.paint[node]];
    pen.fill();
    if (radii(node) > 2) pen.stroke();
    paintSentShare(parts, pen, node, radii(node));
  }
  // The names on the layer below stay legible.
  Object.assign(pen, {globalCompositeOperation: "destination-out", fillStyle: "black"});
  pen.beginPath();
  for (const {corners} of target.paint ? [] : plane.written)
    corners.forEach((corner, k) => (k ? pen.lineTo(...corner) : pen.moveTo(...corner)));
  pen.fill();
}

/**
 * Put the tooltip on the side that is away from the links, if there is room.
 * @param {Uses} parts @param {HTMLElement} tip @param {Pixel} pixel
 */
function placeTip({pointer, camera, spots}, tip, [x, y]) {
  const [{box}, ends] = [camera, pointer.hoveredLinks];
  const beside = (at = 0, /** @type {Float64Array} */ places, middle = 0, length = 0) => {
    const linksAt = ends.length ? ends.reduce((sum, node) => sum + places[node], 0) / ends.length : middle;
    const [after, before] = [at + 14, at - 14 - length];
    const [away, towards] = at >= linksAt ? [after, before] : [before, after];
    return Math.max(away >= 0 && away + length <= 2 * middle ? away : towards, 0);
  };
  tip.style.cssText = `left: ${beside(x, spots.x, box.x, tip.offsetWidth)}px; top: ${beside(y, spots.y, box.y, tip.offsetHeight)}px`;
}
