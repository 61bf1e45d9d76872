/** @import {Pen} from "../picture/pen.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {TAU, polar} from "../plane/hyperboloid.js";
import {PAGE, native} from "../plane/models.js";
import {Network, nearestNode} from "./network.js";

const NAMES = [..."ABCDEFGHIJKLM"];
const PLACES = [
  [-0.85, 0.55],
  [-0.45, 0.85],
  [-0.35, 0.35],
  [-0.8, 0.05],
  [0.3, 0.45],
  [0.35, 0.88],
  [0.85, 0.7],
  [0.8, 0.15],
  [0.05, -0.2],
  [-0.45, -0.45],
  [-0.2, -0.85],
  [0.35, -0.8],
  [0.65, -0.35],
];
const LINKS = "AB AC BC CD AD EF EG FG EH GH CE EI CI IJ IK JK KL IL LM IM HM"
  .split(" ")
  .map((link) => [...link].map((name) => NAMES.indexOf(name)));
const LOOSE_END = 3; // D has a link that the student moves.
const COLOURS = [..."0000111122222"].map((group) => ["blue", "green", "purple"][Number(group)]);
const STEPS = ["1. Weigh the links", "2. Keep the lightest tree", "3. Order the nodes", "4. Give them radii"];
const BETA = 0.7;

/** @type {Lesson} */
export const coalescent = {
  name: "coalescent",
  title: "Coalescent embedding",
  about: "from links back to places",
  text: [
    "A real network comes with links but no places. Finding the places is called embedding. A quick way is ncMCE (non-centred minimum curvilinear embedding). Go through its four steps with the slider.",
    "First, guess each link’s length. Nodes with common neighbours are probably alike, and get a light weight. Hubs link to anybody, so their links get heavy ones. Second, keep the lightest links that join all the nodes without a loop: the minimum spanning tree.",
    "Third, measure all distances along that tree, and put the nodes on the one line that reflects them best. That order, wrapped round a circle, gives the angles. Fourth, the more links a node has, the older PSO would take it to be, and the nearer the centre it goes.",
  ],
  statement: "A link between nodes that have k₁ and k₂ links, and c neighbours in common, has the weight",
  formulas: ["w = frac { k _ 1 + k _ 2 + k _ 1 k _ 2 } { 1 + c }"],
  questions: [
    [
      "The method never sees the colours. Why does each end up in one arc?",
      "Links inside a group have common neighbours, so they are light and the tree keeps them. A group is then one branch of the tree, and its nodes coalesce on the line.",
    ],
    [
      "Drag the end of D’s orange link to a node of another colour. When does it change the layout most?",
      "When the tree takes it: try I or J. It must be light, through a common neighbour or two ends with few links. One chance link can then reorder whole groups, which is the method’s weak point.",
    ],
    [
      "What does the result still get wrong?",
      "The angles are evenly spaced, so there are no gaps between the groups. The next lesson mends that.",
    ],
  ],

  start(stage) {
    let other = 1;
    const solved = () => solve(new Network(PLACES, [...LINKS, [LOOSE_END, other]]));
    const isFree = (/** @type {number} */ node) =>
      node !== LOOSE_END && !new Network(PLACES, LINKS).neighbours[LOOSE_END].includes(node);
    const end = {
      name: "",
      at: () => PLACES[other].map((part, k) => part + 0.2 * (PLACES[LOOSE_END][k] - part)),
      move: (/** @type {number[]} */ to) =>
        isFree(nearestNode(PLACES, to, PAGE)) && (other = nearestNode(PLACES, to, PAGE)),
    };
    stage.picture({
      model: PAGE,
      title: "The network, drawn anyhow",
      handles: [end],
      paint: (pen) => paintWeights(pen, solved(), step.get()),
    });
    const result = stage.picture({
      model: PAGE,
      title: "",
      paint: (pen) => [paintSorted, paintSorted, paintLine, paintDisk][step.get() - 1](pen, solved(), step.get()),
    });
    const show = () => {
      [result.model, result.options.title] = [
        step.get() === 4 ? native(2.25 * Math.log(NAMES.length)) : PAGE,
        STEPS[step.get() - 1],
      ];
    };
    const step = stage.slider("Step", {min: 1, max: 4, step: 1, value: 1}, show);
    stage.button("Next step", () => (step.set((step.get() % 4) + 1), show()));
    show();
    stage.numbers = () => {
      const {network, weights, tree, order} = solved();
      const degrees = [LOOSE_END, other].map((node) => network.neighbours[node].length);
      return [
        [
          "The orange link",
          `${NAMES[LOOSE_END]}${NAMES[other]}, ${tree.includes(LINKS.length) ? "in" : "not in"} the tree`,
        ],
        ["Its k₁, k₂, c", [...degrees, network.commonNeighbours(LOOSE_END, other).length].join(", ")],
        ["Its weight", decimal(weights[LINKS.length], 2)],
        [
          "Weight of the tree",
          decimal(
            tree.reduce((sum, link) => sum + weights[link], 0),
            2,
          ),
        ],
        ["Order", order.map((node) => NAMES[node]).join("")],
      ];
    };
  },
};

/** @typedef {ReturnType<typeof solve>} Solved */

