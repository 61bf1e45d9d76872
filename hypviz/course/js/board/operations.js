// What a step of a construction can do. Files and links hold these names, so they must not change.
/** @import {Curve} from "../plane/curves.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Step} from "./construction.js" */
import {
  circle,
  circleArea,
  commonPerpendicular,
  cycleThrough,
  endsOf,
  equidistant,
  footOn,
  horocycle,
  line,
  lineFrom,
  lineWithNormal,
  meeting,
  pointOn,
  segment,
} from "../plane/curves.js";
import {
  angleAt,
  between,
  coincide,
  cross,
  distance,
  isIdeal,
  mirrored,
  mix,
  signedArea,
  towards,
  turnBetween,
  turned,
  unit,
} from "../plane/hyperboloid.js";
import {fromDisk} from "../plane/models.js";

/**
 * A line is also a curve, and "figure" is anything but a measure.
 * @typedef {"point" | "line" | "curve" | "polygon" | "measure" | "figure"} Kind
 */
/** @typedef {{corners: Vector[]}} Polygon */
/** @typedef {{amount: number, points: Vector[]}} Measure */
/** @typedef {Vector | Curve | Polygon | Measure} Value */

/**
 * @typedef {object} Operation
 * @property {Kind[]} takes A polygon takes any more of the last.
 * @property {Kind} gives "figure" is the kind of what it takes first.
 * @property {string} says With $1, $2 and $3 for the names of what it takes, and $* for them all.
 * @property {(inputs: any[], step: Step) => Value | null} make Null, or NaN in any part, if there is no such thing.
 */

/** @type {Kind[]} */
const TWO_POINTS = ["point", "point"];
/** @type {Kind[]} */
const THREE_POINTS = ["point", "point", "point"];

/** For operations that ideal points make no sense in. @param {Operation["make"]} make @returns {Operation["make"]} */
function ofOrdinaryPoints(make) {
  return (inputs, step) => (inputs.some((input) => Array.isArray(input) && isIdeal(input)) ? null : make(inputs, step));
}

/**
 * For an angle's three points: an arm of no length has no direction.
 * @param {Operation["make"]} make @returns {Operation["make"]}
 */
function withTwoArms(make) {
  return ([a, corner, b], step) => (coincide(a, corner) || coincide(b, corner) ? null : make([a, corner, b], step));
}

