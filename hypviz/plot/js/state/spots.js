// Points as the camera sees them now, and the geodesics between them.
/** @import {Pixel, Point} from "../types.js" */
/** @import {Camera} from "./camera.js" */
import {Spread} from "./spread.js";

/** Return places along a geodesic, by arc length from its nearest approach to the centre, where it bends. */
function samplePoints(/** @type {number[]} */ lengths) {
  const both = [...lengths.map((t) => -t).reverse(), 0, ...lengths];
  return {sinh: Float64Array.from(both, Math.sinh), cosh: Float64Array.from(both, Math.cosh)};
}

export const COARSE = samplePoints([0.35, 0.8, 1.5, 3]);
export const FINE = samplePoints([0.1, 0.22, 0.36, 0.52, 0.7, 0.9, 1.15, 1.45, 1.8, 2.3, 3, 4, 6]);
// In the half-plane a geodesic can bend anywhere along its length.
export const EVEN = samplePoints(Array.from({length: 50}, (_, k) => 0.18 * (k + 1)));

export class Spots {
  #all;

  /** @param {number} count */
  constructor(count) {
    const column = () => new Float64Array(count);
    this.x = column();
    this.y = column();
    this.r = column();
    this.theta = column();
    this.expR = column();
    this.halfSine = column();
    this.halfCosine = column();
    this.#all = Int32Array.from(this.x.keys());
    /** The points that have a place. */
    this.placed = this.#all;
  }

  /**
   * From now on only these are placed, and the others' pixels are NaN.
   * @param {Int32Array<ArrayBuffer> | null} some null for all
   */
  choose(some) {
    this.placed = some ?? this.#all;
    if (some) for (const pixels of [this.x, this.y]) pixels.fill(NaN);
  }

  /** @param {number} i @returns {Pixel} */
  pixelOf(i) {
    return [this.x[i], this.y[i]];
  }

  /** @param {Camera} camera @param {Point[]} seen about the viewpoint */
  static of(camera, seen) {
    const spots = new Spots(seen.length);
    spots.aim((i) => seen[i]);
    spots.project(camera);
    return spots;
  }

  /** Take each point's place about the viewpoint, and return the largest radius. @param {(i: number) => Point} seen */
  aim(seen) {
    let largest = 0;
    for (const i of this.placed) {
      const [r, theta] = seen(i);
      this.r[i] = r;
      this.theta[i] = theta;
      if (r > largest) largest = r;
    }
    return largest;
  }

  /** Ease the angles towards equal spacing. @param {number} amount from 0 to 1 */
  spread(amount) {
    const {placed, theta} = this;
    const spread = new Spread(amount ? Float64Array.from(placed, (i) => theta[i]) : new Float64Array(0), amount);
    spread.eased.forEach((angle, k) => (theta[placed[k]] = angle));
    return spread;
  }

  /** @param {Camera} camera */
  project(camera) {
    for (const i of this.placed) {
      const expR = (this.expR[i] = Math.exp(this.r[i]));
      const s = (this.halfSine[i] = Math.sin(this.theta[i] / 2));
      const c = (this.halfCosine[i] = Math.cos(this.theta[i] / 2));
      const sinhR = (expR - 1 / expR) / 2;
      camera.place(sinhR * (c * c - s * s), sinhR * 2 * s * c, (expR + 1 / expR) / 2);
      this.x[i] = camera.pixel[0];
      this.y[i] = camera.pixel[1];
    }
  }

  /** Continue a path from spot i to spot j: along their geodesic, or straight if `along` is null.
   * @param {{lineTo(x: number, y: number): void}} path @param {Camera} camera
   * @param {number} i @param {number} j @param {typeof FINE | null} along */
  trace(path, camera, i, j, along) {
    if (along) this.#bend(path, camera, i, j, along);
    path.lineTo(this.x[j], this.y[j]);
  }

  /** The geodesic is cosh t · F + sinh t · U, with F its foot and U its direction there. Both are found
   * in axes turned to spot i, where nothing cancels at large radii, and with no trigonometry.
   * @param {{lineTo(x: number, y: number): void}} path @param {Camera} camera
   * @param {number} i @param {number} j @param {typeof FINE} along */
  #bend(path, camera, i, j, along) {
    const {expR, halfSine, halfCosine} = this;
    const s = halfSine[j] * halfCosine[i] - halfCosine[j] * halfSine[i];
    const c = halfCosine[j] * halfCosine[i] + halfSine[j] * halfSine[i];
    const sinhI = (expR[i] - 1 / expR[i]) / 2,
      coshI = (expR[i] + 1 / expR[i]) / 2;
    const sinhJ = (expR[j] - 1 / expR[j]) / 2;
    const outward = (expR[j] / expR[i] - expR[i] / expR[j]) / 2 - 2 * coshI * sinhJ * s * s;
    const sideways = 2 * coshI * sinhJ * s * c;
    const length = Math.sqrt(outward * outward + sideways * sideways);
    if (length < 1e-9) return;
    const u = outward / length,
      v = sideways / length;
    const from = sinhI * u,
      to = sinhJ * ((1 - 2 * s * s) * u + 2 * s * c * v); // sinh t at the two ends
    const sinhFoot = (sinhI * v) / Math.sqrt(1 + from * from),
      coshFoot = Math.sqrt(1 + sinhFoot * sinhFoot);
    const cosI = halfCosine[i] ** 2 - halfSine[i] ** 2,
      sinI = 2 * halfSine[i] * halfCosine[i];
    const ux = u * cosI - v * sinI,
      uy = u * sinI + v * cosI;
    for (let k = 0; k < along.sinh.length && along.sinh[k] < to; k++) {
      if (along.sinh[k] <= from) continue;
      const ahead = along.sinh[k],
        aside = along.cosh[k] * sinhFoot;
      camera.place(ahead * ux + aside * uy, ahead * uy - aside * ux, along.cosh[k] * coshFoot);
      path.lineTo(camera.pixel[0], camera.pixel[1]);
    }
  }
}
