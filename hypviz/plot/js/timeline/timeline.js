// The timeline as an interactive picture. Hosts import only this module, and add `timeline.css` to their styles.
/** @import {Span} from "./edges.js" */
/** @import {Subject} from "./marks.js" */
/** @import {TimelineRecord} from "./record.js" */
/** @import {Finding} from "./words.js" */
import {button, fill, h, svg} from "../dom.js";
import {changeDetector} from "../state/events.js";
import {framed} from "./edges.js";
import {course, lettered, shapes} from "./marks.js";
import {Rows} from "./record.js";
import {finding, history} from "./words.js";

// Scales are in pixels a point. A picture is shrunk as far as the first, if that saves scrolling.
const SMALLEST_SCALE = 1.05;
const SCROLLING_SCALE = 1.25;
const COMFORTABLE_SCALE = 1.5;
const LARGEST_SCALE = 1.9;
const SCROLL_BAR = 18; // pixels
const TIP_OFFSET = 14; // pixels from the pointer
const MARK_MARGIN = 3; // points, on each side of the period that is marked
const FONT = "Roboto, Helvetica, Arial, sans-serif";

/**
 * Draw a timeline, which fills the element that it is put in, and follows its size and the page's theme by itself.
 * Periods count from 0, and a node is its position in `record.nodes`. `follow` and `mark` call neither handler.
 * @param {TimelineRecord} record
 * @param {{onPeriod?: (period: number) => void, onNode?: (node: number | null) => void}} [handlers]
 */
export function createTimeline(record, {onPeriod, onNode} = {}) {
  const rows = new Rows(record);
  const {head, body, scroller, subjects, spans, followed, hovered, marks} = sheet(record);
  const edges = framed(scroller, spans, () => scale);
  const isNewHover = changeDetector();
  const tip = h("div", {class: "tip", hidden: true});
  const story = h("p", {"aria-live": "polite"});
  const release = button("Stop following", () => choose(null));
  const fit = button("", toggleWhole);
  const [, key, ...leftOut] = record.caption;
  const caption = h("details", {class: "note"}, h("summary", {}, h("b", {}, "How to read it. "), ...leftOut), key);
  const element = h("div", {class: "timeline"}, h("header", {}, story, release, fit), edges.frame, caption, tip);
  let [scale, isWhole] = [1, false];
  /** The point of the picture that was last brought into view. @type {[x: number, y?: number]} */
  let revealed = [0];

  function toggleWhole() {
    isWhole = !isWhole;
    redraw();
    reveal(...revealed);
  }

  /** Fit the picture to its room, but let it scroll rather than be too small to read. */
  function redraw() {
    if (!scroller.offsetWidth) return;
    const across = (scroller.offsetWidth - SCROLL_BAR) / record.width;
    const whole = Math.min(across, (scroller.offsetHeight - 1) / record.height, LARGEST_SCALE);
    const scrolling = across >= SMALLEST_SCALE ? Math.min(across, COMFORTABLE_SCALE) : SCROLLING_SCALE;
    scale = isWhole || whole >= SMALLEST_SCALE ? whole : scrolling;
    for (const part of [head, body]) part.setAttribute("width", String(scale * record.width));
    fit.hidden = whole >= SMALLEST_SCALE;
    fill(fit, isWhole ? "Enlarge" : "Show all");
    edges.frame.style.setProperty("--axis", `${scale * record.axis}px`);
    edges.update();
  }

  /** Scroll to a point of the picture unless it is in view. @param {number} x @param {number} [y] */
  function reveal(x, y) {
    revealed = [x, y];
    const centred = (at = 0, start = 0, length = 0) =>
      Math.abs(scale * at - start - length / 2) < 0.4 * length ? start : scale * at - length / 2;
    scroller.scrollLeft = centred(x, scroller.scrollLeft, scroller.clientWidth);
    if (y !== undefined) scroller.scrollTop = centred(y, scroller.scrollTop, scroller.clientHeight);
    edges.update();
  }

  /** Show the course of the node under the pointer, beside that of any that is followed. @param {number} [node] */
  function hover(node) {
    if (isNewHover(node)) fill(hovered, ...(node === undefined ? [] : course(record, rows.stopsOf(node))));
  }

  /** Pick out one node's course and bring its last change into view, or let it go. @param {number | null} node */
  function follow(node, scrolls = true) {
    const stops = node === null ? [] : rows.stopsOf(node);
    const usual = "Point at a node to see its path, and click to follow it. Click a period to open its map.";
    element.classList.toggle("following", stops.length > 0);
    release.hidden = !stops.length;
    fill(followed, ...(stops.length ? course(record, stops) : []));
    if (node === null || !stops.length) return void fill(story, h("span", {class: "note"}, usual));
    fill(story, h("b", {}, record.nodes[node]), `: ${history(record, stops)}`);
    const change = stops.filter(({ribbon}, k) => ribbon !== stops[k - 1]?.ribbon).slice(-1)[0];
    if (scrolls) reveal(record.periods[change.period].at, change.arriving);
  }

  /** Shade one period, or none. @param {number | null} period */
  function mark(period) {
    const own = period === null ? undefined : record.periods[period];
    const box = own && {x: own.at - MARK_MARGIN, width: own.until - own.at + 2 * MARK_MARGIN, height: record.height};
    for (const layer of marks) fill(layer, box && svg("rect", box));
    if (!own || element.classList.contains("following")) return;
    // The groups' names stand beyond the first and the last period.
    reveal(period === 0 ? 0 : period === record.periods.length - 1 ? record.width : own.at);
  }

  /** @param {number | null} node */
  function choose(node) {
    follow(node, false);
    onNode?.(node);
  }

  /** Say what is under the pointer, unless that is a scroll bar. @param {MouseEvent} event */
  function under({target, clientX, clientY}) {
    if (!(target instanceof SVGElement)) return null;
    const {left, top} = body.getBoundingClientRect();
    const subject = subjects.get(target.closest(".move") ?? target) ?? {};
    return finding(record, rows, subject, {x: (clientX - left) / scale, y: record.axis + (clientY - top) / scale});
  }

  scroller.addEventListener("pointermove", (event) => {
    const found = under(event);
    showTip(tip, element, found, event);
    hover(found?.node);
  });
  scroller.addEventListener("pointerleave", () => ((tip.hidden = true), hover()));
  scroller.addEventListener("keydown", ({key}) => key === "Escape" && choose(null));
  scroller.addEventListener("click", (event) => {
    const {node, period} = under(event) ?? {};
    tip.hidden = true;
    if (node !== undefined) choose(node);
    else if (period !== undefined) onPeriod?.(period);
  });
  new ResizeObserver(redraw).observe(scroller, {box: "border-box"});
  follow(null);
  return {element, follow, mark, redraw};
}

