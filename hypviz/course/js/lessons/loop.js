/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {TAU, between, carried, signedArea, turnBetween, walk} from "../plane/hyperboloid.js";
import {POINCARE} from "../plane/models.js";

const CORNERS = ["A", "B", "C", "D"];
const TRACES = 4; // arrows left on each side
const WALK_TIME = 6000; // ms

/** @type {Lesson} */
export const loop = {
  name: "loop",
  title: "Walking in a loop",
  about: "an arrow comes home turned",
  text: [
    "Carry an arrow from A round the polygon, and never turn it. Along each side it keeps its angle with that side. At a corner you turn, but the arrow does not. This is parallel transport.",
    "Press Walk. In the flat plane the arrow would come home pointing as it left. Here the purple arrow that returns is turned from the green one that set out. Drag the corners, and compare the turn with the area.",
  ],
  statement:
    "Carried once round anticlockwise, an arrow comes back turned clockwise, by as many radians as the loop has area:",
  formulas: ['"turn" = "area enclosed"'],
  questions: [
    [
      "What if you walk round the other way?",
      "Swap B and D to see. The arrow turns anticlockwise, and the area counts as negative. A figure of eight with equal halves does not turn it at all.",
    ],
    [
      "How could a flat creature who lives here find out that its world is curved?",
      "By just this walk. The anticlockwise turn for each unit of area is called the curvature of the surface. It is 0 for the flat plane, +1 for a sphere of radius 1, and −1 here.",
    ],
    [
      "How does this give the rule for a triangle’s angles?",
      "At the corners you turn left by 3π − (A + B + C) in all, measured against the arrow. That is one full turn, 2π, plus the arrow’s own turn to the right. So the area is π − A − B − C.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      free("A", -0.3, -0.42),
      free("B", 0.52, -0.36),
      free("C", 0.42, 0.46),
      free("D", -0.46, 0.36),
      made("inside", "polygon", "A B C D"),
      ...["A B", "B C", "C D", "D A"].map((ends) => made(ends.replace(" ", ""), "segment", ends)),
    ]);
    const corners = () => CORNERS.map(figure.get);
    const picture = stage.picture({
      model: POINCARE,
      handles: CORNERS.map((id) => figure.handle(id)),
      paint(pen) {
        const [first, now, isHome] = [
          arrowAfter(corners(), 0),
          arrowAfter(corners(), walked.get()),
          walked.get() === CORNERS.length,
        ];
        figure.paint(pen);
        for (const k of range(Math.ceil(TRACES * walked.get())).slice(1))
          pen.arrow(...arrowAfter(corners(), k / TRACES), 30, {colour: "muted", width: 1.4});
        if (isHome) pen.angle(walk(...first, 1), first[0], walk(...now, 1), {colour: "red", label: "turn"}, 40);
        pen.arrow(...first, 62, {colour: "green", width: 3, label: "sets out"});
        pen.arrow(...now, 62, {colour: "purple", width: 3, label: isHome ? "returns" : ""});
      },
    });
    stage.button("Walk", () => stage.animate(WALK_TIME, (share) => walked.set(share * CORNERS.length)));
    const walked = stage.slider("Sides walked", {min: 0, max: CORNERS.length, step: 0.01, value: CORNERS.length});
    stage.modelChoice([picture], ["poincare", "half-plane"]);
    stage.numbers = () => {
      const [[home, first], [, last], area] = [
        arrowAfter(corners(), 0),
        arrowAfter(corners(), CORNERS.length),
        signedArea(corners()),
      ];
      const seen = turnBetween(home, last, first);
      const turn = seen + TAU * Math.round((area - seen) / TAU); // The arrows cannot show whole turns.
      return [
        ["Clockwise turn", degrees(turn)],
        ["In radians", decimal(turn, 4)],
        ["Area enclosed", decimal(area, 4)],
      ];
    };
  },
};

/**
 * Where the arrow is, and its direction.
 * @param {Vector[]} corners @param {number} sides how many are walked @returns {[Vector, Vector]}
 */
function arrowAfter(corners, sides) {
  let [at, arrow] = [corners[0], carried([0, -1, 0], [0, 0, 1], corners[0])];
  for (const k of range(Math.ceil(sides))) {
    const next = between(corners[k], corners[(k + 1) % corners.length], Math.min(sides - k, 1));
    [at, arrow] = [next, carried(arrow, at, next)];
  }
  return [at, arrow];
}
