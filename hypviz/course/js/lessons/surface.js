/** @import {Pen} from "../picture/pen.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal, degrees} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {line, meeting, segment} from "../plane/curves.js";
import {
  ORIGIN,
  TAU,
  angleAt,
  between,
  carried,
  distance,
  dot,
  polar,
  signedArea,
  towards,
} from "../plane/hyperboloid.js";
import {PAGE, POINCARE} from "../plane/models.js";
import {freePoint} from "../stage.js";

const EIGHTH = TAU / 8;
const TO_A_SIDE = Math.acosh(1 / Math.tan(EIGHTH / 2)); // from the centre, in the tiling {8, 8}
const TO_A_CORNER = Math.acosh(1 / Math.tan(EIGHTH / 2) ** 2);
const CORNERS = range(8).map((k) => polar(TO_A_CORNER, (k - 0.5) * EIGHTH));
/** Side k faces the angle k × 45°, and its normal points inwards. */
const SIDES = CORNERS.map((corner, k) => line(corner, CORNERS[(k + 1) % 8]));
const LETTERS = "abcd";
const COLOURS = ["blue", "green", "red", "purple"];

/** @type {Lesson} */
export const surface = {
  name: "surface",
  title: "A surface",
  about: "a world with no edge",
  text: [
    "In some video games, whatever leaves the screen on one side comes in at the opposite one. The screen is a square with opposite sides glued together, which makes a ring doughnut.",
    "Do the same with one octagon of the tiling {8, 8}: glue a to a, b to b, c to c and d to d, with the arrows matching. Drag W out through a side. The dashed line from S is the walk as the walker feels it, dead straight. The solid one is where it really goes, and it ends at W′.",
    "The gluing brings all eight corners to one point, so their angles must add up to 360°. A flat octagon’s add up to 1080°. Only a hyperbolic one, with corners of 45°, closes smoothly.",
  ],
  statement:
    "The glued octagon is a doughnut with two holes. The number of holes g is its genus, and that alone fixes a hyperbolic surface’s area:",
  formulas: ['"area" = 4 π ( g − 1 ) = 4 π'],
  questions: [
    [
      "Put S on the centre, and walk straight through the middle of a side. How far until you are home?",
      "3.057, the octagon’s width. Looking that way, you would see the back of your own head.",
    ],
    [
      "Can you get the area from the angles?",
      "Cut the octagon into six triangles. Their angles add up to 8 × 45° = 2π, so the area is 6π − 2π = 4π.",
    ],
    [
      "Count the corners V, edges E and faces F after the gluing. What is V − E + F?",
      "1 − 4 + 1 = −2. For any doughnut with g holes that is 2 − 2g, so g = 2. Every one with two holes or more can be made hyperbolic.",
    ],
  ],

  start(stage) {
    const start = freePoint("S", polar(0.7, 3.7), (to) =>
      SIDES.every(({across}) => dot(to, across) > 0) ? to : start.at(),
    );
    const aim = freePoint("W", polar(2.7, 0.03));
    stage.picture({
      model: POINCARE,
      title: "The octagon, among copies of itself",
      handles: [aim, start],
      paint(pen) {
        const {pieces} = walkOn(start.at(), aim.at());
        paintOctagons(pen);
        pen.geodesics([start.at(), aim.at()], {colour: "orange", width: 1.5, dashed: true});
        pen.links(pieces, {colour: "orange", width: 3});
        pen.dot(pieces[pieces.length - 1][1], 6, {label: "W′", bold: true});
      },
    });
    stage.picture({model: PAGE, title: "After the gluing (a sketch, without the seams)", paint: paintDoughnut});
    stage.numbers = () => [
      ["Walked", decimal(distance(start.at(), aim.at()))],
      ["Sides crossed", walkOn(start.at(), aim.at()).crossed.join(", ") || "none"],
      [
        "From S to W′ in the octagon",
        decimal(distance(start.at(), walkOn(start.at(), aim.at()).pieces.at(-1)?.[1] ?? ORIGIN)),
      ],
      ["Each corner", degrees(angleAt(CORNERS[0], CORNERS[1], CORNERS[2]))],
      ["Area", `${decimal(signedArea(CORNERS))} = ${decimal(signedArea(CORNERS) / Math.PI)} π`],
    ];
  },
};

