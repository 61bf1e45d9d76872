// The disk with everything round it, as the dashboard, exported pages and notebooks show it.
/** @import {Parts} from "../parts.js" */
import {h} from "../dom.js";
import {attachGestures} from "../input/gestures.js";
import {HALF_SIDE} from "../state/view.js";
import {curves} from "./curves.js";
import {details} from "./details.js";
import {attachUndoKeys, editRemark, heading, undoButtons} from "./editing.js";
import {fitCheck, poorNotice} from "./fit_check.js";
import {groupsPanel} from "./groups/panel.js";
import {segments} from "./inputs.js";
import {legend} from "./legend.js";
import {numberedArcs} from "./map_controls.js";
import {sizeKey} from "./size_key.js";
import {nodeTable} from "./table.js";
import {corners, toolbar} from "./toolbar.js";

const PANELS = /** @type {const} */ ([
  ["Fit", "Fit"],
  ["Groups", "Groups"],
]);

/** Put the canvas, the toolbar, the table and the side panels together.
 * @param {Parts} parts
 * @param {HTMLElement | null | undefined} footer shown under the disk
 * @param {HTMLElement | string} remedy for a poor layout
 */
export function explorer(parts, footer, remedy) {
  const {scene, plane, periods, events} = parts;
  plane.halfWidth = HALF_SIDE;
  attachGestures(parts);
  const [caption, ...controls] = corners(parts);
  // A caption that says what is left out is too long for a corner, where it would hide an arc's name.
  const isBelow = scene.record.coverage.length > 0 || Boolean(scene.record.linksCaution);
  plane.element.append(...(isBelow ? [] : [caption]), ...controls, heading(parts));
  const stage = h(
    "div",
    {class: "stage"},
    toolbar(parts),
    plane.element,
    periods?.timeline,
    isBelow && caption,
    nodeTable(parts),
    footer,
  );
  const root = h("div", {class: "explorer"}, stage, panels(parts, remedy));
  events.follow(["period"], () => root.classList.toggle("on-timeline", Boolean(periods?.isOnTimeline)));
  attachUndoKeys(parts, root);
  return root;
}

/** What is picked comes first in Fit. In Groups it comes last, so that a list does not move under the pointer.
 * @param {Parts} parts @param {HTMLElement | string} remedy */
function panels(parts, remedy) {
  const {sidePanel, events, actions} = parts;
  const [picked, groups] = [details(parts), groupsPanel(parts)];
  const fit = h("div", {class: "fit-panel"}, curves(parts), legend(parts), fitCheck(parts));
  const tabs = segments("Panel", PANELS, (name) => actions.showPanel(name));
  const header = h("header", {}, tabs.element, undoButtons(parts));
  const aside = h(
    "aside",
    {},
    header,
    editRemark(parts),
    picked,
    poorNotice(parts, remedy),
    sizeKey(parts),
    numberedArcs(parts),
    fit,
    groups,
  );
  const show = () => {
    tabs.press(sidePanel.open);
    [fit.hidden, groups.hidden] = [sidePanel.open !== "Fit", sidePanel.open !== "Groups"];
    aside.dataset.panel = sidePanel.open;
  };
  events.on(["panel"], show, {first: true}); // Before the Groups panel, which is not drawn while hidden.
  events.on(["selection"], () => picked.hidden || fit.hidden || aside.scrollTo({top: 0}));
  show();
  return aside;
}
