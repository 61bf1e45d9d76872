// A picture on the screen, with points to drag by pointer, finger or keyboard.
// It is drawn as SVG: the course's pictures are small, so the drawing on the screen can be the one that is saved.
/** @import {Isometry, Vector} from "../plane/hyperboloid.js" */
/** @import {Model} from "../plane/models.js" */
import {fill, h, svg} from "../../../plot/js/dom.js";
import {IDENTITY, carried, moved, squaredUp} from "../plane/hyperboloid.js";
import {Frame, apart} from "./frame.js";
import {DARK, LIGHT} from "./inks.js";
import {Pen} from "./pen.js";

/**
 * @typedef {object} Handle
 * @property {string} name
 * @property {() => Vector | null} at Null while it is not there.
 * @property {(to: Vector) => void} move
 * @property {boolean} [reachesRim] Whether it becomes an ideal point there.
 * @property {boolean} [isUnlabelled]
 * @property {string} [colour]
 */
/**
 * @typedef {object} Options
 * @property {Model} model
 * @property {(pen: Pen) => void} paint
 * @property {string} [title] By default the model's.
 * @property {Handle[] | (() => Handle[])} [handles]
 * @property {(from: number[], to: number[], frame: Frame) => void} [dragged] For a drag, in pixels, that holds no
 *   handle.
 * @property {boolean} [joinsHandles] Whether a handle that is dragged onto another takes exactly its place, leaving no
 *   sliver too small to see.
 * @property {{view: Isometry}} [camera] Pictures that share one move together.
 */

export const RIM_WITHIN = 7; // pixels
/** @type {Record<string, number[]>} */
export const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
const GRAB_WITHIN = 30; // pixels
const JOIN_WITHIN = 3; // pixels
const KEY_STEP = 8; // pixels; 1 with Shift
const MOST_KEY_STEPS = 25; // A handle that jumps from node to node is pushed until it does.
const LEAST_ZOOM = 0.1;
const KEY_DRAG = 0.06; // disk radii
const HANDLES_WITHIN = 0.94; // of the way to the picture's edge
const KEYS = "Arrow keys move a point, and the space bar takes the next.";

