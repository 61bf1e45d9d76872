/** @import {Plane} from "../../../plot/js/plane.js" */
/** @import {Point} from "../../../plot/js/types.js" */
/** @import {Handle, Lesson} from "./classroom.js" */
import {chart} from "../../../plot/js/chart.js";
import {fill, h, numberText, offer} from "../../../plot/js/dom.js";
import {TAU, circle, clamp} from "../../../plot/js/geometry.js";
import {tiling} from "./tiling.js";

const GENERATIONS = 7;
const TILINGS = [["7,3", "Heptagons, 3 at a corner"], ["5,4", "Pentagons, 4 at a corner"], ["4,5", "Squares, 5 at a corner"], ["6,4", "Hexagons, 4 at a corner"]];

/** @type {Lesson} */
export const room = {
  text: [
    "A tree doubles at every step from its root. A flat circle grows only in proportion to its radius, so the branches soon run out of room.",
    "A hyperbolic circle grows exponentially too, so there is always room. That is why networks, which branch like trees, fit here. Drag the circle outwards.",
  ],
  formula: "<mtext>circumference</mtext><mo>=</mo><mn>2</mn><mi>π</mi><mspace width='0.2em'/><mi>sinh</mi><mspace width='0.2em'/><mi>r</mi><mo>≈</mo><mi>π</mi><msup><mi>e</mi><mi>r</mi></msup>",
  question: "At what radius does a node in the flat plane first have less than 1 unit of room? Does that ever happen here?",
  answer: "At r = 5: 48 nodes share 31 units. Here it never does. The circle grows e = 2.72 times with each step and the tree only 2 times, so the room keeps growing.",

  start(classroom) {
    /** @type {Point} */
    let edge = [3, 0.5];
    /** @type {Handle} */
    const handle = {name: "r", at: () => edge, move: ([r, theta]) => (edge = [clamp(r, 1, GENERATIONS), theta])};
    const plane = classroom.plane("A tree in the native disk, one step to a ring", "native", GENERATIONS + 0.3, () => {
      const r = edge[0];
      const ring = Math.floor(r + 0.05);
      const nodes = population(ring);
      paintTree(plane, r + 0.05);
      plane.curve(circle([0, 0], r), {colour: plane.inks.second, width: 2});
      paintHandles();
      const both = (hyperbolic = 0, flat = 0) => `${numberText(hyperbolic)} here, ${numberText(flat)} if flat`;
      classroom.show([
        ["Radius", r.toFixed(2)],
        ["Circumference", both(TAU * Math.sinh(r), TAU * r)],
        ["The last ring", `${nodes} nodes at r = ${ring}`],
        ["Room for each", both((TAU * Math.sinh(ring)) / nodes, (TAU * ring) / nodes)],
      ]);
      fill(classroom.charts, circumferences(r));
    });
    const paintHandles = classroom.drag(plane, [handle]);
    const lay = tiling(classroom);
    const choose = () => lay(Number(select.value[0]), Number(select.value[2]));
    const select = offer(h("select", {onchange: choose}), TILINGS);
    classroom.controls.append(h("label", {}, "Tiles", select));
    choose();
  },
};

/** @param {number} generation from 1 */
function population(generation) {
  return 3 * 2 ** (generation - 1);
}

/** @param {Plane} plane @param {number} radius */
function paintTree(plane, radius) {
  const node = (generation = 0, k = 0) => /** @type {Point} */ ([generation, (TAU * (k + 0.5)) / population(generation)]);
  for (let generation = GENERATIONS; generation >= 1; generation--) {
    const colour = generation <= radius ? plane.inks.accent : plane.inks.rim;
    for (let k = 0; k < population(generation); k++) {
      plane.lines([node(generation - 1, k >> 1), node(generation, k)], {colour, alpha: 0.7});
      plane.dot(plane.camera.pixelOf(node(generation, k)), 4.4 - generation / 2.6, {fill: colour, width: 0});
    }
  }
}

/** @param {number} r */
function circumferences(r) {
  const radii = Array.from({length: 41}, (_, k) => (r * k) / 40);
  return chart({
    label: "Circumference against radius", x: [0, r], y: [0, TAU * Math.sinh(r)], height: 110, width: 320,
    xTitle: "radius (blue: here; orange: if flat)",
    series: [
      {points: radii.map((x) => [x, TAU * Math.sinh(x)]), colour: "var(--accent)", line: true},
      {points: radii.map((x) => [x, TAU * x]), colour: "var(--second)", line: true},
    ],
  });
}
