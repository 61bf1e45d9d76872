// Small SVG charts that redraw in step with the disk, and that an exported page can carry.
import {numberText, svg} from "./dom.js";

const MARGIN = {left: 42, right: 10, top: 8, bottom: 18};

/**
 * @typedef {object} Series
 * @property {number[][]} points
 * @property {string} colour
 * @property {boolean} [line]
 * @property {"dot" | "square" | "ring"} [mark]
 */

/**
 * Return about `count` round numbers between two values.
 * @param {number} low @param {number} high @param {number} count
 */
function ticks(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((m) => m * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({length: Math.floor(high / step + 1e-9) - first + 1}, (_, k) =>
    Number(((first + k) * step).toPrecision(12)),
  );
}

/**
 * Return the values' range with a little room, and never of zero width.
 * @param {number[]} values @returns {[number, number]}
 */
export function paddedRange(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low) * 0.1 || Math.abs(high) * 0.05 || 1;
  return [low - room, high + room];
}

/** @param {number} value */
function tickText(value) {
  if (Math.abs(value) >= 1e5) return value.toLocaleString("en-US", {notation: "compact", maximumSignificantDigits: 4});
  return Math.abs(value) >= 100 ? numberText(value) : String(value);
}

/** @param {Series} series @param {number} x @param {number} y */
function mark({mark, colour}, x, y) {
  if (mark === "square") return svg("rect", {x: x - 3, y: y - 3, width: 6, height: 6, fill: colour});
  return svg("circle", {
    cx: x,
    cy: y,
    ...(mark === "ring" ? {r: 5.5, fill: "none", stroke: colour, "stroke-width": 1.5} : {r: 3, fill: colour}),
  });
}

/**
 * Draw lines and marks against two axes.
 * @param {{label: string, x: [number, number], y: [number, number], series: Series[], xTitle?: string,    wholeX?:
 *   boolean, width?: number, height?: number}} spec
 */
export function chart({label, x, y, series, xTitle, wholeX, width = 270, height = 104}) {
  const [left, right, top] = [MARGIN.left, width - MARGIN.right, MARGIN.top];
  const bottom = height - MARGIN.bottom - (xTitle ? 13 : 0);
  const across = (value = 0) => left + ((value - x[0]) / (x[1] - x[0])) * (right - left);
  const up = (value = 0) => bottom - ((value - y[0]) / (y[1] - y[0])) * (bottom - top);
  const text = (content = "", at = {}) => svg("text", {"text-anchor": "middle", ...at}, content);
  const path = (/** @type {number[][]} */ points) =>
    points.map(([a, b]) => `${across(a).toFixed(1)},${up(b).toFixed(1)}`).join(" ");
  return svg(
    "svg",
    {class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label},
    ...ticks(...y, height / 28).flatMap((value) => [
      svg("line", {x1: left, x2: right, y1: up(value), y2: up(value)}),
      text(tickText(value), {x: left - 6, y: up(value) + 3.5, "text-anchor": "end"}),
    ]),
    ...ticks(...x, 8)
      .filter((value) => !wholeX || Number.isInteger(value))
      .map((value) => text(tickText(value), {x: across(value), y: bottom + 14})),
    xTitle && text(xTitle, {x: (left + right) / 2, y: height - 3}),
    ...series
      .filter(({line}) => line)
      .map(({points, colour}) => svg("polyline", {points: path(points), stroke: colour})),
    ...series.filter((one) => one.mark).flatMap((one) => one.points.map(([a, b]) => mark(one, across(a), up(b)))),
  );
}
