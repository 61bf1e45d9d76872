// Pointer and keyboard on a disk: drag, click, wheel, pinch and lasso.
/** @import {Disk} from "./disk.js" */
/** @import {Plane} from "./plane.js" */
/** @import {Pixel} from "./types.js" */
import {encloses, turn} from "./geometry.js";
import {attachHover} from "./hover.js";
import {centreOn, goHome, holdScale} from "./navigation.js";
import {nodeAt, nodeOrNameAt, targetAt} from "./targets.js";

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

/** On a page that scrolls, the wheel zooms only with Ctrl, which a trackpad's pinch sets too. @param {Disk} disk */
export function attachGestures(disk, pageScrolls = false) {
  const {plane, camera} = disk;
  const magnify = (factor = 1, /** @type {Pixel} */ about) => {
    camera.magnify(factor, about);
    disk.moved();
  };
  watchPointer(plane, {
    drag: (from, event) => dragFor(disk, event)(disk, from),
    click: (pixel) => (targetAt(disk, pixel)?.click ?? (() => disk.pick(null)))(),
    pinch: magnify,
  });
  plane.canvas.addEventListener("dblclick", (event) => {
    const node = nodeOrNameAt(disk, plane.pixelOf(event));
    if (node !== null) centreOn(disk, node);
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
    if (!event.ctrlKey && !event.metaKey && pressKey(disk, event.key)) event.preventDefault();
  });
  attachHover(disk);
}

/** The map has no viewpoint to move, so a drag turns it, or pans it once it is magnified.
 * @param {Disk} disk @param {PointerEvent} event */
function dragFor(disk, event) {
  if (disk.tool === "lasso" || event.shiftKey) return lasso;
  if (event.altKey) return rotate;
  if (disk.maps.isOn) return disk.view.zoom > 1 ? pan : rotate;
  return carry;
}

/** Returns whether the key means anything. @param {Disk} disk @param {string} key */
export function pressKey(disk, key) {
  const {camera, view} = disk;
  if (key in ARROWS && disk.maps.isOn) camera.pan(KEY_PAN * Math.cos(ARROWS[key]), -KEY_PAN * Math.sin(ARROWS[key]));
  else if (key in ARROWS) camera.slide(0.25, ARROWS[key]);
  else if (["+", "="].includes(key) && disk.maps.isOn && view.selected === null) zoomIntoRing(disk);
  else if (["+", "=", "-"].includes(key))
    camera.magnify(
      key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP,
      view.selected === null ? undefined : disk.pixelOf(view.selected),
    );
  else if (key === "[" || key === "]") view.rotation = turn(0, view.rotation + (key === "[" ? 0.1 : -0.1));
  else if (key === "0") goHome(disk);
  else if (key === "Enter" && view.selected !== null) centreOn(disk, view.selected);
  else if (key === "Escape") disk.pick(null);
  else return false;
  disk.moved();
  return true;
}

/** The middle of the map has no nodes, so go towards those of the chosen group, or the largest hub's, or those in view.
 * @param {Disk} disk */
function zoomIntoRing(disk) {
  const {camera, scene, maps, view} = disk;
  const [{x, y}, hub] = [camera.box, disk.spotlight?.nodes[0] ?? scene.byDegree[0]];
  const distance = (node = 0) => apart(disk.pixelOf(node), [x, y]);
  const node = view.zoom === 1 ? hub : scene.byDegree.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const radius = view.zoom === 1 ? RING_MIDDLE * camera.edge.radius : maps.polar.radius[node];
  const about = /** @type {Pixel} */ ([
    camera.edge.x + radius * Math.cos(maps.polar.angle[node]),
    camera.edge.y - radius * Math.sin(maps.polar.angle[node]),
  ]);
  camera.magnify(ZOOM_STEP, about);
  if (view.zoom > ZOOM_STEP) camera.pan((x - about[0]) / 2, (y - about[1]) / 2);
}

/** The point that was grabbed stays under the pointer. @param {Disk} disk @param {Pixel} from @returns {Drag} */
function carry(disk, from) {
  const node = nodeAt(disk, from);
  const grabbed = node === null ? disk.camera.pointAt(from) : disk.drawnPointOf(node);
  holdScale(disk, true);
  return {
    move(pixel) {
      // Spread nodes are not where the plane has them, so then it follows the pointer's steps instead.
      disk.camera.carry(disk.view.spread ? disk.camera.pointAt(from) : grabbed, pixel);
      from = pixel;
      disk.moved();
    },
    end: () => holdScale(disk, false),
  };
}

/** @param {Disk} disk @param {Pixel} from @returns {Drag} */
function pan(disk, from) {
  return {
    move(pixel) {
      disk.camera.pan(pixel[0] - from[0], pixel[1] - from[1]);
      from = pixel;
      disk.moved();
    },
  };
}

/** @param {Disk} disk @param {Pixel} from @returns {Drag} */
function rotate(disk, from) {
  const {x, y} = disk.camera.edge;
  const bearing = (/** @type {Pixel} */ [px, py]) => Math.atan2(y - py, px - x);
  const offset = disk.view.rotation - bearing(from);
  return {move: (pixel) => disk.change({rotation: turn(0, offset + bearing(pixel))})};
}

/** @param {Disk} disk @param {Pixel} from @returns {Drag} */
function lasso(disk, from) {
  disk.lasso = [from];
  return {
    move(pixel) {
      disk.lasso.push(pixel);
      disk.plane.move();
    },
    end() {
      const inside = [...disk.scene.labels.keys()].filter((node) =>
        encloses(disk.lasso, disk.spots.x[node], disk.spots.y[node]),
      );
      disk.lasso = [];
      disk.mark(inside);
    },
  };
}
