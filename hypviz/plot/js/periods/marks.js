// The rings round the nodes that have changed since they were last seen, and the fading of those that have gone.
/** @import {Parts} from "../parts.js" */

const MOST_RINGS = 3000; // of each kind
const UNLIT_OPACITY = 0.3;

export const MARKS = /** @type {const} */ ([
  {text: "changed group", kinds: /** @type {string[]} */ (["moved", "carried"]), ink: "ink", width: 2, isDashed: false},
  {text: "on a border", kinds: /** @type {string[]} */ (["flickered"]), ink: "muted", width: 1, isDashed: true},
  {text: "arrived", kinds: /** @type {string[]} */ (["arrived"]), ink: "good", width: 1, isDashed: false},
]);

/** @param {Pick<Parts, "periods" | "appearance" | "plane" | "spots">} parts @param {Uint8Array | null} lit */
export function paintMarks({periods, appearance, plane, spots}, lit) {
  if (!periods) return;
  const [{radii}, {opacity, dots}] = [appearance, periods.leaving];
  for (const {pixel, radius, fill} of opacity ? dots : []) plane.dot(pixel, radius, {fill, alpha: opacity});
  MARKS.forEach(({ink, width, isDashed}, k) => {
    const look = {colour: plane.inks[ink], width, dash: isDashed ? [2, 2] : []};
    for (const node of periods.marked[k].slice(0, MOST_RINGS))
      plane.dot(spots.pixelOf(node), radii(node) + 2, {...look, alpha: lit && !lit[node] ? UNLIT_OPACITY : 1});
  });
}
