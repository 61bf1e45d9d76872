// How each node looks under the view: its name, colour, size and place. Nothing here is stored.
/** @import {Parts} from "../parts.js" */
/** @import {Point} from "../types.js" */
/** @import {Channel} from "./scene.js" */

const LEAST_DOT_SCALE = 180; // pixels. Dots shrink with the disk only down to this radius.

/** @typedef {ReturnType<typeof createAppearance>} Appearance */

/** @param {Pick<Parts, "scene" | "view" | "camera" | "layout" | "maps">} parts */
export function createAppearance({scene, view, camera, layout, maps}) {
  const {channels, record} = scene;
  return {
    /** On the picture, a node that stands for a collapsed group has that group's name. */
    get names() {
      const [own, groups] = [scene.names(view.names), maps.collapsing?.collapsedNames];
      const short = (node = 0) => groups?.get(node) ?? own.short(node);
      return {...own, short, onPicture: (node = 0) => groups?.get(node) ?? own.whole(node)};
    },

    /** This channel colours the nodes. The share of the loss arrives after the frame, and until then they are plain. */
    get colour() {
      const fallback = view.colour === record.lossKey ? record.plainKey : record.defaultColour;
      return /** @type {Channel} */ (channels.get(view.colour ?? fallback) ?? channels.get(fallback));
    },

    /** This channel sizes the nodes. */
    get size() {
      return channels.get(view.size ?? record.usualSizeKey) ?? scene.usualSize;
    },

    /**
     * Order the nodes for naming, largest dot first, as `Scene.naming_order` does.
     * @param {Int32Array} hubsFirst the order for dots that show degrees, and for a walk through a tree
     */
    namingOrder(hubsFirst) {
      const size = this.size.values ? this.size : scene.usualSize;
      const isWalk = record.isTree && !maps.isOn && (view.size === null || view.size === record.plainKey);
      return size === scene.degree || isWalk ? hubsFirst : scene.largestFirst(size);
    },

    /** These are the weights if widths, flows and the Groups panel go by them, or null if those count links. */
    get weights() {
      return (view.weighted ?? layout.frame.asksForWeights) ? scene.weights : null;
    },

    /**
     * This function gives a node's place in the palette. A collapsed group has most of its members', or else grey's.
     */
    get paints() {
      const {key, paint, palette} = this.colour;
      const {collapsing} = maps;
      if (!collapsing) return (node = 0) => paint[node];
      const [shades, grey] = [collapsing.collapsedPaints.get(key), palette.length - 1];
      const ofGroups = new Map([...collapsing.collapsedNames.keys()].map((node, k) => [node, shades?.[k] ?? grey]));
      return (node = 0) => ofGroups.get(node) ?? paint[node];
    },

    /** This function gives a node's radius in pixels, which is 0 for one that is hidden in a collapsed group. */
    get radii() {
      const {share, shown, collapsing} = maps;
      const [{sizes}, {radius}, growth] = [this.size, camera.box, view.zoom ** record.rules.node_growth];
      const onDisk = (1 - share) * record.nodeRadius * Math.max(radius, LEAST_DOT_SCALE) * growth;
      const onMap = share * (shown?.record.dotRadius ?? 0) * radius * growth;
      const largest = shown?.record.largestDot ?? 1;
      const own = (node = 0) => onDisk * (sizes?.[node] ?? 1) + onMap * Math.min(sizes?.[node] ?? 1, largest);
      if (!collapsing) return own;
      const ofGroup = collapsing.record.collapsedRadius * radius * growth;
      return (node = 0) =>
        collapsing.drawnAs?.[node] !== node ? 0 : collapsing.collapsedNames.has(node) ? ofGroup : own(node);
    },

    /** Between spread angles a curve is no true geodesic, and in a tree it would run through the other branches. */
    get hasStraightLinks() {
      return view.links === "straight" || (record.isTree && view.spread > 0);
    },

    /** Return the point at which a node, or its collapsed group, is drawn. @param {number} node @returns {Point} */
    drawnPointOf(node) {
      const at = maps.collapsing?.drawnAs?.[node] ?? node;
      return [layout.drawn.r[at], layout.drawn.theta[at]];
    },
  };
}
