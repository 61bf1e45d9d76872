// The map's own shapes: its arcs, flows and links. `map/drawing.py` paints the same geometry for figures.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {Flow, Pixel} from "../types.js" */
/** @import {Path} from "./density.js" */
import {crossingCurve, innerCurve} from "./map_curves.js";

const POINTS_A_RADIAN = 14; // along a link that runs round the map
const LEAST_POINTS = {coarse: 5, fine: 13};

/**
 * Return a radius of the outer rings in pixels. Zooming moves them out but makes them no thicker.
 * @param {Pick<Parts, "camera">} parts @param {MapGeometry} map @param {number} radius
 */
export function rimRadius({camera}, map, radius) {
  const {names_end} = map.record.rings;
  return names_end * camera.edge.radius + (radius - names_end) * camera.box.radius;
}

/**
 * Start a path round part of a ring.
 * @param {Pick<Parts, "view" | "camera">} parts
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} ring in pixels
 * @param {{start: number, end: number}} span
 */
export function traceBand({view, camera}, pen, [inner, outer], {start, end}) {
  const {x, y} = camera.edge;
  pen.beginPath();
  pen.arc(x, y, outer, -view.rotation - end, -view.rotation - start);
  pen.arc(x, y, inner, -view.rotation - start, -view.rotation - end, true);
}

/**
 * Paint each group's sector and arc, and its subgroups.
 * @param {Pick<Parts, "rules" | "view" | "appearance" | "plane" | "camera">} parts
 * @param {MapGeometry} map
 * @param {number} opacity
 */
export function paintArcs(parts, map, opacity) {
  const {rules, view, appearance, plane, camera} = parts;
  const {arcs, subgroups, rings} = map.record;
  const [colours, flowRing] = [map.arcColours(appearance.colour), rings.flows * camera.edge.radius];
  const [arcRing, subgroupRing] = [rings.arcs, rings.subgroups].map((ring) =>
    ring.map((radius) => rimRadius(parts, map, radius)),
  );
  const band = (
    /** @type {number[]} */ ring,
    /** @type {{start: number, end: number}} */ span,
    fill = "",
    alpha = 1,
  ) => {
    traceBand(parts, plane.pen, ring, span);
    plane.finish({fill, width: 0, alpha: alpha * opacity});
  };
  arcs.forEach((arc, k) => {
    band([flowRing, arcRing[0]], arc, colours[k], rules.sector_opacity);
    band(arcRing, arc, colours[k]);
    if (flowRing) band([flowRing, flowRing + rules.flow_ring_width * camera.box.radius], arc, colours[k]);
  });
  for (const {start, end, arc} of subgroups) {
    const gap = Math.min(rules.subgroup_gap / view.zoom, (end - start) / 4);
    band(subgroupRing, {start: start + gap, end: end - gap}, colours[arc], 0.5);
  }
}

/**
 * Return the map's flows: by weight, if the view asks for that and there are weights.
 * @param {Pick<Parts, "view">} parts @param {MapGeometry} map
 */
export function flowsOf({view}, {record}) {
  return (view.weighted && record.weightedFlows) || record.flows;
}

/** Return a flow's curve in pixels. @param {Pick<Parts, "view" | "camera">} parts @param {Flow} flow */
export function flowPath({view, camera}, {curve}) {
  const [{x, y, radius}, cos, sin] = [camera.edge, Math.cos(view.rotation), Math.sin(view.rotation)];
  const [from, a, b, to] = curve.map(
    ([u, v]) => /** @type {Pixel} */ ([x + radius * (u * cos - v * sin), y - radius * (u * sin + v * cos)]),
  );
  const path = new Path2D();
  path.moveTo(...from);
  path.bezierCurveTo(...a, ...b, ...to);
  return path;
}

/**
 * Stroke flows, each at its own width.
 * @param {Pick<Parts, "view" | "camera">} parts
 * @param {CanvasRenderingContext2D} pen
 * @param {Flow[]} flows
 * @param {string} colour
 * @param {number} opacity
 */
export function strokeFlows(parts, pen, flows, colour, opacity) {
  const {camera} = parts;
  Object.assign(pen, {strokeStyle: colour, globalAlpha: opacity});
  for (const flow of flows) {
    pen.lineWidth = flow.width * camera.edge.radius;
    pen.stroke(flowPath(parts, flow));
  }
  pen.globalAlpha = 1;
}

/**
 * Return the function that adds a link to the pen's path.
 * @param {Pick<Parts, "maps" | "camera" | "spots">} parts
 * @param {MapGeometry} map
 * @param {Path} pen
 * @param {boolean} coarse
 */
export function mapTracer({maps, camera, spots}, map, pen, coarse) {
  const [{x, y, radius: scale}, {radius, angle}] = [camera.edge, maps.polar];
  const lineTo = (u = 0, v = 0) => pen.lineTo(x + scale * u, y - scale * v);
  const least = coarse ? LEAST_POINTS.coarse : LEAST_POINTS.fine;
  return (i = 0, j = 0) => {
    const r1 = radius[i] / scale,
      r2 = radius[j] / scale;
    pen.moveTo(spots.x[i], spots.y[i]);
    if (map.arcOf[i] !== map.arcOf[j] || !map.record.rings.flows)
      return crossingCurve(r1, angle[i], r2, angle[j], 2 * least, lineTo);
    const points = least + Math.floor(POINTS_A_RADIAN * Math.abs(angle[j] - angle[i]));
    return innerCurve(r1, angle[i], r2, angle[j], map.record.rings.flows, points, lineTo);
  };
}
