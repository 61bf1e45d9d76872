// Small pictures for buttons, as strokes on a grid of 24.
import {svg} from "../../../plot/js/dom.js";

/** @type {Record<string, string>} */
const PATHS = {
  play: "M8 6v12l10-6z",
  stop: "M7 7h10v10H7z",
  download: "M12 4v11m-5-5 5 5 5-5M5 20h14",
  settings: "M4 6h16M4 12h16M4 18h16",
  moon: "M20 14.5A8.5 8.5 0 1 1 9.5 4 7 7 0 0 0 20 14.5z",
};

/** @param {string} name */
export function icon(name) {
  return svg(
    "svg",
    {viewBox: "0 0 24 24", class: `icon ${name}`, "aria-hidden": "true"},
    svg("path", {d: PATHS[name]}),
  );
}
