// Drawing a disk: the plane, the links, the nodes, and whatever is picked out.
/** @import {Disk} from "./disk.js" */
/** @import {Stroke} from "./plane.js" */
/** @import {Point} from "./types.js" */
import {TAU, between, circle, recentre, seenFrom} from "./geometry.js";
import {paintGroupNames, paintLabels} from "./lettering.js";
import {COARSE} from "./spots.js";

const LINKS_WHILE_MOVING = 2000;
const NODES_WHILE_MOVING = 8000;
const SMOOTH_UP_TO = 3000; // links
// Strokes within one path do not darken each other, and a long path is slow to rasterise.
const LINKS_TO_A_PATH = 8;

/** @param {Disk} disk */
export function paintDisk(disk) {
  const {plane, view} = disk;
  const lit = disk.lit;
  plane.backdrop(disk.reach);
  if (view.grid) plane.grid(disk.r.reduce((a, b) => Math.max(a, b)));
  if (view.selected !== null && disk.frame.R > 0) paintReach(disk, view.selected);
  if (view.links !== "none") paintLinks(disk, lit);
  paintPaths(disk);
  paintNodes(disk, lit);
  for (const node of [view.selected ?? [], disk.routeEnds, disk.pair].flat()) {
    plane.dot(disk.pixelOf(node), disk.radii(node) + 3, {colour: plane.inks.ink, width: 2});
  }
  paintLabels(disk, lit, paintGroupNames(disk));
  plane.pen.beginPath();
  for (const pixel of disk.lasso) plane.pen.lineTo(...pixel);
  plane.finish({colour: plane.inks.accent, fill: `${plane.inks.accent}22`, dash: [4, 3]});
}

/** How many links are drawn at rest. @param {Disk} disk */
export function linksDrawn({scene}) {
  return Math.min(scene.linkCount, scene.record.mostLinks);
}

/** @param {Disk} disk @param {Uint8Array | null} lit */
function paintLinks(disk, lit) {
  const {plane, scene, colour} = disk;
  const {ends, record} = scene;
  const count = plane.moving ? Math.min(scene.linkCount, LINKS_WHILE_MOVING) : linksDrawn(disk);
  const opacity = record.linkOpacity * Math.sqrt(linksDrawn(disk) / count);
  const grey = colour.palette.length - 1;
  const groupsLit = disk.view.selected === null && !disk.route && !disk.pair.length;
  /** @type {number[][]} */
  const [faint, ...byColour] = [[], ...colour.palette.map(() => [])];
  for (let k = 0; k < count; k++) {
    const i = ends[2 * k], j = ends[2 * k + 1];
    if (lit && !(groupsLit && lit[i] && lit[j])) faint.push(i, j);
    else byColour[colour.codes && colour.paint[i] === colour.paint[j] ? colour.paint[i] : grey].push(i, j);
  }
  const paled = (shade = 0) => `color-mix(in srgb, ${colour.palette[shade]} ${100 * record.linkStrength}%, ${plane.inks.plane})`;
  const coarse = count > SMOOTH_UP_TO || count < linksDrawn(disk);
  const width = count > SMOOTH_UP_TO / 2 ? 1 / devicePixelRatio : Math.min(disk.camera.edge.radius / 250, 1);
  strokeLinks(disk, faint, {colour: paled(grey), alpha: opacity / 4, width}, coarse);
  for (let shade = grey; shade >= 0; shade--) {
    const alpha = Math.min(opacity * (shade === grey ? 0.9 : 1.3), 1);
    strokeLinks(disk, byColour[shade], {colour: paled(shade), alpha, width}, coarse);
  }
}

/** @param {Disk} disk @param {number[]} ends in pairs @param {Stroke} look */
function strokeLinks({plane, camera, spots, view}, ends, look, coarse = false) {
  const straight = view.links === "straight" || camera.shareOf("klein") === 1;
  const along = straight ? null : coarse && !camera.shareOf("half-plane") ? COARSE : plane.stations;
  const pen = plane.pen;
  Object.assign(pen, {strokeStyle: look.colour, lineWidth: look.width, globalAlpha: look.alpha ?? 1});
  pen.setLineDash(look.dash ?? []);
  for (let first = 0; first < ends.length; first += 2 * LINKS_TO_A_PATH) {
    pen.beginPath();
    for (let k = first; k < Math.min(first + 2 * LINKS_TO_A_PATH, ends.length); k += 2) {
      pen.moveTo(spots.x[ends[k]], spots.y[ends[k]]);
      spots.trace(pen, camera, ends[k], ends[k + 1], along);
    }
    pen.stroke();
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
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
  const {ink, accent, warn, good} = plane.inks;
  const hops = (/** @type {number[]} */ path) => path.slice(1).flatMap((node, k) => [path[k], node]);
  if (view.selected !== null) {
    const own = [...disk.scene.neighbours(view.selected)].flatMap((node) => [view.selected ?? 0, node]);
    strokeLinks(disk, own, {colour: ink, width: 1, alpha: Math.min(0.7, 6 / Math.sqrt(own.length))});
  }
  strokeLinks(disk, disk.pair, {colour: warn, width: 2.5});
  if (!route) return;
  const [whole, colour] = [Math.floor(disk.hopsShown), route.arrived ? accent : warn];
  strokeLinks(disk, hops(route.shortest), {colour: good, width: 6, alpha: 0.4});
  strokeLinks(disk, hops(route.greedy.slice(0, whole + 1)), {colour, width: 2.2});
  if (whole < route.greedy.length - 1) {
    const [from, to] = route.greedy.slice(whole, whole + 2).map((node) => /** @type {Point} */ ([disk.spots.r[node], disk.spots.theta[node]]));
    const packet = between(from, to, disk.hopsShown - whole);
    if (view.links !== "straight") plane.seenLines([from, packet], {colour, width: 2.2});
    plane.dot(disk.camera.pixelOfSeen(packet), 5, {fill: colour});
  }
}

/** Hubs are drawn last, and lit nodes above the others. @param {Disk} disk @param {Uint8Array | null} lit */
function paintNodes(disk, lit) {
  const {plane, scene, spots, colour, radii} = disk;
  const {pen, camera} = plane;
  const count = plane.moving ? Math.min(scene.size, NODES_WHILE_MOVING) : scene.size;
  const [right, bottom] = [2 * camera.box.x + 20, 2 * camera.box.y + 20];
  Object.assign(pen, {strokeStyle: plane.inks.paper, lineWidth: 0.8});
  for (const bright of lit ? [0, 1] : [1]) {
    pen.globalAlpha = bright ? 1 : 0.3;
    for (let rank = count - 1, current = -1; rank >= 0; rank--) {
      const node = scene.byDegree[rank];
      const x = spots.x[node], y = spots.y[node], radius = radii(node);
      if ((lit && lit[node] !== bright) || x < -20 || y < -20 || x > right || y > bottom) continue;
      const shade = bright ? colour.paint[node] : colour.palette.length - 1;
      if (shade !== current) pen.fillStyle = colour.palette[(current = shade)];
      if (radius < 1.3) {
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
