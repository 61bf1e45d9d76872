/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {circle} from "../plane/curves.js";
import {ORIGIN, angleOf, between, coincide, distance, isIdeal, polar, radiusOf} from "../plane/hyperboloid.js";
import {POINCARE, fromDisk, inHalfPlane} from "../plane/models.js";
import {freePoint} from "../stage.js";
import {coincidenceNote} from "./coincidence.js";

const STRIDE = 0.5;
const PIECES = 2000; // of the path, for its length

/** @type {Lesson} */
export const distanceLesson = {
  name: "distance",
  title: "Distance",
  about: "a ruler that shrinks",
  text: [
    "The hyperbolic plane is endless, yet all of it fits in this disk. The disk is a map, and like a map of the world it gets sizes wrong: the nearer to the rim, the smaller it draws things.",
    "Drag the walker W towards the rim. Every footprint is truly the same size, half a unit across.",
    "Then drag M to bend the orange path from A to B. It starts out straight on the page, and that is not the shortest way. The shortest is called the geodesic.",
    "Where round things need sine and cosine, this plane needs sinh x = (eˣ − e⁻ˣ)/2 and cosh x = (eˣ + e⁻ˣ)/2. Their ratio is tanh x, and coth x is 1/tanh x.",
  ],
  statement:
    "A small step drawn |dz| long, at |z| from the centre of this Poincaré disk, has true length ds. A second map, the half-plane, has its rim along the bottom. There, divide the drawn length by the height y.",
  formulas: [
    'd s = frac { 2 | d z | } { 1 − | z | ^ 2 } "  in the disk"',
    'd s = frac { | d z | } y "  in the half-plane"',
  ],
  questions: [
    [
      "How many steps does it take to reach the rim?",
      "No number is enough. After walking a distance r, the walker is drawn at |z| = tanh(r/2), which is always below 1. The rim is no part of the plane.",
    ],
    [
      "Why does the geodesic bend towards the centre?",
      "The map is least shrunk there, so each millimetre of the page costs less. The detour on the page is a short cut in the plane, like a polar flight on a map of the world.",
    ],
    [
      "Can you beat the geodesic?",
      "No, you can only match it. Then your path is an arc of a circle that meets the rim at right angles.",
    ],
  ],

  start(stage) {
    const walker = freePoint("W", polar(3, 0.6));
    const [a, m, b] = [
      freePoint("A", fromDisk([-0.68, 0.55])),
      freePoint("M", fromDisk([0.02, 0.55])),
      freePoint("B", fromDisk([0.72, 0.55])),
    ];
    const path = () => arcThrough(a.at(), m.at(), b.at());
    const steps = stage.picture({
      model: POINCARE,
      title: "Equal steps",
      handles: [walker],
      paint(pen) {
        const [r, theta] = [radiusOf(walker.at()), angleOf(walker.at())];
        for (const ring of range(5)) pen.curve(circle(ORIGIN, ring + 1), {colour: "faint", width: 1});
        for (const k of range(Math.round(r / STRIDE)))
          pen.curve(circle(polar((k + 0.5) * STRIDE, theta), STRIDE / 2), {
            colour: "blue",
            width: 1.5,
            fill: "blue",
            shade: 0.25,
          });
        for (const ring of [1, 2, 3])
          pen.label(ring === 1 ? "distance 1" : String(ring), polar(ring, theta - 2.2), {colour: "muted", gap: 0});
        pen.dot(ORIGIN, 3.5, {label: "centre"});
        pen.label("rim", polar(Infinity, -0.8), {colour: "muted"});
      },
    });
    const race = stage.picture({
      model: POINCARE,
      title: "Beat the geodesic",
      handles: [m, a, b],
      joinsHandles: true,
      paint(pen) {
        pen.geodesics([a.at(), b.at()], {colour: "blue", dashed: true, label: "geodesic", labelAt: 0.35});
        pen.path(
          path().filter((_, k) => k % 10 === 0),
          {colour: "orange", width: 2.5, label: "your path", labelAt: 0.75},
        );
      },
    });
    const model = stage.modelChoice([steps, race], ["poincare", "half-plane"]);
    stage.button("Put M on the geodesic", () => m.move(between(a.at(), b.at(), 0.5)));
    stage.numbers = () => {
      const [points, inDisk] = [path(), model.value === "poincare"];
      const place = inDisk ? Math.hypot(...POINCARE.toPage(walker.at())) : inHalfPlane(walker.at())[1];
      const length = points.some(isIdeal)
        ? "∞, over the rim"
        : decimal(points.slice(1).reduce((sum, p, k) => sum + distance(points[k], p), 0));
      return [
        ["W has walked", decimal(radiusOf(walker.at()))],
        [inDisk ? "|z| at W" : "y at W", decimal(place, 4)],
        ["ds / |dz| at W", decimal(inDisk ? 2 / (1 - place * place) : 1 / place, 2)],
        ...(coincidenceNote("No path", ["A", "M", "B"], [a.at(), m.at(), b.at()]) ?? [["Your path", length]]),
        ["The geodesic", decimal(distance(a.at(), b.at()))],
      ];
    };
  },
};

/**
 * The arc of the page's circle through three points, by the Möbius map that takes 0, ½ and 1 to them.
 * @param {Vector[]} points
 */
function arcThrough(...points) {
  if (points.some((p, k) => coincide(p, points[(k + 1) % 3]))) return []; // Two points fix no circle.
  const [a, m, b] = points.map(POINCARE.toPage);
  const [u, v] = [
    [b[0] - m[0], b[1] - m[1]],
    [m[0] - a[0], m[1] - a[1]],
  ];
  return range(PIECES + 1).map((k) => {
    const t = k / PIECES;
    const below = [0, 1].map((part) => (1 - t) * u[part] + t * v[part]);
    const size = below[0] ** 2 + below[1] ** 2 || 1;
    const share = [(t * (v[0] * below[0] + v[1] * below[1])) / size, (t * (v[1] * below[0] - v[0] * below[1])) / size];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    return fromDisk([a[0] + share[0] * dx - share[1] * dy, a[1] + share[0] * dy + share[1] * dx]);
  });
}
