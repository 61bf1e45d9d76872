// The browser's half of `CoursePane`.
/** @import {Model} from "../../pane/js/model.js" */
import {Course} from "../../course/js/course.js";
import {themedRoot} from "../../pane/js/model.js";

const BOARD = "#board=";
// The hash stays in the address. After a reload the board has the visitor's own work, which the link must not replace.
const visit = /** @type {PerformanceNavigationTiming | undefined} */ (performance.getEntriesByType("navigation")[0]);
let linked =
  location.hash.startsWith(BOARD) && (visit?.type ?? "navigate") === "navigate"
    ? location.hash.slice(BOARD.length)
    : null;
/** One for the page, since it listens to the window's keys. @type {Course | null} */
let course = null;
/** @type {Model} */
let current;

/** @param {{model: Model}} context */
export function render({model}) {
  const addressOf = (/** @type {string} */ place) =>
    `${location.origin}${location.pathname}?page=learn${place && `&lesson=${place}`}`;
  current = model;
  const shown = (course ??= new Course({
    addressOf,
    linkToBoard: (packed) => addressOf("board") + BOARD + packed,
    arrived: (place) => (current.place = place),
  }));
  const root = themedRoot(model, () => shown.page?.redraw());
  root.append(shown.element);
  model.on(["layouts", "error"], () => shown.supply(model.layouts, model.error));
  model.on("place", () => shown.show(model.place));
  shown.supply(model.layouts, model.error);
  shown.show(linked ? "board" : model.place, linked);
  linked = null;
  return root;
}

addEventListener(
  "hashchange",
  () => location.hash.startsWith(BOARD) && course?.show("board", location.hash.slice(BOARD.length)),
);
