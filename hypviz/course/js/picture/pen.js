// Draws one picture as SVG: the same on the screen and in a saved file.
/** @import {Curve} from "../plane/curves.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Frame} from "./frame.js" */
/** @import {Box, Label} from "./labels.js" */
import {svg} from "../../../plot/js/dom.js";
import {angleAt, isIdeal, towards, turnBetween, turned, walk} from "../plane/hyperboloid.js";
import {HALF_PLANE_FLOOR} from "../plane/models.js";
import {apart} from "./frame.js";
import {FONT} from "./inks.js";
import {placeLabels, textWidth} from "./labels.js";

/**
 * @typedef {object} Look
 * @property {string} [colour] By name or by value.
 * @property {number} [width] 0 for no outline. Labels keep off lines of 1.5 and more.
 * @property {boolean} [dashed]
 * @property {string} [fill]
 * @property {number} [shade] The opacity of the fill.
 * @property {number} [opacity]
 * @property {string} [label]
 * @property {number} [labelAt] The share of the visible length at which the label stands.
 */

const USUAL_TYPE = 15; // pixels. Lines and dots grow with the type.
const MOST_AVOIDED = 4000; // pixels of lines that labels keep off
let clips = 0;

export class Pen {
  /** @type {Label[]} */
  #labels = [];
  /** @type {{labels: Box[], dots: Box[], strokes: number[][]}} */
  #taken = {labels: [], dots: [], strokes: []};
  #lines = svg("g", {"stroke-linecap": "round", "stroke-linejoin": "round"});
  #dots = svg("g");
  #texts = svg("g", {"text-anchor": "middle", "stroke-linejoin": "round", "paint-order": "stroke"});

  /** @param {Frame} frame @param {Record<string, string>} inks @param {number} type its size in pixels */
  constructor(frame, inks, type) {
    this.frame = frame;
    this.inks = inks;
    this.type = type;
    this.scale = type / USUAL_TYPE;
  }

