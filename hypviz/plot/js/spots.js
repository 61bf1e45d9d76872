// Points as the camera sees them now, and the geodesics between them.
/** @import {Camera} from "./camera.js" */
/** @import {Point} from "./types.js" */

/** Places along a geodesic, by arc length from its nearest approach to the centre, where it bends. */
function stations(/** @type {number[]} */ lengths) {
  const both = [...lengths.map((t) => -t).reverse(), 0, ...lengths];
  return {sinh: Float64Array.from(both, Math.sinh), cosh: Float64Array.from(both, Math.cosh)};
}

export const COARSE = stations([0.35, 0.8, 1.5, 3]);
export const FINE = stations([0.1, 0.22, 0.36, 0.52, 0.7, 0.9, 1.15, 1.45, 1.8, 2.3, 3, 4, 6]);
// In the half-plane a geodesic can bend anywhere along its length.
export const EVEN = stations(Array.from({length: 50}, (_, k) => 0.18 * (k + 1)));

export class Spots {
  /** @param {number} count */
  constructor(count) {
    const column = () => new Float64Array(count);
    this.x = column();
    this.y = column();
    this.r = column();
    this.theta = column();
    this.grow = column();
    this.halfSine = column();
    this.halfCosine = column();
  }

  /** @param {Camera} camera @param {Point[]} seen about the viewpoint */
  static of(camera, seen) {
    const spots = new Spots(seen.length);
    spots.aim((i) => seen[i]);
    spots.project(camera);
    return spots;
  }

  /** Take each point's place about the viewpoint, and return the largest radius.
   * @param {(i: number) => Point} seen */
  aim(seen) {
    let largest = 0;
    for (let i = 0; i < this.r.length; i++) {
      const [r, theta] = seen(i);
      this.r[i] = r;
      this.theta[i] = theta;
      if (r > largest) largest = r;
    }
    return largest;
  }

  /** @param {Camera} camera */
  project(camera) {
    for (let i = 0; i < this.r.length; i++) {
      const grow = (this.grow[i] = Math.exp(this.r[i]));
      const s = (this.halfSine[i] = Math.sin(this.theta[i] / 2));
      const c = (this.halfCosine[i] = Math.cos(this.theta[i] / 2));
      const sinhR = (grow - 1 / grow) / 2;
      camera.place(sinhR * (c * c - s * s), sinhR * 2 * s * c, (grow + 1 / grow) / 2);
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
    const {grow, halfSine, halfCosine} = this;
    const s = halfSine[j] * halfCosine[i] - halfCosine[j] * halfSine[i];
    const c = halfCosine[j] * halfCosine[i] + halfSine[j] * halfSine[i];
    const sinhI = (grow[i] - 1 / grow[i]) / 2, coshI = (grow[i] + 1 / grow[i]) / 2;
    const sinhJ = (grow[j] - 1 / grow[j]) / 2;
    const outward = (grow[j] / grow[i] - grow[i] / grow[j]) / 2 - 2 * coshI * sinhJ * s * s;
    const sideways = 2 * coshI * sinhJ * s * c;
    const length = Math.sqrt(outward * outward + sideways * sideways);
    if (length < 1e-9) return;
    const u = outward / length, v = sideways / length;
    const from = sinhI * u, to = sinhJ * ((1 - 2 * s * s) * u + 2 * s * c * v); // sinh t at the two ends
    const sinhFoot = (sinhI * v) / Math.sqrt(1 + from * from), coshFoot = Math.sqrt(1 + sinhFoot * sinhFoot);
    const cosI = halfCosine[i] ** 2 - halfSine[i] ** 2, sinI = 2 * halfSine[i] * halfCosine[i];
    const ux = u * cosI - v * sinI, uy = u * sinI + v * cosI;
    for (let k = 0; k < along.sinh.length && along.sinh[k] < to; k++) {
      if (along.sinh[k] <= from) continue;
      const ahead = along.sinh[k], aside = along.cosh[k] * sinhFoot;
      camera.place(ahead * ux + aside * uy, ahead * uy - aside * ux, along.cosh[k] * coshFoot);
      path.lineTo(camera.pixel[0], camera.pixel[1]);
    }
  }
}