/** Draw the picture in two parts, so that the periods' labels stay in view. @param {TimelineRecord} record */
function sheet(record) {
  const {width, height, axis, title} = record;
  /** @type {WeakMap<Element, Subject>} */
  const subjects = new WeakMap();
  const inBands = record.bands.flatMap((band) =>
    band.examples.map((row) => ({...band, row, points: [], is_named: true})),
  );
  const lineOf = new Map([...inBands, ...record.lines].map((line) => [line.row, line]));
  const pen = /** @type {CanvasRenderingContext2D} */ (h("canvas").getContext("2d"));
  const measure = (words = "", role = "") => {
    pen.font = `${role === "group" ? "bold " : ""}100px ${FONT}`;
    return pen.measureText(words).width / 100;
  };
  /** @type {Span[]} */
  const spans = [];
  const texts = (isAbove = false) =>
    record.texts
      .filter(({y}) => y < axis === isAbove)
      .map((text) => {
        const written = lettered(record, text, measure);
        const length = Math.min(text.width, measure(text.words, text.role) * record.sizes[text.role]);
        spans.push({element: written, left: text.x - text.align * length, right: text.x + (1 - text.align) * length});
        const {role, row, ribbon} = text;
        subjects.set(
          written,
          role === "node" && row !== null ? {row, line: lineOf.get(row)} : {ribbon: ribbon ?? undefined},
        );
        return written;
      });
  const marks = [svg("g", {class: "marked"}), svg("g", {class: "marked"})];
  const [followed, hovered] = [svg("g", {class: "followed"}), svg("g", {class: "hovered"})];
  const part = (top = 0, tall = 0) => ({
    viewBox: `0 ${top} ${width} ${tall}`,
    "font-family": FONT,
    "aria-hidden": "true",
  });
  const head = svg("svg", {class: "period-labels", ...part(0, axis)}, marks[0], ...texts(true));
  const drawn = svg("g", {}, ...shapes(record, subjects));
  const body = svg("svg", part(axis, height - axis), marks[1], drawn, hovered, followed, ...texts(false));
  const scroller = h("div", {class: "sheet", tabindex: 0, role: "img", "aria-label": title}, head, body);
  return {head, body, scroller, subjects, spans, followed, hovered, marks};
}

/** @param {HTMLElement} tip @param {HTMLElement} frame @param {Finding | null} found @param {MouseEvent} pointer */
function showTip(tip, frame, found, {clientX, clientY}) {
  tip.hidden = !found;
  if (!found) return;
  fill(tip, h("h3", {}, found.heading), h("p", {}, found.fact), h("p", {class: "note"}, found.hint));
  const {left, top, width, height} = frame.getBoundingClientRect();
  const beside = (at = 0, size = 0, room = 0) =>
    `${Math.max(at + TIP_OFFSET + size < room ? at + TIP_OFFSET : at - TIP_OFFSET - size, 0)}px`;
  tip.style.left = beside(clientX - left, tip.offsetWidth, width);
  tip.style.top = beside(clientY - top, tip.offsetHeight, height);
}
