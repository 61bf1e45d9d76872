// Writing on a disk's canvas: at any angle, never too small to read, and never over the frame or the corner controls.
/** @import {Pixel} from "../types.js" */
/** @import {Box} from "./placement.js" */
/** @import {Plane} from "./plane.js" */
import {isWithin, overlap} from "./placement.js";
import {FACE} from "./plane.js";

export const LEAST_SIZE = 9; // pixels

/** @typedef {{size: number, weight?: number, colour?: string, mostWidth?: number, halo?: boolean}} Type */
/** @typedef {{text: string, node: number | null, size: number, corners: Pixel[]}} Written */

export class Writer {
  /** @param {Plane} plane */
  constructor(plane) {
    this.plane = plane;
    plane.written = [];
    const {box} = plane.camera;
    this.frame = {left: 0, top: 0, right: 2 * box.x, bottom: 2 * box.y};
    const covers = /** @type {NodeListOf<HTMLElement>} */ (
      plane.element.querySelectorAll(".corner, .caption:not(:empty)")
    );
    /** @type {Box[]} */
    this.obstacles = [...covers].map(({offsetLeft: left, offsetTop: top, offsetWidth, offsetHeight}) => ({
      left,
      top,
      right: left + offsetWidth,
      bottom: top + offsetHeight,
    }));
  }

  /** @param {string} text @param {Type} type */
  width(text, {size, weight = 400, mostWidth = Infinity}) {
    this.plane.pen.font = `${weight} ${size}px ${FACE}`;
    return Math.min(this.plane.pen.measureText(text).width, mostWidth);
  }

  /**
   * Write text centred on a pixel, condensed to the type's `mostWidth`. Return whether there was room.
   * @param {string} text
   * @param {Pixel} pixel
   * @param {number} rotation anticlockwise
   * @param {Type} type
   * @param {number | null} node
   */
  write(text, [x, y], rotation, type, node = null) {
    const {pen, inks} = this.plane;
    const [width, cos, sin] = [this.width(text, type), Math.cos(rotation), Math.sin(rotation)];
    const corners = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([along, across]) => {
      const [dx, dy] = [(along * width) / 2, (across * type.size) / 2];
      return /** @type {Pixel} */ ([x + dx * cos + dy * sin, y - dx * sin + dy * cos]);
    });
    if (!width || !this.#hasRoom(corners)) return false;
    pen.save();
    pen.translate(x, y);
    pen.rotate(-rotation);
    Object.assign(pen, {
      textAlign: "center",
      fillStyle: type.colour ?? inks.ink,
      strokeStyle: inks.paper,
      lineWidth: 3,
    });
    if (type.halo) pen.strokeText(text, 0, 0, width);
    pen.fillText(text, 0, 0, width);
    pen.restore();
    this.plane.written.push({text, node, size: type.size, corners});
    return true;
  }

  /**
   * Write lines on a ring about the disk's centre, never upside down and the first on top. Return whether any had room.
   * @param {string[]} lines
   * @param {number} ring to the middle of the innermost line
   * @param {number} angle
   * @param {Type} type
   * @param {"along" | "upright" | "radial"} stance
   */
  writeOnRim(lines, ring, angle, type, stance) {
    const [{x, y}, isAbove] = [this.plane.camera.edge, Math.sin(angle) >= 0];
    const rotation = {
      along: angle + (isAbove ? -Math.PI / 2 : Math.PI / 2),
      upright: 0,
      radial: Math.cos(angle) < 0 ? angle + Math.PI : angle,
    }[stance];
    const fitted = lines.map((line, k) => {
      // A text that does not run along the ring has its corner or its end, and not its foot, towards it.
      const standOff =
        (this.width(line, type) * Math.abs(Math.cos(angle - rotation)) +
          type.size * (Math.abs(Math.sin(angle - rotation)) - 1)) /
        2;
      const radius = ring + standOff + 1.05 * type.size * (isAbove ? lines.length - 1 - k : k);
      return this.write(line, [x + radius * Math.cos(angle), y - radius * Math.sin(angle)], rotation, type);
    });
    return fitted.includes(true);
  }

  /**
   * Return a colour's shade for text: nearer to the ink, so that a pale one can be read.
   * @param {string} colour @param {number} share of the colour
   */
  shade(colour, share) {
    return `color-mix(in srgb, ${colour} ${100 * share}%, ${this.plane.inks.ink})`;
  }

  /** A slanted text's box is far larger than the text, so it is tested in short pieces. @param {Pixel[]} corners */
  #hasRoom([a, b, c, d]) {
    const mix = (/** @type {Pixel} */ p, /** @type {Pixel} */ q, t = 0) => [
      p[0] + t * (q[0] - p[0]),
      p[1] + t * (q[1] - p[1]),
    ];
    return [0, 0.2, 0.4, 0.6, 0.8].every((t) => {
      const points = [mix(a, b, t), mix(a, b, t + 0.2), mix(d, c, t), mix(d, c, t + 0.2)];
      const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
      const box = {left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys)};
      return isWithin(box, this.frame) && !this.obstacles.some((other) => overlap(box, other));
    });
  }
}
