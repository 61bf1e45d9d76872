// The interactive picture of a layout, with its toolbar and panels. This is the one module that a host imports.
/** @import {EditOutcome, EditState, Frame, FullView, Insight, MapRecord, SceneRecord, Trust} from "./types.js" */
import {explorer} from "./panels/explorer.js";
import {createParts} from "./parts.js";
import {createProbe} from "./probe.js";
import {changeDetector} from "./state/events.js";
import {selectedNodes} from "./state/highlight.js";
import {showEdits, showFrame, showInsight, showMaps} from "./state/receiving.js";
import {fullView} from "./state/view.js";

/**
 * @typedef {object} PictureOptions
 * @property {SceneRecord} scene The network.
 * @property {Frame} frame The coordinates to show first.
 * @property {Partial<FullView>} [view]
 * @property {"Fit" | "Groups"} [panel] The side panel that is open at first.
 * @property {{send(message: any): boolean} | null} [editor] It takes `{kind, by, ...}`; false calls the edit off.
 * @property {HTMLElement | null} [footer] This is shown under the plane.
 * @property {HTMLElement | string} [remedy] This is offered when the layout is poor.
 * @property {boolean} [mapsOnDemand] Whether the host answers a change of the view with the map that it asks for.
 * @property {import("./periods/periods.js").Periods | null} [periods] The series that this is a period of, if any.
 */

/** @typedef {ReturnType<typeof createPicture>} Picture */

/**
 * Make a picture of one network. Nodes are given by their positions among those drawn.
 * @param {PictureOptions} options
 */
export function createPicture(options) {
  const {scene, frame, view, panel = "Fit", editor: host, footer, remedy = "", mapsOnDemand, periods} = options;
  const editor = host && {send: (message = {}) => host.send(message), state: {}, remark: "", trust: null};
  const parts = createParts(scene, frame, view, {editor, mapsOnDemand, periods});
  const {plane, maps, sidePanel, actions, events} = parts;
  sidePanel.open = panel;
  periods?.join(parts);
  const element = Object.assign(explorer(parts, footer, remedy), {probe: createProbe(parts)});
  return {
    element,
    /** Put a notice over the plane. @param {HTMLElement} notice */
    overlay: (notice) => (periods ? element.querySelector(".stage") : plane.element)?.append(notice),
    /** This is a copy of the view, as Python has it. */
    get view() {
      return structuredClone(fullView(parts));
    },
    get panel() {
      return sidePanel.open;
    },
    get isOnMap() {
      return maps.isOn;
    },
    /** Change any fields of the view. @param {Partial<FullView>} changes */
    change(changes) {
      actions.change(changes);
      if ("title" in changes || "pinned" in changes) events.announce("edits");
    },
    showFrame: (/** @type {Frame} */ next, glideMs = 0) => showFrame(parts, next, glideMs),
    showInsight: (/** @type {Insight} */ insight) => showInsight(parts, insight),
    showMaps: (/** @type {MapRecord[]} */ records, atOnce = false) => showMaps(parts, records, atOnce),
    /** @param {EditState} state @param {EditOutcome | null} outcome */
    showEdits: (state, outcome = null) => showEdits(parts, state, outcome),
    /** @param {Trust | null} trust */
    showTrust(trust) {
      if (parts.editor) parts.editor.trust = trust;
      events.announce("edits");
    },
    redraw: () => plane.redraw(),
    /** Return the selected node, or else those in the table, chosen in the Groups panel or isolated in the legend. */
    selectedNodes: () => selectedNodes(parts),
    /** Select these nodes, in place of whatever is selected. @param {number[]} nodes */
    selectNodes(nodes) {
      parts.selection.clear("pair", "choice");
      const [selected, marked] = nodes.length === 1 ? [nodes[0], []] : [null, nodes];
      if (nodes.length && parts.pointer.tool === "route") parts.pointer.tool = "move";
      actions.change({selected, marked, route: [], isolated: []});
    },
    /**
     * Call a listener whenever the view, the selected nodes, or `isOnMap` changes.
     * @param {"view" | "selection" | "map"} event @param {() => void} listener
     */
    on(event, listener) {
      if (event === "view") return events.on(["view"], listener);
      const [hasChanged, mayHaveChanged] = [changeDetector(), changeDetector()];
      const read = () => (event === "map" ? maps.isOn : String(selectedNodes(parts)));
      hasChanged(read());
      events.on(["view", "selection", "map", "frame", "edits"], () => {
        // Listing a large group at each step of a drag would slow it.
        const inputs = [maps.isOn, parts.selection.value, parts.grouping.shown, parts.appearance.colour];
        if (mayHaveChanged(...inputs) && hasChanged(read())) listener();
      });
    },
  };
}

/**
 * Put a picture in place of the last, and give the focus to the control that stands where the focused one did.
 * @param {HTMLElement} old @param {HTMLElement} element
 */
export function replacePicture(old, element) {
  const label = old.querySelector(":focus")?.ariaLabel;
  const scrolled = old.querySelector("aside")?.scrollTop ?? 0;
  old.replaceWith(element);
  element.querySelector("aside")?.scrollTo({top: scrolled});
  const controls = /** @type {NodeListOf<HTMLElement>} */ (element.querySelectorAll("[aria-label]"));
  if (label) [...controls].find((control) => control.ariaLabel === label)?.focus({preventScroll: true});
}