/** @type {Record<string, Operation>} */
export const OPERATIONS = {
  point: {takes: [], gives: "point", says: "free point", make: (_, {at = [0, 0]}) => fromDisk(at)},
  on: {
    takes: ["curve"],
    gives: "point",
    says: "point on $1",
    make: ([curve], {t = 0}) => pointOn(curve, parameterFor(curve, t)),
  },
  meet: {
    takes: ["curve", "curve"],
    gives: "point",
    says: "where $1 meets $2",
    make: ([one, other], {branch = 0}) => meeting(one, other, branch),
  },
  end: {takes: ["line"], gives: "point", says: "ideal point of $1", make: ([of], {branch = 0}) => endsOf(of)[branch]},
  midpoint: {
    takes: TWO_POINTS,
    gives: "point",
    says: "midpoint of $1 and $2",
    make: ofOrdinaryPoints(([a, b]) => between(a, b, 0.5)),
  },
  foot: {
    takes: ["line", "point"],
    gives: "point",
    says: "point of $1 nearest to $2",
    make: ([of, p]) => footOn(of.across, p),
  },
  segment: {takes: TWO_POINTS, gives: "line", says: "segment from $1 to $2", make: ([a, b]) => segment(a, b)},
  ray: {
    takes: TWO_POINTS,
    gives: "line",
    says: "ray from $1 through $2",
    make: ([a, b]) => ({...segment(a, b), to: Infinity}),
  },
  line: {takes: TWO_POINTS, gives: "line", says: "line through $1 and $2", make: ([a, b]) => line(a, b)},
  perpendicular: {
    takes: ["line", "point"],
    gives: "line",
    says: "perpendicular to $1 through $2",
    make: ([to, p]) => lineFrom(footOn(to.across, p), to.across),
  },
  bisector: {
    takes: TWO_POINTS,
    gives: "line",
    says: "perpendicular bisector of $1 and $2",
    make: ofOrdinaryPoints(([a, b]) => (coincide(a, b) ? null : bisector(a, b))),
  },
  "angle bisector": {
    takes: THREE_POINTS,
    gives: "line",
    says: "bisector of angle $1$2$3",
    make: withTwoArms(([a, corner, b]) => angleBisector(a, corner, b)),
  },
  parallel: {
    takes: ["line", "point"],
    gives: "line",
    says: "limiting parallel to $1 through $2",
    make: ([to, p], {branch = 0}) => line(p, endsOf(to)[branch]),
  },
  "common perpendicular": {
    takes: ["line", "line"],
    gives: "line",
    says: "common perpendicular of $1 and $2",
    make: ([one, other]) => commonPerpendicular(one, other),
  },
  circle: {
    takes: TWO_POINTS,
    gives: "curve",
    says: "circle about $1 through $2",
    make: ([centre, p]) => circleOrHorocycle(centre, p),
  },
  compass: {
    takes: THREE_POINTS,
    gives: "curve",
    says: "circle about $3 of radius $1$2",
    make: ofOrdinaryPoints(([a, b, centre]) => circle(centre, distance(a, b), [1, 0, 1])),
  },
  cycle: {
    takes: THREE_POINTS,
    gives: "curve",
    says: "curve through $1, $2 and $3",
    make: ofOrdinaryPoints(([a, b, c]) =>
      coincide(a, b) || coincide(b, c) || coincide(c, a) ? null : cycleThrough(a, b, c),
    ),
  },
  horocycle: {
    takes: TWO_POINTS,
    gives: "curve",
    says: "horocycle through $2, towards $1",
    make: ([centre, p]) => (isIdeal(p) || coincide(centre, p) ? null : horocycle(centre, p)),
  },
  equidistant: {
    takes: ["line", "point"],
    gives: "curve",
    says: "equidistant of $1 through $2",
    make: ofOrdinaryPoints(([axis, p]) => equidistant(axis, p)),
  },
  polygon: {takes: THREE_POINTS, gives: "polygon", says: "polygon $*", make: (corners) => ({corners})},
  reflection: {
    takes: ["figure", "line"],
    gives: "figure",
    says: "$1 reflected in $2",
    make: ([figure, mirror]) => reflected(figure, mirror.across),
  },
  length: {
    takes: TWO_POINTS,
    gives: "measure",
    says: "distance from $1 to $2",
    make: ([a, b]) => ({amount: coincide(a, b) ? 0 : distance(a, b), points: [a, b]}),
  },
  angle: {
    takes: THREE_POINTS,
    gives: "measure",
    says: "angle $1$2$3",
    make: withTwoArms(([a, corner, b]) => ({amount: angleAt(a, corner, b), points: [a, corner, b]})),
  },
  area: {takes: ["figure"], gives: "measure", says: "area of $1", make: ([figure]) => areaOf(figure)},
};

/** A point on a segment keeps its share of the way. @param {Curve} curve */
export function parameterUnit({shape, from, to}) {
  return shape === "line" && Number.isFinite(to - from) ? to - from : 1;
}

/** @param {Curve} curve @param {number} t */
function parameterFor(curve, t) {
  return Math.min(Math.max(t * parameterUnit(curve), curve.from), curve.to);
}

/** @param {Vector} a @param {Vector} b */
function bisector(a, b) {
  const middle = between(a, b, 0.5);
  return lineFrom(middle, cross(middle, segment(middle, b).along));
}

/** @param {Vector} a @param {Vector} corner @param {Vector} b */
function angleBisector(a, corner, b) {
  if (isIdeal(corner)) return lineWithNormal(unit(mix(1, line(corner, a).across, 1, line(corner, b).across)));
  const first = towards(corner, a);
  return lineFrom(corner, turned(corner, first, turnBetween(corner, first, towards(corner, b)) / 2));
}

/** @param {Vector} centre @param {Vector} p */
function circleOrHorocycle(centre, p) {
  if (isIdeal(p) || coincide(centre, p)) return null;
  return isIdeal(centre) ? horocycle(centre, p) : circle(centre, distance(centre, p), p);
}

/** @param {Vector | Curve | Polygon} figure @param {Vector} normal @returns {Value} */
function reflected(figure, normal) {
  const image = (/** @type {Vector} */ v) => mirrored(v, normal);
  if (Array.isArray(figure)) return image(figure);
  if ("corners" in figure) return {corners: figure.corners.map(image)};
  return {...figure, base: image(figure.base), along: image(figure.along), across: image(figure.across)};
}

/** @param {Vector | Curve | Polygon} figure @returns {Measure | null} */
export function areaOf(figure) {
  if ("corners" in figure) return {amount: Math.abs(signedArea(figure.corners)), points: figure.corners};
  return "shape" in figure && figure.shape === "circle"
    ? {amount: circleArea(figure.size), points: [figure.base]}
    : null;
}
