/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {incircle} from "../plane/curves.js";
import {angleOf, polar, signedArea} from "../plane/hyperboloid.js";
import {POINCARE} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const CORNERS = ["A", "B", "C"];
const FLAT_AREA = 1e-9; // Below it, the corners are on one line.

/** @type {Lesson} */
export const triangles = {
  name: "triangles",
  title: "Triangles",
  about: "whose angles fall short",
  text: [
    "In the flat plane a triangle’s angles add up to 180°. Here they always add up to less. Drag the corners, and watch the angles close as the triangle grows.",
    "Drag a corner right onto the rim, and it becomes an ideal point. Its two sides are then limiting parallels, and its angle is 0. With all three corners there, you have an ideal triangle.",
    "The purple incircle is the largest circle that fits inside. The area is worked out here without the angles, so you can check the rule.",
  ],
  statement: "What the angles lack of 180°, or π radians, is exactly the area:",
  formulas: ['"area" = π − A − B − C'],
  questions: [
    [
      "How large can you make the area?",
      "π, for an ideal triangle, since no angle can fall below 0. Its sides are infinitely long, and still its area is finite.",
    ],
    [
      "Make it ideal, and slide its corners along the rim. What changes?",
      "Only the drawing. All ideal triangles are the same shape and size, and their incircle has radius ½ ln 3 = 0.549. No larger circle fits in any triangle.",
    ],
    [
      "Can you draw a triangle twice as large, with the same angles?",
      "No: the same angles mean the same area. There are no scale models in this plane.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      free("A", -0.08, 0.7),
      free("B", -0.58, -0.32),
      free("C", 0.66, -0.38),
      made("inside", "polygon", "A B C"),
      ...["A B", "B C", "C A"].map((ends) => made(ends.replace(" ", ""), "segment", ends)),
      ...["B A C", "C B A", "A C B"].map((points) => made(`at${points[2]}`, "angle", points)),
    ]);
    const [corners, first] = [() => CORNERS.map(figure.get), CORNERS.map(figure.get)];
    const noTriangle = () => coincidenceNote("No triangle", CORNERS, corners());
    const inradius = () => (Math.abs(signedArea(corners())) < FLAT_AREA ? 0 : incircle(corners()).size);
    const picture = stage.picture({
      model: POINCARE,
      handles: CORNERS.map((id) => figure.handle(id, {reachesRim: true})),
      joinsHandles: true,
      paint(pen) {
        figure.paint(pen);
        if (!noTriangle() && inradius())
          pen.curve(incircle(corners()), {colour: "purple", width: 1.5, label: "incircle", labelAt: 0.3});
      },
    });
    stage.modelChoice([picture]);
    stage.button("Make it ideal", () =>
      CORNERS.forEach((id) => figure.place(id, polar(Infinity, angleOf(figure.get(id))))),
    );
    stage.button("Start again", () => CORNERS.forEach((id, k) => figure.place(id, first[k])));
    stage.numbers = () => {
      const sum = CORNERS.reduce((total, id) => total + figure.get(`at${id}`)?.amount, 0);
      return (
        noTriangle() ?? [
          ["A + B + C", degrees(sum)],
          ["π − A − B − C", decimal(Math.PI - sum, 4)],
          ["Area", decimal(Math.abs(signedArea(corners())), 4)],
          ["Radius of the incircle", decimal(inradius(), 4)],
        ]
      );
    };
  },
};
