/** @import {Lesson} from "../stage.js" */
import {chart, paddedRange} from "../../../plot/js/chart.js";
import {turn, wrapped} from "../../../plot/js/geometry.js";
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {TAU, angleOf, distance, polar} from "../plane/hyperboloid.js";
import {native} from "../plane/models.js";
import {networkOf} from "./network.js";

const MOVE_TIME = 500; // ms

/** @type {Lesson} */
export const optimiser = {
  name: "optimiser",
  title: "One step of the optimiser",
  about: "try q angles, keep the best",
  needsLayouts: true,
  text: [
    "These are the 34 members of a karate club, as ncMCE leaves them. Each pair’s distance gives it a probability p of a link. The log loss says how surprised we should be by the links that are really there: the lower, the better the layout.",
    "Drag the orange node round, and watch its share of the loss. Its orange links pull it towards its friends, and all other nodes push it away.",
    "The optimiser of Kovács and Palla visits one node at a time, from the innermost out. It tries q candidate angles on an arc that reaches two nodes to either side, and moves to the best if that lowers the loss. Visiting every node once is a round.",
  ],
  statement: "The log loss adds up the surprise of every pair, linked or not:",
  formulas: ['"LL" = − ∑ _ "links" ln p − ∑ _ "others" ln ( 1 − p )'],
  questions: [
    [
      "Make the move. By how much does the whole network’s LL fall?",
      "By exactly what this node’s loss falls. Only its own pairs change, which is why a step is cheap.",
    ],
    [
      "Press A whole round a few times. What happens to the even spacing?",
      "Friends draw together and gaps open between the groups. Each round gains less than the one before.",
    ],
    [
      "Drag a node right round the circle. Can you find a better place than any candidate?",
      "Sometimes. A step looks only nearby, so a node that starts in the wrong part of the circle stays there. That is why a good start matters.",
    ],
  ],

  start(stage) {
    const {names, r, R, T} = stage.networks.karate;
    const [network, theta] = [networkOf(stage.networks.karate), [...stage.networks.karate.theta]];
    const order = range(r.length).sort((a, b) => r[a] - r[b]);
    const place = (/** @type {number} */ node, /** @type {number} */ angle) =>
      (network.points[node] = polar(r[node], (theta[node] = angle)));
    const lossAt = (/** @type {number} */ node, /** @type {number} */ angle) =>
      network.points.reduce((sum, p, other) => {
        const z = (distance(polar(r[node], angle), p) - R) / (2 * T);
        return other === node ? sum : sum + Math.log1p(Math.exp(network.neighbours[node].includes(other) ? z : -z));
      }, 0);
    let node = order[5];
    let arc = swappingArc(theta, node);
    const visit = (/** @type {number} */ next) => ([node, arc] = [next, swappingArc(theta, next)]);
    /** Pairs of an angle and the node's loss there. */
    const tried = (count = q.get(), [from, to] = arc) =>
      range(count)
        .map((k) => from + ((to - from) * (k + 1)) / (count + 1))
        .map((angle) => [angle, lossAt(node, angle)]);
    const best = () => tried().reduce((a, b) => (b[1] < a[1] ? b : a));
    const gains = () => best()[1] < lossAt(node, theta[node]) - 1e-9;
    stage.picture({
      model: native(1.1 * Math.max(...r)),
      title: "The karate club, in the native disk",
      handles: [{name: "", at: () => network.points[node], move: (to) => place(node, angleOf(to))}],
      paint(pen) {
        pen.links(network.ends(), {colour: "faint", width: 1});
        pen.links(
          network.neighbours[node].map((other) => [network.points[node], network.points[other]]),
          {colour: "orange", width: 1.6},
        );
        network.points.forEach((p, other) =>
          pen.dot(p, 4.5, {colour: network.neighbours[node].includes(other) ? "blue" : "muted"}),
        );
        pen.path(
          range(31).map((k) => polar(r[node], arc[0] + ((arc[1] - arc[0]) * k) / 30)),
          {width: 1.5, label: "candidates", labelAt: 0},
        );
        for (const [angle] of tried()) pen.dot(polar(r[node], angle), 4, {fill: "paper"});
        pen.dot(polar(r[node], best()[0]), 5.5, {colour: "green", label: "best"});
        pen.label(names[node], network.points[node], {colour: "orange", bold: true, gap: 14});
      },
    });
    stage.button("Make the move", () => {
      const [from, [to]] = [theta[node], best()];
      if (gains()) stage.animate(MOVE_TIME, (share) => place(node, from + share * turn(from, to)));
    });
    stage.button("Next node", () => visit(order[(order.indexOf(node) + 1) % order.length]));
    stage.button("A whole round", () => {
      const shown = node;
      for (const next of order) if (visit(next) && gains()) place(next, best()[0]);
      visit(shown);
    });
    const q = stage.slider("q, candidates", {min: 1, max: 12, step: 1, value: 6});
    stage.numbers = () => [
      ["The node’s loss here", decimal(lossAt(node, theta[node]))],
      ["At the best candidate", `${decimal(best()[1])}, so it will ${gains() ? "move" : "stay"}`],
      ["LL of the network", decimal(order.reduce((sum, other) => sum + lossAt(other, theta[other]), 0) / 2, 2)],
    ];
    stage.chart = () => {
      const middle = (arc[0] + arc[1]) / 2;
      const angle = middle + turn(middle, theta[node]);
      const curve = tried(120, angle < arc[0] || angle > arc[1] ? [middle - Math.PI, middle + Math.PI] : arc);
      return [lossChart(curve, tried(), best(), [angle, lossAt(node, angle)], middle)];
    };
  },
};

/**
 * From the node's second angular neighbour on one side to the second on the other.
 * @param {number[]} theta @param {number} node
 */
function swappingArc(theta, node) {
  const ahead = theta
    .filter((_, other) => other !== node)
    .map((angle) => wrapped(angle - theta[node]))
    .sort((a, b) => a - b);
  return [theta[node] + ahead[ahead.length - 2] - TAU, theta[node] + ahead[1]];
}

/** @param {number[][]} curve @param {number[][]} tried @param {number[]} best @param {number[]} here
 * @param {number} middle the angle to measure from */
function lossChart(curve, tried, best, here, middle) {
  const inDegrees = (/** @type {number[][]} */ points) =>
    points.map(([theta, loss]) => [((theta - middle) * 180) / Math.PI, loss]);
  const all = inDegrees([...curve, here]);
  return chart({
    label: "The node’s loss against its angle",
    xTitle: "the node’s loss, against degrees from the arc’s middle",
    width: 340,
    height: 130,
    x: paddedRange(all.map(([x]) => x)),
    y: paddedRange(all.map(([, y]) => y)),
    series: [
      {points: inDegrees(curve), colour: "var(--rim)", line: true},
      {points: inDegrees(tried), colour: "var(--muted)", mark: "dot"},
      {points: inDegrees([best]), colour: "var(--good)", mark: "square"},
      {points: inDegrees([here]), colour: "var(--second)", mark: "ring"},
    ],
  });
}
