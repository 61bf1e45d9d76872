// What a lesson works with: planes to draw on, handles to drag, controls and live numbers.
/** @import {Pixel, Point, Projection} from "../../../plot/js/types.js" */
import {fill, h, slider} from "../../../plot/js/dom.js";
import {ARROWS, apart, watchPointer} from "../../../plot/js/gestures.js";
import {Plane} from "../../../plot/js/plane.js";

const GRAB_WITHIN = 40; // pixels
const KEY_STEP = 12; // pixels

/**
 * @typedef {object} Lesson
 * @property {string[]} text
 * @property {string} formula MathML
 * @property {string} question
 * @property {string} answer
 * @property {(classroom: Classroom) => unknown} start
 */

/** @typedef {{name: string, at(): Point, move(point: Point, pixel: Pixel): void, hidden?(): boolean}} Handle */

export class Classroom {
  controls = h("div", {class: "toolbar"});
  board = h("div", {class: "board"});
  numbers = h("dl", {class: "numbers"});
  charts = h("div");
  /** @type {Plane[]} */
  planes = [];
  /** @type {Handle[]} */
  handles = [];

  /** @param {(name: string, values?: object) => Promise<any>} ask fetches from `lesson_data.py` */
  constructor(ask) {
    this.ask = ask;
  }

  redraw = () => this.planes.forEach((plane) => plane.redraw());

  /** @param {string} error */
  report(error) {
    this.board.querySelector(".notice")?.remove();
    fill(this.charts, h("p", {class: "worse", role: "alert"}, error));
  }

  /** @param {string} title @param {Projection} projection @param {number} extent the native disk's radius
   * @param {(plane: Plane) => void} paint */
  plane(title, projection, extent, paint) {
    const plane = new Plane(`${title}. Arrow keys move a handle, and the space bar takes the next.`, () => {
      plane.backdrop();
      paint(plane);
    }, 14);
    plane.camera.view.projection = projection;
    plane.camera.extent = extent;
    return this.add(plane, title);
  }

  /** @param {Plane} plane @param {string} title */
  add(plane, title) {
    plane.element.append(h("p", {class: "caption"}, title));
    this.planes.push(plane);
    this.board.append(plane.element);
    return plane;
  }

  /** Let `handles` be dragged on a plane. Returns the function that paints them.
   * @param {Plane} plane @param {Handle[]} handles */
  drag(plane, handles) {
    const {camera, canvas} = plane;
    const shown = () => handles.filter((handle) => !handle.hidden?.());
    let active = (this.handles = handles)[0];
    const move = (/** @type {Pixel} */ pixel) => {
      active.move(camera.pointAt(pixel), pixel);
      this.redraw();
    };
    watchPointer(plane, {
      drag(from) {
        const gap = (/** @type {Handle} */ handle) => apart(camera.pixelOf(handle.at()), from);
        const nearest = shown().reduce((a, b) => (gap(b) < gap(a) ? b : a));
        if (gap(nearest) > GRAB_WITHIN) return {move() {}};
        active = nearest;
        return {move};
      },
    });
    canvas.style.cursor = "grab";
    canvas.addEventListener("keydown", (event) => {
      if (event.key !== " " && !(event.key in ARROWS)) return;
      event.preventDefault();
      const [[x, y], way] = [camera.pixelOf(active.at()), ARROWS[event.key]];
      if (event.key === " ") active = shown()[(shown().indexOf(active) + 1) % shown().length];
      else move([x + KEY_STEP * Math.cos(way), y - KEY_STEP * Math.sin(way)]);
      this.redraw();
    });
    return () => shown().forEach((handle) => paintHandle(plane, handle, handle === active));
  }

  /** @param {string} label @param {{min: number, max: number, step: number, value: number}} range
   * @param {(value: number) => void} onInput */
  slider(label, range, onInput) {
    const control = slider(label, range, (value) => {
      onInput(value);
      this.redraw();
    }, (value) => value.toFixed(range.step < 1 ? 2 : 0));
    this.controls.append(control.element);
    return control;
  }

  /** @param {(string | number)[][]} rows pairs of a name and its value */
  show(rows) {
    fill(this.numbers, ...rows.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {"data-name": name}, value)]));
  }
}

/** A point that goes wherever it is dragged, out to a radius.
 * @param {string} name @param {Point} point @param {number} reach @returns {Handle} */
export function freePoint(name, point, reach) {
  return {name, at: () => point, move: ([r, theta]) => (point = [Math.min(r, reach), theta])};
}

/** @param {number} radians */
export function degrees(radians) {
  return `${((radians * 180) / Math.PI).toFixed(1)}°`;
}

/** @param {Plane} plane @param {Handle} handle @param {boolean} active */
function paintHandle(plane, handle, active) {
  const [x, y] = plane.camera.pixelOf(handle.at());
  const leftward = x > plane.camera.box.x && handle.name.length > 1;
  plane.dot([x, y], 13, {fill: plane.inks.second, width: 0, alpha: active ? 0.3 : 0.15});
  plane.dot([x, y], 7, {fill: plane.inks.second, width: 2});
  plane.text(handle.name, [x + (leftward ? -14 : 14), y - 13], {align: leftward ? "right" : "left"});
}
