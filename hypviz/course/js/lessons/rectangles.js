/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {distance} from "../plane/hyperboloid.js";
import {POINCARE} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const JOINS_O_WITHIN = 0.02; // A shorter side is too small to see.
const MIRRORED = "A2 C2 base2 leg2 summit2 inside2 atA2 atC2";

/** @type {Lesson} */
export const rectangles = {
  name: "rectangles",
  title: "No rectangles",
  about: "the corner that will not square",
  text: [
    "Try to build a rectangle. Start with a right angle at O. Go a distance a along one arm to A, and b along the other to B, and turn through a right angle at each. The two new sides meet at C. This is Lambert’s quadrilateral.",
    "Drag A and B, and try to make the fourth angle φ right as well. It is always acute. Go too far, and the sides never meet at all.",
    "Mirror it in OB, and you have Saccheri’s quadrilateral: two equal legs, square to the base A′A, and joined by the summit C′C. Saccheri hoped in 1733 to prove its acute angles absurd. He was proving the first theorems of this geometry.",
  ],
  statement:
    "No quadrilateral has four right angles. With three, the sides a and b that do not touch the fourth decide it:",
  formulas: ["cos φ = sinh a sinh b"],
  questions: [
    [
      "Why does the rule for a triangle’s angles already forbid rectangles?",
      "A diagonal cuts a quadrilateral into two triangles, each with less than 180°. So its angles add up to less than 360°.",
    ],
    [
      "When does C vanish?",
      "When sinh a sinh b reaches 1. Then φ is 0 and C is an ideal point, and beyond that the sides are ultraparallel. With a = b it happens at 0.881.",
    ],
    [
      "In Saccheri’s quadrilateral, which is longer: the base or the summit?",
      "The summit. The base is the common perpendicular of the two legs, so they are nearest there.",
    ],
  ],

  start(stage) {
    const hidden = true;
    const figure = stage.construct([
      free("O", 0, -0.2),
      {...free("X", 0.5, -0.25), hidden},
      made("east", "ray", "O X", {colour: "muted", dashed: true}),
      made("north", "perpendicular", "east O", {colour: "muted", dashed: true}),
      made("A", "on", "east", {t: 0.8, name: "A"}),
      made("B", "on", "north", {t: 0.78, name: "B"}),
      made("up", "perpendicular", "east A", {colour: "muted", dashed: true}),
      made("along", "perpendicular", "north B", {colour: "muted", dashed: true}),
      made("C", "meet", "up along", {name: "C"}),
      made("inside", "polygon", "O A C B"),
      made("a", "segment", "O A", {name: "a", colour: "red"}),
      made("b", "segment", "O B", {name: "b", colour: "red"}),
      made("leg", "segment", "A C"),
      made("summit", "segment", "B C"),
      made("top", "end", "up", {branch: 1, hidden}),
      made("side", "end", "along", {branch: 0, hidden}),
      made("atO", "angle", "A O B"),
      made("atA", "angle", "O A top"),
      made("atB", "angle", "O B side"),
      made("atC", "angle", "A C B", {name: "φ", colour: "purple"}),
      made("A2", "reflection", "A north", {name: "A′", hidden}),
      made("C2", "reflection", "C north", {name: "C′", hidden}),
      made("inside2", "polygon", "O A2 C2 B", {hidden}),
      made("base2", "segment", "O A2", {name: "base", hidden}),
      made("leg2", "segment", "A2 C2", {name: "leg", hidden}),
      made("summit2", "segment", "B C2", {name: "summit", hidden}),
      made("atA2", "angle", "O A2 C2", {hidden}),
      made("atC2", "angle", "A2 C2 B", {name: "φ", colour: "purple", hidden}),
    ]);
    const {get} = figure;
    const slideTo = (/** @type {string} */ id) => (/** @type {number[]} */ to) => {
      figure.place(id, to);
      if (distance(get(id), get("O")) < JOINS_O_WITHIN) figure.place(id, get("O"));
    };
    const picture = stage.picture({
      model: POINCARE,
      handles: ["A", "B"].map((id) => figure.handle(id, {move: slideTo(id)})),
      paint(pen) {
        figure.paint(pen);
        pen.dot(get("O"), 4.5, {label: "O", bold: true});
      },
    });
    stage.modelChoice([picture]);
    const saccheri = stage.toggle("Mirror it: Saccheri’s quadrilateral", false, (isShown) =>
      figure.show(MIRRORED, isShown),
    );
    stage.numbers = () => {
      const [a, b, angle] = [get("a")?.to ?? 0, get("b")?.to ?? 0, get("atC")?.amount ?? NaN];
      return (
        coincidenceNote("No quadrilateral", ["O", "A", "B"], ["O", "A", "B"].map(get)) ?? [
          ["a, b", `${decimal(a)}, ${decimal(b)}`],
          ["φ", get("C") ? degrees(angle) : "the sides do not meet"],
          ["cos φ", decimal(Math.cos(angle))],
          ["sinh a sinh b", decimal(Math.sinh(a) * Math.sinh(b))],
          ...(saccheri.checked ? [["Base, summit", `${decimal(2 * a)}, ${decimal(2 * get("summit")?.to)}`]] : []),
        ]
      );
    };
  },
};
