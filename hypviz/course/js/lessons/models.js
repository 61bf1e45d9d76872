/** @import {Pen} from "../picture/pen.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {line, parameterOf, pointOn} from "../plane/curves.js";
import {ORIGIN, TAU, angleOf, polar, radiusOf} from "../plane/hyperboloid.js";
import {PAGE, seenFromBelow} from "../plane/models.js";
import {freePoint} from "../stage.js";
import {coincidenceNote} from "./coincidence.js";

const SHOWN_TO = 1.65; // The bowl is cut off at this distance from its lowest point.
const SCALE = 0.36; // of the page to a unit of space
const MIDDLE_HEIGHT = 1.1;

/** @type {Lesson} */
export const models = {
  name: "models",
  title: "Where the models come from",
  about: "shadows of a bowl",
  text: [
    "The Poincaré and Klein disks are views of one surface: this endless bowl, the hyperboloid. It is the upper half of z² = 1 + x² + y². Its point at distance r from the lowest point is at height z = cosh r, and sinh r from the axis. Drag the bowl to turn it.",
    "An eye on the axis looks up at A, and marks A′ where its line of sight crosses a screen one unit above the eye. Doing so for every point gives a disk. Drag A′ and B′ in that disk, then slide the eye.",
    "A straight line is where the bowl is cut by a flat sheet through the origin O = (0, 0, 0), shaded blue.",
  ],
  statement:
    "From (0, 0, −1) the eye sees the Poincaré disk, and from the origin the Klein disk. A point at distance r is drawn this far from the centre:",
  formulas: [
    'frac { sinh r } { cosh r + 1 } = tanh frac r 2 "  (Poincaré)"',
    'frac { sinh r } { cosh r } = tanh r "  (Klein)"',
  ],
  questions: [
    [
      "Why are lines straight in the Klein disk?",
      "Its eye is at O, and so lies in the blue sheet. It sees the sheet edge on, and with it the whole line.",
    ],
    [
      "Why does an endless bowl fit in a disk?",
      "Far out, the bowl hugs a cone that rises at 45°. No line of sight to it is flatter than that, so none meets the screen more than one unit from the axis.",
    ],
    [
      "Can you measure distances on the bowl with a tape?",
      "Not with an ordinary one. A small step counts as ds² = dx² + dy² − dz², with a minus for its rise. That sign is what makes every point of the bowl like every other.",
    ],
  ],

  start(stage) {
    const onBowl = (/** @type {Vector} */ to) => polar(Math.min(radiusOf(to), SHOWN_TO), angleOf(to));
    const [a, b] = [freePoint("A′", polar(1.45, -0.15), onBowl), freePoint("B′", polar(1.3, 1.95), onBowl)];
    const look = {turn: -0.25, tilt: 0.32};
    stage.picture({
      model: PAGE,
      title: "The hyperboloid. Drag to turn it.",
      paint: (pen) => paintSpace(pen, (v) => flattened(v, look), a.at(), b.at(), -eye.get()),
      dragged(from, to) {
        look.turn += (to[0] - from[0]) / 100;
        look.tilt = Math.min(Math.max(look.tilt + (to[1] - from[1]) / 100, -0.4), Math.PI / 2);
      },
    });
    const disk = stage.picture({
      model: screenFor(1),
      handles: [a, b],
      joinsHandles: true,
      paint: (pen) => pen.curve(line(a.at(), b.at()), {colour: "blue", width: 2.4}),
    });
    const eye = stage.slider(
      "Height of the eye",
      {min: -1, max: 0, step: 0.05, value: -1},
      () => (disk.model = screenFor(-eye.get())),
    );
    stage.numbers = () => [
      ["r, from the lowest point to A", decimal(radiusOf(a.at()))],
      ["Height of A", decimal(a.at()[2])],
      ["A′ from the centre of the screen", decimal(Math.hypot(...disk.model.toPage(a.at())))],
      ["tanh(r/2)", decimal(Math.tanh(radiusOf(a.at()) / 2))],
      ["tanh r", decimal(Math.tanh(radiusOf(a.at())))],
      ...(coincidenceNote("No line", ["A′", "B′"], [a.at(), b.at()]) ?? []),
    ];
  },
};

/** @param {number} depth of the eye below the origin */
function screenFor(depth) {
  return seenFromBelow(
    depth,
    `The screen${depth === 1 ? ": the Poincaré disk" : depth === 0 ? ": the Klein disk" : ""}`,
  );
}

/** A point of space on the page. @param {Vector} v @param {{turn: number, tilt: number}} look */
function flattened([x, y, z], {turn, tilt}) {
  const [across, away] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
  return [SCALE * across, SCALE * ((z - MIDDLE_HEIGHT) * Math.cos(tilt) + away * Math.sin(tilt))];
}

/** @param {Pen} pen @param {(v: Vector) => number[]} flat @param {Vector} a @param {Vector} b @param {number} depth */
function paintSpace(pen, flat, a, b, depth) {
  const around = (/** @type {(theta: number) => Vector} */ at) => range(73).map((k) => flat(at((k * TAU) / 72)));
  const onScreen = (/** @type {Vector} */ p) => [...screenFor(depth).toPage(p), 1 - depth];
  for (const k of range(6))
    pen.path(
      around((theta) => polar((SHOWN_TO * (k + 1)) / 6, theta)),
      {colour: "faint", width: 1, fill: "faint", shade: 0.07},
    );
  for (const k of range(16))
    pen.path(
      range(13).map((step) => flat(polar((SHOWN_TO * step) / 12, (k * TAU) / 16))),
      {colour: "faint", width: 1},
    );
  pen.path([flat([0, 0, -1.1]), flat([0, 0, 3])], {colour: "muted", width: 1, dashed: true, label: "axis", labelAt: 1});
  pen.path(
    around((theta) => onScreen(polar(Infinity, theta))),
    {colour: "green", width: 1.5, fill: "green", label: "screen"},
  );
  const whole = line(a, b);
  const along = (/** @type {number} */ reach) =>
    range(61).map((k) => pointOn(whole, parameterOf(whole, ORIGIN) + reach * (k / 30 - 1)));
  const cut = along(Math.acosh(Math.max(Math.cosh(SHOWN_TO) / along(0)[0][2], 1)));
  pen.path([[0, 0, 0], cut[0], cut[60]].map(flat), {width: 0, fill: "blue"});
  pen.path(cut.map(flat), {colour: "blue", width: 2.4});
  pen.path(along(6).map(onScreen).map(flat), {colour: "blue", width: 1.5});
  for (const [name, p] of Object.entries({A: a, B: b})) {
    pen.path([flat([0, 0, -depth]), flat(p)], {colour: "orange", width: 1.5});
    pen.dot(flat(p), 5, {colour: "orange", label: name, bold: true});
    pen.dot(flat(onScreen(p)), 3.5, {colour: "orange", label: `${name}′`});
  }
  pen.dot(flat([0, 0, 0]), 3.5, {label: "O"});
  pen.dot(flat([0, 0, -depth]), 6, {colour: "red", label: "eye", bold: true});
}
