// The board's tools: what each asks for, and the steps that it then adds.
/** @import {Step} from "./construction.js" */
/** @import {Kind} from "./operations.js" */
import {areaOf} from "./operations.js";

/** @typedef {{kind: Kind, prompt: string, only?: (value: any) => boolean}} Want */
/** @typedef {Omit<Step, "id">} Draft */
/**
 * @typedef {object} Tool
 * @property {string} title
 * @property {string} icon SVG path data in a box of 24. A stroke of no length is a dot.
 * @property {Want[]} wants
 * @property {(ids: string[]) => Draft[]} adds
 * @property {boolean} [takesSegment] Whether a click on a segment stands for its two ends.
 * @property {string} [ifNone] Why what it made may not exist.
 */

/** @param {string[]} prompts @returns {Want[]} */
const points = (...prompts) => prompts.map((prompt) => ({kind: "point", prompt}));
/** @param {string} prompt @returns {Want} */
const aLine = (prompt) => ({kind: "line", prompt});
/** @param {string} op @returns {Tool["adds"]} */
const one = (op) => (of) => [{op, of}];
/** @param {string} op @returns {Tool["adds"]} */
const both = (op) => (of) => [0, 1].map((branch) => ({op, of, branch}));

const CORNER = points("a point on one arm", "the corner", "a point on the other arm");
const ENDS = points("one end, or a segment", "the other end");
const RING = "M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0";

/** @type {Record<string, Tool>} */
export const TOOLS = {
  move: {title: "Move", icon: "M7 4v14l4-4l3 6l2-1l-3-6h5z", wants: [], adds: () => []},
  point: {
    title: "Point",
    icon: "M12 12h0",
    wants: points("a place: on a curve, on a crossing, or on the rim for an ideal point"),
    adds: () => [],
  },
  segment: {
    title: "Segment",
    icon: "M5 18Q9 8 19 7|M5 18h0M19 7h0",
    wants: points("one end", "the other end"),
    adds: one("segment"),
  },
  ray: {
    title: "Ray",
    icon: "M5 19Q9 7 23 5|M5 19h0M13 9h0",
    wants: points("where it starts", "a point on it"),
    adds: one("ray"),
  },
  line: {
    title: "Line",
    icon: "M2 22Q6 6 22 3|M6 13h0M14 6h0",
    wants: points("a point on it", "a second point"),
    adds: one("line"),
  },
  polygon: {
    title: "Polygon",
    icon: "M4 19Q12 15 20 19Q13 12 12 4Q11 12 4 19",
    wants: points("the first corner", "the next corner"),
    adds: (of) => [{op: "polygon", of}, ...of.map((id, k) => ({op: "segment", of: [id, of[(k + 1) % of.length]]}))],
  },
  circle: {
    title: "Circle",
    icon: `${RING}|M12 12h0M20 12h0`,
    wants: points("the centre", "a point on the circle"),
    adds: one("circle"),
  },
  compass: {
    title: "Compass",
    icon: "M6 20L12 4L18 20M8 15h8",
    wants: points("one end of the radius, or a segment", "its other end", "the centre"),
    adds: one("compass"),
    takesSegment: true,
  },
  cycle: {
    title: "Through 3 points",
    icon: `${RING}|M4 12h0M17 6h0M17 18h0`,
    wants: points("a first point", "a second point", "a third point"),
    adds: one("cycle"),
  },
  horocycle: {
    title: "Horocycle",
    icon: "M2 6Q12-1 22 6M6 9a6 6 0 1 0 12 0a6 6 0 1 0-12 0|M12 3h0",
    wants: points("its centre, on the rim", "a point on the horocycle"),
    adds: one("horocycle"),
  },
  equidistant: {
    title: "Equidistant",
    icon: "M2 16H22M2 16Q12 0 22 16|M12 8h0",
    wants: [aLine("the axis: a line"), ...points("a point on the equidistant")],
    adds: one("equidistant"),
  },
  meet: {
    title: "Intersect",
    icon: "M3 5L21 19M3 19L21 5|M12 12h0",
    wants: [
      {kind: "curve", prompt: "a line or a curve"},
      {kind: "curve", prompt: "another"},
    ],
    adds: both("meet"),
    ifNone: "They do not meet just now. The point will appear when they do.",
  },
  midpoint: {
    title: "Midpoint",
    icon: "M3 12H21M3 9v6M21 9v6|M12 12h0",
    wants: ENDS,
    adds: one("midpoint"),
    takesSegment: true,
  },
  perpendicular: {
    title: "Perpendicular",
    icon: "M2 18H22M11 2V22M11 13h5v5|M11 7h0",
    wants: [aLine("a line"), ...points("a point for it to pass through")],
    adds: one("perpendicular"),
  },
  bisector: {
    title: "Bisector",
    icon: "M4 12H20M12 2V22|M4 12h0M20 12h0",
    wants: ENDS,
    adds: one("bisector"),
    takesSegment: true,
  },
  "angle bisector": {
    title: "Angle bisector",
    icon: "M18 3L3 12L18 21M3 12H23",
    wants: CORNER,
    adds: one("angle bisector"),
  },
  parallel: {
    title: "Limiting parallels",
    icon: "M2 19H22M2 18Q12 15 19 3M22 18Q12 15 5 3|M12 12h0",
    wants: [aLine("a line"), ...points("a point for them to pass through")],
    adds: both("parallel"),
  },
  "common perpendicular": {
    title: "Common perpendicular",
    icon: "M2 3Q12 12 22 3M2 21Q12 12 22 21M12 7.5v9",
    wants: [aLine("a line"), aLine("a line that is ultraparallel to it")],
    adds: one("common perpendicular"),
    ifNone: "Only ultraparallel lines have a common perpendicular. It will appear when these are.",
  },
  reflection: {
    title: "Reflect",
    icon: "M12 2V22M8 7L3 17H8zM16 7L21 17H16z",
    wants: [{kind: "figure", prompt: "what to reflect"}, aLine("the mirror: a line")],
    adds: one("reflection"),
  },
  length: {
    title: "Length",
    icon: "M3 8H21V16H3zM7 8v4M12 8v4M17 8v4",
    wants: ENDS,
    adds: one("length"),
    takesSegment: true,
  },
  angle: {title: "Angle", icon: "M16 4L4 19H22M13 19Q13 14 9.5 12", wants: CORNER, adds: one("angle")},
  area: {
    title: "Area",
    icon: "M4 19L12 4L20 19zM9 19L14.5 9M14 19L17 13.5",
    wants: [{kind: "figure", prompt: "inside a polygon, or a circle", only: (value) => Boolean(areaOf(value))}],
    adds: one("area"),
  },
  delete: {
    title: "Delete",
    icon: "M5 7H19M9 7V4h6v3M7 7l1 13h8l1-13",
    wants: [{kind: "figure", prompt: "what to delete, with all that is made from it"}],
    adds: () => [],
  },
};
