/** @import {Lesson} from "../stage.js" */
import {chart} from "../../../plot/js/chart.js";
import {linkProbability} from "../../../plot/js/geometry.js";
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {circle} from "../plane/curves.js";
import {distance, polar} from "../plane/hyperboloid.js";
import {native} from "../plane/models.js";
import {freePoint} from "../stage.js";
import {cutoff, grow, paintNetwork} from "./pso.js";

const [SIZE, M, BETA] = [150, 3, 0.6];
const OUTERMOST = 2 * Math.log(SIZE);
const SHADES = 12;

/** @type {Lesson} */
export const temperature = {
  name: "temperature",
  title: "Temperature",
  about: "sharp links and loose ones",
  text: [
    "Real people do not link to exactly their nearest. So let two nodes a distance x apart link by chance, with a probability p that falls from 1 to 0 around a distance R. The temperature T says how gradual the fall is.",
    "The shading shows p round the node N, which you can drag. On the dashed circle, x = R and p is one half. Raise T, and watch the edge blur. Red links are those that passed over a nearer node.",
    "At low T a node’s neighbours are near each other too, so they are often linked. Clustering measures that: the share of a node’s pairs of neighbours that are linked, averaged over the nodes.",
  ],
  statement: "The probability of a link between two nodes a distance x apart is",
  formulas: ["p = frac 1 { 1 + e ^ { ( x − R ) / 2 T } }"],
  questions: [
    [
      "What does raising T do to clustering, and why?",
      "It falls. A neighbour chosen from far away is unlikely to know the others, so fewer links close triangles.",
    ],
    [
      "Why does R shrink as T rises?",
      "There are exponentially more nodes outside the circle than inside, so blurring its edge gains more links than it loses. R shrinks to keep their number the same.",
    ],
    [
      "Drag N inwards. Why does it become a hub?",
      "From near the centre its circle takes in all angles at once, so the number of links that it can expect soars.",
    ],
  ],

  start(stage) {
    const node = freePoint("N", polar(0.75 * OUTERMOST, 0.7));
    const networks = range(20).map((k) => grow(SIZE, {m: M, beta: BETA, T: k / 20}));
    const clustering = networks.map((network, k) => [k / 20, network.clustering]);
    const now = () => ({k: Math.round(20 * T.get()), R: cutoff(SIZE, {m: M, beta: BETA, T: T.get()})});
    stage.picture({
      model: native(1.04 * OUTERMOST),
      title: "A PSO network grown at this T",
      handles: [node],
      paint(pen) {
        const {k, R} = now();
        const radii = range(SHADES).map((shade) => R + 2 * T.get() * Math.log(SHADES / (shade + 0.5) - 1));
        for (const radius of radii.filter((one) => one > 0))
          pen.curve(circle(node.at(), radius), {width: 0, fill: "orange", shade: 0.04});
        paintNetwork(pen, networks[k]);
        pen.links(
          networks[k]
            .ends()
            .filter(
              (_, link) => !networks[0].neighbours[networks[k].links[link][0]].includes(networks[k].links[link][1]),
            ),
          {colour: "red", width: 0.9, opacity: 0.5},
        );
        pen.curve(circle(node.at(), R), {colour: "orange", dashed: true, label: "x = R", labelAt: 0.35});
      },
    });
    const T = stage.slider("T, temperature", {min: 0, max: 0.95, step: 0.05, value: 0.1});
    stage.numbers = () => {
      const {k, R} = now();
      const expected = networks[k].points.reduce(
        (sum, p) => sum + linkProbability(distance(p, node.at()), R, T.get()),
        0,
      );
      return [
        ["R", decimal(R, 2)],
        ["Links that N can expect", decimal(expected, 1)],
        ["Clustering", decimal(clustering[k][1], 2)],
      ];
    };
    stage.chart = () => {
      const chances = range(161)
        .map((step) => (step * OUTERMOST) / 80)
        .map((x) => [x, linkProbability(x, now().R, T.get())]);
      const [size, colour] = [{width: 340, height: 96}, "var(--accent)"];
      return [
        chart({
          label: "p against x",
          x: [0, 2 * OUTERMOST],
          y: [0, 1],
          xTitle: "p, against the distance x",
          ...size,
          series: [{points: chances, colour: "var(--second)", line: true}],
        }),
        chart({
          label: "Clustering against T",
          x: [0, 1],
          y: [0, 1],
          xTitle: "clustering, against T",
          ...size,
          series: [
            {points: clustering, colour, line: true},
            {points: [clustering[now().k]], colour, mark: "ring"},
          ],
        }),
      ];
    };
  },
};
