/** @import {Point} from "../../../plot/js/types.js" */
/** @import {Lesson} from "./classroom.js" */
/** @import {Grown} from "./growth.js" */
import {chart} from "../../../plot/js/chart.js";
import {fill} from "../../../plot/js/dom.js";
import {circle, distance, linkProbability} from "../../../plot/js/geometry.js";
import {freePoint} from "./classroom.js";
import {paintNetwork} from "./growth.js";

const MODEL = {m: 3, beta: 0.6};
const SHADES = 14;

/** @type {Lesson} */
export const temperature = {
  text: [
    "Two nodes a distance x apart link with probability p. The shading shows p round the node that you drag, and the dashed circle is x = R, where p is one half.",
    "When T is low the edge is sharp. A node’s neighbours are then near each other too, so triangles abound: clustering is high.",
  ],
  formula: "<mi>p</mi><mo>=</mo><mfrac><mn>1</mn><mrow><mn>1</mn><mo>+</mo><msup><mi>e</mi><mrow><mo>(</mo><mi>x</mi><mo>−</mo><mi>R</mi><mo>)</mo><mo>/</mo><mn>2</mn><mi>T</mi></mrow></msup></mrow></mfrac>",
  question: "Raise T. What happens to the links and to clustering? Then drag the node inwards: why does it become a hub?",
  answer: "Links start to cross the disk at random, and clustering falls. R shrinks to make up for them, so that the number of links stays the same. Near the centre a node is within reach of all angles at once, so its expected degree soars.",

  async start(classroom) {
    let T = 0.2;
    /** @type {[Grown, number[][]]} */
    let [grown, clustering] = await Promise.all([classroom.ask("grown", {...MODEL, T}), classroom.ask("clustering", MODEL)]);
    const reach = Math.max(...grown.r);
    const handle = freePoint("a node", [0.78 * reach, 0.7], reach);
    const plane = classroom.plane("A PSO network grown at this T", "native", 1.04 * reach, () => {
      const points = grown.r.map((r, node) => /** @type {Point} */ ([r, grown.theta[node]]));
      const R = grown.cutoffs[points.length - 1];
      plane.inside(() => {
        for (let shade = 0.5; shade < SHADES; shade++) {
          const radius = R + 2 * T * Math.log(SHADES / shade - 1);
          if (radius > 0) plane.curve(circle(handle.at(), radius), {fill: plane.inks.second, alpha: 0.035, width: 0});
        }
        plane.curve(circle(handle.at(), R), {colour: plane.inks.second, dash: [5, 4]});
      });
      paintNetwork(plane, points, grown.links);
      paintHandles();
      const degree = points.reduce((sum, point) => sum + linkProbability(distance(point, handle.at()), R, T), 0);
      classroom.show([["R", R.toFixed(1)], ["The node’s expected degree", degree.toFixed(1)], ["Clustering", grown.clustering.toFixed(2)]]);
      fill(classroom.charts, probabilityChart(R, T, 2 * reach), clusteringChart(clustering, [T, grown.clustering]));
    });
    const paintHandles = classroom.drag(plane, [handle]);
    classroom.slider("T, temperature", {min: 0, max: 0.95, step: 0.05, value: T}, async (value) => {
      grown = await classroom.ask("grown", {...MODEL, T: value});
      T = value;
      classroom.redraw();
    });
  },
};

/** @param {number} R @param {number} T @param {number} farthest */
function probabilityChart(R, T, farthest) {
  const points = Array.from({length: 161}, (_, k) => (k * farthest) / 160).map((x) => [x, linkProbability(x, R, T)]);
  const series = [{points, colour: "var(--second)", line: true}];
  return chart({label: "p against x", x: [0, farthest], y: [0, 1], xTitle: "p, against the distance x", series, width: 320, height: 88});
}

/** @param {number[][]} points @param {number[]} now */
function clusteringChart(points, now) {
  const colour = "var(--accent)";
  return chart({
    label: "Clustering against T", x: [0, 1], y: [0, 1], xTitle: "clustering, against T", width: 320, height: 88,
    series: [{points, colour, line: true}, {points: [now], colour, mark: "ring"}],
  });
}
