/** @import {Pen} from "../picture/pen.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {circle} from "../plane/curves.js";
import {ORIGIN, angleOf, distance, polar, radiusOf, slide} from "../plane/hyperboloid.js";
import {native} from "../plane/models.js";
import {Network} from "./network.js";
import {birthAngle, grow, paintNetwork, placesAt} from "./pso.js";

const SIZE = 200;
const TIME_A_NODE = 260; // ms

/** @type {Lesson} */
export const popularity = {
  name: "popularity",
  title: "Popularity and similarity",
  about: "a network grows",
  text: [
    "Newcomers befriend those who are popular, and those who are like themselves. The popularity–similarity optimisation model, or PSO, makes both one distance. Let a node’s angle stand for its tastes, and let older nodes lie nearer the centre.",
    "Node t is born on the outside, at a random angle, and links to its m nearest nodes. Drag the newcomer round to see which those would be. Press Grow, and watch a few old nodes become hubs, with many links.",
    "The dashed curve round its choices is a true circle about the newcomer. It looks like a teardrop because the native disk squeezes everything sideways, far from its centre. The second picture moves the newcomer to the centre, and there it is round, with the whole network far off in almost one direction.",
  ],
  statement:
    "Popularity fades, the more so as β falls below 1: old nodes drift outwards. At time t, node i is at the radius",
  formulas: ["r = 2 β ln i + 2 ( 1 − β ) ln t"],
  questions: [
    [
      "Why does the teardrop take in a wider angle near the centre?",
      "A node near the centre is fairly near to everyone, so it is chosen from a wide range of angles. A young node must have almost the newcomer’s own angle.",
    ],
    [
      "Grow all 200 nodes, then move β from 1 down to 0.1. What happens to the hubs?",
      "They fade away. At β = 1 the first nodes stay in the middle and gather links from all sides. At low β they drift out with the rest, and only similarity counts.",
    ],
    [
      "Does a newcomer need to know who has many links?",
      "No, it only looks at distances. Yet the rich get richer, and the numbers of links follow a power law, as in many real networks.",
    ],
  ],

  start(stage) {
    let [whole, angle] = [new Network([], []), birthAngle(40)];
    const regrow = () => void (whole = grow(SIZE, {m: m.get(), beta: beta.get(), T: 0}));
    const newcomer = () => polar(2 * Math.log(time.get()), angle);
    const older = () =>
      new Network(
        placesAt(time.get() - 1, time.get(), beta.get()),
        whole.links.filter(([younger]) => younger < time.get() - 1),
      );
    const nearest = (/** @type {Network} */ {points}) =>
      range(points.length)
        .sort((a, b) => distance(points[a], newcomer()) - distance(points[b], newcomer()))
        .slice(0, m.get());
    const paint = (/** @type {Pen} */ pen) => {
      const network = older();
      const chosen = nearest(network);
      const reach = distance(network.points[chosen[chosen.length - 1]], newcomer());
      pen.curve(circle(newcomer(), reach), {
        colour: "orange",
        width: 1.5,
        dashed: true,
        fill: "orange",
        shade: 0.1,
        label: "circle",
        labelAt: 0.3,
      });
      paintNetwork(pen, network);
      pen.links(
        chosen.map((node) => [newcomer(), network.points[node]]),
        {colour: "orange", width: 2.4},
      );
      for (const node of new Set([0, ...chosen])) pen.label(`node ${node + 1}`, network.points[node], {gap: 8});
      pen.dot(newcomer(), 5, {colour: "orange", label: "newcomer", bold: true});
    };
    const fromTheCentre = stage.picture({
      model: native(1),
      title: "The network, in the native disk",
      paint,
      handles: [{name: "newcomer", isUnlabelled: true, at: newcomer, move: (to) => ((angle = angleOf(to)), look())}],
    });
    const fromTheNewcomer = stage.picture({model: native(1), title: "The same, seen from the newcomer", paint});
    const look = () => {
      fromTheCentre.model = native(1.06 * radiusOf(newcomer()));
      [fromTheNewcomer.model, fromTheNewcomer.camera.view] = [
        native(2.05 * radiusOf(newcomer())),
        slide(newcomer(), ORIGIN),
      ];
    };
    const arrive = (t = time.get()) => {
      time.set(t);
      angle = birthAngle(t - 1);
      look();
    };
    stage.button("Grow", () => {
      const from = time.get() < SIZE ? time.get() : 2;
      stage.animate(TIME_A_NODE * (SIZE - from), (share) => arrive(Math.round(from + share * (SIZE - from))));
    });
    stage.button("Step", () => arrive(Math.min(time.get() + 1, SIZE)));
    const time = stage.slider("t, time", {min: 2, max: SIZE, step: 1, value: 41}, arrive);
    const m = stage.slider("m, links", {min: 1, max: 6, step: 1, value: 3}, regrow);
    const beta = stage.slider("β", {min: 0.1, max: 1, step: 0.05, value: 0.7}, regrow);
    regrow();
    look();
    stage.numbers = () => {
      const network = older();
      return [
        ["Nodes and links so far", `${network.points.length} and ${network.links.length}`],
        ["Radius of node 1", decimal(radiusOf(network.points[0]), 2)],
        ["Radius of the newcomer", decimal(radiusOf(newcomer()), 2)],
        [
          "It would link to",
          nearest(network)
            .map((node) => node + 1)
            .join(", "),
        ],
        ["Links of the largest hub", Math.max(...network.neighbours.map((nodes) => nodes.length))],
      ];
    };
  },
};
