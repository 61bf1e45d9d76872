// The key to the dots' sizes. `legend.py` chooses a figure's by the same rule.
/** @import {Parts} from "../parts.js" */
/** @import {Channel} from "../state/scene.js" */
import {briefNumber, fill, h} from "../dom.js";
import {changeDetector} from "../state/events.js";

/** @typedef {Pick<Parts, "scene" | "maps" | "view" | "appearance" | "plane" | "camera" | "events">} Uses */

/**
 * Make the key, which shows on the map, and on the disk unless the sizes are the usual degrees.
 * @param {Uses} parts
 */
export function sizeKey(parts) {
  const {scene, maps, view, appearance, plane, camera, events} = parts;
  const element = h("section", {class: "size-key", hidden: true});
  const hasChanged = changeDetector();
  events.follow(["paint"], () => {
    const channel = maps.isOn || view.size !== null || scene.weights ? appearance.size : null;
    if (plane.moving || !hasChanged(channel, appearance.weights, maps.share, maps.shown, view.zoom, camera.box.radius))
      return;
    const dots = channel ? keyedDots(parts, channel) : [];
    const entries = dots.map(({radius, text}) =>
      h("span", {}, h("i", {style: `width: ${2 * radius}px; height: ${2 * radius}px`}), text),
    );
    const unit = scene.weights?.channelKeys.includes(channel?.key ?? "") && h("small", {}, scene.weights.name);
    const hasSentShares = Boolean(appearance.weights?.sentShares);
    element.hidden = !dots.length && !hasSentShares;
    fill(
      element,
      dots.length > 0 && h("h3", {}, `Size: ${channel?.title}`, unit),
      ...entries,
      hasSentShares && sendingKey(),
    );
  });
  return element;
}

/** Make the key to the pale and the solid part of a dot. */
function sendingKey() {
  const entry = (text = "", sent = 0) =>
    h("span", {}, h("i", {class: "pie", style: `--received: ${1 - sent}turn`}), text);
  return h("p", {}, entry("sends", 1), entry("both alike", 0.5), entry("receives", 0));
}

/**
 * Return the smallest dot, the largest and one between, with their values. There are none if all are alike.
 * @param {Uses} parts @param {Channel} channel
 */
function keyedDots({maps, appearance}, {values}) {
  const {radii} = appearance;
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
    text: [...new Set(ranges.get(radius)?.map(briefNumber))].join(" to "),
  }));
}
