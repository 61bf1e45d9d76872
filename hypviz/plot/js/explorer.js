// The disk with everything round it, as the dashboard, exported pages and notebooks show it.
/** @import {Disk} from "./disk.js" */
import {curves} from "./curves.js";
import {details} from "./details.js";
import {h} from "./dom.js";
import {fitCheck} from "./fit_check.js";
import {attachGestures} from "./gestures.js";
import {legend} from "./legend.js";
import {nodeTable} from "./table.js";
import {corners, toolbar} from "./toolbar.js";

/** @param {Disk} disk @param {HTMLElement} footer shown under the disk */
export function explorer(disk, footer) {
  attachGestures(disk);
  disk.plane.element.append(...corners(disk));
  const stage = h("div", {class: "stage"}, toolbar(disk), disk.plane.element, nodeTable(disk), footer);
  const picked = details(disk);
  const aside = h("aside", {}, picked, curves(disk), legend(disk), fitCheck(disk));
  disk.addEventListener("focus", () => picked.hidden || aside.scrollTo({top: 0}));
  // `disk` is there for scripts and tests that drive the page.
  return Object.assign(h("div", {class: "explorer"}, stage, aside), {disk});
}