/** @param {Network} network */
function solve(network) {
  const [size, degree] = [NAMES.length, network.neighbours.map((nodes) => nodes.length)];
  const weights = network.links.map(
    ([i, j]) => (degree[i] + degree[j] + degree[i] * degree[j]) / (1 + network.commonNeighbours(i, j).length),
  );
  const lightestFirst = range(weights.length).sort((a, b) => weights[a] - weights[b]);
  const along = range(size).map((i) => range(size).map((j) => (i === j ? 0 : Infinity)));
  const tree = lightestFirst.filter((link) => {
    const [a, b] = network.links[link];
    if (along[a][b] < Infinity) return false; // It would close a loop.
    for (const i of range(size).filter((node) => along[node][a] < Infinity && along[node][b] === Infinity)) {
      for (const j of range(size).filter((node) => along[b][node] < Infinity && along[i][node] === Infinity))
        along[i][j] = along[j][i] = along[i][a] + weights[link] + along[b][j];
    }
    return true;
  });
  const place = lowestEigenvector(along);
  const order = range(size).sort((a, b) => place[a] - place[b]);
  const rank = range(size).sort((a, b) => degree[b] - degree[a]);
  const points = range(size).map((node) =>
    polar(
      2 * BETA * Math.log(rank.indexOf(node) + 1) + 2 * (1 - BETA) * Math.log(size),
      (TAU * order.indexOf(node)) / size,
    ),
  );
  return {network, weights, lightestFirst, tree, place, order, points};
}

/**
 * For a tree's distances that is the second singular vector. It is found by powers of (shift − matrix).
 * @param {number[][]} matrix
 */
function lowestEigenvector(matrix) {
  const shift = Math.max(...matrix.map((row) => row.reduce((sum, entry) => sum + entry)));
  let vector = matrix.map((_, k) => k - matrix.length / 2);
  for (let power = 0; power < 400; power++) {
    const next = matrix.map((row, i) => shift * vector[i] - row.reduce((sum, entry, j) => sum + entry * vector[j], 0));
    vector = next.map((entry) => entry / Math.max(...next.map(Math.abs)));
  }
  return vector;
}

/** @param {Pen} pen @param {number[][]} points */
function paintNodes(pen, points) {
  points.forEach((p, node) => pen.dot(p, 11, {colour: COLOURS[node]}));
  points.forEach((p, node) => pen.text(NAMES[node], p, {colour: "paper", bold: true, plain: true, size: 0.9}));
}

/** @param {Pen} pen @param {Solved} solved @param {number} step */
function paintWeights(pen, {network, weights, tree}, step) {
  network.links.forEach(([i, j], link) => {
    const [isKept, isLoose] = [step === 1 || tree.includes(link), link === LINKS.length];
    pen.path([PLACES[i], PLACES[j]], {
      colour: isLoose ? "orange" : isKept ? "muted" : "faint",
      width: step > 1 && isKept ? 3.5 : 1.4,
      dashed: !isKept,
    });
    const middle = [0, 1].map((k) => 0.42 * PLACES[i][k] + 0.58 * PLACES[j][k]);
    if (isKept) pen.dot(middle, 12, {colour: "paper"});
    if (isKept)
      pen.text(decimal(weights[link], 1), middle, {size: 0.8, plain: true, colour: isLoose ? "orange" : "ink"});
  });
  paintNodes(pen, PLACES);
}

/** The links from lightest to heaviest. @param {Pen} pen @param {Solved} solved @param {number} step */
function paintSorted(pen, {network, weights, lightestFirst, tree}, step) {
  lightestFirst.forEach((link, row) => {
    const [[i, j], y, isKept] = [
      network.links[link],
      0.95 - (1.9 * row) / (weights.length - 1),
      step === 1 || tree.includes(link),
    ];
    const colour = link === LINKS.length ? "orange" : COLOURS[i] === COLOURS[j] ? COLOURS[i] : "ink";
    const length = weights[link] / Math.max(...weights);
    pen.path(
      [
        [-0.7, y],
        [-0.7 + length, y],
      ],
      {colour, width: 6, opacity: isKept ? 1 : 0.2},
    );
    pen.text(NAMES[i] + NAMES[j], [-0.85, y], {size: 0.78, plain: true, colour: isKept ? "ink" : "muted"});
    if (!isKept) pen.text("closes a loop", [length - 0.38, y], {size: 0.72, plain: true, colour: "muted"});
  });
}

/** @param {Pen} pen @param {Solved} solved */
function paintLine(pen, {place, order}) {
  const around = range(NAMES.length)
    .map((node) => (TAU * order.indexOf(node)) / NAMES.length)
    .map((theta) => [0.55 * Math.cos(theta), 0.55 * Math.sin(theta) - 0.35]);
  const inRow = (/** @type {number} */ node) => [-0.9 + (1.8 * order.indexOf(node)) / (NAMES.length - 1), 0.5];
  pen.path(
    [
      [-0.95, 0.82],
      [0.95, 0.82],
    ],
    {colour: "muted", width: 1},
  );
  pen.text("the line", [0, 0.94], {colour: "muted", plain: true});
  pen.text("the circle", [0, -0.35], {colour: "muted", plain: true});
  pen.ring([0, -0.35], 0.55, {colour: "muted", width: 1});
  for (const node of order) {
    pen.path([[0.9 * place[node], 0.82], inRow(node)], {colour: COLOURS[node], width: 1});
    pen.dot([0.9 * place[node], 0.82], 3.5, {colour: COLOURS[node]});
  }
  paintNodes(pen, range(NAMES.length).map(inRow));
  paintNodes(pen, around);
}

/** @param {Pen} pen @param {Solved} solved */
function paintDisk(pen, {network, points}) {
  pen.links(network.ends(points).slice(0, -1), {colour: "muted", width: 1.2});
  pen.links(network.ends(points).slice(-1), {colour: "orange"});
  paintNodes(pen, points);
}
