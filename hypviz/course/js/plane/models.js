// Maps of the plane. A place on the page is [x, y], with y upwards and the disk's rim at distance 1.
/** @import {Vector} from "./hyperboloid.js" */
import {angleOf, isIdeal, polar} from "./hyperboloid.js";

/**
 * @typedef {object} Model
 * @property {string} title
 * @property {"disk" | "half-plane" | "none"} ground
 * @property {(p: Vector) => number[]} toPage
 * @property {(p: Vector, ideal: boolean) => number[]} project For when it is known whether p is ideal, which rounding
 *   hides far out.
 * @property {(place: number[]) => Vector} fromPage A place on or beyond the rim gives a point just inside it.
 * @property {(place: number[]) => Vector} idealAt The ideal point nearest to a place.
 * @property {(place: number[]) => number} inside How far a place is from the rim, and negative beyond it.
 */

export const HALF_PLANE_FLOOR = -0.85;
export const NATIVE_EXTENT = 3.5;
const NEAREST_TO_RIM = 0.008;

/** @type {Pick<Model, "ground" | "idealAt" | "inside">} */
const DISK = {
  ground: "disk",
  idealAt: (place) => polar(Infinity, angleOf(place)),
  inside: ([x, y]) => 1 - Math.hypot(x, y),
};

/** @param {Omit<Model, "toPage">} parts @returns {Model} */
function model(parts) {
  return {...parts, toPage: (p) => parts.project(p, isIdeal(p))};
}

/** The hyperboloid as seen from (0, 0, −depth), on a screen one unit above the eye.
 * @param {number} depth @param {string} title @returns {Model} */
export function seenFromBelow(depth, title) {
  return model({
    ...DISK,
    title,
    project(p, ideal) {
      const height = p[2] + (ideal ? 0 : depth);
      return [p[0] / height, p[1] / height];
    },
    fromPage(place) {
      const square = Math.min(Math.hypot(...place), 1 - NEAREST_TO_RIM) ** 2;
      return polar(
        Math.acosh((square * depth + Math.sqrt(1 - square * (1 - depth * depth))) / (1 - square)),
        angleOf(place),
      );
    },
  });
}

/** It shows the plane out to a radius, and puts ideal points on its edge. @param {number} extent @returns {Model} */
export function native(extent) {
  return model({
    ...DISK,
    title: "Native disk",
    project(p, ideal) {
      const scale = (ideal ? 1 : Math.asinh(Math.hypot(p[0], p[1])) / extent) / (Math.hypot(p[0], p[1]) || 1);
      return [scale * p[0], scale * p[1]];
    },
    fromPage: (place) => polar(extent * Math.min(Math.hypot(...place), 1), angleOf(place)),
  });
}

/** The point as x + iy, with the origin at i. @param {Vector} p */
export function inHalfPlane(p, ideal = isIdeal(p)) {
  const depth = Math.max(p[2] - p[1], 1e-12);
  return [p[0] / depth, ideal ? 0 : 1 / depth];
}

/** @param {number} unit the length of 1 on the page @returns {Model} */
export function halfPlane(unit) {
  return model({
    title: "Half-plane",
    ground: "half-plane",
    project(p, ideal) {
      if (ideal && p[2] - p[1] < 1e-9 * p[2]) return [0, 1e6]; // One ideal point is infinitely far up.
      const [x, y] = inHalfPlane(p, ideal);
      return [unit * x, unit * y + HALF_PLANE_FLOOR];
    },
    fromPage(place) {
      const [x, y] = [place[0] / unit, Math.max(place[1] - HALF_PLANE_FLOOR, NEAREST_TO_RIM) / unit];
      return [x / y, (x * x + y * y - 1) / (2 * y), (x * x + y * y + 1) / (2 * y)];
    },
    idealAt: (place) => polar(Infinity, Math.atan2((place[0] / unit) ** 2 - 1, (2 * place[0]) / unit)),
    inside: (place) => place[1] - HALF_PLANE_FLOOR,
  });
}

/** For ordinary drawings, whose points are places on the page. @type {Model} */
export const PAGE = {
  title: "",
  ground: "none",
  toPage: (p) => p,
  project: (p) => p,
  fromPage: (p) => p,
  idealAt: (p) => p,
  inside: () => Infinity,
};

export const POINCARE = seenFromBelow(1, "Poincaré disk");

/** By the names that files and links use. @type {Record<string, Model>} */
export const MODELS = {
  poincare: POINCARE,
  "half-plane": halfPlane(0.31),
  klein: seenFromBelow(0, "Klein disk"),
  native: native(NATIVE_EXTENT),
};

/** From the Poincaré disk, with no limit: a place on the rim gives an ideal point. @param {number[]} place */
export function fromDisk([x, y]) {
  const room = 1 - x * x - y * y;
  return room < 1e-7 ? polar(Infinity, Math.atan2(y, x)) : [(2 * x) / room, (2 * y) / room, (2 - room) / room];
}
