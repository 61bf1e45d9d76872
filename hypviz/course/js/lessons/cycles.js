/** @import {Curve} from "../plane/curves.js" */
/** @import {Pen} from "../picture/pen.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal} from "../board/painting.js";
import {apart} from "../picture/frame.js";
import {curvatureOf, endsOf, footOn, horocycle, nearestOn} from "../plane/curves.js";
import {coincide, distance, mix} from "../plane/hyperboloid.js";
import {POINCARE} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const SNAPS_WITHIN = 0.015; // of the disk's radius

/** @type {Lesson} */
export const cycles = {
  name: "cycles",
  title: "Circles, horocycles, equidistants",
  about: "three ways to bend evenly",
  text: [
    "In the flat plane, three points lie on a circle unless they are in a line. Its centre is where the dashed bisectors meet: the lines that halve AB, BC and CA at right angles.",
    "Here the bisectors need not meet. Drag C slowly upwards. The circle grows and its centre runs off, until the centre is an ideal point. That circle of infinite radius is a horocycle.",
    "Drag on, and the bisectors become ultraparallel. The curve is now an equidistant: it keeps one distance d from a line, its axis.",
  ],
  statement:
    "A curve’s curvature κ is how fast you steer to follow it, in radians for each unit of length. It tells the three apart:",
  formulas: ['κ = coth r > 1 "  circle"', 'κ = 1 "  horocycle"', 'κ = tanh d < 1 "  equidistant"'],
  questions: [
    [
      "You drive with the wheel held slightly to the left. Do you come back?",
      "Not unless you turn by more than one radian for each unit of length. With less you follow an equidistant, and leave for ever.",
    ],
    [
      "A hyperbolic circle looks like an ordinary one in this disk. What gives it away?",
      "Its centre, which is drawn off towards the rim, where the map is more shrunk.",
    ],
    [
      "Could a railway have two straight rails?",
      "No. If one rail is a line, the other is an equidistant, which curves towards it all the time just to keep its distance.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      free("A", -0.36, 0.02),
      free("B", 0.36, 0.02),
      free("C", 0.04, -0.36),
      ...["A B", "B C", "C A"].map((ends) =>
        made(ends.replace(" ", ""), "bisector", ends, {colour: "muted", dashed: true}),
      ),
      made("curve", "cycle", "A B C"),
    ]);
    const {get} = figure;
    /** The nearest place to `to` at which C makes a horocycle. @param {Vector} to */
    const onHorocycle = (to) =>
      endsOf(get("AB"))
        .map((end) => nearestOn(horocycle(end, get("A")), to))
        .sort((p, q) => distance(p, to) - distance(q, to))[0];
    const snapped = (/** @type {Vector} */ to) =>
      get("AB") &&
      !["A", "B"].some((id) => coincide(get(id), to)) &&
      apart(POINCARE.toPage(onHorocycle(to)), POINCARE.toPage(to)) < SNAPS_WITHIN
        ? onHorocycle(to)
        : to;
    const picture = stage.picture({
      model: POINCARE,
      handles: [
        figure.handle("C", {move: (to) => figure.place("C", snapped(to))}),
        figure.handle("A"),
        figure.handle("B"),
      ],
      joinsHandles: true,
      paint(pen) {
        figure.paint(pen);
        if (get("AB")) pen.curve(get("AB"), {colour: "muted", width: 0, label: "bisector", labelAt: 0.06});
        if (get("curve")) paintCentre(pen, get("curve"), get("A"));
      },
    });
    stage.modelChoice([picture]);
    stage.button("Make it a horocycle", () => get("AB") && figure.place("C", onHorocycle(get("C"))));
    stage.numbers = () => {
      if (!get("curve"))
        return (
          coincidenceNote("No curve", ["A", "B", "C"], ["A", "B", "C"].map(get)) ?? [
            ["The curve", "needs three points"],
          ]
        );
      const [{shape}, size] = [get("curve"), Math.abs(get("curve").size)];
      const rows =
        shape === "circle"
          ? [
              ["r", decimal(size)],
              ["coth r", decimal(1 / Math.tanh(size))],
            ]
          : [
              ["d", decimal(size)],
              ["tanh d", decimal(Math.tanh(size))],
            ];
      return [
        ["The curve", shape],
        ["κ", decimal(curvatureOf(get("curve")))],
        ...(shape === "horocycle"
          ? [
              ["r", "∞"],
              ["coth r", decimal(1)],
            ]
          : rows),
      ];
    };
  },
};

/** @param {Pen} pen @param {Curve} curve @param {Vector} a */
function paintCentre(pen, curve, a) {
  const {shape, base, across} = curve;
  pen.curve(curve, {colour: "purple", width: 0, label: shape, labelAt: 0.8});
  if (shape === "equidistant") {
    pen.curve({...curve, shape: "line", size: 0}, {colour: "blue", width: 2.4, label: "axis", labelAt: 0.85});
    return pen.geodesics([a, footOn(across, a)], {colour: "red", label: "d"});
  }
  const centre = shape === "circle" ? base : mix(1, base, 1, across);
  pen.geodesics([a, centre], {colour: "red", label: shape === "circle" ? "r" : "r = ∞"});
  pen.dot(centre, 4.5, {label: shape === "circle" ? "centre" : "ideal centre"});
}
