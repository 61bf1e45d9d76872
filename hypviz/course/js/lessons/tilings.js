/** @import {Pen} from "../picture/pen.js" */
/** @import {Picture} from "../picture/picture.js" */
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal, degrees} from "../board/painting.js";
import {apart} from "../picture/frame.js";
import {range} from "../picture/pen.js";
import {
  IDENTITY,
  TAU,
  angleAt,
  between,
  distance,
  mirrored,
  moved,
  signedArea,
  squaredUp,
} from "../plane/hyperboloid.js";
import {Kaleidoscope} from "../plane/kaleidoscope.js";
import {PAGE, POINCARE} from "../plane/models.js";

const MOST_PAINT = 160; // points of the brush's trail
const PAINTED_ABOVE = 9; // pixels of a triangle's longest side
const CURVED_ABOVE = 14;

/** @type {Lesson} */
export const tilings = {
  name: "tilings",
  title: "Tilings",
  about: "a kaleidoscope without end",
  text: [
    "The tiling {p, q} covers the plane with equal regular tiles of p sides, q of them at each corner. So each corner must have the angle 360°/q. The flat plane manages that only with triangles, squares and hexagons.",
    "Here a polygon’s angles close as it grows. If its flat angle is too wide, there is just one size at which it fits. Choose any p and q, and drag the picture to travel: all the tiles are the same size.",
    "Each tile is made of 2p right triangles, and reflecting one in its sides, again and again, gives all the others. Drag the brush to paint in that orange triangle. Escher’s Circle Limit prints rest on this.",
  ],
  statement:
    "The tiling is hyperbolic exactly when the first line holds, and then the second gives the length of an edge:",
  formulas: ["( p − 2 ) ( q − 2 ) > 4", 'cosh frac "edge" 2 = frac { cos ( π / p ) } { sin ( π / q ) }'],
  questions: [
    [
      "Try {4, 3}, {4, 4} and {4, 5}. What happens to the squares?",
      "Three leave a gap, and close it by folding into a cube. Four lie flat. Five need corners of 72°, which a square has here when its edge is 1.254.",
    ],
    [
      "Which tiling has the smallest tile? Which the smallest triangle?",
      "A tile’s area is (p − 2)π − 2πp/q, which is least for {3, 7}, at π/7. Its triangle, of area π/42, is also that of {7, 3}, and no kaleidoscope has a smaller.",
    ],
    [
      "Can you make the same {p, q} with smaller tiles?",
      "No. A smaller tile has wider angles, so q of them would overlap.",
    ],
  ],

  start(stage) {
    /** @type {Kaleidoscope | null} */
    let scope = null;
    /** @type {Vector[]} */
    let paint = [];
    const brush = {
      name: "brush",
      at: () => scope && (paint.at(-1) ?? scope.inside),
      move: (/** @type {Vector} */ to) => scope && (paint = [...paint.slice(-MOST_PAINT), scope.folded(to).point]),
    };
    const picture = stage.picture({
      model: POINCARE,
      title: "",
      handles: [brush],
      paint: (pen) => (scope ? paintTiling(pen, scope, paint) : paintFlatCorner(pen, p.get(), q.get())),
      dragged: (from, to) => scope && travel(picture, scope, from, to),
    });
    const lay = () => {
      scope = (p.get() - 2) * (q.get() - 2) > 4 ? new Kaleidoscope(p.get(), q.get()) : null;
      paint = scope ? firstStroke(scope) : [];
      [picture.model, picture.camera.view] = [scope ? POINCARE : PAGE, IDENTITY];
    };
    const p = stage.slider("p, sides", {min: 3, max: 12, step: 1, value: 5}, lay);
    const q = stage.slider("q, at a corner", {min: 3, max: 12, step: 1, value: 4}, lay);
    stage.button("Wipe the paint", () => (paint = []));
    lay();
    stage.numbers = () => {
      const product = (p.get() - 2) * (q.get() - 2);
      const rows = [
        ["(p − 2)(q − 2)", `${product}, so ${scope ? "hyperbolic" : product === 4 ? "flat" : "spherical"}`],
        ["A flat tile’s angle", degrees(Math.PI - TAU / p.get())],
      ];
      if (!scope) return rows;
      const [middle, side, corner] = scope.corners;
      return [
        ...rows,
        ["This tile’s angle", degrees(2 * angleAt(middle, corner, side))],
        ["Edge", decimal(2 * distance(side, corner))],
        ["Area of a tile", decimal(2 * p.get() * signedArea(scope.corners))],
      ];
    };
  },
};

