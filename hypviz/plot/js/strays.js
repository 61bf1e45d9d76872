// Nodes that sit far from their links: their rings, and whether each is a mistake or a finding.
/** @import {Disk} from "./disk.js" */
/** @import {Insight} from "./types.js" */
import {button, counted, h, numberText, unpack} from "./dom.js";
import {toggle} from "./inputs.js";

const MOST_RINGS = 3000; // of each kind. The worst come first.
const MOST_LISTED = 25;

export class Strays {
  /** @param {Insight["strays"]} record */
  constructor(record) {
    this.misplaced = new Int32Array(unpack(record.misplaced));
    this.beside = new Int32Array(unpack(record.beside));
    this.gain = new Float32Array(unpack(record.gain));
    this.spread = new Int32Array(unpack(record.spread));
  }
}

/** @param {Disk} disk */
export function paintStrays(disk) {
  const {plane, strays, radii} = disk;
  if (!disk.view.strays || !strays || plane.moving) return;
  const visible = (/** @type {Int32Array} */ nodes) => nodes.subarray(0, MOST_RINGS).filter(radii);
  for (const node of visible(strays.spread))
    plane.dot(disk.pixelOf(node), radii(node) + 2.5, {colour: plane.inks.ink, dash: [2, 2]});
  for (const node of visible(strays.misplaced))
    plane.dot(disk.pixelOf(node), radii(node) + 2.5, {colour: plane.inks.warn, width: 1.6});
}

/** Empty for a node that is no stray. @param {Disk} disk @param {number} node */
export function strayText({strays, names}, node) {
  const k = strays?.misplaced.indexOf(node) ?? -1;
  if (strays && k >= 0) {
    const [other, gain] = [names.whole(strays.beside[k]), numberText(Math.round(strays.gain[k]))];
    return `Misplaced by the method: beside ${other} the loss would be ${gain} lower.`;
  }
  return strays?.spread.includes(node)
    ? "Far from most of its links, but no mistake: they lead to different places."
    : "";
}

/** For the fit check. @param {Disk} disk @param {Strays} strays */
export function strayList(disk, strays) {
  const rows = [...strays.misplaced.subarray(0, MOST_LISTED)].map((node, k) => {
    const row = button(`${disk.names.whole(node)}, better beside ${disk.names.whole(strays.beside[k])}`, () =>
      disk.pick(node),
    );
    return Object.assign(row, {title: strayText(disk, node)});
  });
  return h(
    "div",
    {},
    h("h3", {}, "Far from their links"),
    toggle(disk, "strays", "Mark them"),
    strayKey(strays),
    h("div", {class: "pairs"}, ...rows),
  );
}

/** @param {Strays} strays */
export function strayKey({misplaced, spread}) {
  return h(
    "div",
    {class: "note strays"},
    h("p", {}, h("i", {class: "misplaced"}), `${counted(misplaced.length, "node")} misplaced by the method`),
    h("p", {}, h("i", {class: "spread"}), `${numberText(spread.length)} with links to different places`),
  );
}
