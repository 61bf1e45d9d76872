// The exercises, each with its measure of how wrong an answer is. `verdict.js` judges by that.
/** @import {Curve} from "../plane/curves.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Step} from "./construction.js" */
import {cycleThrough, endsOf, incircle, line} from "../plane/curves.js";
import {angleAt, between, distance, dot, isIdeal, mirrored, walk} from "../plane/hyperboloid.js";
import {free, made} from "./construction.js";

/**
 * @typedef {object} Exercise
 * @property {string} title
 * @property {string} task
 * @property {string} hint
 * @property {string} moral What it shows, said once it is solved.
 * @property {Step[]} given
 * @property {string[]} tools
 * @property {"point" | "line" | "circle" | "polygon"} answer
 * @property {boolean} [asksForExample] Then one that is right as it stands will do.
 * @property {(value: any, get: (id: string) => any) => number} error How far an object is from being the answer.
 */

export const EXACT = 1e-6;
const RULER_AND_COMPASS = [
  "move",
  "point",
  "segment",
  "ray",
  "line",
  "circle",
  "compass",
  "meet",
  "polygon",
  "length",
  "angle",
  "area",
  "delete",
];
const SHORT_CUTS = [...RULER_AND_COMPASS, "midpoint", "perpendicular", "bisector", "angle bisector", "reflection"];

const SEGMENT = [free("A", -0.28, -0.2), free("B", 0.3, -0.14), made("AB", "segment", "A B", {name: "a"})];
const LINE_AND_POINT = [
  free("A", -0.4, -0.15),
  free("B", 0.4, -0.2),
  free("P", 0.05, 0.25),
  made("AB", "line", "A B", {name: "a"}),
];
const ANGLE = [
  free("A", -0.3, -0.15),
  free("B", 0.4, -0.25),
  free("C", 0.1, 0.45),
  made("AB", "ray", "A B", {name: "a"}),
  made("AC", "ray", "A C", {name: "b"}),
];
const TRIANGLE = [
  free("A", -0.36, -0.2),
  free("B", 0.4, -0.24),
  free("C", 0.08, 0.42),
  ...["A B", "B C", "C A"].map((ends, k) => made(ends.replace(" ", ""), "segment", ends, {name: "cab"[k]})),
];

/** How far a line is from passing through a point, which may be ideal. @param {Curve} curve @param {Vector} p */
const miss = (curve, p) => Math.abs(dot(curve.across, p)) / (isIdeal(p) ? Math.hypot(...curve.across) * p[2] : 1);
/** @param {number[]} values */
const spread = (values) => Math.max(...values) - Math.min(...values);

