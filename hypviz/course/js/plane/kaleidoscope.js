// The tiling {p, q} as the images of one right triangle in its own three sides. Its corners are the middle of a tile,
// the middle of one of the tile's edges, and an end of that edge, with angles π/p, π/2 and π/q.
/** @import {Isometry, Vector} from "./hyperboloid.js" */
import {line} from "./curves.js";
import {IDENTITY, ORIGIN, dot, mirrored, mix, moved, onSheet, polar} from "./hyperboloid.js";

const MOST_TRIANGLES = 5000;
const SMALLEST = 0.012; // A triangle's longest side in the Poincaré disk, below which it is not drawn.

export class Kaleidoscope {
  /** @param {number} p @param {number} q */
  constructor(p, q) {
    const [middle, corner] = [Math.PI / p, Math.PI / q];
    this.corners = [
      ORIGIN,
      polar(Math.acosh(Math.cos(corner) / Math.sin(middle)), 0),
      polar(Math.acosh(1 / Math.tan(middle) / Math.tan(corner)), middle),
    ];
    /** The normals of the sides, pointing inwards. */
    this.mirrors = this.corners.map((from, k) => line(from, this.corners[(k + 1) % 3]).across);
    this.inside = onSheet(mix(1, this.corners[0], 1, mix(1, this.corners[1], 1 / this.corners[2][2], this.corners[2])));
    this.images = this.#images();
  }

  /** Those that are large enough to see, nearest first. */
  #images() {
    const key = (/** @type {Isometry} */ isometry) =>
      moved(isometry, this.inside)
        .slice(0, 2)
        .map((part) => Math.round(40 * part + 0.123))
        .join();
    const found = new Map([[key(IDENTITY), {isometry: IDENTITY, isReversed: false}]]);
    for (const {isometry, isReversed} of found.values()) {
      for (const mirror of this.mirrors) {
        const next = isometry.map((axis) => mirrored(axis, moved(isometry, mirror)));
        if (found.size < MOST_TRIANGLES && !found.has(key(next)) && this.#drawnSize(next) > SMALLEST)
          found.set(key(next), {isometry: next, isReversed: !isReversed});
      }
    }
    return [...found.values()];
  }

  /** @param {Isometry} isometry */
  #drawnSize(isometry) {
    const [a, , c] = this.corners
      .map((corner) => moved(isometry, corner))
      .map(([x, y, z]) => [x / (1 + z), y / (1 + z)]);
    return Math.hypot(a[0] - c[0], a[1] - c[1]);
  }

  /** The mirrors that take a point into the first triangle, in turn, and where it ends. @param {Vector} p */
  folded(p) {
    const used = [];
    for (let mirror; (mirror = this.mirrors.find((normal) => dot(p, normal) < -1e-9)); ) {
      p = mirrored(p, mirror);
      used.push(mirror);
    }
    return {point: p, used};
  }
}
