// The disk with everything round it, as the dashboard, exported pages and notebooks show it.
/** @import {Disk} from "./disk.js" */
import {curves} from "./curves.js";
import {details} from "./details.js";
import {h} from "./dom.js";
import {fitCheck, poorNotice} from "./fit_check.js";
import {attachGestures} from "./gestures.js";
import {legend} from "./legend.js";
import {numberedArcs} from "./map_controls.js";
import {nodeTable} from "./table.js";
import {corners, toolbar} from "./toolbar.js";

const HALF_WIDTH = 1.1; // disk radii, out to the ends of the longest names round the rim

/** @param {Disk} disk @param {HTMLElement} footer shown under the disk @param {HTMLElement | string} remedy for a poor layout */
export function explorer(disk, footer, remedy) {
  disk.plane.halfWidth = HALF_WIDTH;
  attachGestures(disk);
  disk.plane.element.append(...corners(disk));
  const stage = h("div", {class: "stage"}, toolbar(disk), disk.plane.element, nodeTable(disk), footer);
  const picked = details(disk);
  const aside = h("aside", {}, picked, poorNotice(disk, remedy), curves(disk), numberedArcs(disk), legend(disk), fitCheck(disk));
  disk.addEventListener("focus", () => picked.hidden || aside.scrollTo({top: 0}));
  // `disk` is there for scripts and tests that drive the page.
  return Object.assign(h("div", {class: "explorer"}, stage, aside), {disk});
}
