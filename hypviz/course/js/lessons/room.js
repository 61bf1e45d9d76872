/** @import {Pen} from "../picture/pen.js" */
/** @import {Handle} from "../picture/picture.js" */
/** @import {Lesson} from "../stage.js" */
import {chart} from "../../../plot/js/chart.js";
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {circle, circleArea, circumference} from "../plane/curves.js";
import {TAU, angleOf, polar, radiusOf} from "../plane/hyperboloid.js";
import {PAGE, native} from "../plane/models.js";

const GENERATIONS = 6;
const EXTENT = GENERATIONS + 0.6;
const PLOT = 0.5; // The radius of each node's own ground.

/** @type {Lesson} */
export const room = {
  name: "room",
  title: "Room to grow",
  about: "why a tree fits here",
  text: [
    "A tree is a set of points, or nodes, joined by branches. This one starts with three at its root, and doubles at every step. Each node in its outermost ring wants a round plot of its own, one unit across. Drag the circle of radius r outwards, in either picture.",
    "A flat circle grows only in proportion to r, so the plots soon overlap, and turn red. A hyperbolic circle grows exponentially, like the tree, and there is always room.",
    "The plots on both sides are the same size. The native disk draws each circle about its centre at its flat length, so it has to squeeze them into slivers.",
  ],
  statement: "A circle of radius r has",
  formulas: ['"circumference" = 2 π sinh r', '"area" = 2 π ( cosh r − 1 )'],
  questions: [
    [
      "In which ring do the flat plots first overlap? Does that ever happen here?",
      "In the fifth, where 48 nodes share 31 units. Here it never does: each step makes the circle e = 2.72 times as long, and the tree only twice as wide.",
    ],
    [
      "How much of a large disk lies within one unit of its edge?",
      "1 − 1/e, or 63 %, however large it is. Nearly everybody lives on the outskirts, as half of the tree’s nodes are in its last ring.",
    ],
    [
      "What if each node had three children?",
      "3 is more than e, so in the end they would crowd. But rings 1.1 apart would cure that, since exp(1.1) is above 3. Any tree fits, and no spacing saves the flat plane.",
    ],
  ],

  start(stage) {
    let [r, theta] = [3, 0.6];
    const ring = () => Math.floor(r + 0.05);
    const resize = (/** @type {number} */ to, /** @type {number} */ angle) =>
      ([r, theta] = [Math.min(Math.max(to, 1), GENERATIONS), angle]);
    const flat = (radius = 0, angle = 0) => [(radius / EXTENT) * Math.cos(angle), (radius / EXTENT) * Math.sin(angle)];
    /** @type {Handle[]} */
    const [curved, level] = [
      {name: "", at: () => polar(r, theta), move: (to) => resize(radiusOf(to), angleOf(to))},
      {name: "", at: () => flat(r, theta), move: (to) => resize(EXTENT * Math.hypot(...to), angleOf(to))},
    ];
    const paintCircle = (/** @type {Pen} */ pen) => {
      pen.ring([0, 0], r / EXTENT, {colour: "orange", width: 1.5});
      pen.path([[0, 0], flat(r, theta)], {colour: "orange", label: "r"});
      pen.dot([0, 0], 4, {colour: "blue", label: "root"});
    };
    stage.picture({
      model: native(EXTENT),
      title: "The hyperbolic plane, in the native disk",
      handles: [curved],
      paint(pen) {
        pen.links(branches(ring(), polar), {colour: "blue", width: 1});
        for (const p of generation(ring(), polar))
          pen.curve(circle(p, PLOT), {colour: "green", width: 1.2, fill: "green", shade: 0.3});
        paintCircle(pen);
      },
    });
    stage.picture({
      model: PAGE,
      title: "The flat plane",
      handles: [level],
      paint(pen) {
        const colour = 2 * ring() * Math.sin(Math.PI / population(ring())) < 2 * PLOT ? "red" : "green";
        pen.strokes(
          branches(ring(), flat).map((ends) => ends.map((end) => pen.frame.pixel(end))),
          {colour: "blue", width: 1},
        );
        for (const p of generation(ring(), flat))
          pen.ring(p, PLOT / EXTENT, {colour, width: 1.2, fill: colour, shade: 0.2});
        paintCircle(pen);
      },
    });
    const both = (here = 0, ifFlat = 0) => `${decimal(here, 2)} here, ${decimal(ifFlat, 2)} if flat`;
    stage.numbers = () => [
      ["r", decimal(r)],
      ["Circumference", both(circumference(r), TAU * r)],
      ["Area", both(circleArea(r), Math.PI * r * r)],
      ["The outermost ring", `${population(ring())} nodes at ${ring()}`],
      ["Room for each", both(circumference(ring()) / population(ring()), (TAU * ring()) / population(ring()))],
    ];
    stage.chart = () => [circumferences(r)];
  },
};

/** @param {number} ring from 1 */
function population(ring) {
  return 3 * 2 ** (ring - 1);
}

/** @param {number} ring @param {(r: number, theta: number) => number[]} at */
function generation(ring, at) {
  return range(Math.floor(population(ring))).map((k) => at(ring, (TAU * (k + 0.5)) / population(ring)));
}

/** @param {number} rings @param {(r: number, theta: number) => number[]} at */
function branches(rings, at) {
  return range(rings).flatMap((ring) => {
    const parents = generation(ring, at);
    return generation(ring + 1, at).map((child, k) => [parents[ring ? k >> 1 : 0], child]);
  });
}

/** @param {number} r */
function circumferences(r) {
  const radii = range(41).map((k) => (r * k) / 40);
  return chart({
    label: "Circumference against radius",
    x: [0, r],
    y: [0, circumference(r)],
    height: 120,
    width: 340,
    xTitle: "circumference against r (blue: here; orange: if flat)",
    series: [
      {points: radii.map((x) => [x, circumference(x)]), colour: "var(--accent)", line: true},
      {points: radii.map((x) => [x, TAU * x]), colour: "var(--second)", line: true},
    ],
  });
}
