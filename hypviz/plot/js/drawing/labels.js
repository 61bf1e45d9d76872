// Names beside their nodes, on the disk and on the map. `drawing.py` chooses them by the same rules.
/** @import {Parts} from "../parts.js" */
/** @import {Candidate} from "./placement.js" */
/** @import {Writer} from "./writer.js" */
import {clamp} from "../geometry.js";
import {alwaysNamed} from "../state/highlight.js";
import {placeLabels} from "./placement.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "appearance" | "plane" |
 *   "camera" | "spots" | "periods">} Uses
 */

/**
 * @typedef {{order: Int32Array, atRest: number, size: number, inner: number, outer: number, outwards: boolean}} Naming
 */

/** Picked nodes come first, and then the largest dots. There are more as the zoom grows.
 * @param {Uses} parts @param {Writer} writer @param {Uint8Array | null} lit @param {Naming} naming */
export function paintLabels(parts, writer, lit, {order, atRest, size, inner, outer, outwards}) {
  const {scene, rules, layout, view, appearance, plane, camera, spots} = parts;
  const {radii, names} = appearance;
  const picked = alwaysNamed(parts);
  const others = view.labels ? Math.min(Math.floor(atRest * view.zoom ** rules.names_growth), rules.most_names) : 0;
  const [budget, type] = [picked.length + others, {size, halo: true}];
  const strays = view.strays && layout.strays ? layout.strays.misplaced.subarray(0, others >> 1) : [];
  /** @type {Map<number, Candidate>} */
  const candidates = new Map();
  for (const nodes of [picked, strays, ...(others ? [appearance.namingOrder(order), scene.hubsFirst] : [])]) {
    for (const node of nodes) {
      if (candidates.size >= rules.tries_a_name * budget) break;
      const [x, y] = [spots.x[node], spots.y[node]];
      const isOnScreen = x >= 0 && y >= 0 && x <= writer.frame.right && y <= writer.frame.bottom;
      if (candidates.has(node) || !radii(node) || !isOnScreen) continue;
      if (nodes !== picked && ((lit && !lit[node]) || !names.isReal(node))) continue;
      candidates.set(node, {
        node,
        x,
        y,
        radius: radii(node) + (nodes === picked || nodes === strays ? 4 : 0),
        width: writer.width(names.short(node), type),
      });
    }
  }
  const region = {...camera.edge, frame: writer.frame, obstacles: writer.obstacles, inner, outer};
  const labels = placeLabels([...candidates.values()], rules.line_height * size, budget, region, outwards);
  for (const {node, box, hasLeader} of labels) {
    const [x, y] = spots.pixelOf(node);
    plane.dot([x, y], radii(node), {colour: plane.inks.ink, width: 0.9});
    if (!hasLeader) continue;
    const [dx, dy] = [clamp(x, box.left, box.right) - x, clamp(y, box.top, box.bottom) - y];
    const start = radii(node) / Math.hypot(dx, dy);
    plane.pen.beginPath();
    plane.pen.moveTo(x + start * dx, y + start * dy);
    plane.pen.lineTo(x + dx, y + dy);
    plane.finish({width: 0.7});
  }
  const [{palette}, paints] = [appearance.colour, appearance.paints];
  for (const {node, box} of labels) {
    const colour = writer.shade(palette[paints(node)], rules.node_name_tint);
    writer.write(
      names.short(node),
      [(box.left + box.right) / 2, (box.top + box.bottom) / 2],
      0,
      {...type, colour},
      node,
    );
  }
}
