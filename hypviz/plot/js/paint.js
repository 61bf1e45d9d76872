// Drawing a disk in either style, or between the two: the ground, the links, the nodes, and whatever is picked out.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {Point} from "./types.js" */
import {TAU, between, circle, clamp, recentre, seenFrom} from "./geometry.js";
import {paintDiskText} from "./lettering.js";
import {paintLinks, pickedLook, strokeLinks} from "./links.js";
import {paintMapText} from "./map_lettering.js";
import {flowsOf, paintArcs, strokeFlows} from "./map_paint.js";
import {NODES_WHILE_MOVING} from "./moving.js";
import {paintStrays} from "./strays.js";
import {Writer} from "./writer.js";

const SQUARE_BELOW = {atRest: 1.3, moving: 2}; // pixels of radius. A square is far quicker to draw than a circle.
const MOST_CHOSEN_LINKS = 2500;
const MAP_APPEARS_FROM = 0.6; // of the nodes' way to it

/** @param {Disk} disk */
export function paintDisk(disk) {
  const {plane, view, maps} = disk;
  const [lit, map, writer] = [disk.lit, maps.share ? maps.shown : null, new Writer(plane)];
  const mapOpacity = clamp((maps.share * maps.arrived - MAP_APPEARS_FROM) / (1 - MAP_APPEARS_FROM), 0, 1);
  plane.backdrop(disk.reach, 1 - maps.share);
  if (map) paintMapGround(disk, map, lit, mapOpacity);
  if (!map && view.grid) plane.grid(disk.r.reduce((a, b) => Math.max(a, b)));
  if (!map && view.selected !== null && disk.frame.R > 0) paintReach(disk, view.selected);
  if (plane.moving || view.links === "none") disk.density.forget();
  if (view.links !== "none") paintLinks(disk, lit);
  paintPaths(disk);
  paintNodes(disk, lit);
  paintStrays(disk);
  for (const node of [view.selected ?? [], view.route, disk.pair].flat()) {
    plane.dot(disk.pixelOf(node), disk.radii(node) + 3, {colour: plane.inks.ink, width: 2});
  }
  if (!map) paintDiskText(disk, writer, lit);
  else if (mapOpacity > 0.9) paintMapText(disk, map, writer, lit);
  disk.written = writer.written;
  plane.pen.beginPath();
  for (const pixel of disk.lasso) plane.pen.lineTo(...pixel);
  plane.finish({colour: plane.inks.accent, fill: `${plane.inks.accent}22`, dash: [4, 3]});
}

/** A flow is faint unless lit nodes are most of a group at one end of it.
 * @param {Disk} disk @param {MapGeometry} map @param {Uint8Array | null} lit @param {number} opacity */
function paintMapGround(disk, map, lit, opacity) {
  const [{plane}, {arcs}, flows] = [disk, map.record, flowsOf(disk, map).drawn];
  paintArcs(disk, map, opacity);
  if (disk.view.links === "none") return;
  const balance = arcs.map(() => 0);
  if (lit) map.arcOf.forEach((arc, node) => (balance[arc] += lit[node] && disk.view.selected === null ? 1 : -1));
  for (const flow of flows) {
    const isLit = !disk.chosen?.pair && (!lit || balance[flow.first] > 0 || balance[flow.second] > 0);
    strokeFlows(disk, plane.pen, [flow], plane.inks.flow, opacity * disk.rules.flow_opacity * (isLit ? 1 : 0.2));
  }
}

/** The circle of radius R, inside which a link is more likely than not. @param {Disk} disk @param {number} node */
function paintReach(disk, node) {
  const {plane, camera} = disk;
  // Drawn about the viewpoint, its points are evenly spaced wherever that is.
  const around = circle(recentre(disk.drawnPointOf(node), camera.centre), disk.frame.R, 1440);
  const fill = camera.shareOf("half-plane") ? undefined : `${plane.inks.accent}14`;
  const outline = around.map((point) => seenFrom(point, camera.centre));
  plane.inside(() => plane.curve(outline, {colour: plane.inks.accent, fill, dash: [5, 4]}), Math.max(disk.reach, 1));
}

/** The selected node's links, a listed pair, or a route. @param {Disk} disk */
function paintPaths(disk) {
  const {view, route, plane} = disk;
  const {accent, warn, good} = plane.inks;
  const hops = (/** @type {number[]} */ path) => path.slice(1).flatMap((node, k) => [path[k], node]);
  if (view.selected !== null) {
    const own = [...disk.scene.neighbours(view.selected)].flatMap((node) => [view.selected ?? 0, node]);
    strokeLinks(disk, own, pickedLook(disk, own));
  }
  const chosen = view.selected === null ? (disk.spotlight?.links.slice(0, 2 * MOST_CHOSEN_LINKS) ?? []) : [];
  strokeLinks(disk, chosen, pickedLook(disk, chosen));
  strokeLinks(disk, disk.pair, {colour: warn, width: 2.5});
  if (!route) return;
  const [whole, colour] = [Math.floor(disk.hopsShown), route.arrived ? accent : warn];
  strokeLinks(disk, hops(route.shortest), {colour: good, width: 6, alpha: disk.rules.shortest_path_opacity});
  strokeLinks(disk, hops(route.greedy.slice(0, whole + 1)), {colour, width: 2.2});
  if (whole < route.greedy.length - 1 && !disk.maps.share) {
    const [from, to] = route.greedy
      .slice(whole, whole + 2)
      .map((node) => /** @type {Point} */ ([disk.spots.r[node], disk.spots.theta[node]]));
    const packet = between(from, to, disk.hopsShown - whole);
    if (!disk.hasStraightLinks) plane.seenLines([from, packet], {colour, width: 2.2});
    plane.dot(disk.camera.pixelOfSeen(packet), 5, {fill: colour});
  }
}

/** Hubs are drawn last, and lit nodes above the others. @param {Disk} disk @param {Uint8Array | null} lit */
function paintNodes(disk, lit) {
  const {plane, scene, spots, colour, paints, radii} = disk;
  const {pen, camera} = plane;
  const count = plane.moving ? Math.min(scene.size, NODES_WHILE_MOVING) : scene.size;
  const squareBelow = count < scene.size ? SQUARE_BELOW.moving : SQUARE_BELOW.atRest;
  const [right, bottom] = [2 * camera.box.x + 20, 2 * camera.box.y + 20];
  Object.assign(pen, {strokeStyle: plane.inks.paper, lineWidth: 0.8});
  for (const bright of lit ? [0, 1] : [1]) {
    pen.globalAlpha = bright ? 1 : 0.3;
    for (let rank = count - 1, current = -1; rank >= 0; rank--) {
      const node = scene.byDegree[rank];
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
    }
  }
  pen.globalAlpha = 1;
}
