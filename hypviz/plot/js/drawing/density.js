// Very many links as one picture of their density. Strokes would take the canvas seconds, and add up to solid colour.
// It is drawn a little at a time, so that the page keeps answering.
/** @import {Plane} from "./plane.js" */

const TIME_SLICE = 12; // ms
const LINKS_BETWEEN_CLOCKS = 256;
const MOST_PIXEL_RATIO = 2;
// Opacity rises with the logarithm of the links through a pixel, up to this at the densest, or at so many links.
const MOST_OPACITY = 0.95,
  LEAST_PEAK = 200;

/** @typedef {{moveTo(x: number, y: number): void, lineTo(x: number, y: number): void}} Path */
/** Links of one look, as ends in pairs. @typedef {{ends: number[], colour: string, weight: number}} Bundle */

export class LinkDensity {
  /** The finished picture. @type {HTMLCanvasElement | null} */
  image = null;
  /** How many links are in it. */
  count = 0;
  /** @type {unknown[]} */
  #inputs = [];
  #timer = 0;

  /** @param {Plane} plane is redrawn when the picture is finished */
  constructor(plane) {
    this.plane = plane;
  }

  forget() {
    clearTimeout(this.#timer);
    [this.image, this.count, this.#inputs] = [null, 0, []];
  }

  /**
   * Start a picture, unless there is one, or one under way, for the same inputs.
   * @param {unknown[]} inputs
   * @param {() => Bundle[]} bundles
   * @param {(path: Path) => (i: number, j: number) => void} tracer
   */
  request(inputs, bundles, tracer) {
    if (inputs.length === this.#inputs.length && inputs.every((one, k) => one === this.#inputs[k])) return;
    this.forget();
    this.#inputs = inputs;
    const steps = this.#drawing(bundles, tracer);
    const go = () => {
      for (const until = performance.now() + TIME_SLICE; performance.now() < until; )
        if (steps.next().done) return this.plane.redraw();
      this.#timer = setTimeout(go);
    };
    this.#timer = setTimeout(go);
  }

  /** @param {() => Bundle[]} bundles @param {(path: Path) => (i: number, j: number) => void} tracer */
  *#drawing(bundles, tracer) {
    const {box} = this.plane.camera;
    const raster = new Raster(2 * box.x, 2 * box.y, Math.min(devicePixelRatio, MOST_PIXEL_RATIO));
    const [trace, all] = [tracer(raster), bundles()];
    for (const [place, {ends, colour, weight}] of all.entries()) {
      raster.weight = weight;
      for (let k = 0; k < ends.length; k += 2) {
        trace(ends[k], ends[k + 1]);
        if (k % (2 * LINKS_BETWEEN_CLOCKS) === 0) yield;
      }
      if (all[place + 1]?.colour !== colour) raster.colourIn(colour);
    }
    [this.image, this.count] = [raster.toCanvas(), all.reduce((sum, {ends}) => sum + ends.length / 2, 0)];
  }
}

/** A path that adds up, in each pixel, the length of line that crosses it. */
class Raster {
  weight = 1;
  #x = 0;
  #y = 0;

  /** @param {number} width @param {number} height in CSS pixels @param {number} scale pixels of its own to each */
  constructor(width, height, scale) {
    this.width = Math.round(width * scale);
    this.height = Math.round(height * scale);
    this.scale = scale;
    /** What has been drawn since the last colour. */
    this.layer = new Float32Array(this.width * this.height);
    /** For each pixel: red, green and blue, each times its weight, and the weight. */
    this.sums = new Float32Array(4 * this.layer.length);
  }

  moveTo(x = 0, y = 0) {
    this.#x = x * this.scale;
    this.#y = y * this.scale;
  }

  lineTo(toX = 0, toY = 0) {
    const {width, height, layer} = this;
    const x = this.#x,
      y = this.#y;
    this.moveTo(toX, toY);
    const dx = this.#x - x,
      dy = this.#y - y;
    // The part of the line that is inside, as shares of it (Liang and Barsky 1984).
    const left = -x / dx,
      right = (width - 1 - x) / dx,
      top = -y / dy,
      bottom = (height - 1 - y) / dy;
    const from = Math.max(0, Math.min(left, right), Math.min(top, bottom)),
      to = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    if (!(from < to)) return;
    const steps = Math.ceil((to - from) * Math.max(Math.abs(dx), Math.abs(dy))),
      step = (to - from) / steps;
    const amount = this.weight * step * Math.sqrt(dx * dx + dy * dy);
    for (let k = 0, t = from + step / 2; k < steps; k++, t += step)
      layer[((y + t * dy) | 0) * width + ((x + t * dx) | 0)] += amount;
  }

  /** Give what has been drawn this colour. @param {string} colour */
  colourIn(colour) {
    const [{layer, sums}, [red, green, blue]] = [this, channelsOf(colour)];
    for (let pixel = 0; pixel < layer.length; pixel++) {
      const amount = layer[pixel];
      if (!amount) continue;
      sums[4 * pixel] += amount * red;
      sums[4 * pixel + 1] += amount * green;
      sums[4 * pixel + 2] += amount * blue;
      sums[4 * pixel + 3] += amount;
    }
    layer.fill(0);
  }

  toCanvas() {
    const [{sums, width, height}, image] = [this, new ImageData(this.width, this.height)];
    let peak = LEAST_PEAK;
    for (let k = 3; k < sums.length; k += 4) peak = Math.max(peak, sums[k]);
    const opacityPerLog = (255 * MOST_OPACITY) / Math.log1p(peak);
    for (let k = 0; k < sums.length; k += 4) {
      if (!sums[k + 3]) continue;
      for (let channel = k; channel < k + 3; channel++) image.data[channel] = sums[channel] / sums[k + 3];
      image.data[k + 3] = opacityPerLog * Math.log1p(sums[k + 3]);
    }
    const canvas = Object.assign(document.createElement("canvas"), {width, height});
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
  }
}

/** Return the red, green and blue of any CSS colour. @param {string} colour */
function channelsOf(colour) {
  const pen = /** @type {CanvasRenderingContext2D} */ (
    Object.assign(document.createElement("canvas"), {width: 1, height: 1}).getContext("2d", {willReadFrequently: true})
  );
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  return pen.getImageData(0, 0, 1, 1).data;
}
