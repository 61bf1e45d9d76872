// The first page: every lesson with its picture, and the board.
/** @import {Host, Page} from "./course.js" */
/** @import {Lesson} from "./stage.js" */
import {fill, h, svg} from "../../plot/js/dom.js";
import {Frame} from "./picture/frame.js";
import {DARK, LIGHT} from "./picture/inks.js";
import {Pen} from "./picture/pen.js";
import {Stage} from "./stage.js";
import {PARTS} from "./syllabus.js";

const THUMBNAIL = 260; // units of its drawing
const ABOUT = new Map([
  [
    "Geometry",
    "A first course on the hyperbolic plane. It needs only school geometry, with radians and the exponential function.",
  ],
  [
    "Networks",
    "Why real networks fit in this plane, and how to put them there. It builds on Distance, Straight lines, Triangles and Room to grow.",
  ],
]);

/** @param {Host} host @param {string} notice @returns {Page} */
export function contentsPage(host, notice) {
  /** @type {[HTMLElement, Lesson][]} */
  const holders = [];
  const credit = h("p", {class: "credit"});
  const card = (/** @type {Lesson} */ lesson, /** @type {number} */ k) => {
    holders.push([h("div", {class: "thumbnail", "aria-hidden": "true"}), lesson]);
    return h(
      "li",
      {},
      host.link(
        lesson.name,
        {},
        holders[holders.length - 1][0],
        h("strong", {}, `${k + 1}. ${lesson.title}`),
        h("span", {}, lesson.about),
      ),
    );
  };
  const element = h(
    "div",
    {class: "contents"},
    notice && h("p", {class: "alert", role: "alert"}, notice),
    h("h2", {tabindex: -1}, "Hyperbolic geometry, and the shape of networks"),
    h(
      "p",
      {},
      "Twenty lessons, each with a picture to drag. Or draw for yourself on ",
      host.link("board", {}, "the board"),
      ", with ruler and compass, and exercises that check themselves.",
    ),
    ...Object.entries(PARTS).flatMap(([part, lessons]) => [
      h("h3", {}, part),
      h("p", {}, ABOUT.get(part)),
      h("ol", {}, ...lessons.map(card)),
    ]),
    credit,
  );
  let timer = 0;
  /** One at a time, so that the page answers meanwhile. */
  const paint = (k = 0) => {
    clearTimeout(timer);
    if (!element.isConnected || k === holders.length) return;
    const [holder, lesson] = holders[k];
    if (host.networks || !lesson.needsLayouts) fill(holder, thumbnail(lesson, host, Boolean(element.closest(".dark"))));
    fill(credit, host.credit && `The networks: ${host.credit}`);
    timer = setTimeout(() => paint(k + 1));
  };
  return {title: "Hyperbolic geometry", element, actions: [], redraw: () => void setTimeout(() => paint())};
}

/** @param {Lesson} lesson @param {Host} host @param {boolean} isDark */
function thumbnail(lesson, host, isDark) {
  const stage = new Stage(host.networks);
  lesson.start(stage);
  const [picture] = stage.pictures;
  const pen = new Pen(
    new Frame(picture.model, picture.camera.view, THUMBNAIL, THUMBNAIL, 1),
    isDark ? DARK : LIGHT,
    11,
  );
  return svg("svg", {viewBox: `0 0 ${THUMBNAIL} ${THUMBNAIL}`}, picture.drawing(pen, false));
}