/** By the names that files hold. @type {Record<string, Exercise>} */
export const EXERCISES = {
  equilateral: {
    title: "An equilateral triangle",
    given: SEGMENT,
    tools: RULER_AND_COMPASS,
    answer: "point",
    task: "Find a point that makes an equilateral triangle with A and B.",
    hint: "Draw the circle about A through B, and the circle about B through A.",
    moral: "Euclid’s first proposition works here too. Measure an angle: it is below 60°, and changes as you drag B.",
    error: (p, get) => spread([distance(p, get("A")), distance(p, get("B")), distance(get("A"), get("B"))]),
  },
  midpoint: {
    title: "Halve a segment",
    given: SEGMENT,
    tools: RULER_AND_COMPASS,
    answer: "point",
    task: "Find the midpoint of AB.",
    hint: "The two circles of radius AB cross twice. Join the crossings.",
    moral: "It need not look like the middle: the half that is nearer the rim is drawn shorter.",
    error: (p, get) => distance(p, between(get("A"), get("B"), 0.5)),
  },
  perpendicular: {
    title: "Drop a perpendicular",
    given: LINE_AND_POINT,
    tools: RULER_AND_COMPASS,
    answer: "line",
    task: "Draw the line through P at right angles to the line AB.",
    hint: "The circles about A and about B that pass through P meet again, at P’s mirror image.",
    moral: "None of Euclid’s first 28 propositions uses the parallel postulate, so they all hold here.",
    error: (curve, get) => miss(curve, get("P")) + Math.abs(dot(curve.across, get("AB").across)),
  },
  "angle-bisector": {
    title: "Bisect an angle",
    given: ANGLE,
    tools: RULER_AND_COMPASS,
    answer: "line",
    task: "Draw the line that halves the angle BAC.",
    hint: "A circle about A marks two points on the arms. Find another point that is equally far from both.",
    moral: "The bisector is the mirror that swaps the arms, in any of the geometries.",
    error: (curve, get) =>
      miss(curve, get("A")) +
      distance(mirrored(walk(get("A"), get("AB").along, 1), curve.across), walk(get("A"), get("AC").along, 1)),
  },
  circumcircle: {
    title: "A circle round a triangle",
    given: TRIANGLE,
    tools: SHORT_CUTS,
    answer: "circle",
    task: "Draw the circle through A, B and C.",
    hint: "Its centre is equally far from A and B, and also from B and C.",
    moral: "Now drag C towards the side AB. The bisectors stop meeting, and the circle is gone.",
    error: (curve, get) => spread([curve.size, ...["A", "B", "C"].map((id) => distance(curve.base, get(id)))]),
  },
  "no-circumcircle": {
    title: "A triangle with no such circle",
    given: SEGMENT,
    tools: [...SHORT_CUTS, "horocycle"],
    answer: "polygon",
    asksForExample: true,
    task: "With the Polygon tool, draw a triangle on the side AB whose three corners lie on no circle.",
    hint: "Make it flat enough for the bisectors of its sides to be ultraparallel.",
    moral: "That every triangle has a circle round it is just the parallel postulate in disguise.",
    error({corners}, get) {
      const [third, ...more] = corners.filter((/** @type {Vector} */ p) => p !== get("A") && p !== get("B"));
      if (corners.length !== 3 || !third || more.length || isIdeal(third) || miss(get("AB"), third) < EXACT)
        return Infinity;
      return cycleThrough(get("A"), get("B"), third).shape === "circle" ? Infinity : 0;
    },
  },
  incircle: {
    title: "A circle inside a triangle",
    given: TRIANGLE,
    tools: SHORT_CUTS,
    answer: "circle",
    task: "Draw the circle that touches all three sides.",
    hint: "Two angle bisectors give the centre. A perpendicular from there to a side gives a point of the circle.",
    moral: "This one always exists. Drag the corners far out: its radius never passes ½ ln 3 = 0.549.",
    error(curve, get) {
      const right = incircle(["A", "B", "C"].map(get));
      return distance(curve.base, right.base) + Math.abs(curve.size - right.size);
    },
  },
  saccheri: {
    title: "Saccheri’s quadrilateral",
    given: SEGMENT,
    tools: SHORT_CUTS,
    answer: "polygon",
    task: "With the Polygon tool, draw a quadrilateral on the base AB, with right angles at A and B and two equal legs.",
    hint: "Put a point on the perpendicular at A, and reflect it in the bisector of AB.",
    moral: "Measure the other two angles. They are equal, and acute: this is as near as one gets to a rectangle.",
    error({corners}, get) {
      const [i, j] = ["A", "B"].map((id) => corners.indexOf(get(id)));
      if (corners.length !== 4 || Math.min(i, j) < 0 || (i + j) % 2 === 0) return Infinity;
      const [overB, overA] = [corners[(i + 2) % 4], corners[(j + 2) % 4]];
      const heights = spread([overA, overB].map((p) => Math.asinh(dot(p, get("AB").across))));
      return (
        heights +
        Math.abs(angleAt(overA, get("A"), get("B")) - Math.PI / 2) +
        Math.abs(angleAt(overB, get("B"), get("A")) - Math.PI / 2)
      );
    },
  },
  enclosure: {
    title: "A line inside an angle",
    given: ANGLE,
    tools: [...SHORT_CUTS, "parallel"],
    answer: "line",
    task: "Draw the whole line that lies inside the angle BAC, and is a limiting parallel to both its arms.",
    hint: "A click where an arm reaches the rim gives its ideal point.",
    moral:
      "No line through a point beyond it can meet both arms. Legendre once “proved” the parallel postulate by assuming that one always does.",
    error: (curve, get) => miss(curve, endsOf(get("AB"))[1]) + miss(curve, endsOf(get("AC"))[1]),
  },
  bolyai: {
    title: "Bolyai’s parallel",
    given: LINE_AND_POINT,
    tools: SHORT_CUTS,
    answer: "line",
    task: "Draw a limiting parallel to AB through P, without using the rim.",
    hint: "Drop the perpendicular PF to AB, and draw m through P at right angles to PF. From B, drop a perpendicular to m. The circle about P of radius FB cuts that in a point of the parallel.",
    moral: "János Bolyai published this in 1832: ruler and compass can aim at a point that is infinitely far away.",
    error: (curve, get) =>
      miss(curve, get("P")) + Math.min(...endsOf(line(get("A"), get("B"))).map((end) => miss(curve, end))),
  },
};

/** Such as "2. Halve a segment". @param {string} name */
export function numberedTitle(name) {
  return `${Object.keys(EXERCISES).indexOf(name) + 1}. ${EXERCISES[name].title}`;
}

/** Whether an exercise lets a line's ideal points be taken. @param {Exercise | null} exercise */
export function allowsEnds(exercise) {
  return !exercise || exercise.tools.includes("parallel");
}
