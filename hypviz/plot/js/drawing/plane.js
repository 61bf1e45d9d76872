// A canvas that shows the hyperbolic plane: its size, its animations, and what can be drawn on it.
/** @import {Pixel, Point, Projection, View} from "../types.js" */
/** @import {Written} from "./writer.js" */
import {h} from "../dom.js";
import {TAU, turn, wrapped} from "../geometry.js";
import {Camera} from "../state/camera.js";
import {EVEN, FINE, Spots} from "../state/spots.js";

// Faces of about one width, which is the width that Python leaves for names on the map.
export const FACE = 'Roboto, Helvetica, Arial, "Liberation Sans", system-ui, sans-serif';
export const FONT = `12px ${FACE}`;
const REST_AFTER = 140; // ms without movement, before everything is drawn again
const INKS = /** @type {const} */ ([
  "ink",
  "muted",
  "faint",
  "flow",
  "paper",
  "plane",
  "rim",
  "grid",
  "accent",
  "second",
  "warn",
  "good",
]);

/** @typedef {{colour?: string, width?: number, dash?: number[], fill?: string, alpha?: number}} Stroke */

export class Plane {
  /** This is the text of the last painting. @type {Written[]} */
  written = [];
  /** True during a drag or an animation, when less may be drawn. */
  moving = false;
  /** The theme's colours, from the stylesheet. */
  inks = /** @type {Record<typeof INKS[number], string>} */ ({});
  /** @type {Map<string, (now: number) => void>} */
  #animations = new Map();
  #requested = 0;
  #resting = 0;
  #sizes = new ResizeObserver(() => this.redraw());
  /** A copy of the last painting, once something has been put over it. @type {CanvasRenderingContext2D | null} */
  #painting = null;
  /** Half of the picture's width, in disk radii, where that needs more than the margin. */
  halfWidth = 1;
  margin = 24; // pixels round the disk

  /** @param {string} label @param {View} view @param {() => void} paint */
  constructor(label, view, paint) {
    this.camera = new Camera(view);
    this.paint = paint;
    this.canvas = h("canvas", {tabindex: 0, role: "application", "aria-label": label});
    this.element = h("div", {class: "plane"}, this.canvas);
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.#sizes.observe(this.element);
  }

  redraw() {
    this.#requested ||= requestAnimationFrame((now) => this.#frame(now));
  }

