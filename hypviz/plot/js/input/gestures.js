// Pointer and keyboard on a disk: drag, click, wheel, pinch and lasso.
/** @import {Plane} from "../drawing/plane.js" */
/** @import {Parts} from "../parts.js" */
/** @import {Pixel} from "../types.js" */
import {encloses, turn} from "../geometry.js";
import {chosenContents} from "../state/highlight.js";
import {attachHover} from "./hover.js";
import {nodeAt, nodeOrNameAt, targetAt} from "./targets.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "pointer" | "editor" | "appearance" |
 *   "grouping" | "plane" | "camera" | "spots" | "events" | "actions" | "viewpoint">} Uses
 */

const CLICK_SLACK = 4; // pixels
const ZOOM_STEP = 1.5;
const RING_MIDDLE = 0.68; // of the map's nodes, in disk radii
const KEY_PAN = 40; // pixels
/** @type {Record<string, number>} */
export const ARROWS = {ArrowRight: 0, ArrowUp: Math.PI / 2, ArrowLeft: Math.PI, ArrowDown: -Math.PI / 2};

/** @typedef {{move(pixel: Pixel): void, end?(): void}} Drag */

/**
 * Tell drags from clicks, with one finger or a mouse, and from pinches with two.
 * @param {Plane} plane
 * @param {{drag(from: Pixel, event: PointerEvent): Drag, click?(pixel: Pixel): void, pinch?(factor: number, about:
 *   Pixel): void}} on
 */
export function watchPointer(plane, on) {
  /** @type {Map<number, Pixel>} */
  const down = new Map();
  /** @type {Drag | null} */
  let drag = null;
  plane.canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    plane.canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, plane.pixelOf(event));
  });
  plane.canvas.addEventListener("pointermove", (event) => {
    const [last, pixel] = [down.get(event.pointerId), plane.pixelOf(event)];
    if (!last || (!drag && apart(last, pixel) < CLICK_SLACK)) return;
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, pixel);
    drag ??= on.drag(last, event);
    if (other) on.pinch?.(apart(other, pixel) / (apart(other, last) || 1), other);
    else drag.move(pixel);
  });
  const release = (/** @type {PointerEvent} */ event) => {
    if (!down.has(event.pointerId)) return;
    down.clear();
    if (drag) drag.end?.();
    else if (event.type === "pointerup") on.click?.(plane.pixelOf(event));
    drag = null;
  };
  plane.canvas.addEventListener("pointerup", release);
  plane.canvas.addEventListener("pointercancel", release);
}

/** @param {Pixel} a @param {Pixel} b */
export function apart(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/**
 * Make the canvas answer the pointer and the keys. On a page that scrolls, the wheel zooms only with Ctrl, which a
 * trackpad's pinch sets too.
 * @param {Uses} parts
 */
export function attachGestures(parts, pageScrolls = false) {
  const {plane, camera, actions, viewpoint} = parts;
  const magnify = (factor = 1, /** @type {Pixel} */ about) => {
    camera.magnify(factor, about);
    viewpoint.moved();
  };
  watchPointer(plane, {
    drag: (from, event) => dragFor(parts, event)(parts, from),
    click: (pixel) => (targetAt(parts, pixel)?.click ?? (() => actions.pick(null)))(),
    pinch: magnify,
  });
  plane.canvas.addEventListener("dblclick", (event) => {
    const node = nodeOrNameAt(parts, plane.pixelOf(event));
    if (node !== null) viewpoint.centreOn(node);
  });
  plane.canvas.addEventListener(
    "wheel",
    (event) => {
      if (pageScrolls && !event.ctrlKey) return;
      event.preventDefault();
      magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), plane.pixelOf(event));
    },
    {passive: false},
  );
  plane.canvas.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && pressKey(parts, event.key)) event.preventDefault();
  });
  attachHover(parts);
}

/** The map has no viewpoint to move, so a drag turns it, or pans it once it is magnified.
 * @param {Uses} parts @param {PointerEvent} event */
function dragFor({maps, view, pointer}, event) {
  if (pointer.tool === "lasso" || event.shiftKey) return lasso;
  if (event.altKey) return rotate;
  if (maps.isOn) return view.zoom > 1 ? pan : rotate;
  return carry;
}