export class Picture {
  zoom = 1;
  #isHeld = false;
  /** The handle that the keys move, by its place in the list. */
  active = 0;
  surface = /** @type {SVGSVGElement} */ (svg("svg", {tabindex: 0, role: "application"}));
  #caption = h("figcaption");
  element = h("figure", {class: "picture"}, this.#caption, h("div", {}, this.surface));

  /** @param {Options} options @param {() => void} changed */
  constructor(options, changed) {
    this.options = options;
    this.model = options.model;
    this.camera = options.camera ?? {view: IDENTITY};
    this.changed = changed;
    new ResizeObserver(changed).observe(this.element);
    for (const event of ["focus", "blur"]) this.surface.addEventListener(event, changed);
  }

  get title() {
    return this.options.title ?? this.model.title;
  }

  get handles() {
    const {handles = []} = this.options;
    return (Array.isArray(handles) ? handles : handles()).filter((handle) => handle.at());
  }

  get frame() {
    const {width, height} = this.surface.getBoundingClientRect();
    return new Frame(this.model, this.camera.view, width, height, this.zoom);
  }

  /** @param {{clientX: number, clientY: number}} event */
  pixelOf(event) {
    const {left, top} = this.surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  draw(keys = KEYS) {
    if (this.#caption.textContent !== this.title) fill(this.#caption, this.title);
    this.element.dataset.keys = keys;
    this.surface.setAttribute("aria-label", `${this.title || "The picture"}. ${keys}`);
    const {frame} = this;
    if (!frame.width || !frame.height) return;
    const [inks, type] = [
      this.element.closest(".dark") ? DARK : LIGHT,
      parseFloat(getComputedStyle(this.surface).fontSize),
    ];
    fill(this.surface, this.drawing(new Pen(frame, inks, type), true));
  }

  /** @param {Pen} pen @param {boolean} isLive whether to show what can be dragged */
  drawing(pen, isLive) {
    this.options.paint(pen);
    const byKeys = isLive && this.surface.matches(":focus-visible");
    this.handles.forEach(({name, at, isUnlabelled, colour = "orange"}, k) => {
      const p = /** @type {Vector} */ (at());
      if (isLive) pen.dot(p, 13, {colour, opacity: 0.22});
      if (byKeys && k === this.active) pen.dot(p, 14, {colour: "ink", fill: "none"});
      pen.dot(p, isLive ? 6.5 : 4.5, {colour, label: isUnlabelled ? "" : name, bold: true});
    });
    return pen.finish();
  }

  /**
   * The half-plane has no top, so it zooms out until it shows every handle. Not while one is held, which would run
   * away.
   */
  fitHandles() {
    if (this.model.ground !== "half-plane" || this.#isHeld) return;
    this.zoom = 1;
    const {frame} = this;
    const reaches = this.handles
      .map((handle) => frame.pixel(handle.at() ?? [0, 0]))
      .flatMap(([x, y]) => [Math.abs((2 * x) / frame.width - 1), 1 - (2 * y) / frame.height]);
    this.zoom = Math.max(Math.min(HANDLES_WITHIN / Math.max(...reaches, 0), 1), LEAST_ZOOM);
  }

  /**
   * Slide the plane so that what was under one pixel comes under another.
   * @param {number[]} from @param {number[]} to
   */
  slide(from, to) {
    const [{frame}, {view}] = [this, this.camera];
    const [a, b] = [from, to].map((pixel) => moved(view, frame.pointAt(pixel)));
    this.camera.view = squaredUp(view.map((axis) => carried(axis, a, b)));
  }

  /** Let its handles be dragged. */
  listen() {
    const {surface} = this;
    /** @type {((to: number[]) => void) | null} */
    let drag = null;
    surface.addEventListener("pointerdown", (event) => {
      drag = event.button ? null : this.#dragFrom(this.pixelOf(event));
      this.#isHeld = Boolean(drag);
      if (drag) surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener("pointermove", (event) => {
      if (!drag)
        return void (surface.style.cursor = this.#handleAt(this.pixelOf(event)) || this.options.dragged ? "grab" : "");
      drag(this.pixelOf(event));
      this.changed();
    });
    for (const end of ["pointerup", "pointercancel"])
      surface.addEventListener(end, () => (([drag, this.#isHeld] = [null, false]), this.changed()));
    // A finger that holds nothing scrolls the page.
    surface.addEventListener("touchstart", (event) => drag && event.preventDefault(), {passive: false});
    surface.addEventListener("keydown", (event) => this.#press(event));
    return this;
  }

  /** @param {number[]} pixel */
  #handleAt(pixel) {
    const {frame} = this;
    const gaps = this.handles.map((handle) => apart(frame.pixel(/** @type {Vector} */ (handle.at())), pixel));
    return Math.min(...gaps) < GRAB_WITHIN ? this.handles[gaps.indexOf(Math.min(...gaps))] : null;
  }

  /** @param {number[]} from @returns {((to: number[]) => void) | null} */
  #dragFrom(from) {
    const [handle, {dragged}] = [this.#handleAt(from), this.options];
    if (handle) {
      this.active = this.handles.indexOf(handle);
      return (to) => this.moveTo(handle, to);
    }
    if (!dragged || this.frame.depth(from) < 0) return null;
    return (to) => dragged(from, (from = to), this.frame);
  }

  /** @param {Handle} handle @param {number[]} pixel */
  moveTo(handle, [x, y]) {
    const {frame} = this;
    const pixel = [Math.min(Math.max(x, 0), frame.width), Math.min(Math.max(y, 0), frame.height)];
    const to = handle.reachesRim && frame.depth(pixel) < RIM_WITHIN ? frame.idealAt(pixel) : frame.pointAt(pixel);
    const others = this.options.joinsHandles
      ? this.handles.filter((other) => other !== handle).map((other) => other.at())
      : [];
    handle.move(others.find((p) => p && apart(frame.pixel(p), frame.pixel(to)) < JOIN_WITHIN) ?? to);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if ((event.key !== " " && !ARROWS[event.key]) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [{handles, frame}, {dragged}] = [this, this.options];
    const choices = handles.length + (dragged ? 1 : 0); // After the handles comes the picture itself.
    this.active = (this.active + (event.key === " " ? 1 : 0)) % (choices || 1);
    if (event.key !== " " && handles[this.active]) this.nudge(handles[this.active], ARROWS[event.key], event.shiftKey);
    else if (event.key !== " ")
      dragged?.(
        frame.pixel([0, 0]),
        frame.pixel([KEY_DRAG * ARROWS[event.key][0], -KEY_DRAG * ARROWS[event.key][1]]),
        frame,
      );
    this.changed();
  }

  /** @param {Handle} handle @param {number[]} way @param {boolean} isFine */
  nudge(handle, [dx, dy], isFine) {
    const where = () => this.frame.pixel(handle.at() ?? [0, 0]);
    const [from, step] = [where(), isFine ? 1 : KEY_STEP];
    for (let k = 1; k <= MOST_KEY_STEPS && apart(from, where()) < 0.5; k++)
      this.moveTo(handle, [from[0] + k * step * dx, from[1] + k * step * dy]);
  }
}
