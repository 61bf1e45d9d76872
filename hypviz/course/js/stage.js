// What a lesson works with: pictures, controls, live numbers and a chart.
/** @import {Step} from "./board/construction.js" */
/** @import {Handle, Options} from "./picture/picture.js" */
/** @import {Pen} from "./picture/pen.js" */
/** @import {Vector} from "./plane/hyperboloid.js" */
import {button, fill, h, offer, slider} from "../../plot/js/dom.js";
import {evaluate, isMovable, movedTo} from "./board/construction.js";
import {paintSteps} from "./board/painting.js";
import {Picture} from "./picture/picture.js";
import {MODELS} from "./plane/models.js";

/**
 * @typedef {object} Lesson
 * @property {string} name In links, so it never changes.
 * @property {string} title
 * @property {string} about
 * @property {string[]} text
 * @property {string} statement
 * @property {string[]} formulas As `formula.js` reads them.
 * @property {string[][]} questions Each with its answer.
 * @property {boolean} [needsLayouts] Whether it uses `stage.networks`.
 * @property {(stage: Stage) => void} start
 */
/**
 * From `networks.py`.
 * @typedef {{names: string[], links: number[][], r: number[], theta: number[], R: number, T: number, groups: string[],
 *   group: number[], colours: string[]}} Layout
 */
/** @typedef {Record<"football" | "annealed" | "karate", Layout>} Networks */

/** A lesson's construction, which the board can take over. */
export class Figure {
  /** @param {Step[]} steps */
  constructor(steps) {
    this.steps = steps;
    this.values = evaluate(steps);
  }

  /** @param {string} id */
  get = (id) => this.values.get(id);

  /** @param {string} id @param {Vector} to */
  place(id, to) {
    this.#change((step) => (step.id === id ? movedTo(step, to, this.values) : step));
  }

  /** @param {string} ids with spaces between @param {boolean} isShown */
  show(ids, isShown) {
    this.#change((step) => (ids.split(" ").includes(step.id) ? {...step, hidden: !isShown} : step));
  }

  /** @param {(step: Step) => Step} change */
  #change(change) {
    this.steps = this.steps.map(change);
    this.values = evaluate(this.steps);
  }

  /** @param {string} id @param {Partial<Handle>} more @returns {Handle} */
  handle(id, more = {}) {
    const isHidden = () => this.steps.find((step) => step.id === id)?.hidden;
    return {name: id, at: () => (isHidden() ? null : this.get(id)), move: (to) => this.place(id, to), ...more};
  }

  /** All but the points that handles draw. @param {Pen} pen */
  paint(pen) {
    paintSteps(
      pen,
      this.steps.filter((step) => !isMovable(step)),
      this.values,
    );
  }
}

export class Stage {
  controls = h("div", {class: "controls"});
  gallery = h("div", {class: "pictures"});
  readings = h("dl", {class: "numbers"});
  charts = h("div", {class: "charts"});
  /** @type {Picture[]} */
  pictures = [];
  /** @type {Figure | null} */
  figure = null;
  /** Pairs of a name and its value. @type {() => (string | number)[][]} */
  numbers = () => [];
  /** @type {() => Element[]} */
  chart = () => [];
  #width = 0;
  #frame = 0;
  #animation = 0;

  /** @param {Networks | null} networks null only for a lesson that needs none */
  constructor(networks) {
    this.networks = /** @type {Networks} */ (networks);
  }

  redraw = () => {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (!this.gallery.isConnected) return;
      fill(
        this.readings,
        ...this.numbers().map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {"data-name": name}, value))),
      );
      this.#holdHeight();
      fill(this.charts, ...this.chart());
      for (const picture of this.pictures) {
        picture.fitHandles();
        picture.draw();
      }
    });
  };

  /**
   * Numbers that wrap and unwrap during a drag would resize the picture under the pointer, so their strip only grows.
   */
  #holdHeight() {
    const {style, offsetWidth} = this.readings;
    if (offsetWidth !== this.#width) [style.minHeight, this.#width] = ["", offsetWidth];
    style.minHeight = `${this.readings.offsetHeight}px`;
  }

  /** @param {Options} options */
  picture(options) {
    const picture = new Picture(options, this.redraw).listen();
    this.pictures.push(picture);
    this.gallery.append(picture.element);
    this.gallery.dataset.count = String(this.pictures.length);
    return picture;
  }

  /** @param {Step[]} steps */
  construct(steps) {
    return (this.figure = new Figure(steps));
  }

  /** @param {string} label @param {{min: number, max: number, step: number, value: number}} range */
  slider(label, range, onInput = () => {}) {
    const {element, input, set} = slider(
      label,
      range,
      () => this.#act(onInput),
      (value) => value.toFixed(range.step < 1 ? 2 : 0),
    );
    this.controls.append(element);
    return {set, input, get: () => input.valueAsNumber};
  }

  /**
   * @param {string} label @param {string[][]} options pairs of value and text @param {(value: string) => void} onChange
   */
  choice(label, options, onChange = () => {}) {
    const select = offer(
      h("select", {"aria-label": label, onchange: () => this.#act(() => onChange(select.value))}),
      options,
    );
    this.controls.append(h("label", {}, label, select));
    return select;
  }

  /** @param {Picture[]} pictures */
  modelChoice(pictures, names = Object.keys(MODELS)) {
    return this.choice(
      "Model",
      names.map((name) => [name, MODELS[name].title]),
      (name) => pictures.forEach((picture) => ([picture.model, picture.zoom] = [MODELS[name], 1])),
    );
  }

  /** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} onChange */
  toggle(label, checked, onChange = () => {}) {
    const box = h("input", {type: "checkbox", checked, onchange: () => this.#act(() => onChange(box.checked))});
    this.controls.append(h("label", {}, box, label));
    return box;
  }

  /** @param {string} text @param {() => void} action */
  button(text, action) {
    this.controls.append(button(text, () => this.#act(action)));
  }

  /** Any control ends an animation. @param {() => void} action */
  #act(action) {
    cancelAnimationFrame(this.#animation);
    action();
    this.redraw();
  }

  /** @param {number} duration ms @param {(share: number) => void} step */
  animate(duration, step) {
    const started = performance.now();
    const tick = () => {
      const share = matchMedia("(prefers-reduced-motion)").matches
        ? 1
        : Math.min((performance.now() - started) / duration, 1);
      step(share);
      this.redraw();
      if (share < 1 && this.gallery.isConnected) this.#animation = requestAnimationFrame(tick);
    };
    tick();
  }
}

/**
 * A point that goes wherever it is dragged, or where `limit` lets it.
 * @param {string} name
 * @param {Vector} start
 * @param {(to: Vector) => Vector} limit
 * @returns {{name: string, at(): Vector, move(to: Vector): void}}
 */
export function freePoint(name, start, limit = (to) => to) {
  let at = start;
  return {name, at: () => at, move: (to) => (at = limit(to))};
}
