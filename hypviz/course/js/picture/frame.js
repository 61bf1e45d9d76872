// From points of the plane to pixels and back, and curves as runs of pixels.
/** @import {Curve} from "../plane/curves.js" */
/** @import {Isometry, Vector} from "../plane/hyperboloid.js" */
/** @import {Model} from "../plane/models.js" */
import {parameterOf, pointOn, segment} from "../plane/curves.js";
import {ORIGIN, angleOf, between, distance, isIdeal, moved, movedBack, polar} from "../plane/hyperboloid.js";

const MARGIN = {pixels: 16, share: 0.035}; // Round the disk, whichever is more.
const OUT_OF_SIGHT = 11; // A curve is followed this far from its nearest approach to the middle.
const FLAT_WITHIN = 0.25; // pixels
const MOST_HALVINGS = 20;
const FARTHEST_PIXEL = 1e5;

export class Frame {
  /** @param {Model} model @param {Isometry} view moves the plane before the model maps it
   * @param {number} width @param {number} height @param {number} zoom */
  constructor(model, view, width, height, zoom) {
    this.model = model;
    this.view = view;
    this.width = width;
    this.height = height;
    const side = Math.min(width, height);
    /** Of the disk, in pixels. */
    this.radius = zoom * Math.max(side / 2 - Math.max(MARGIN.pixels, MARGIN.share * side), 1);
    /** The point in the middle of the picture. */
    this.centre = movedBack(view, ORIGIN);
  }

  /** @param {Vector} p a point of the plane, or with two parts a place on the page */
  pixel(p, ideal = p.length === 3 && isIdeal(p)) {
    const [x, y] = p.length === 2 ? p : this.model.project(moved(this.view, p), ideal);
    return [this.width / 2 + this.radius * x, this.height / 2 - this.radius * y];
  }

  /** @param {number[]} pixel */
  place([x, y]) {
    return [(x - this.width / 2) / this.radius, (this.height / 2 - y) / this.radius];
  }

  /** @param {number[]} pixel */
  pointAt(pixel) {
    const seen = this.model.fromPage(this.place(pixel));
    return seen.length === 2 ? seen : movedBack(this.view, seen);
  }

  /** @param {number[]} pixel */
  idealAt(pixel) {
    return movedBack(this.view, this.model.idealAt(this.place(pixel)));
  }

  /** How many pixels inside the rim. @param {number[]} pixel */
  depth(pixel) {
    return this.radius * this.model.inside(this.place(pixel));
  }

  /** @param {number[]} pixel */
  shows(pixel) {
    return (
      pixel[0] >= 0 && pixel[1] >= 0 && pixel[0] <= this.width && pixel[1] <= this.height && this.depth(pixel) > -1
    );
  }

  /** @param {Vector} a @param {Vector} b */
  geodesic(a, b) {
    if (isIdeal(a) || isIdeal(b)) return this.curve(segment(a, b));
    const length = distance(a, b);
    return this.traced((share) => between(a, b, share, length), 0, 1, Math.ceil(length / 1.5));
  }

  /** @param {Curve} curve */
  curve(curve) {
    if (curve.shape === "circle") return this.#circle(moved(this.view, curve.base), curve.size);
    const nearest = parameterOf(curve, this.centre);
    if (curve.shape === "horocycle") return this.traced((s) => pointOn(curve, nearest + Math.sinh(s)), -7, 7, 16);
    const [from, to] = [Math.max(curve.from, nearest - OUT_OF_SIGHT), Math.min(curve.to, nearest + OUT_OF_SIGHT)];
    return from < to ? this.traced((t) => pointOn(curve, t), from, to, Math.ceil(to - from)) : [];
  }

  /**
   * In axes turned to its centre, where nothing cancels even if it is huge and far out.
   * @param {Vector} seen its centre @param {number} radius
   */
  #circle(seen, radius) {
    const [r, theta] = [Math.asinh(Math.hypot(seen[0], seen[1])), angleOf(seen)];
    const at = (/** @type {number} */ t) => {
      const [x, y] = [
        Math.sinh(r - radius) + 2 * Math.sinh(radius) * Math.cosh(r) * Math.sin(t / 2) ** 2,
        Math.sinh(radius) * Math.sin(t),
      ];
      return this.model.project(polar(Math.asinh(Math.hypot(x, y)), theta + Math.atan2(y, x)), false);
    };
    return this.traced(at, -Math.PI, Math.PI, 16);
  }

  /** Each piece is halved until it is straight on the screen.
   * @param {(t: number) => Vector} at @param {number} from @param {number} to @param {number} pieces */
  traced(at, from, to, pieces) {
    const pixelAt = (/** @type {number} */ t) =>
      this.pixel(at(t), false).map((part) => Math.min(Math.max(part, -FARTHEST_PIXEL), FARTHEST_PIXEL));
    const pixels = [pixelAt(from)];
    /** @param {number} s @param {number[]} a @param {number} t @param {number[]} b @param {number} halvings */
    const follow = (s, a, t, b, halvings) => {
      const middle = pixelAt((s + t) / 2);
      const chord = apart(a, b);
      const bend = Math.abs((b[0] - a[0]) * (middle[1] - a[1]) - (b[1] - a[1]) * (middle[0] - a[0])) / (chord || 1);
      const isLopsided = chord > 12 && Math.min(apart(a, middle), apart(middle, b)) < chord / 5; // It may hide a bend.
      const isFar = [a, middle, b].every(([x, y]) => Math.abs(x) + Math.abs(y) > 10 * (this.width + this.height));
      if (halvings >= MOST_HALVINGS || isFar || !(bend > FLAT_WITHIN || isLopsided)) return void pixels.push(b);
      follow(s, a, (s + t) / 2, middle, halvings + 1);
      follow((s + t) / 2, middle, t, b, halvings + 1);
    };
    const step = (to - from) / pieces;
    for (let k = 0; k < pieces; k++)
      follow(from + k * step, pixels[pixels.length - 1], from + (k + 1) * step, pixelAt(from + (k + 1) * step), 0);
    return pixels;
  }
}

/** @param {number[]} a @param {number[]} b */
export function apart(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
