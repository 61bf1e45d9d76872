/** @import {Handle} from "../picture/picture.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {ORIGIN, TAU, between, distance, polar, towards, turned, walk} from "../plane/hyperboloid.js";
import {POINCARE, native} from "../plane/models.js";
import {freePoint} from "../stage.js";
import {Network, nearestNode} from "./network.js";

const EXTENT = 7;
const BRANCH = 1.15; // From ln 3 up, the branches of a tree with three links to a node never cross.
const DEPTH = 4;

/** @type {Lesson} */
export const thin = {
  name: "thin",
  title: "Thin triangles",
  about: "from far off, the plane is a tree",
  text: [
    "A network is a set of nodes joined by links, and a tree is one with no loops. Join three nodes of a tree by their shortest routes, and you get no triangle but a tripod: each side lies wholly on the other two.",
    "Large hyperbolic triangles are nearly tripods. Drag A, B and C outwards in the native disk. The red gap is the farthest that any point of a side gets from the other two. The sides grow without limit, and the gap does not.",
    "So a tree can be laid out in this plane with its routes close to geodesics. In the tree, the dashed geodesic from A to B shadows the blue route. You can find that route with no map: always step to the neighbour nearest to B.",
  ],
  statement: "In any triangle, every point of one side is within this distance of one of the other two:",
  formulas: ['"gap" ≤ ln ( 1 + sqrt 2 ) = 0.881'],
  questions: [
    [
      "How does the gap behave in the flat plane?",
      "It grows in proportion to the triangle. For an equilateral one it is 0.43 of a side, so sides of 14 would give a gap of 6.",
    ],
    [
      "Why does the way from A to B pass so near the centre?",
      "Circles are exponentially long, so going round is hopeless. It pays to go in and out again, as a parcel between two villages goes by way of a city.",
    ],
    [
      "What has this to do with real networks?",
      "Many are hierarchies with short cuts: small towns and hub airports, say. They are nearly trees, and so they fit this plane far better than a flat one.",
    ],
  ],

  start(stage) {
    const corners = [freePoint("A", polar(1.6, 1.7)), freePoint("B", polar(1.3, 3.7)), freePoint("C", polar(1.1, 5.8))];
    const points = () => corners.map((corner) => corner.at());
    stage.picture({
      model: native(EXTENT),
      title: "A triangle, in the native disk",
      handles: corners,
      paint(pen) {
        pen.geodesics([...points(), points()[0]], {colour: "blue", fill: "blue", shade: 0.25, width: 1.6});
        const [from, to] = widestGap(points());
        pen.geodesics([from, to], {colour: "red", width: 3});
        pen.dot(from, 3.5, {colour: "red", label: "gap"});
      },
    });
    const [tree, chosen] = [regularTree(), [23, 33, 19]];
    /** @type {Handle[]} */
    const ends = chosen.map((_, k) => ({
      name: "ABC"[k],
      at: () => tree.points[chosen[k]],
      move: (to) => (chosen[k] = nearestNode(tree.points, to, POINCARE)),
    }));
    const route = (from = 0, to = 0) => tree.greedyRoute(chosen[from], chosen[to]).map((node) => tree.points[node]);
    stage.picture({
      model: POINCARE,
      title: "Three nodes of a tree, in the Poincaré disk",
      handles: ends,
      paint(pen) {
        pen.links(tree.ends(), {colour: "faint", width: 1.2});
        for (const p of tree.points) pen.dot(p, 2.5, {colour: "muted"});
        for (const from of [0, 1])
          pen.geodesics(route(from, 2), {colour: "green", width: 3, label: from ? "" : "tripod", labelAt: 0.8});
        pen.geodesics(route(0, 1), {colour: "blue", width: 3, label: "route", labelAt: 0.25});
        pen.geodesics([tree.points[chosen[0]], tree.points[chosen[1]]], {
          dashed: true,
          width: 1.5,
          label: "geodesic",
          labelAt: 0.7,
        });
      },
    });
    stage.numbers = () => [
      [
        "Sides",
        points()
          .map((p, k) => decimal(distance(p, points()[(k + 1) % 3]), 1))
          .join(", "),
      ],
      ["Gap", decimal(distance(...widestGap(points())))],
      ["Steps from A to B, by nearest neighbours", route(0, 1).length - 1],
      ["Fewest possible", tree.shortestRoute(chosen[0], chosen[1]).length - 1],
    ];
  },
};

/** Along a side, one of the others recedes as the other nears, so the gap is widest where they are equally far.
 * @param {Vector[]} corners @returns {[Vector, Vector]} */
function widestGap(corners) {
  const gaps = corners.map((a, k) => {
    const [b, c] = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
    const nearest = (/** @type {Vector} */ p, /** @type {Vector} */ end) => nearestBetween(end, c, p);
    let [low, high, p] = [0, 1, a];
    for (let halving = 0; halving < 40; halving++) {
      p = between(a, b, (low + high) / 2);
      if (distance(p, nearest(p, a)) < distance(p, nearest(p, b))) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return /** @type {[Vector, Vector]} */ ([p, nearest(p, a)]);
  });
  return gaps.reduce((widest, gap) => (distance(...gap) > distance(...widest) ? gap : widest));
}

/**
 * The point of the side ab that is nearest to p. It is found from distances, which keep their digits far from the
 * centre.
 * @param {Vector} a @param {Vector} b @param {Vector} p
 */
function nearestBetween(a, b, p) {
  const [length, fromA, fromB] = [distance(a, b), Math.cosh(distance(a, p)), Math.cosh(distance(b, p))];
  const ratio =
    Math.max(fromA * Math.exp(length) - fromB, 1e-300) / Math.max(fromB - fromA * Math.exp(-length), 1e-300);
  return between(a, b, Math.min(Math.max(Math.log(ratio) / (2 * length), 0), 1));
}

function regularTree() {
  const points = [ORIGIN, ...range(3).map((k) => polar(BRANCH, TAU / 4 + (k * TAU) / 3))];
  const links = [
    [1, 0],
    [2, 0],
    [3, 0],
  ];
  for (let node = 1; points.length < 3 * 2 ** DEPTH - 2; node++) {
    const back = towards(points[node], points[links[node - 1][1]]);
    for (const turn of [1, 2])
      links.push([points.push(walk(points[node], turned(points[node], back, (turn * TAU) / 3), BRANCH)) - 1, node]);
  }
  return new Network(points, links);
}
