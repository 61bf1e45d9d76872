// The browser's halves of `forms/elements.py`.
/** @import {View} from "./form.js" */
import {h} from "../../../plot/js/dom.js";

/** A column or a row. @returns {View} */
export function box() {
  const element = h("div");
  return {element, holder: element};
}

/** The server has escaped all text in it. @returns {View} */
export function text() {
  const element = h("div");
  return {
    element,
    show: whenChanged(
      ({html}) => html,
      ({html}) => (element.innerHTML = html),
    ),
  };
}

/** @returns {View} */
export function progress() {
  const element = h("progress", {max: 1, "aria-label": "Progress"});
  return {element, showValue: (value) => (element.value = value)};
}

/** A function that calls `show` only when a part of its argument is not as it was the last time.
 * @param {(description: any) => unknown} part @param {(description: any) => unknown} show */
export function whenChanged(part, show) {
  let last = "";
  return (/** @type {any} */ description) => {
    const now = JSON.stringify(part(description));
    if (now !== last) show(description);
    last = now;
  };
}
