/** @import {Point, Projection} from "../../../plot/js/types.js" */
/** @import {Lesson} from "./classroom.js" */
import {button, h, offer} from "../../../plot/js/dom.js";
import {angleAt, distance} from "../../../plot/js/geometry.js";
import {PROJECTIONS} from "../../../plot/js/toolbar.js";
import {degrees, freePoint} from "./classroom.js";

const REACH = 5.2;
/** @type {Point[]} */
const CORNERS = [[1.9, 1.7], [1.6, 3.7], [2.1, 5.7]];

/** @type {Lesson} */
export const triangles = {
  text: [
    "In the flat plane a triangle’s angles add up to 180°. Here they always add up to less. Drag the corners: the Poincaré disk shows angles as they truly are.",
    "What is missing from 180°, in radians, is exactly the triangle’s area. Below, the area is worked out from the three sides alone, so you can check:",
  ],
  formula: "<mi>A</mi><mo>+</mo><mi>B</mi><mo>+</mo><mi>C</mi><mo>=</mo><mi>π</mi><mo>−</mo><mtext>area</mtext>",
  question: "How large can you make the area? And how near to 180° can you bring the sum?",
  answer: "However far out the corners go, the area stays below π: the angles cannot fall below 0. Large triangles are thin, like three branches of a tree. A tiny triangle, or a flattened one, has almost 180°.",

  start(classroom) {
    const handles = CORNERS.map((corner, k) => freePoint("ABC"[k], corner, REACH));
    const plane = classroom.plane("", "poincare", REACH + 0.3, () => {
      const [a, b, c] = handles.map((handle) => handle.at());
      plane.lines([a, b, c, a], {colour: plane.inks.accent, width: 2.5, fill: `${plane.inks.accent}26`});
      paintHandles();
      const angles = [angleAt(a, b, c), angleAt(b, c, a), angleAt(c, a, b)];
      const sum = angles[0] + angles[1] + angles[2];
      classroom.show([
        ["Angles", angles.map(degrees).join(" + ")],
        ["Their sum", degrees(sum)],
        ["The sum in radians", sum.toFixed(4)],
        ["Area", area(a, b, c).toFixed(4)],
        ["Sum + area", (sum + area(a, b, c)).toFixed(4)],
      ]);
    });
    const paintHandles = classroom.drag(plane, handles);
    const select = offer(h("select", {onchange: () => plane.morphTo(/** @type {Projection} */ (select.value))}), PROJECTIONS);
    select.value = "poincare";
    const restart = () => {
      handles.forEach((handle, k) => handle.move(CORNERS[k], [0, 0]));
      classroom.redraw();
    };
    classroom.controls.append(h("label", {}, "View", select), button("Start again", restart));
  },
};

/** From the sides, by the hyperbolic form of L’Huilier’s theorem. @param {Point} a @param {Point} b @param {Point} c */
function area(a, b, c) {
  const sides = [distance(a, b), distance(b, c), distance(c, a)];
  const half = (sides[0] + sides[1] + sides[2]) / 2;
  const product = [0, ...sides].reduce((total, side) => total * Math.tanh((half - side) / 2), 1);
  return 4 * Math.atan(Math.sqrt(Math.max(product, 0)));
}
