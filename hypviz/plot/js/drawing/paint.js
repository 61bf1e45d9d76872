// Drawing a disk in either style, or between the two: the ground, the links, the nodes, and whatever is picked out.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {Point} from "../types.js" */
import {TAU, between, circle, clamp, recentre, seenFrom} from "../geometry.js";
import {paintMarks} from "../periods/marks.js";
import {chosenContents, litNodes} from "../state/highlight.js";
import {HALF_SIDE} from "../state/view.js";
import {paintArrowheads} from "./arrowheads.js";
import {paintDiskText} from "./lettering.js";
import {paintLinks, strokeLinks, strokePicked} from "./links.js";
import {paintMapText} from "./map_lettering.js";
import {flowsOf, paintArcs, paintFlow} from "./map_paint.js";
import {NODES_WHILE_MOVING, nodesToPlace} from "./moving.js";
import {paintSentShare} from "./sent_shares.js";
import {Writer} from "./writer.js";

/**
 * @typedef {Pick<Parts, "scene" | "rules" | "layout" | "maps" | "view" | "selection" | "pointer" | "packet" |
 *   "appearance" | "grouping" | "plane" | "camera" | "spots" | "density" | "events" | "periods">} Uses
 */

const SQUARE_BELOW = {atRest: 1.3, moving: 2}; // pixels of radius. A square is far quicker to draw than a circle.
const MOST_CHOSEN_LINKS = 2500;
const MOST_RINGS = 3000; // for strays of each kind. The worst come first.
const MAP_APPEARS_FROM = 0.6; // of the nodes' way to it

/** Place the nodes on the screen, and paint the whole picture. @param {Uses} parts */
export function paintPicture(parts) {
  const {maps, view, appearance, camera, spots, events} = parts;
  noteShape(parts);
  spots.choose(nodesToPlace(parts));
  camera.fit(spots.aim((node) => camera.aboutViewpoint(appearance.drawnPointOf(node))));
  camera.spread = spots.spread(view.spread);
  spots.project(camera);
  maps.moveSpots(spots);
  paintLayers(parts);
  events.announce("paint");
}

/**
 * Put the canvas's shape in the view, so that a figure shows as much of a magnified plane as the screen does.
 * @param {Uses} parts
 */
function noteShape({rules, view, camera, events}) {
  const {x, y, radius} = camera.box;
  const inRadii = (pixels = 0) => clamp(Math.round((1000 * pixels) / radius) / 1000, HALF_SIDE, rules.most_half_side);
  if (inRadii(x) === view.half_width && inRadii(y) === view.half_height) return;
  Object.assign(view, {half_width: inRadii(x), half_height: inRadii(y)});
  if (view.zoom > 1 || view.projection === "half-plane") events.announce("view");
}

/** @param {Uses} parts */
function paintLayers(parts) {
  const {layout, maps, view, selection, pointer, appearance, plane, spots, density} = parts;
  const [lit, map, writer] = [litNodes(parts), maps.share ? maps.shown : null, new Writer(plane)];
  const mapOpacity = clamp((maps.share * maps.arrived - MAP_APPEARS_FROM) / (1 - MAP_APPEARS_FROM), 0, 1);
  plane.backdrop(1 - maps.share);
  if (map) paintMapGround(parts, map, lit, mapOpacity);
  if (!map && view.grid) plane.grid(layout.r.reduce((a, b) => Math.max(a, b)));
  if (!map && selection.node !== null && layout.frame.R > 0) paintReach(parts, selection.node);
  if (plane.moving || view.links === "none") density.forget();
  if (view.links !== "none") paintLinks(parts, lit);
  paintPaths(parts);
  if (view.links !== "none") paintArrowheads(parts, lit);
  paintNodes(parts, lit);
  paintStrays(parts);
  paintMarks(parts, lit);
  for (const node of [selection.node ?? [], selection.routeEnds, selection.pair].flat()) {
    plane.dot(spots.pixelOf(node), appearance.radii(node) + 3, {colour: plane.inks.ink, width: 2});
  }
  if (!map) paintDiskText(parts, writer, lit);
  else if (mapOpacity > 0.9) paintMapText(parts, map, writer, lit);
  plane.pen.beginPath();
  for (const pixel of pointer.lasso) plane.pen.lineTo(...pixel);
  plane.finish({colour: plane.inks.accent, fill: `${plane.inks.accent}22`, dash: [4, 3]});
}

/** A flow is faint unless lit nodes are most of a group at one end of it.
 * @param {Uses} parts @param {MapGeometry} map @param {Uint8Array | null} lit @param {number} opacity */
function paintMapGround(parts, map, lit, opacity) {
  const {scene, view, selection, grouping} = parts;
  const [{arcs}, flows] = [map.record, flowsOf(parts, map).drawn];
  paintArcs(parts, map, opacity);
  if (view.links === "none") return;
  const balance = arcs.map(() => 0);
  if (lit) map.arcOf.forEach((arc, node) => (balance[arc] += lit[node] && selection.node === null ? 1 : -1));
  const chosen = selection.find("flow")?.groups.map((group) => grouping.shown?.name(group));
  // A chosen flow gives way to its single links, unless those would not tell its direction or its size.
  const keepsChosen = scene.record.directed || Boolean(scene.record.linksCaution);
  for (const flow of flows) {
    const isLit = chosen
      ? keepsChosen && [flow.first, flow.second].every((arc) => chosen.includes(arcs[arc].name))
      : !lit || balance[flow.first] > 0 || balance[flow.second] > 0;
    paintFlow(parts, map, flow, opacity * (isLit ? 1 : 0.2));
  }
}

