// The edges of a timeline that scrolls: each says that there is more beyond it, and no name is left cut in two by one.
import {button, h} from "../dom.js";

const SIDES = /** @type {const} */ ([
  {side: "left", sign: "‹", label: "Scroll to earlier periods", across: -1, down: 0},
  {side: "right", sign: "›", label: "Scroll to later periods", across: 1, down: 0},
  {side: "top", sign: "‹", label: "Scroll to the groups above", across: 0, down: -1},
  {side: "bottom", sign: "›", label: "Scroll to the groups below", across: 0, down: 1},
]);
const STEP = 0.7; // of the room, for one click
const EDGE_WIDTH = 18; // pixels, as in `timeline.css`
const SLACK = 2; // pixels that may be out of view unsaid

/** @typedef {{element: SVGElement, left: number, right: number}} Span A text, and its ends in points. */

/** Return a frame round the scroller, and the function that brings its edges up to date.
 * @param {HTMLElement} scroller @param {Span[]} spans @param {() => number} scale in pixels a point */
export function framed(scroller, spans, scale) {
  const edges = SIDES.map(({side, sign, label, across, down}) => {
    const scroll = () => scroller.scrollBy(STEP * across * scroller.clientWidth, STEP * down * scroller.clientHeight);
    return h("div", {class: `edge ${side}`, hidden: true}, button(sign, scroll, label));
  });
  const frame = h("div", {class: "sheet-frame"}, scroller, ...edges);

  function update() {
    const {scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight} = scroller;
    const beyond = [
      scrollLeft,
      scrollWidth - scrollLeft - clientWidth,
      scrollTop,
      scrollHeight - scrollTop - clientHeight,
    ];
    edges.forEach((edge, k) => (edge.hidden = beyond[k] <= SLACK));
    frame.style.setProperty("--bar-width", `${scroller.offsetWidth - clientWidth}px`);
    frame.style.setProperty("--bar-height", `${scroller.offsetHeight - clientHeight}px`);
    const first = edges[0].hidden ? -Infinity : (scrollLeft + EDGE_WIDTH) / scale();
    const last = edges[1].hidden ? Infinity : (scrollLeft + clientWidth - EDGE_WIDTH) / scale();
    for (const {element, left, right} of spans) {
      const isNearView = right > scrollLeft / scale() && left < (scrollLeft + clientWidth) / scale();
      element.classList.toggle("cut", isNearView && (left < first || right > last));
    }
  }

  scroller.addEventListener("scroll", update);
  return {frame, update};
}