  /** @param {string} colour */
  #ink(colour) {
    return this.inks[colour] ?? colour;
  }

  /** @param {Look} look */
  #style({colour = "ink", width = 2, dashed, fill, shade = 0.14, opacity}) {
    const stroke = width ? {stroke: this.#ink(colour), "stroke-width": (width * this.scale).toFixed(2)} : {};
    const dashes = dashed && `${(6 * this.scale).toFixed(1)} ${((4 + width) * this.scale).toFixed(1)}`;
    return {
      ...stroke,
      "stroke-dasharray": dashes,
      fill: fill ? this.#ink(fill) : "none",
      "fill-opacity": fill && shade,
      opacity,
    };
  }

  /** Runs of pixels, as one shape. @param {number[][][]} runs @param {Look} look */
  strokes(runs, look = {}, isClipped = true) {
    const whole = runs.filter((run) => run.length && run.every(([x, y]) => Number.isFinite(x + y)));
    const d = whole.map((run) => `M${run.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`).join("");
    if (!d) return;
    (isClipped ? this.#lines : this.#dots).append(svg("path", {d, ...this.#style(look)}));
    const isAvoided = (look.width ?? 2) >= 1.5 && this.#taken.strokes.length < MOST_AVOIDED;
    if (!isAvoided && !look.label) return;
    const seen = whole.flatMap((run) => evenly(run, 7)).filter((pixel) => this.frame.shows(pixel));
    if (isAvoided) this.#taken.strokes.push(...seen.slice(0, MOST_AVOIDED));
    if (look.label && seen.length)
      this.#labelAt(look.label, seen[Math.round((look.labelAt ?? 0.5) * (seen.length - 1))], look);
  }

  /** Straight on the page from each point to the next. @param {Vector[]} points @param {Look} look */
  path(points, look = {}, isClipped = true) {
    this.strokes([points.map((p) => this.frame.pixel(p))], look, isClipped);
  }

  /** Along geodesics from each point to the next. @param {Vector[]} points @param {Look} look */
  geodesics(points, look = {}) {
    this.strokes([points.slice(1).flatMap((p, k) => this.frame.geodesic(points[k], p))], look);
  }

  /** @param {Vector[][]} pairs @param {Look} look */
  links(pairs, look = {}) {
    this.strokes(
      pairs.map(([a, b]) => this.frame.geodesic(a, b)),
      look,
    );
  }

  /** @param {Curve} curve @param {Look} look */
  curve(curve, look = {}) {
    this.strokes([this.frame.curve(curve)], look);
  }

  /** A circle of the page. @param {number[]} centre @param {number} radius @param {Look} look */
  ring([x, y], radius, look = {}) {
    const around = (/** @type {number} */ t) => [x + radius * Math.cos(t), y + radius * Math.sin(t)];
    this.strokes([this.frame.traced(around, 0, 2 * Math.PI, 8)], look, false);
  }

  /** `fill` is for a hollow dot. @param {Vector} p @param {number} radius @param {Look & {bold?: boolean}} look */
  dot(p, radius, {colour = "ink", fill, width = 1.5, opacity, label, bold} = {}) {
    const [[x, y], r] = [this.frame.pixel(p), radius * this.scale];
    if (!this.frame.shows([x, y]) && (p.length === 3 || !Number.isFinite(x + y))) return;
    const outline = fill ? {stroke: this.#ink(colour), "stroke-width": width * this.scale} : {};
    this.#dots.append(
      svg("circle", {
        cx: x.toFixed(1),
        cy: y.toFixed(1),
        r: r.toFixed(1),
        fill: this.#ink(fill ?? colour),
        opacity,
        ...outline,
      }),
    );
    if (radius >= 3.5 && (opacity ?? 1) > 0.5) this.#taken.dots.push({x, y, halfWidth: r, halfHeight: r});
    if (label) this.#labelAt(label, [x, y], {colour, bold, gap: r + 3});
  }

  /**
   * The mark of an angle: a square if it is right.
   * @param {Vector} a @param {Vector} corner @param {Vector} b @param {Look} look
   */
  angle(a, corner, b, {colour = "green", label} = {}, radius = 24) {
    const at = this.frame.pixel(corner);
    if (!this.frame.shows(at)) return;
    if (isIdeal(corner)) return void (label && this.#labelAt(label, at, {colour, gap: 12}));
    const [first, size] = [towards(corner, a), radius * this.scale];
    const sweep = turnBetween(corner, first, towards(corner, b));
    const heading = (/** @type {number} */ share) => {
      const ahead = this.frame.pixel(walk(corner, turned(corner, first, share * sweep), 1e-4));
      return [0, 1].map((k) => (ahead[k] - at[k]) / apart(ahead, at));
    };
    const out = (/** @type {number[]} */ [dx, dy], /** @type {number} */ length) => [
      at[0] + length * dx,
      at[1] + length * dy,
    ];
    const [u, v, middle] = [heading(0), heading(1), heading(0.5)];
    const isRight = Math.abs(angleAt(a, corner, b) - Math.PI / 2) < 1e-6;
    const edge = isRight
      ? [u, [u[0] + v[0], u[1] + v[1]], v].map((way) => out(way, size / 2))
      : range(17).map((k) => out(heading(k / 16), size));
    this.strokes([[at, ...edge, at]], {colour, width: 1.2, fill: colour, shade: 0.2}, false);
    if (label) this.#labelAt(label, out(middle, size), {colour, side: Math.atan2(-middle[1], middle[0]), gap: 2});
  }

  /** @param {Vector} p @param {Vector} direction @param {number} length in pixels @param {Look} look */
  arrow(p, direction, length, look = {}) {
    const [at, ahead] = [this.frame.pixel(p), this.frame.pixel(walk(p, direction, 1e-4))];
    const heading = Math.atan2(ahead[1] - at[1], ahead[0] - at[0]);
    const step = (/** @type {number[]} */ [x, y], turn = 0, size = 0) => [
      x + size * this.scale * Math.cos(heading + turn),
      y + size * this.scale * Math.sin(heading + turn),
    ];
    const tip = step(at, 0, length);
    this.strokes(
      [
        [at, tip],
        [step(tip, 2.7, 9), tip, step(tip, -2.7, 9)],
      ],
      {...look, label: undefined},
      false,
    );
    if (look.label) this.#labelAt(look.label, tip, {...look, side: -heading});
  }

  /** Beside a point, wherever there is room. @param {string} text @param {Vector} p
   * @param {{colour?: string, side?: number, gap?: number, size?: number, bold?: boolean}} look */
  label(text, p, look = {}) {
    const pixel = this.frame.pixel(p);
    if (Number.isFinite(pixel[0] + pixel[1])) this.#labelAt(text, pixel, look);
  }

  /**
   * By default a label lies away from the middle.
   * @param {string} text
   * @param {number[]} anchor
   * @param {{colour?: string, side?: number, gap?: number, size?: number, bold?: boolean}} look
   */
  #labelAt(text, anchor, {colour = "ink", side, gap = 5, size = 1, bold = false}) {
    const [x, y] = this.frame.place(anchor);
    this.#labels.push({
      text,
      anchor,
      colour,
      gap,
      bold,
      size: size * this.type,
      side: side ?? Math.atan2(y + 0.01, x + 0.01),
    });
  }

  /**
   * Centred on a point.
   * @param {string} text
   * @param {Vector} p
   * @param {{colour?: string, size?: number, bold?: boolean, plain?: boolean}} look
   */
  text(text, p, {colour = "ink", size = 1, bold = false, plain = false} = {}) {
    const [x, y] = this.frame.pixel(p);
    this.#taken.labels.push({
      x,
      y,
      halfWidth: textWidth(text, size * this.type) / 2,
      halfHeight: 0.6 * size * this.type,
    });
    this.#write({text, colour, bold, size: size * this.type}, x, y, !plain);
  }

  /** @param {{text: string, colour: string, size: number, bold: boolean}} label @param {number} x @param {number} y */
  #write({text, colour, size, bold}, x, y, hasHalo = true) {
    const halo = hasHalo ? {stroke: this.inks.plane, "stroke-width": size / 4, "stroke-opacity": 0.85} : {};
    const look = {fill: this.#ink(colour), "font-size": size.toFixed(1), "font-weight": bold && 700, ...halo};
    this.#texts.append(svg("text", {x: x.toFixed(1), y: (y + 0.35 * size).toFixed(1), ...look}, text));
  }

  /** The finished drawing. */
  finish() {
    const {width, height} = this.frame;
    const labels = this.#labels.sort((a, b) => Number(b.bold) - Number(a.bold));
    placeLabels(labels, this.#taken, width, height).forEach(({x, y}, k) => this.#write(labels[k], x, y));
    const id = `plane-${++clips}`;
    if (this.frame.model.ground !== "none") this.#lines.setAttribute("clip-path", `url(#${id})`);
    const ground = this.#ground({fill: this.inks.plane, stroke: this.inks.muted, "stroke-width": this.scale});
    return svg(
      "g",
      {"font-family": FONT},
      svg("clipPath", {id}, this.#ground({})),
      ground,
      this.#lines,
      this.#dots,
      this.#texts,
    );
  }

  /** @param {object} look */
  #ground(look) {
    const {model, width, height, radius} = this.frame;
    if (model.ground === "disk") return svg("circle", {cx: width / 2, cy: height / 2, r: radius, ...look});
    return (
      model.ground === "half-plane" &&
      svg("rect", {x: -5, y: -5, width: width + 10, height: this.frame.pixel([0, HALF_PLANE_FLOOR])[1] + 5, ...look})
    );
  }
}

/** 0, 1, …, count − 1. @param {number} count */
export function range(count) {
  return Array.from({length: count}, (_, k) => k);
}

/** Pixels at equal steps along a run. A stretch that is far longer than any screen is passed over.
 * @param {number[][]} run @param {number} step */
function evenly(run, step) {
  const pixels = [];
  for (let k = 1, next = 0; k < run.length; k++) {
    const [a, b, length] = [run[k - 1], run[k], apart(run[k - 1], run[k])];
    if (length > 5000) continue;
    for (; next < length; next += step)
      pixels.push([a[0] + (next / length) * (b[0] - a[0]), a[1] + (next / length) * (b[1] - a[1])]);
    next -= length;
  }
  return pixels;
}
