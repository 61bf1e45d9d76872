/** @import {Curve} from "../plane/curves.js" */
/** @import {Pen} from "../picture/pen.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {apart} from "../picture/frame.js";
import {circle, commonPerpendicular, equidistant, horocycle, meeting} from "../plane/curves.js";
import {ORIGIN, angleOf, cross, distance, dot, mirrored, moved, polar, slide, times} from "../plane/hyperboloid.js";
import {POINCARE, fromDisk} from "../plane/models.js";

const ENDS = ["m1", "m2", "n1", "n2"];
/** The angles of the mirrors' ends. @type {Record<string, number[]>} */
const EXAMPLES = {
  Rotation: [1.3, -1.3, 1.8, -1.05],
  "Limit rotation": [1.3, -1.3, 1.3, -2.1],
  Translation: [1.3, -1.3, 1.75, -1.8],
};
const SNAPS_WITHIN = 0.07; // radians
const ORBIT = 14; // copies each way
const FLAG = [
  [0, 0],
  [0, 0.24],
  [0.11, 0.19],
  [0, 0.13],
].map(fromDisk);
const ZOOM_FOR_INVERSION = 0.55;
const NEARER_FOR_INVERSION = 0.65; // A mirror near the rim is part of a small circle, whose centre is in the picture.

/** @type {Lesson} */
export const isometries = {
  name: "isometries",
  title: "Reflections and isometries",
  about: "two mirrors make a motion",
  text: [
    "An isometry moves the whole plane and keeps all distances. The simplest is reflection in a line. The mirror m takes the flag at P to a reversed one at P′, and the mirror n takes that to P″, the right way round again. Repeating both gives the grey flags, the orbit of P.",
    "Drag the mirrors by their ends. If they cross, the flags circle that point: a rotation. If they share an ideal point, the flags follow a horocycle: a limit rotation, which the flat plane lacks. If they are ultraparallel, the flags slide along their common perpendicular, the axis: a translation.",
    "On the page, m is part of a circle with centre O and radius ρ, and reflecting is inversion in it: P′ is on the ray OP, with OP · OP′ = ρ².",
  ],
  statement:
    "In the half-plane each such motion is z ↦ (az + b)/(cz + d), with real a, b, c, d and ad − bc = 1. Its trace a + d tells which it is:",
  formulas: ['| a + d | < 2 "  rotation"', '| a + d | = 2 "  limit rotation"', '| a + d | > 2 "  translation"'],
  questions: [
    [
      "How far does a rotation turn, and a translation slide?",
      "Twice the angle between the mirrors, and twice the distance between them. The trace is 2 cos of that angle, or 2 cosh of that distance.",
    ],
    [
      "In a flat translation every point moves equally far. Is that so here?",
      "No. Drag P away from the axis, and its steps grow. Only points on the axis move along a line; the others follow equidistants.",
    ],
    [
      "Which points stay where they are?",
      "A rotation fixes one point. A limit rotation fixes only an ideal point, and a translation two: the ends of its axis. Three mirrors can also make a glide reflection, which slides and flips.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      ...ENDS.map((id, k) => ({...free(id, Math.cos(EXAMPLES.Rotation[k]), Math.sin(EXAMPLES.Rotation[k])), name: ""})),
      free("P", 0.45, 0.15),
      made("m", "line", "m1 m2", {name: "m"}),
      made("n", "line", "n1 n2", {name: "n", colour: "green"}),
      made("P1", "reflection", "P m", {name: "P′", colour: "blue"}),
      made("P2", "reflection", "P1 n", {name: "P″", colour: "green"}),
    ]);
    const {get} = figure;
    const ends = ENDS.map((id) =>
      figure.handle(id, {
        isUnlabelled: true,
        colour: id[0] === "m" ? "blue" : "green",
        move(to) {
          const wanted = polar(Infinity, angleOf(to));
          const near = ENDS.find((other) => other !== id && apart(get(other), wanted) < SNAPS_WITHIN);
          if (near?.[0] !== id[0]) figure.place(id, near ? get(near) : wanted);
        },
      }),
    );
    const picture = stage.picture({
      model: POINCARE,
      handles: [figure.handle("P"), ...ends],
      paint(pen) {
        paintOrbit(pen, get("m"), get("n"), get("P"));
        figure.paint(pen);
        if (inversion.checked) paintInversion(pen, get("m"), get("P"), get("P1"));
      },
    });
    let example = "Rotation";
    const arrange = () => {
      picture.zoom = inversion.checked ? ZOOM_FOR_INVERSION : 1;
      ENDS.forEach((id, k) =>
        figure.place(id, polar(Infinity, EXAMPLES[example][k] * (inversion.checked ? NEARER_FOR_INVERSION : 1))),
      );
    };
    for (const name of Object.keys(EXAMPLES)) stage.button(name, () => ((example = name), arrange()));
    const inversion = stage.toggle("Show the inversion (moves the mirrors)", false, arrange);
    stage.numbers = () => {
      const [half, {centre, radius}] = [Math.abs(dot(get("m").across, get("n").across)), circleOfPage(get("m"))];
      const kind = kindOf(get("m"), get("n"));
      const amount = {
        rotation: ["It turns by", degrees(2 * Math.acos(half))],
        translation: ["The axis slides by", decimal(2 * Math.acosh(half))],
      }[kind];
      const product = apart(centre, POINCARE.toPage(get("P"))) * apart(centre, POINCARE.toPage(get("P1")));
      return [
        ["m, then n", kind],
        ["|trace|", decimal(2 * half)],
        amount ?? ["It turns about", "an ideal point"],
        ["P moves by", decimal(distance(get("P"), get("P2")))],
        ...(inversion.checked
          ? [
              ["OP · OP′", decimal(product)],
              ["ρ²", decimal(radius ** 2)],
            ]
          : []),
      ];
    };
  },
};

