/** @import {Point, Projection} from "../../../plot/js/types.js" */
/** @import {Lesson} from "./classroom.js" */
import {h} from "../../../plot/js/dom.js";
import {between, distance, recentre, seenFrom, turn} from "../../../plot/js/geometry.js";
import {PROJECTIONS} from "../../../plot/js/toolbar.js";
import {degrees, freePoint} from "./classroom.js";

const REACH = 3.2;
const FAR = 14; // as good as infinity, on a screen
const PARALLELS = 7;

/** @type {Lesson} */
export const lines = {
  text: [
    "A straight line, or geodesic, is the shortest way between two points. These are four maps of one plane, and like maps of the Earth, each must bend something. Drag A or B in any of them.",
    "The native disk keeps distances from the centre. The Poincaré disk and the half-plane keep angles. The Klein disk keeps lines straight.",
    "Euclid allows one parallel to a line through a point. Here a whole fan of lines through P never meets the line AB. Its opening α depends on P’s distance d from the line:",
  ],
  formula: "<mi>sin</mi><mspace width='0.2em'/><mfrac><mi>α</mi><mn>2</mn></mfrac><mo>=</mo><mi>tanh</mi><mspace width='0.2em'/><mi>d</mi>",
  question: "Where must P go for the plane to seem flat, with only one parallel? And when does AB look straight in all three disks?",
  answer: "Close to the line: the fan shuts as d nears 0, because a small patch of this plane is almost flat. AB looks straight in every disk when it runs through the centre.",

  start(classroom) {
    const box = h("input", {type: "checkbox", checked: true, onchange: classroom.redraw});
    classroom.controls.append(h("label", {class: "check"}, box, "Show the parallels through P"));
    const handles = [freePoint("A", [1.7, 3.6], REACH), freePoint("B", [1.5, 5.7], REACH), freePoint("P", [0.3, 1.6], REACH)];
    handles[2].hidden = () => !box.checked;
    for (const [projection, title] of PROJECTIONS) {
      const plane = classroom.plane(title, /** @type {Projection} */ (projection), REACH + 0.3, () => {
        const [a, b, p] = handles.map((handle) => handle.at());
        const beyond = FAR / Math.max(distance(a, b), 1e-6);
        const ends = [between(a, b, -beyond), between(a, b, 1 + beyond)];
        const {fan, opening} = parallels(p, ends);
        plane.inside(() => {
          if (box.checked) for (const line of fan) plane.lines(line, {colour: plane.inks.good, alpha: 0.7});
          plane.lines(ends, {colour: plane.inks.accent, dash: [5, 4]});
          plane.lines([a, b], {colour: plane.inks.accent, width: 3});
        });
        paintHandles();
        const fanRows = [["d, from P to the line", Math.atanh(Math.min(Math.sin(opening / 2), 1 - 1e-12)).toFixed(2)], ["α, the fan’s opening", degrees(opening)]];
        classroom.show([["From A to B", distance(a, b).toFixed(2)], ...(box.checked ? fanRows : [])]);
      });
      const paintHandles = classroom.drag(plane, handles);
    }
  },
};

/** Lines through p that point at no part of the line between `ends`. @param {Point} p @param {Point[]} ends */
function parallels(p, ends) {
  const [first, second] = ends.map((end) => recentre(end, p)[1]);
  const covered = turn(first, second);
  const opening = Math.PI - Math.abs(covered);
  const fan = Array.from({length: PARALLELS}, (_, k) => {
    const direction = second + (Math.sign(covered) * opening * k) / (PARALLELS - 1);
    return [seenFrom([FAR, direction], p), seenFrom([FAR, direction + Math.PI], p)];
  });
  return {fan, opening};
}
