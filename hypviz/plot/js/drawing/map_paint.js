// The map's own shapes: its arcs, flows and links. `map/drawing.py` paints the same geometry for figures.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {Flow, Pixel, Way} from "../types.js" */
/** @import {Path} from "./density.js" */
import {crossingCurve, innerCurve} from "./map_curves.js";

const POINTS_A_RADIAN = 14; // along a link that runs round the map
const ARROW_EDGE = 1.2; // pixels of the paper's colour, which part arrows that cross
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
 * Return the map's flows: by weight if the view shows weights, and else by their numbers of links.
 * @param {Pick<Parts, "appearance">} parts @param {MapGeometry} map
 */
export function flowsOf({appearance}, {record}) {
  return (appearance.weights && record.weightedFlows) || record.flows;
}

/** Turn points of the map into pixels. @param {Pick<Parts, "view" | "camera">} parts @param {number[][]} points */
function pixelsOf({view, camera}, points) {
  const [{x, y, radius}, cos, sin] = [camera.edge, Math.cos(view.rotation), Math.sin(view.rotation)];
  return points.map(
    ([u, v]) => /** @type {Pixel} */ ([x + radius * (u * cos - v * sin), y - radius * (u * sin + v * cos)]),
  );
}

/** Return a flow's curve in pixels. @param {Pick<Parts, "view" | "camera">} parts @param {Flow} flow */
function flowPath(parts, {curve}) {
  const [[from, a, b, to], path] = [pixelsOf(parts, curve), new Path2D()];
  path.moveTo(...from);
  path.bezierCurveTo(...a, ...b, ...to);
  return path;
}

/** Return the outline of an arrow in pixels. @param {Pick<Parts, "view" | "camera">} parts @param {Way} way */
function arrowPath(parts, {outline}) {
  const path = new Path2D();
  for (const pixel of pixelsOf(parts, outline)) path.lineTo(...pixel);
  path.closePath();
  return path;
}

/**
 * Tell whether a pixel is on a flow, or within so many pixels of a thin one.
 * @param {Pick<Parts, "scene" | "view" | "plane" | "camera">} parts
 * @param {Flow} flow @param {Pixel} pixel @param {number} slack
 */
export function isOnFlow(parts, flow, pixel, slack) {
  const [{pen}, [x, y]] = [parts.plane, pixel.map((along) => along * devicePixelRatio)];
  const {directed} = parts.scene.record;
  pen.lineWidth = directed ? slack : Math.max(flow.width * parts.camera.edge.radius, 2 * slack);
  if (!directed) return pen.isPointInStroke(flowPath(parts, flow), x, y);
  const arrows = flow.ways.map((way) => arrowPath(parts, way));
  return arrows.some((arrow) => pen.isPointInPath(arrow, x, y) || pen.isPointInStroke(arrow, x, y));
}

/**
 * Paint a flow as a grey band or, if it has directions, as arrows in the colours of the arcs that send.
 * @param {Pick<Parts, "scene" | "rules" | "view" | "appearance" | "plane" | "camera">} parts
 * @param {MapGeometry} map @param {Flow} flow @param {number} opacity
 */
export function paintFlow(parts, map, flow, opacity) {
  const {scene, rules, appearance, plane} = parts;
  const {pen, inks} = plane;
  if (!scene.record.directed) return fillFlows(parts, pen, [flow], inks.flow, opacity * rules.flow_opacity);
  const colours = map.arcColours(appearance.colour);
  Object.assign(pen, {strokeStyle: inks.paper, lineWidth: ARROW_EDGE, globalAlpha: opacity * rules.arrow_opacity});
  flow.ways.forEach((way, k) => {
    const path = arrowPath(parts, way);
    pen.fillStyle = colours[k ? flow.second : flow.first];
    pen.stroke(path);
    pen.fill(path);
  });
  pen.globalAlpha = 1;
}

/**
 * Paint the bands or arrows of some flows in one colour.
 * @param {Pick<Parts, "scene" | "view" | "camera">} parts
 * @param {CanvasRenderingContext2D} pen
 * @param {Flow[]} flows
 * @param {string} colour
 * @param {number} opacity
 */
export function fillFlows(parts, pen, flows, colour, opacity) {
  const {scene, camera} = parts;
  Object.assign(pen, {strokeStyle: colour, fillStyle: colour, globalAlpha: opacity});
  for (const flow of flows) {
    pen.lineWidth = flow.width * camera.edge.radius;
    if (scene.record.directed) for (const way of flow.ways) pen.fill(arrowPath(parts, way));
    else pen.stroke(flowPath(parts, flow));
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
