/** @import {Pen} from "../picture/pen.js" */
/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {ORIGIN, between, carried, mix, onSheet, radiusOf} from "../plane/hyperboloid.js";
import {PAGE, POINCARE} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const CORNERS = ["A", "B", "C"];
const SIZES = [0.05, 6]; // of the longer of a and b
const FLAT_WITHIN = 1e-5; // radians of a straight angle
const {sin, cos, sinh, cosh, acosh, sqrt} = Math;

/** @type {Lesson} */
export const trigonometry = {
  name: "trigonometry",
  title: "Trigonometry",
  about: "Euclid returns in the small",
  text: [
    "Two sides a and b, and the angle C between them, fix a triangle. Build it here and in the flat plane, and the third side c comes out longer here: lines spread apart faster.",
    "Press Halve it a few times, which halves a and b and keeps C. The picture zooms in as the triangle shrinks, and the two become alike. For small x, sinh x is nearly x and cosh x nearly 1 + x²/2, which turns these laws into Euclid’s.",
  ],
  statement:
    "The law of cosines, the law of sines, and a third with no flat counterpart, by which the angles alone fix the sides:",
  formulas: [
    "cosh c = cosh a cosh b − sinh a sinh b cos C",
    "frac { sin A } { sinh a } = frac { sin B } { sinh b } = frac { sin C } { sinh c }",
    "cosh c = frac { cos A cos B + cos C } { sin A sin B }",
  ],
  questions: [
    [
      "What becomes of Pythagoras’ theorem?",
      "With C = 90° the first law is cosh c = cosh a cosh b. For a small triangle that is c² ≈ a² + b².",
    ],
    [
      "Press Double it twice. How much do you save by walking along c, and not round by C?",
      "Hardly more than before. For large triangles c ≈ a + b + 2 ln sin(C/2), so at a right angle the saving never passes ln 2 = 0.69, however long the journey.",
    ],
    [
      "Could we be living in such a space without knowing?",
      "Yes, if its unit of length were huge. Each halving cuts the error of Euclid’s law to about a quarter, so a surveyor’s small triangles could never tell.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      free("A", 0.6, -0.25),
      free("B", -0.3, 0.58),
      free("C", -0.2, -0.2),
      made("inside", "polygon", "A B C"),
      made("a", "segment", "B C", {name: "a"}),
      made("b", "segment", "C A", {name: "b"}),
      made("c", "segment", "A B", {name: "c", colour: "red"}),
      ...["B A C", "C B A", "A C B"].map((points) => made(`at${points[2]}`, "angle", points)),
    ]);
    const sides = () => ["a", "b", "c"].map((id) => figure.get(id)?.to ?? NaN);
    const angles = () => CORNERS.map((id) => figure.get(`at${id}`)?.amount ?? NaN);
    const noTriangle = () => coincidenceNote("No triangle", CORNERS, CORNERS.map(figure.get));
    const picture = stage.picture({
      model: POINCARE,
      title: "Here",
      handles: CORNERS.map((id) => figure.handle(id)),
      joinsHandles: true,
      paint: (pen) => figure.paint(pen),
    });
    stage.picture({
      model: PAGE,
      title: "In the flat plane, with the same a, b and C",
      paint: (pen) => noTriangle() || paintFlat(pen, sides(), angles()[2]),
    });
    const resize = (/** @type {number} */ factor) => {
      const [corner, longer] = [figure.get("C"), Math.max(...sides().slice(0, 2))];
      const scale = Math.min(Math.max(factor * longer, SIZES[0]), SIZES[1]) / longer;
      const resized = CORNERS.map((id) => between(corner, figure.get(id), scale));
      const middle = onSheet(resized.reduce((sum, p) => mix(1, sum, 1 / p[2], p), [0, 0, 0]));
      if (!scale) return;
      CORNERS.forEach((id, k) => figure.place(id, carried(resized[k], middle, ORIGIN)));
      picture.zoom = Math.max(0.74 / Math.tanh(Math.max(...CORNERS.map((id) => radiusOf(figure.get(id)))) / 2), 1);
    };
    stage.button("Halve it", () => resize(0.5));
    stage.button("Double it", () => resize(2));
    stage.numbers = () => {
      const [[a, b, c], [A, B, C]] = [sides(), angles()];
      const isFlat = Math.max(A, B, C) > Math.PI - FLAT_WITHIN; // Then the third law reads 0 / 0.
      return (
        noTriangle() ?? [
          ["a, b", `${decimal(a)}, ${decimal(b)}`],
          ["c, measured", decimal(c)],
          ["c by the law of cosines", decimal(acosh(cosh(a) * cosh(b) - sinh(a) * sinh(b) * cos(C)))],
          [
            "c from the angles alone",
            isFlat ? "none: the corners are in line" : decimal(acosh((cos(A) * cos(B) + cos(C)) / (sin(A) * sin(B)))),
          ],
          ["c by Euclid", `${decimal(flatSide(a, b, C))} (${decimal(100 * (1 - flatSide(a, b, C) / c), 2)} % short)`],
          [
            "sin / sinh at A, B, C",
            [sin(A) / sinh(a), sin(B) / sinh(b), sin(C) / sinh(c)]
              .map((ratio) => (isFlat ? "0" : ratio.toPrecision(3)))
              .join(", "),
          ],
        ]
      );
    };
  },
};

/** @param {number} a @param {number} b @param {number} C */
function flatSide(a, b, C) {
  return sqrt(a * a + b * b - 2 * a * b * cos(C));
}

/** @param {Pen} pen @param {number[]} sides @param {number} angle */
function paintFlat(pen, [a, b], angle) {
  const corners = [
    [b, 0],
    [a * cos(angle), a * sin(angle)],
    [0, 0],
  ];
  const [low, high] = [Math.min, Math.max].map((most) =>
    [0, 1].map((k) => most(...corners.map((corner) => corner[k]))),
  );
  const scale = 1.4 / Math.max(high[0] - low[0], high[1]);
  const [A, B, C] = corners.map((corner) => corner.map((part, k) => scale * (part - (low[k] + high[k]) / 2)));
  pen.path([A, B, C], {width: 0, fill: "blue"});
  pen.path([B, C], {colour: "blue", width: 2.4, label: "a"});
  pen.path([C, A], {colour: "blue", width: 2.4, label: "b"});
  pen.path([A, B], {colour: "red", width: 2.4, label: "Euclid’s c"});
  const arc = range(17).map((k) => [C[0] + 0.12 * cos((angle * k) / 16), C[1] + 0.12 * sin((angle * k) / 16)]);
  pen.path([C, ...arc, C], {colour: "green", width: 1.2, fill: "green", shade: 0.2});
  pen.label(degrees(angle), arc[8], {colour: "green", side: angle / 2});
  [A, B, C].forEach((corner, k) => pen.dot(corner, 4.5, {label: CORNERS[k], bold: true}));
}