/** @param {Curve} m @param {Curve} n @returns {string} */
function kindOf(m, n) {
  const excess = Math.abs(dot(m.across, n.across)) - 1;
  if (Math.hypot(...cross(m.across, n.across)) < 1e-9) return "no motion";
  return Math.abs(excess) < 1e-8 ? "limit rotation" : excess < 0 ? "rotation" : "translation";
}

/** @param {Pen} pen @param {Curve} m @param {Curve} n @param {Vector} p */
function paintOrbit(pen, m, n, p) {
  const flag = FLAG.map((corner) => moved(slide(ORIGIN, p), corner));
  const image = (/** @type {Vector[]} */ points, /** @type {Curve} */ mirror) =>
    points.map((point) => mirrored(point, mirror.across));
  const paintFlag = (/** @type {Vector[]} */ points, /** @type {string} */ colour) =>
    pen.geodesics(points, {colour, fill: colour, shade: 0.6, width: 1.4});
  // In steps, for a rotation.
  const halfTurn = Math.PI / (2 * Math.acos(Math.min(Math.abs(dot(m.across, n.across)), 1)));
  for (const [first, second] of [
    [m, n],
    [n, m],
  ]) {
    let copy = flag;
    for (let k = 0; k < Math.min(ORBIT, Math.floor(halfTurn)) && copy[0][2] < 500; k++)
      paintFlag((copy = image(image(copy, first), second)), "faint");
  }
  const [centre, axis, trail] = [
    meeting(m, n, 0),
    commonPerpendicular(m, n),
    {colour: "muted", width: 1, dashed: true, label: "orbit", labelAt: 0.6},
  ];
  if (axis) pen.curve(axis, {colour: "red", label: "axis", labelAt: 0.1});
  if (centre) pen.dot(centre, 4.5, {colour: "red", label: "fixed point"});
  const ideal = cross(m.across, n.across);
  pen.curve(
    axis
      ? equidistant(axis, p)
      : centre
        ? circle(centre, distance(centre, p))
        : horocycle(times(1 / ideal[2], ideal), p),
    trail,
  );
  [flag, image(flag, m), image(image(flag, m), n)].forEach((points, k) =>
    paintFlag(points, ["orange", "blue", "green"][k]),
  );
}

/** The circle that a line is part of in the Poincaré disk. @param {Curve} line */
function circleOfPage({across: [x, y, z]}) {
  return {centre: [x / z, y / z], radius: 1 / Math.abs(z)};
}

/** @param {Pen} pen @param {Curve} mirror @param {Vector} p @param {Vector} image */
function paintInversion(pen, mirror, p, image) {
  const {centre, radius} = circleOfPage(mirror);
  if (radius > 100) return;
  pen.ring(centre, radius, {colour: "blue", width: 1, dashed: true});
  pen.path([p, centre, image], {colour: "purple", width: 1.5}, false);
  pen.path([centre, [centre[0], centre[1] - radius]], {colour: "blue", width: 1.5}, false);
  pen.label("ρ", [centre[0], centre[1] - radius / 2], {colour: "blue"});
  pen.dot(centre, 4.5, {label: "O", bold: true});
}
