// A matrix of shaded cells, with named rows, and columns that are told by their colours.
import {svg} from "../../dom.js";

const WIDTH = 252; // pixels, as the panel has them on a laptop
const LETTER_WIDTH = 5.4;
const SWATCH_WIDTH = 15;
const LARGEST_CELL = 30;
const NUMBERED_FROM = 12; // pixels a cell
const MOST_LETTERS = 13;
export const MOST_LINES = 42; // rows, or columns

/** @typedef {{name: string, colour: string}} Line */
/**
 * `shade` runs from -1 to 1. Below 0 is the second colour.
 * @typedef {{row: number, column: number, shade: number, text: string, title: string, isChosen: boolean, choose():
 *   void}} Cell
 */

/** @param {string} label @param {Line[]} rows @param {Line[]} columns @param {Cell[]} cells */
export function matrix(label, rows, columns, cells) {
  const left = SWATCH_WIDTH + LETTER_WIDTH * Math.min(Math.max(...rows.map(({name}) => name.length + 1)), MOST_LETTERS);
  const side = Math.min((WIDTH - left) / columns.length, LARGEST_CELL);
  const height = Math.max(side, 11);
  const [top, dot] = [height + 2, Math.min(side, height, 12) * 0.36];
  const marked = (/** @type {Line} */ {name, colour}, cx = 0, cy = 0) =>
    svg("circle", {cx, cy, r: dot, fill: colour}, svg("title", {}, name));
  const short = (name = "") => (name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS - 1)}…` : name);
  return svg(
    "svg",
    {class: "matrix", viewBox: `0 0 ${WIDTH} ${top + rows.length * height}`, role: "img", "aria-label": label},
    svg("rect", {x: left, y: top, width: columns.length * side, height: rows.length * height, class: "ground"}),
    ...columns.map((line, k) => marked(line, left + (k + 0.5) * side, height / 2)),
    ...rows.flatMap((line, k) => [
      marked(line, left - 6, top + (k + 0.5) * height),
      svg(
        "text",
        {x: left - 13, y: top + (k + 0.5) * height, "text-anchor": "end"},
        short(line.name),
        svg("title", {}, line.name),
      ),
    ]),
    ...cells.map(({row, column, shade, text, title, isChosen, choose}) => {
      const [x, y] = [left + column * side, top + row * height];
      const fill = `color-mix(in srgb, var(${shade < 0 ? "--second" : "--accent"}) ${Math.round(8 + 72 * Math.abs(shade))}%, var(--paper))`;
      const fits = side >= NUMBERED_FROM && text.length * 4.6 <= side;
      return svg(
        "g",
        {class: isChosen ? "cell chosen" : "cell", onclick: choose},
        svg("title", {}, title),
        svg("rect", {x: x + 0.4, y: y + 0.4, width: side - 0.8, height: height - 0.8, fill}),
        fits && svg("text", {x: x + side / 2, y: y + height / 2, "text-anchor": "middle"}, text),
      );
    }),
  );
}
