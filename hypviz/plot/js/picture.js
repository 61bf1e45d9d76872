// The interactive picture of a layout, with its toolbar and panels. This is the one module that a host imports.
/** @import {Frame, Insight, MapRecord, SceneRecord, Trust, View} from "./types.js" */
import {Disk} from "./disk.js";
import {explorer} from "./explorer.js";

/**
 * @typedef {object} PictureOptions
 * @property {SceneRecord} scene The network.
 * @property {Frame} frame The coordinates to show first.
 * @property {Partial<View>} [view]
 * @property {"Fit" | "Groups"} [panel] The side panel that is open at first.
 * @property {{send(message: any): boolean} | null} [editor] Takes `{kind, by, ...}`, and returns false to call it off.
 * @property {HTMLElement | null} [footer] Shown under the plane.
 * @property {HTMLElement | string} [remedy] Offered when the layout is poor.
 * @property {boolean} [mapsOnDemand] Whether the host answers a change of the view with the map that it asks for.
 */

/** @typedef {ReturnType<typeof createPicture>} Picture */

/**
 * Make a picture of one network. Nodes are given by their positions among those drawn.
 * @param {PictureOptions} options
 */
export function createPicture({scene, frame, view, panel = "Fit", editor, footer, remedy = "", mapsOnDemand = false}) {
  const disk = new Disk(scene, frame, view);
  disk.maps.onDemand = mapsOnDemand;
  disk.editor = editor ? {send: editor.send, state: {}, remark: "", trust: null} : null;
  disk.panel = panel;
  const element = explorer(disk, /** @type {HTMLElement} */ (footer), remedy);
  const selectedNodes = () => {
    const {selected, marked, isolated} = disk.view;
    if (selected !== null) return [selected];
    if (marked.length) return [...marked];
    if (disk.spotlight) return [...new Set(disk.spotlight.nodes)];
    return isolated.length ? [...disk.scene.labels.keys()].filter((n) => isolated.includes(disk.colour.text(n))) : [];
  };
  return {
    element,
    /** @param {HTMLElement} notice */
    overlay: (notice) => disk.plane.element.append(notice),
    /** @returns {View} */
    get view() {
      return structuredClone(disk.view);
    },
    get panel() {
      return disk.panel;
    },
    get isOnMap() {
      return disk.maps.isOn;
    },
    /** @param {Partial<View>} changes */
    change: (changes) => disk.change(changes),
    /** @param {Frame} next */
    showFrame(next, glideMs = 0) {
      disk.showFrame(next, glideMs);
      const {collapsed, collapsed_by} = disk.view;
      if (collapsed.length && collapsed_by === null && !disk.editor?.state.hasAtlas) disk.change({collapsed: []});
    },
    /** @param {Insight} insight */
    showInsight: (insight) => void (insight !== disk.insight && disk.showInsight(insight)),
    /** @param {MapRecord[]} records */
    showMaps(records, atOnce = false) {
      const lacksLevel = records.some(({levels}) => !levels.some(([level]) => level === disk.view.level));
      if (mapsOnDemand && disk.view.level !== null && lacksLevel) disk.change({level: null});
      disk.showMaps(records, atOnce);
    },
    /** @param {any} state @param {any} outcome */
    showEdits(state, outcome = null) {
      const {chosen} = disk;
      if (disk.editor) Object.assign(disk.editor, {state, remark: outcome?.remark || state.remark || ""});
      Object.assign(disk.view, state.marks);
      if (outcome?.regrouped) disk.maps.forget(true);
      if (outcome) disk.change(outcome.look ?? {});
      disk.chosen = chosen;
      disk.announce("edits");
    },
    /** @param {Trust | null} record */
    showTrust(record) {
      if (disk.editor) disk.editor.trust = record;
      disk.announce("edits");
    },
    redraw: () => disk.plane.redraw(),
    selectedNodes,
    /** @param {number[]} nodes */
    selectNodes(nodes) {
      disk.choose(null);
      disk.change(nodes.length === 1 ? {selected: nodes[0]} : {selected: null, marked: [...nodes]});
    },
    /**
     * Call a listener whenever the view, the selected nodes, or `isOnMap` changes.
     * @param {"view" | "selection" | "map"} event @param {() => void} listener
     */
    on(event, listener) {
      if (event === "view") return disk.addEventListener("view", listener);
      const read = () => String(event === "map" ? disk.maps.isOn : selectedNodes());
      let last = read();
      disk.on(["view", "focus", "map", "frame"], () => last !== (last = read()) && listener());
    },
  };
}