/**
 * Paint the circle of radius R, inside which a link is more likely than not.
 * @param {Uses} parts @param {number} node
 */
function paintReach({layout, appearance, plane, camera}, node) {
  // Drawn about the viewpoint, its points are evenly spaced wherever that is.
  const around = circle(recentre(appearance.drawnPointOf(node), camera.centre), layout.frame.R, 1440);
  const fill = camera.shareOf("half-plane") ? undefined : `${plane.inks.accent}14`;
  const outline = around.map((point) => seenFrom(point, camera.centre));
  plane.inside(() => plane.curve(outline, {colour: plane.inks.accent, fill, dash: [5, 4]}));
}

/** Paint the links of the selected node, flow, pair or route. @param {Uses} parts */
function paintPaths(parts) {
  const {scene, rules, maps, selection, packet, appearance, plane, camera, spots} = parts;
  const {route} = selection;
  const {accent, warn, good} = plane.inks;
  const hops = (/** @type {number[]} */ path) => path.slice(1).flatMap((node, k) => [path[k], node]);
  if (selection.node !== null) strokePicked(parts, scene.linksOf(selection.node));
  const chosen = selection.node === null ? (chosenContents(parts)?.links.slice(0, 2 * MOST_CHOSEN_LINKS) ?? []) : [];
  strokePicked(parts, chosen);
  strokeLinks(parts, selection.pair, {colour: warn, width: 2.5});
  if (!route) return;
  const [whole, colour] = [Math.floor(packet.hops), route.arrived ? accent : warn];
  strokeLinks(parts, hops(route.shortest), {colour: good, width: 6, alpha: rules.shortest_path_opacity});
  strokeLinks(parts, hops(route.greedy.slice(0, whole + 1)), {colour, width: 2.2});
  if (whole < route.greedy.length - 1 && !maps.share) {
    const [from, to] = route.greedy
      .slice(whole, whole + 2)
      .map((node) => /** @type {Point} */ ([spots.r[node], spots.theta[node]]));
    const reached = between(from, to, packet.hops - whole);
    if (!appearance.hasStraightLinks) plane.seenLines([from, reached], {colour, width: 2.2});
    plane.dot(camera.pixelOfSeen(reached), 5, {fill: colour});
  }
}

/** Ring the nodes that sit far from their links, if the view asks for that. @param {Uses} parts */
function paintStrays({layout, view, appearance, plane, spots}) {
  const {strays} = layout;
  const {radii} = appearance;
  if (!view.strays || !strays || plane.moving) return;
  const ring = (/** @type {Int32Array} */ nodes, look = {}) => {
    for (const node of nodes.subarray(0, MOST_RINGS).filter(radii))
      plane.dot(spots.pixelOf(node), radii(node) + 2.5, look);
  };
  ring(strays.spread, {colour: plane.inks.ink, dash: [2, 2]});
  ring(strays.misplaced, {colour: plane.inks.warn, width: 1.6});
}

/** Hubs are drawn last, and lit nodes above the others. @param {Uses} parts @param {Uint8Array | null} lit */
function paintNodes(parts, lit) {
  const {scene, appearance, plane, spots} = parts;
  const {colour, paints, radii} = appearance;
  const {pen, camera} = plane;
  const hasSentShares = Boolean(appearance.weights?.sentShares);
  const count = plane.moving ? Math.min(scene.size, NODES_WHILE_MOVING) : scene.size;
  const squareBelow = count < scene.size ? SQUARE_BELOW.moving : SQUARE_BELOW.atRest;
  const [right, bottom] = [2 * camera.box.x + 20, 2 * camera.box.y + 20];
  Object.assign(pen, {strokeStyle: plane.inks.paper, lineWidth: 0.8});
  for (const bright of lit ? [0, 1] : [1]) {
    pen.globalAlpha = bright ? 1 : 0.3;
    for (let rank = count - 1, current = -1; rank >= 0; rank--) {
      const node = scene.hubsFirst[rank];
      const x = spots.x[node],
        y = spots.y[node],
        radius = radii(node);
      if (!radius || (lit && lit[node] !== bright) || x < -20 || y < -20 || x > right || y > bottom) continue;
      const shade = bright ? paints(node) : colour.palette.length - 1;
      if (shade !== current) pen.fillStyle = colour.palette[(current = shade)];
      if (radius < squareBelow) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
        continue;
      }
      pen.beginPath();
      pen.arc(x, y, radius, 0, TAU);
      pen.fill();
      if (radius > 2.5 && bright) pen.stroke();
      if (bright && hasSentShares) paintSentShare(parts, pen, node, radius);
    }
  }
  pen.globalAlpha = 1;
}
