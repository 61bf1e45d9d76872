/** @import {Lesson} from "../stage.js" */
import {free, made} from "../board/construction.js";
import {decimal, degrees} from "../board/painting.js";
import {angleAt, coincide, distance, towards, walk} from "../plane/hyperboloid.js";
import {POINCARE} from "../plane/models.js";
import {coincidenceNote} from "./coincidence.js";

const SNAPS_WITHIN = 0.02; // radians of a limiting parallel

/** @type {Lesson} */
export const parallels = {
  name: "parallels",
  title: "Parallels",
  about: "two ways never to meet",
  text: [
    "A line runs to the rim at both ends. Those ends are its ideal points: not places in the plane, but directions in which to leave. The line ℓ has the ideal points I and J.",
    "Drag Q to swing the line m about P. At first m meets ℓ, at X. As it swings, X runs off towards the rim, until m shares an ideal point with ℓ. It is then a limiting parallel, and comes ever closer to ℓ without touching.",
    "Swing on, and m is ultraparallel to ℓ. The two now come closest along their common perpendicular, the one line at right angles to both, and spread apart on either side of it.",
  ],
  statement:
    "At distance d from a line, a limiting parallel leaves the perpendicular PF at the angle of parallelism Π:",
  formulas: ["tan frac Π 2 = e ^ { − d }"],
  questions: [
    [
      "What would Π be in the flat plane? When is it nearly so here?",
      "It would be 90°, whatever d is. Here it nears 90° as P nears ℓ.",
    ],
    [
      "Move P to d = 3. How much of its view does the endless line ℓ fill?",
      "Only 2Π, about 11°. Things shrink from sight exponentially here, and even a whole line soon looks like a speck.",
    ],
    [
      "Can two lines stay the same distance apart, like rails?",
      "No. They meet, or close in at one end, or spread apart at both. What does keep its distance from a line is a curve, as a later lesson shows.",
    ],
  ],

  start(stage) {
    const figure = stage.construct([
      {...free("A", -0.5, -0.25), hidden: true},
      {...free("B", 0.5, -0.25), hidden: true},
      free("P", -0.12, 0.3),
      free("Q", 0.1, 0),
      made("l", "line", "A B", {name: "ℓ"}),
      made("I", "end", "l", {branch: 0, name: "I"}),
      made("J", "end", "l", {branch: 1, name: "J"}),
      made("F", "foot", "l P", {name: "F"}),
      ...[0, 1].map((branch) => made(`limit${branch}`, "parallel", "l P", {branch, colour: "green", dashed: true})),
      made("d", "segment", "P F", {name: "d", colour: "red"}),
      made("right", "angle", "P F J", {colour: "red"}),
      made("m", "line", "P Q", {name: "m", colour: "purple"}),
      made("X", "meet", "l m", {name: "X"}),
      made("both", "common perpendicular", "l m", {hidden: true}),
      made("U", "meet", "both l", {hidden: true}),
      made("V", "meet", "both m", {hidden: true}),
      made("gap", "segment", "U V", {name: "common perpendicular", colour: "ink"}),
    ]);
    const {get} = figure;
    const aimAt = (/** @type {number[]} */ end, length = distance(get("P"), get("Q"))) =>
      figure.place("Q", walk(get("P"), towards(get("P"), end), length));
    const q = figure.handle("Q", {
      move(to) {
        const near =
          !coincide(get("P"), to) && [get("I"), get("J")].find((end) => angleAt(end, get("P"), to) < SNAPS_WITHIN);
        if (near) aimAt(near, distance(get("P"), to));
        else figure.place("Q", to);
      },
    });
    const picture = stage.picture({
      model: POINCARE,
      handles: [q, figure.handle("P")],
      joinsHandles: true,
      paint(pen) {
        figure.paint(pen);
        if (!get("d")) return;
        pen.angle(get("F"), get("P"), get("I"), {label: "Π"}, 30);
        pen.label("limiting parallel", walk(get("P"), towards(get("P"), get("I")), -1.3), {colour: "green"});
        if (get("gap"))
          for (const [corner, other, along] of [
            ["U", "V", "I"],
            ["V", "U", "P"],
          ])
            pen.angle(get(other), get(corner), get(along), {colour: "ink"}, 18);
      },
    });
    stage.modelChoice([picture]);
    stage.button("Make m a limiting parallel", () => aimAt(get("J"), get("m") ? undefined : 1));
    stage.numbers = () => {
      if (!get("d")) return [["No parallels", "P is on ℓ. Drag it off the line."]];
      const [d, angle] = [distance(get("P"), get("F")), angleAt(get("F"), get("P"), get("I"))];
      const verdict = get("X")
        ? "meet at X"
        : get("gap")
          ? `ultraparallel, ${decimal(get("gap").to)} apart`
          : "limiting parallels";
      const lines = coincidenceNote("No line m", ["P", "Q"], ["P", "Q"].map(get)) ?? [["m and ℓ", verdict]];
      return [
        ["d", decimal(d)],
        ["Π", degrees(angle)],
        ["tan(Π/2)", decimal(Math.tan(angle / 2))],
        ["exp(−d)", decimal(Math.exp(-d))],
        ...lines,
      ];
    };
  },
};
