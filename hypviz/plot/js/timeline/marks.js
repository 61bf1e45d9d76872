// The timeline's marks as SVG. `plot/timeline/figure.py` draws the same ones.
/** @import {Band, Line, Stop, Text, TimelineRecord} from "./record.js" */
import {svg} from "../dom.js";

/** @typedef {{ribbon?: number, band?: Band, line?: Line, row?: number}} Subject What a mark stands for. */

const ANCHORS = ["start", "middle", "end"];
const BASELINE = 0.35; // ems below the middle of a line

/** Return a path through points, each joined to the next by an S-curve. @param {number[][]} points */
function curve(points) {
  const steps = points.slice(1).map(([x, y], k) => {
    const middle = (points[k][0] + x) / 2;
    return `C${middle},${points[k][1]} ${middle},${y} ${x},${y}`;
  });
  return `M${points[0]}${steps.join("")}`;
}

/** @param {number[][]} sections each with x, top and bottom */
function outline(sections) {
  const [tops, bottoms] = [1, 2].map((side) => sections.map((section) => [section[0], section[side]]));
  return curve([...tops, ...bottoms.reverse()]);
}

/**
 * Draw the guides, ribbons, bands and lines, and note in `subjects` what each stands for.
 * @param {TimelineRecord} record @param {WeakMap<Element, Subject>} subjects
 */
export function shapes({periods, axis, height, colours, look, stretches, bands, caps, lines}, subjects) {
  const about = (/** @type {Subject} */ subject, /** @type {Element} */ mark) => (subjects.set(mark, subject), mark);
  const area = (/** @type {number[][]} */ sections, ribbon = 0, opacity = 1) =>
    svg("path", {class: "area", d: outline(sections), fill: colours[ribbon], "fill-opacity": opacity});
  const drawnLine = (/** @type {Line} */ {points, source, period, left, is_named}) => {
    const [d, [cx, cy], colour] = [curve(points), points[points.length - 1], colours[source]];
    const width = is_named ? look.line_width : look.unnamed_line_width;
    return svg(
      "g",
      {class: "move"},
      svg("path", {d, class: "reach"}),
      svg("path", {d, stroke: colour, "stroke-width": width, "stroke-dasharray": period - left > 1 && "2.5 1.5"}),
      is_named && svg("circle", {cx, cy, r: look.dot_radius, fill: colour}),
    );
  };
  const bandOpacity = (/** @type {Band} */ {period, left}) =>
    period - left > 1 ? look.absent_band_opacity : look.band_opacity;
  return [
    svg("path", {class: "guides", d: periods.map(({at}) => `M${at},${axis}V${height - axis}`).join("")}),
    ...stretches.map(({ribbon, sections}) => about({ribbon}, area(sections, ribbon, look.ribbon_opacity))),
    ...bands.map((band) => about({band}, area(band.sections, band.source, bandOpacity(band)))),
    ...caps.map(({ribbon, kind, section: [x, top, bottom]}) =>
      svg("path", {
        class: "cap",
        d: `M${x},${top}V${bottom}`,
        stroke: kind === "ended" ? "currentColor" : colours[ribbon],
        "stroke-width": kind === "renamed" ? look.renaming_width : look.cap_width,
      }),
    ),
    ...lines.map((line) => about({line}, drawnLine(line))),
  ];
}

/** Write a text, condensed into its width if this browser's font is wider.
 * @param {TimelineRecord} record @param {Text} text @param {(words: string, role: string) => number} measure in ems */
export function lettered({sizes, colours, look}, {words, role, x, y, align, width, ribbon}, measure) {
  const [size, tint] = [sizes[role], role === "group" ? look.group_tint : look.node_tint];
  const fitted = measure(words, role) * size > width ? {textLength: width, lengthAdjust: "spacingAndGlyphs"} : {};
  const style = ribbon !== null && `fill: color-mix(in srgb, ${colours[ribbon]} ${100 * tint}%, var(--ink))`;
  const place = {x, y: y + BASELINE * size, "text-anchor": ANCHORS[2 * align]};
  return svg("text", {class: `${role}-text`, "font-size": size, style, ...place, ...fitted}, words);
}

/** Draw one node's course, with a dot in each period that has it, and dashes through those that do not.
 * @param {TimelineRecord} record @param {Stop[]} stops */
export function course({periods, look}, stops) {
  let [present, absent] = ["", ""];
  stops.forEach(({period, arriving, leaving}, k) => {
    const [{at, until}, next] = [periods[period], stops[k + 1]];
    present += curve([
      [at, arriving],
      [until, leaving],
    ]);
    if (!next) return;
    const level = [period, next.period - 1].map((own) => [periods[own].until, leaving]);
    const step = curve([...level, [periods[next.period].at, next.arriving]]);
    if (next.period === period + 1) present += step;
    else absent += step;
  });
  return [
    svg("path", {class: "halo", d: present}),
    svg("path", {d: present}),
    svg("path", {d: absent, "stroke-dasharray": "2.5 2"}),
    ...stops.map(({period, arriving}) => svg("circle", {cx: periods[period].at, cy: arriving, r: look.dot_radius})),
  ];
}