/** Something to see before the student paints. @param {Kaleidoscope} scope */
function firstStroke({corners: [middle, side, corner], inside}) {
  const [from, to] = [between(middle, corner, 0.25), between(side, corner, 0.65)];
  const pull = between(inside, side, 0.8);
  return range(13).map((k) => between(between(from, pull, k / 12), between(pull, to, k / 12), k / 12));
}

/** After a slide the view is moved by a symmetry of the tiling, back to the first tile, so there is no edge to reach.
 * @param {Picture} picture @param {Kaleidoscope} scope @param {number[]} from @param {number[]} to */
function travel(picture, scope, from, to) {
  picture.slide(from, to);
  if (distance(picture.frame.centre, scope.corners[0]) < distance(scope.corners[2], scope.corners[0]) + 0.1) return;
  const {used} = scope.folded(picture.frame.centre);
  const mirrors = used.length % 2 ? [...used, scope.mirrors[0]] : used; // An odd number would swap light and dark.
  picture.camera.view = squaredUp(
    IDENTITY.map((axis) => moved(picture.camera.view, mirrors.reduceRight(mirrored, axis))),
  );
}

/** @param {Pen} pen @param {Kaleidoscope} scope @param {Vector[]} paint */
function paintTiling(pen, scope, paint) {
  const {frame} = pen;
  const [dark, edges, strokes] = range(3).map(() => /** @type {number[][][]} */ ([]));
  for (const {isometry, isReversed} of scope.images) {
    const corners = scope.corners.map((corner) => moved(isometry, corner));
    const pixels = corners.map((corner) => frame.pixel(corner));
    const size = apart(pixels[0], pixels[2]);
    const side = (/** @type {number} */ k) =>
      size > CURVED_ABOVE ? frame.geodesic(corners[k], corners[(k + 1) % 3]) : [pixels[k], pixels[(k + 1) % 3]];
    if (isReversed) dark.push(range(3).flatMap(side));
    if (isReversed && size > 5) edges.push(side(1));
    const every = Math.ceil((3 * paint.length) / size);
    if (size > PAINTED_ABOVE)
      strokes.push(
        paint
          .filter((_, k) => k % every === 0 || k === paint.length - 1)
          .map((point) => frame.pixel(moved(isometry, point))),
      );
  }
  pen.strokes(dark, {width: 0, fill: "blue", shade: 0.17});
  pen.strokes(edges, {width: 1.3});
  pen.geodesics([...scope.corners, scope.corners[0]], {colour: "orange", fill: "orange", shade: 0.25});
  pen.strokes(strokes, {colour: "red", width: 1.4});
  pen.geodesics([scope.corners[2], mirrored(scope.corners[2], scope.mirrors[0])], {
    width: 3,
    label: "edge",
    labelAt: 0.8,
  });
}

/**
 * Flat tiles round one corner, where the plane is not hyperbolic.
 * @param {Pen} pen @param {number} p @param {number} q
 */
function paintFlatCorner(pen, p, q) {
  const [angle, edge] = [Math.PI - TAU / p, 0.88 * Math.sin(Math.PI / p) * (p === 3 ? 1.1 : 1)];
  for (const tile of range(q)) {
    const corners = [[0, 0]];
    for (const k of range(p))
      corners.push(
        [Math.cos, Math.sin].map((part, axis) => corners[k][axis] + edge * part(tile * angle + (k * TAU) / p)),
      );
    pen.path(corners, {colour: "blue", fill: "blue"});
  }
  const gap = TAU - q * angle;
  pen.text(
    gap > 1e-9 ? `A gap of ${degrees(gap)}: they fold up into a solid` : "They fit in the flat plane",
    [0, -0.97],
  );
}
