// The one way for browser tests and benchmarks to look into a picture. An `.explorer` element has it as `probe`, and a
// `.gallery` has one for each disk in `probes`. Nodes are positions among those drawn, and links are their ends in
// pairs.
/** @import {Parts} from "./parts.js" */
/** @import {Change} from "./state/events.js" */
/** @import {FullView, Point} from "./types.js" */
import {chosenContents, litNodes} from "./state/highlight.js";
import {fullView} from "./state/view.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "selection" | "pointer" | "appearance" | "grouping" |
 *   "plane" | "camera" | "spots" | "density" | "events" | "actions">} Uses
 */

/** @param {Uses} parts */
export function createProbe(parts) {
  const {
    scene,
    layout,
    maps,
    selection,
    pointer,
    appearance,
    grouping,
    plane,
    camera,
    spots,
    density,
    events,
    actions,
  } = parts;
  return {
    /** Return the view, as Python has it. */
    view: () => fullView(parts),
    /** Change any fields of the view. @param {Partial<FullView>} changes */
    change: (changes) => actions.change(changes),
    /** Call a listener after each such change. @param {Change} change @param {() => void} listener */
    on: (change, listener) => events.on([change], listener),
    /** This is the number of nodes that are drawn. */
    size: scene.size,
    /** Return the network's name and its nodes' labels. */
    network: () => ({name: scene.record.name, labels: scene.labels}),
    /** Return the frame on show with its true coordinates, and whether Python has said more of it. */
    layout: () => ({...layout.frame, r: layout.r, theta: layout.theta, hasInsight: Boolean(layout.insight)}),
    /** Say whether anything is still moving. */
    isMoving: () => plane.moving,
    /** Return the selection, which `state/selection.js` describes. */
    selection: () => selection.value,
    /** Return the nodes that keep their colour, or null if all do. */
    lit() {
      const lit = litNodes(parts);
      return lit && [...lit.keys()].filter((node) => lit[node]);
    },
    /** Return the nodes as they were last painted: in pixels, and about the viewpoint. */
    dots: () => ({x: spots.x, y: spots.y, r: spots.r, theta: spots.theta}),
    /** Return the palette, and functions that give a node's place in it and its radius in pixels. */
    looks: () => ({palette: appearance.colour.palette, paintOf: appearance.paints, radiusOf: appearance.radii}),
    /** Return the links under the pointer and of the chosen flow, and how many are in the picture of their density. */
    links: () => ({hovered: pointer.hoveredLinks, chosen: chosenContents(parts)?.links ?? [], shaded: density.count}),
    /** Return the points of the plane through which a link is drawn. @param {number} i @param {number} j */
    curve(i, j) {
      const points = /** @type {Point[]} */ ([]);
      spots.trace({lineTo: (x, y) => points.push(camera.pointAt([x, y]))}, camera, i, j, plane.samplePoints);
      return points;
    },
    /** Return each text that was last painted, with its node, size and corners. */
    texts: () => plane.written,
    /** Return the canvas, and the disk's centre and radius on it: `box` before any zoom, and `edge` after it. */
    screen: () => ({canvas: plane.canvas, box: camera.box, edge: camera.edge}),
    /**
     * Return the map on show, how far the disk has turned into it, and whether it is the one that the view asks for.
     */
    map: () => ({
      record: maps.shown?.record,
      share: maps.share,
      isWanted: Boolean(maps.shown) && maps.wanted() === maps.shown,
    }),
    /** Return the names of the groups on show, largest first, or null until they are known. */
    groups: () => grouping.shown?.table.groups.map(({name}) => name) ?? null,
  };
}