  /** Redraw as part of a movement. */
  move() {
    this.moving = true;
    clearTimeout(this.#resting);
    this.#resting = 0;
    this.redraw();
  }

  /** Call `step` with an eased share from 0 to 1. It replaces any animation of the same name.
   * @param {string} name @param {number} duration ms @param {(share: number) => void} step */
  animate(name, duration, step) {
    const started = performance.now();
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#animations.set(name, (now) => {
      const t = calm || !duration ? 1 : Math.min(Math.max(now - started, 0) / duration, 1);
      if (t === 1) this.#animations.delete(name);
      step(t * t * (3 - 2 * t));
    });
    this.move();
  }

  /** @param {string} name */
  stop(name) {
    this.#animations.delete(name);
  }

  /** @param {Projection} projection */
  morphTo(projection) {
    const {view, leaving} = this.camera;
    Object.assign(leaving, {projection: view.projection, share: 1});
    view.projection = projection;
    this.animate("projection", 700, (share) => (leaving.share = 1 - share));
  }

  /** @param {number} now */
  #frame(now) {
    this.#requested = 0;
    for (const step of [...this.#animations.values()]) step(now);
    if (this.#prepare()) this.paint();
    if (this.#animations.size) this.move();
    else if (this.moving) {
      this.#resting ||= setTimeout(() => {
        this.moving = false;
        this.redraw();
      }, REST_AFTER);
    }
  }

  /** Fit the canvas to its element and clear it. Returns whether there is room to draw. */
  #prepare() {
    const {clientWidth: width, clientHeight: height} = this.element;
    const half = Math.min(width, height) / 2;
    const radius = Math.min(half - this.margin, half / this.halfWidth);
    if (!width && !height) {
      // JupyterLab hides a page for part of one frame when its theme changes. Only a new observation sees it return.
      this.#sizes.unobserve(this.element);
      this.#sizes.observe(this.element);
    }
    if (radius < 10) return false;
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (this.canvas.width !== across || this.canvas.height !== down)
      Object.assign(this.canvas, {width: across, height: down});
    this.#painting = null;
    this.camera.box = {x: width / 2, y: height / 2, radius};
    const style = getComputedStyle(this.element);
    for (const name of INKS) this.inks[name] = style.getPropertyValue(`--${name}`).trim();
    this.pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.pen.clearRect(0, 0, width, height);
    Object.assign(this.pen, {font: FONT, textBaseline: "middle", lineJoin: "round", globalAlpha: 1});
    return true;
  }

  /** Put something over the last painting, in place of whatever was put there before. It costs no repaint.
   * @param {(pen: CanvasRenderingContext2D) => void} paint on a clear layer */
  overlay(paint) {
    const {width, height} = this.canvas;
    const blank = () => /** @type {CanvasRenderingContext2D} */ (h("canvas", {width, height}).getContext("2d"));
    if (!this.#painting) (this.#painting = blank()).drawImage(this.canvas, 0, 0);
    const layer = blank();
    layer.scale(devicePixelRatio, devicePixelRatio);
    paint(layer);
    this.pen.save();
    this.pen.resetTransform();
    this.pen.clearRect(0, 0, width, height);
    for (const {canvas} of [this.#painting, layer]) this.pen.drawImage(canvas, 0, 0);
    this.pen.restore();
  }

  /** @param {{clientX: number, clientY: number}} event @returns {Pixel} */
  pixelOf({clientX, clientY}) {
    const {left, top} = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** Paint the disk or the half-plane. */
  backdrop(opacity = 1) {
    const {camera, pen, inks} = this;
    const [{x, y, floor}, flat] = [camera.edge, camera.shareOf("half-plane")];
    const look = {fill: inks.plane, colour: inks.rim};
    pen.beginPath();
    pen.arc(x, y, camera.rimRadius, 0, TAU);
    this.finish({...look, alpha: opacity * (1 - flat)});
    pen.beginPath();
    pen.rect(-2, -2, 2 * camera.box.x + 4, floor + 2);
    this.finish({...look, alpha: opacity * flat});
  }

  /** Draw without spilling over the disk's rim. @param {() => void} paint */
  inside(paint) {
    const {x, y, radius} = this.camera.edge;
    this.pen.save();
    this.pen.beginPath();
    this.pen.arc(x, y, radius * Math.max(this.camera.reach, 1), 0, TAU);
    if (!this.camera.shareOf("half-plane")) this.pen.clip();
    paint();
    this.pen.restore();
  }

  /** Paint circles about the layout's own centre, and rays from it. @param {number} reach */
  grid(reach) {
    const [step, look] = [Math.max(Math.round(reach / 6), 1), {colour: this.inks.grid}];
    const nearest = this.camera.view.centre_theta; // Angles near the viewpoint's fill most of the picture.
    const turns = Array.from(
      {length: 481},
      (_, k) => Math.PI * ((k - 240) / 240) ** (this.camera.view.centre_r ? 5 : 1),
    );
    for (let r = step; r < reach; r += step) {
      this.curve(
        turns.map((turn) => [r, nearest + turn]),
        look,
      );
      this.text(`r = ${r}`, this.camera.pixelOf([r, Math.PI / 2]), {colour: this.inks.muted, align: "center"});
    }
    for (let ray = 0; ray < 12; ray++)
      this.lines(
        [
          [0, 0],
          [reach, (ray * TAU) / 12],
        ],
        look,
      );
  }

  /** Geodesics need these sample points in the present projection. */
  get samplePoints() {
    return this.camera.shareOf("half-plane") ? EVEN : FINE;
  }

  /** Paint geodesics from each point to the next. @param {Point[]} points @param {Stroke} look */
  lines(points, look = {}) {
    this.seenLines(points.map(this.camera.seen), look);
  }

  /** Paint geodesics between points that are given about the viewpoint. @param {Point[]} points @param {Stroke} look */
  seenLines(points, look) {
    const spots = Spots.of(this.camera, points);
    this.pen.beginPath();
    this.pen.moveTo(spots.x[0], spots.y[0]);
    for (let i = 1; i < points.length; i++) spots.trace(this.pen, this.camera, i - 1, i, this.samplePoints);
    this.finish(look);
  }

  /** Paint a curve through closely spaced points. @param {Point[]} points @param {Stroke} look */
  curve(points, look = {}) {
    this.pen.beginPath();
    const {camera} = this;
    const seen = points.map((point) => camera.aboutViewpoint(point));
    seen.forEach(([r, theta], k) => {
      // The spread can open a small step into a wide arc, which is then drawn as one.
      const [lastR, lastTheta] = seen[k - 1] ?? [r, theta];
      const [from, way] = [camera.spread.of(lastTheta), Math.sign(turn(lastTheta, theta))];
      const arc = camera.view.spread
        ? way * (wrapped(way * (camera.spread.of(theta) - from) + 1e-9) - 1e-9)
        : turn(lastTheta, theta);
      const steps = camera.view.spread ? Math.ceil(Math.abs(arc) / 0.03) || 1 : 1;
      for (let s = 1; s <= steps; s++)
        this.pen.lineTo(...camera.pixelOfSeen([lastR + ((r - lastR) * s) / steps, from + (arc * s) / steps]));
    });
    this.finish(look);
  }

  /** @param {Pixel} pixel @param {number} radius @param {Stroke} look */
  dot([x, y], radius, look) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, TAU);
    this.finish({colour: this.inks.paper, ...look});
  }

  /** Fill and stroke the current path. @param {Stroke} look */
  finish({colour = this.inks.ink, width = 1, dash = [], fill, alpha = 1}) {
    const pen = this.pen;
    Object.assign(pen, {strokeStyle: colour, lineWidth: width, globalAlpha: alpha});
    if (fill && alpha) {
      pen.fillStyle = fill;
      pen.fill();
    }
    pen.setLineDash(dash);
    if (width && alpha) pen.stroke();
    pen.setLineDash([]);
    pen.globalAlpha = 1;
  }

  /**
   * Write text with a halo, so that it reads over links.
   * @param {string} text @param {Pixel} pixel @param {{colour?: string, align?: CanvasTextAlign}} look
   */
  text(text, [x, y], {colour = this.inks.ink, align = "left"} = {}) {
    Object.assign(this.pen, {textAlign: align, strokeStyle: this.inks.plane, lineWidth: 3, fillStyle: colour});
    this.pen.strokeText(text, x, y);
    this.pen.fillText(text, x, y);
  }
}
