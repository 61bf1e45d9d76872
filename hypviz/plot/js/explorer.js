// The disk with everything round it, as the dashboard, exported pages and notebooks show it.
/** @import {Disk} from "./disk.js" */
import {HALF_SIDE} from "./camera.js";
import {curves} from "./curves.js";
import {details} from "./details.js";
import {h} from "./dom.js";
import {attachUndoKeys, editRemark, heading, undoButtons} from "./editing.js";
import {fitCheck, poorNotice} from "./fit_check.js";
import {attachGestures} from "./gestures.js";
import {groupsPanel} from "./groups/panel.js";
import {legend} from "./legend.js";
import {numberedArcs} from "./map_controls.js";
import {sizeKey} from "./size_key.js";
import {nodeTable} from "./table.js";
import {corners, toolbar} from "./toolbar.js";

/**
 * @param {Disk} disk
 * @param {HTMLElement} footer shown under the disk
 * @param {HTMLElement | string} remedy for a poor layout
 */
export function explorer(disk, footer, remedy) {
  disk.plane.halfWidth = HALF_SIDE;
  attachGestures(disk);
  disk.plane.element.append(...corners(disk), heading(disk));
  const stage = h("div", {class: "stage"}, toolbar(disk), disk.plane.element, nodeTable(disk), footer);
  const root = h("div", {class: "explorer"}, stage, panels(disk, remedy));
  attachUndoKeys(disk, root);
  // `disk` is there for scripts and tests that drive the page.
  return Object.assign(root, {disk});
}

/** What is picked comes first in Fit. In Groups it comes last, so that a list does not move under the pointer.
 * @param {Disk} disk @param {HTMLElement | string} remedy */
function panels(disk, remedy) {
  const [picked, groups, fit] = [
    details(disk),
    groupsPanel(disk),
    h("div", {class: "fit-panel"}, curves(disk), legend(disk), fitCheck(disk)),
  ];
  const tabs = /** @type {const} */ (["Fit", "Groups"]).map((name) =>
    h("button", {type: "button", onclick: () => disk.showPanel(name)}, name),
  );
  const header = h(
    "header",
    {},
    h("div", {class: "segments", role: "group", "aria-label": "Panel"}, ...tabs),
    undoButtons(disk),
  );
  const aside = h(
    "aside",
    {},
    header,
    editRemark(disk),
    picked,
    poorNotice(disk, remedy),
    sizeKey(disk),
    numberedArcs(disk),
    fit,
    groups,
  );
  const show = () => {
    tabs.forEach((tab) => (tab.ariaPressed = String(tab.textContent === disk.panel)));
    [fit.hidden, groups.hidden] = [disk.panel !== "Fit", disk.panel !== "Groups"];
    aside.dataset.panel = disk.panel;
  };
  disk.addEventListener("panel", show, {capture: true}); // Before the Groups panel, which is not drawn while hidden.
  disk.addEventListener("focus", () => picked.hidden || fit.hidden || aside.scrollTo({top: 0}));
  show();
  return aside;
}