/** The translation that lays the octagon on its neighbour beyond a side. @param {Vector} p @param {number} side */
function beyond(p, side) {
  return carried(p, ORIGIN, polar(2 * TO_A_SIDE, side * EIGHTH));
}

/**
 * The straight walk, cut wherever it leaves the octagon and brought in at the opposite side.
 * @param {Vector} from @param {Vector} to
 */
function walkOn(from, to) {
  const [pieces, crossed] = [/** @type {Vector[][]} */ ([]), /** @type {string[]} */ ([])];
  for (;;) {
    const exits = range(8)
      .filter((side) => dot(to, SIDES[side].across) < -1e-9)
      .map((side) => ({side, at: meeting(segment(from, to), SIDES[side], 0) ?? from}));
    const [exit] = exits.sort((a, b) => distance(from, a.at) - distance(from, b.at));
    pieces.push([from, exit?.at ?? to]);
    if (!exit || pieces.length > 20) return {pieces, crossed};
    crossed.push(LETTERS[exit.side % 4]);
    [from, to] = [beyond(exit.at, exit.side + 4), beyond(to, exit.side + 4)];
  }
}

/** @param {Pen} pen */
function paintOctagons(pen) {
  const copies = range(8).flatMap((side) =>
    [CORNERS, ...range(8).map((next) => CORNERS.map((p) => beyond(p, next)))].map((copy) =>
      copy.map((p) => beyond(p, side)),
    ),
  );
  pen.links(
    copies.flatMap((copy) => copy.map((corner, k) => [corner, copy[(k + 1) % 8]])),
    {colour: "faint", width: 1},
  );
  pen.geodesics([...CORNERS, CORNERS[0]], {width: 0, fill: "blue", shade: 0.1});
  for (const k of range(8)) {
    const [colour, ends] = [COLOURS[k % 4], [CORNERS[k], CORNERS[(k + 1) % 8]]];
    const [tail, head] = k < 4 ? ends : ends.reverse();
    pen.geodesics([tail, head], {colour, width: 2.6, label: LETTERS[k % 4]});
    pen.arrow(between(tail, head, 0.6), towards(between(tail, head, 0.6), head), 1, {colour, width: 2.6});
  }
  pen.dot(ORIGIN, 2.5, {colour: "muted", label: "centre"});
  pen.angle(CORNERS[2], CORNERS[3], CORNERS[4], {colour: "ink", label: "45°"}, 20);
}

/** Its outline is an oval of Cassini's. @param {Pen} pen */
function paintDoughnut(pen) {
  const outline = range(145).map((k) => {
    const theta = (k * TAU) / 144;
    const r = 0.6 * Math.sqrt(Math.cos(2 * theta) + Math.sqrt(1.45 - Math.sin(2 * theta) ** 2));
    return [r * Math.cos(theta), 1.05 * r * Math.sin(theta)];
  });
  pen.path(outline, {colour: "blue", fill: "blue", shade: 0.14});
  for (const middle of [-0.47, 0.47]) {
    const lip = (/** @type {number} */ reach, /** @type {number} */ bulge) =>
      range(21)
        .map((k) => reach * (k / 10 - 1))
        .map((x) => [middle + x, bulge * (1 - (x / 0.17) ** 2)]);
    pen.path([...lip(0.17, 0.06), ...lip(0.17, -0.06).reverse()], {colour: "blue", fill: "paper", shade: 1});
    pen.path(lip(0.23, -0.06), {colour: "blue"});
  }
  pen.dot([0, 0.02], 5, {label: "all eight corners"});
  pen.text("genus 2", [0, -0.6]);
}