/** Do what a key asks for, and return whether it means anything. @param {Uses} parts @param {string} key */
export function pressKey(parts, key) {
  const {maps, view, selection, camera, spots, actions, viewpoint} = parts;
  if (key in ARROWS && maps.isOn) camera.pan(KEY_PAN * Math.cos(ARROWS[key]), -KEY_PAN * Math.sin(ARROWS[key]));
  else if (key in ARROWS) camera.slide(0.25, ARROWS[key]);
  else if (["+", "="].includes(key) && maps.isOn && selection.node === null) zoomIntoRing(parts);
  else if (["+", "=", "-"].includes(key))
    camera.magnify(
      key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP,
      selection.node === null ? undefined : spots.pixelOf(selection.node),
    );
  else if (key === "[" || key === "]") view.rotation = turn(0, view.rotation + (key === "[" ? 0.1 : -0.1));
  else if (key === "0") viewpoint.goHome();
  else if (key === "Enter" && selection.node !== null) viewpoint.centreOn(selection.node);
  else if (key === "Escape") actions.pick(null);
  else return false;
  viewpoint.moved();
  return true;
}

/** The middle of the map has no nodes, so go towards those of the chosen group, or the largest hub's, or those in view.
 * @param {Uses} parts */
function zoomIntoRing(parts) {
  const {scene, maps, view, camera, spots} = parts;
  const [{x, y}, hub] = [camera.box, chosenContents(parts)?.nodes[0] ?? scene.hubsFirst[0]];
  const distance = (node = 0) => apart(spots.pixelOf(node), [x, y]);
  const node = view.zoom === 1 ? hub : scene.hubsFirst.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const radius = view.zoom === 1 ? RING_MIDDLE * camera.edge.radius : maps.polar.radius[node];
  const about = /** @type {Pixel} */ ([
    camera.edge.x + radius * Math.cos(maps.polar.angle[node]),
    camera.edge.y - radius * Math.sin(maps.polar.angle[node]),
  ]);
  camera.magnify(ZOOM_STEP, about);
  if (view.zoom > ZOOM_STEP) camera.pan((x - about[0]) / 2, (y - about[1]) / 2);
}

/** The point that was grabbed stays under the pointer. @param {Uses} parts @param {Pixel} from @returns {Drag} */
function carry(parts, from) {
  const {view, appearance, camera, viewpoint} = parts;
  const node = nodeAt(parts, from);
  const grabbed = node === null ? camera.pointAt(from) : appearance.drawnPointOf(node);
  viewpoint.holdScale(true);
  return {
    move(pixel) {
      // Spread nodes are not where the plane has them, so then it follows the pointer's steps instead.
      camera.carry(view.spread ? camera.pointAt(from) : grabbed, pixel);
      from = pixel;
      viewpoint.moved();
    },
    end: () => viewpoint.holdScale(false),
  };
}

/** @param {Uses} parts @param {Pixel} from @returns {Drag} */
function pan({camera, viewpoint}, from) {
  return {
    move(pixel) {
      camera.pan(pixel[0] - from[0], pixel[1] - from[1]);
      from = pixel;
      viewpoint.moved();
    },
  };
}

/** @param {Uses} parts @param {Pixel} from @returns {Drag} */
function rotate({view, camera, actions}, from) {
  const {x, y} = camera.edge;
  const bearing = (/** @type {Pixel} */ [px, py]) => Math.atan2(y - py, px - x);
  const offset = view.rotation - bearing(from);
  return {move: (pixel) => actions.change({rotation: turn(0, offset + bearing(pixel))})};
}

/** @param {Uses} parts @param {Pixel} from @returns {Drag} */
function lasso({scene, pointer, plane, spots, actions}, from) {
  pointer.lasso = [from];
  return {
    move(pixel) {
      pointer.lasso.push(pixel);
      plane.move();
    },
    end() {
      const inside = [...scene.labels.keys()].filter((node) => encloses(pointer.lasso, spots.x[node], spots.y[node]));
      pointer.lasso = [];
      actions.mark(inside);
    },
  };
}
