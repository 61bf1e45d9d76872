// Pointer and keyboard on a disk: drag, click, wheel, pinch, lasso, and the tooltip.
/** @import {Disk} from "./disk.js" */
/** @import {Plane} from "./plane.js" */
/** @import {Pixel} from "./types.js" */
import {fill, h} from "./dom.js";
import {turn} from "./geometry.js";

const CLICK_SLACK = 4; // pixels
/** @type {Record<string, number>} */
export const ARROWS = {ArrowRight: 0, ArrowUp: Math.PI / 2, ArrowLeft: Math.PI, ArrowDown: -Math.PI / 2};

/** @typedef {{move(pixel: Pixel): void, end?(): void}} Drag */

/** Tell drags from clicks, with one finger or a mouse, and from pinches with two.
 * @param {Plane} plane
 * @param {{drag(from: Pixel, event: PointerEvent): Drag, click?(pixel: Pixel): void, pinch?(factor: number, about: Pixel): void}} on */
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
    drag: (from, event) => (disk.tool === "lasso" || event.shiftKey ? lasso : event.altKey ? rotate : carry)(disk, from),
    click: (pixel) => disk.pick(disk.nodeAt(pixel)),
    pinch: magnify,
  });
  plane.canvas.addEventListener("dblclick", (event) => {
    const node = disk.nodeAt(plane.pixelOf(event));
    if (node !== null) disk.centreOn(node);
  });
  plane.canvas.addEventListener("wheel", (event) => {
    if (pageScrolls && !event.ctrlKey) return;
    event.preventDefault();
    magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), plane.pixelOf(event));
  }, {passive: false});
  plane.canvas.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && pressKey(disk, event.key)) event.preventDefault();
  });
  attachTooltip(disk);
}

/** Returns whether the key means anything. @param {Disk} disk @param {string} key */
export function pressKey(disk, key) {
  const {camera, view} = disk;
  if (key in ARROWS) camera.slide(0.25, ARROWS[key]);
  else if (["+", "=", "-"].includes(key)) camera.magnify(key === "-" ? 1 / 1.5 : 1.5, view.selected === null ? undefined : disk.pixelOf(view.selected));
  else if (key === "[" || key === "]") view.rotation = turn(0, view.rotation + (key === "[" ? 0.1 : -0.1));
  else if (key === "0") disk.goHome();
  else if (key === "Enter" && view.selected !== null) disk.centreOn(view.selected);
  else if (key === "Escape") disk.pick(null);
  else return false;
  disk.moved();
  return true;
}

/** The point that was grabbed stays under the pointer. @param {Disk} disk @param {Pixel} from @returns {Drag} */
function carry(disk, from) {
  const node = disk.nodeAt(from);
  const grabbed = node === null ? disk.camera.pointAt(from) : disk.drawnPointOf(node);
  disk.holdScale(true);
  return {
    move(pixel) {
      // Spread nodes are not where the plane has them, so then it follows the pointer's steps instead.
      disk.camera.carry(disk.view.spread ? disk.camera.pointAt(from) : grabbed, pixel);
      from = pixel;
      disk.moved();
    },
    end: () => disk.holdScale(false),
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
      const inside = [...disk.scene.labels.keys()].filter((node) => encloses(disk.lasso, disk.spots.x[node], disk.spots.y[node]));
      disk.lasso = [];
      disk.mark(inside);
    },
  };
}

/** @param {Pixel[]} corners @param {number} x @param {number} y */
function encloses(corners, x, y) {
  let inside = false;
  for (let k = 0, last = corners.length - 1; k < corners.length; last = k++) {
    const a = corners[k], b = corners[last];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** An element, not paint, so that hovering never redraws a large network. @param {Disk} disk */
function attachTooltip(disk) {
  const {plane} = disk;
  const tip = h("div", {class: "tip", role: "tooltip", hidden: true});
  const hide = () => (tip.hidden = true);
  plane.element.append(tip);
  plane.canvas.addEventListener("pointerleave", hide);
  disk.on(["view", "frame"], hide);
  plane.canvas.addEventListener("pointermove", (event) => {
    const node = event.buttons ? null : disk.nodeAt(plane.pixelOf(event));
    plane.canvas.style.cursor = node !== null ? "pointer" : disk.tool === "move" ? "grab" : "crosshair";
    if (node === null) return hide();
    const shown = new Set([disk.colour, ...disk.scene.attributes.slice(0, 3), disk.scene.degree]);
    const lines = [...shown].filter((channel) => channel.value(node) !== null).map((channel) => `${channel.title}: ${channel.text(node)}`);
    const place = `r = ${disk.r[node].toFixed(2)}, θ = ${disk.theta[node].toFixed(3)}`;
    fill(tip, h("strong", {}, disk.scene.labels[node]), ...[...lines, place].map((line) => h("div", {}, line)));
    const [[x, y], {box}] = [disk.pixelOf(node), plane.camera];
    const shift = (/** @type {boolean} */ back) => (back ? "calc(-100% - 10px)" : "10px");
    tip.style.cssText = `left: ${x}px; top: ${y}px; translate: ${shift(x > box.x)} ${shift(y > box.y)}`;
    tip.hidden = false;
  });
}
