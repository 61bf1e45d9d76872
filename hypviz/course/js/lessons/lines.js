/** @import {Pen} from "../picture/pen.js" */
/** @import {Figure, Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {endsOf, lineFrom} from "../plane/curves.js";
import {
  angleAt,
  angleOf,
  distance,
  polar,
  radiusOf,
  times,
  towards,
  turnBetween,
  turned,
  walk,
} from "../plane/hyperboloid.js";
import {MODELS, halfPlane} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const REACH = 3.2; // So that no point leaves the native disk.
const FAN = 5; // lines between the limiting parallels

/** @type {Lesson} */
export const lines = {
  name: "lines",
  title: "Straight lines",
  about: "one plane, four maps",
  text: [
    "Continue a geodesic for ever both ways, and you have a straight line. A map of the plane is called a model. Here are four models of the one line through A and B: drag either point in any of them.",
    "Each model gets one thing right. The Poincaré disk and the half-plane show true angles. The Klein disk draws lines straight. The native disk shows true distances from its centre, out to a chosen radius.",
    "Now look at P, a distance d from the line. Euclid allows one line through P that never meets AB. Here there is a whole fan of them. Its two green edges are the limiting parallels.",
  ],
  statement:
    "Two points lie on exactly one line, as in the flat plane. But the lines through P that miss it fill an angle α:",
  formulas: ["sin frac α 2 = tanh d"],
  questions: [
    [
      "When does AB look straight in all three disks?",
      "When it runs through the centre. Nothing is special about the centre, though: it is only the place that the map happens to face.",
    ],
    [
      "Where must P go for the plane to seem flat, with only one parallel?",
      "Close to the line. The fan shuts as d nears 0, because a small patch of this plane is almost flat.",
    ],
    [
      "α has the same value in all four pictures. In which could you measure it with a protractor?",
      "In the Poincaré disk and the half-plane. In the other two, only when P is at the centre.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      free("A", -0.55, -0.3),
      free("B", 0.5, -0.35),
      free("P", 0, 0.22),
      made("line", "line", "A B"),
      made("F", "foot", "line P", {hidden: true}),
      made("gap", "segment", "P F", {name: "d", colour: "red"}),
      ...[0, 1].map((branch) => made(`limit${branch}`, "parallel", "line P", {branch, colour: "green"})),
    ]);
    const handles = ["A", "B", "P"].map((id) =>
      figure.handle(id, {move: (to) => figure.place(id, polar(Math.min(radiusOf(to), REACH), angleOf(to)))}),
    );
    const fan = stage.toggle("Show P and its parallels", true, (isShown) =>
      figure.show("P gap limit0 limit1", isShown),
    );
    const hasFan = () => fan.checked && figure.get("gap");
    for (const model of Object.values({...MODELS, "half-plane": halfPlane(0.55)})) {
      stage.picture({
        model,
        handles,
        joinsHandles: true,
        paint: (pen) => (hasFan() && paintFan(pen, figure), figure.paint(pen)),
      });
    }
    stage.numbers = () =>
      coincidenceNote("No line", ["A", "B"], ["A", "B"].map(figure.get)) ?? [
        ["From A to B", decimal(distance(figure.get("A"), figure.get("B")))],
        ...(hasFan()
          ? [
              ["d", decimal(figure.get("gap").to)],
              ["α", degrees(angleAt(...fanEdges(figure)))],
            ]
          : fan.checked
            ? [
                ["d", decimal(0)],
                ["α", "none: P is on the line"],
              ]
            : []),
      ];
  },
};

/**
 * A point along one limiting parallel, P, and a point back along the other.
 * @param {Figure} figure @returns {[number[], number[], number[]]}
 */
function fanEdges(figure) {
  const [p, [behind, ahead]] = [figure.get("P"), endsOf(figure.get("line"))];
  return [walk(p, towards(p, ahead), 1), p, walk(p, times(-1, towards(p, behind)), 1)];
}

/** @param {Pen} pen @param {Figure} figure */
function paintFan(pen, figure) {
  const [one, p, other] = fanEdges(figure);
  const opening = turnBetween(p, towards(p, one), towards(p, other));
  for (const k of range(FAN))
    pen.curve(lineFrom(p, turned(p, towards(p, one), (opening * (k + 1)) / (FAN + 1))), {colour: "faint", width: 1});
  pen.angle(one, p, other, {colour: "purple", label: "α"}, 32);
  pen.label("limiting parallel", walk(p, towards(p, one), -1.5), {colour: "green", size: 0.85});
}
