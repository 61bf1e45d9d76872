// An endless regular tiling to drag.
/** @import {Point} from "../../../plot/js/types.js" */
/** @import {Classroom} from "./classroom.js" */
import {HOME} from "../../../plot/js/camera.js";
import {TAU, between} from "../../../plot/js/geometry.js";
import {ARROWS, watchPointer} from "../../../plot/js/gestures.js";

const DRAWN_WITHIN = 5.3;

/** A tile is its centre, then its corners. @typedef {Point[]} Tile */

/** `sides`-gons, `meeting` at every corner. @param {number} sides @param {number} meeting @returns {Tile} */
function firstTile(sides, meeting) {
  const radius = Math.acosh(1 / (Math.tan(Math.PI / sides) * Math.tan(Math.PI / meeting)));
  return [[0, 0], ...Array.from({length: sides}, (_, k) => /** @type {Point} */ ([radius, (k * TAU) / sides]))];
}

/** Half a turn about the middle of a side lays a tile on its neighbour. @param {Tile} tile */
function neighbours(tile) {
  const corners = tile.slice(1);
  const middles = corners.map((corner, k) => between(corner, corners[(k + 1) % corners.length], 0.5));
  return middles.map((middle) => tile.map((point) => between(point, middle, 2)));
}

/** @param {Tile} first */
function tilesAround(first) {
  const key = (/** @type {Tile} */ [[r, theta]]) => [Math.cos(theta), Math.sin(theta)].map((part) => Math.round(2 * Math.sinh(r) * part)).join();
  const tiles = new Map([[key(first), first]]);
  for (const tile of tiles.values()) {
    for (const next of neighbours(tile)) if (next[0][0] < DRAWN_WITHIN && !tiles.has(key(next))) tiles.set(key(next), next);
  }
  return [...tiles.values()];
}

/** Returns the function that chooses the tiling. @param {Classroom} classroom */
export function tiling(classroom) {
  /** @type {Tile[]} */
  let tiles = [];
  const plane = classroom.plane("Equal tiles in the Poincaré disk. Drag them.", "poincare", 1, () => {
    const middle = tiles.slice(0, 20).reduce((a, b) => (camera.turned(b[0])[0] < camera.turned(a[0])[0] ? b : a));
    if (middle !== tiles[0]) {
      // The tiles are laid again round the viewpoint, so there is no edge to reach.
      tiles = tilesAround(middle.map(camera.seen));
      Object.assign(camera.view, HOME);
    }
    for (const [centre, ...corners] of tiles) {
      const look = {colour: plane.inks.accent, width: Math.max(2 - camera.turned(centre)[0] / 3, 0.4)};
      plane.lines([...corners, corners[0]], centre === tiles[0][0] ? {...look, fill: `${plane.inks.accent}33`} : look);
    }
  });
  const {camera, canvas} = plane;
  canvas.style.cursor = "grab";
  canvas.ariaLabel = "A regular tiling. Arrow keys move it.";
  watchPointer(plane, {
    drag: (from) => ({
      move(pixel) {
        camera.carry(camera.pointAt(from), (from = pixel));
        plane.redraw();
      },
    }),
  });
  canvas.addEventListener("keydown", (event) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    camera.slide(0.15, ARROWS[event.key]);
    plane.redraw();
  });
  return (/** @type {number} */ sides, /** @type {number} */ meeting) => {
    tiles = tilesAround(firstTile(sides, meeting));
    Object.assign(camera.view, HOME);
    plane.redraw();
  };
}
