// The key to the dots' sizes. `legend.py` chooses a figure's by the same rule.
/** @import {Disk} from "./disk.js" */
/** @import {Channel} from "./scene.js" */
import {fill, h, numberText} from "./dom.js";

/** It shows on the map, and on the disk once the user has chosen what the sizes are of. @param {Disk} disk */
export function sizeKey(disk) {
  const element = h("section", {class: "size-key", hidden: true});
  /** @type {unknown[]} */
  let made = [];
  disk.on(["paint"], () => {
    const {view, maps, scene, camera, plane} = disk;
    const channel =
      maps.isOn || view.size !== null ? (scene.channels.get(view.size ?? scene.degree.key) ?? scene.degree) : null;
    const now = [channel, maps.share, maps.shown, view.zoom, camera.box.radius];
    if (plane.moving || now.every((part, k) => part === made[k])) return;
    made = now;
    const dots = channel ? keyedDots(disk, channel) : [];
    const entries = dots.map(({radius, text}) =>
      h("span", {}, h("i", {style: `width: ${2 * radius}px; height: ${2 * radius}px`}), text),
    );
    element.hidden = !dots.length;
    fill(element, h("h3", {}, `Size: ${channel?.title ?? ""}`), ...entries);
  });
  return element;
}

/**
 * The smallest dot, the largest and one between, with the values that each stands for. There are none if all are alike.
 * @param {Disk} disk @param {Channel} channel
 */
function keyedDots({radii, maps}, {values}) {
  /** The lowest and highest value, by radius. @type {Map<number, number[]>} */
  const ranges = new Map();
  values?.forEach((value, node) => {
    const radius = radii(node);
    if (!radius || Number.isNaN(value) || maps.collapsing?.collapsedNames.has(node)) return;
    const [low, high] = ranges.get(radius) ?? [value, value];
    ranges.set(radius, [Math.min(low, value), Math.max(high, value)]);
  });
  if (ranges.size < 2) return [];
  const all = [...ranges.keys()];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const offMiddle = (radius = 0) => Math.abs(radius - (least + most) / 2);
  const between = all.reduce((best, radius) => (offMiddle(radius) < offMiddle(best) ? radius : best));
  return [...new Set([least, between, most])].map((radius) => ({
    radius,
    text: [...new Set(ranges.get(radius)?.map(numberText))].join(" to "),
  }));
}
