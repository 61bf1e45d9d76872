/** @import {Plane} from "../../../plot/js/plane.js" */
/** @import {Point} from "../../../plot/js/types.js" */
/** @import {Lesson} from "./classroom.js" */
import {button, fill} from "../../../plot/js/dom.js";
import {circle, distance} from "../../../plot/js/geometry.js";

const STEP_TIME = 260; // ms

/** From `lesson_data.py`. Links are [younger, older]. @typedef {{r: number[], theta: number[], links: number[][], cutoffs: number[], clustering: number}} Grown */

/** @type {Lesson} */
export const growth = {
  text: [
    "In the PSO model, node t is born on the rim, at a random angle, and links to m nodes that are hyperbolically near. A node is near if it is old and central (popular), or at much the same angle (similar).",
    "Popularity fades: older nodes drift outwards, the more so as β falls. Press Play, or drag a would-be newcomer round the rim to see its m nearest nodes; the real one’s angle is random. At time t, node i is at:",
  ],
  formula: "<mi>r</mi><mo>=</mo><mn>2</mn><mi>β</mi><mspace width='0.2em'/><mi>ln</mi><mspace width='0.2em'/><mi>i</mi><mo>+</mo><mn>2</mn><mo>(</mo><mn>1</mn><mo>−</mo><mi>β</mi><mo>)</mo><mspace width='0.2em'/><mi>ln</mi><mspace width='0.2em'/><mi>t</mi>",
  question: "Grow all 200 nodes, then move β from 1 down to 0.1. What happens to the largest degree, and why?",
  answer: "It collapses. At β = 1 the first nodes stay in the middle, near to everyone, and become hubs. At low β they drift out to the rim with the rest, and only similarity counts.",

  async start(classroom) {
    const model = {m: 2, beta: 0.7, T: 0.1};
    /** @type {Grown} */
    let grown = await classroom.ask("grown", model);
    const size = grown.theta.length;
    let [time, angle, playing] = [30, 0.8, false];
    const pointAt = (node = 0) => /** @type {Point} */ ([2 * model.beta * Math.log(node + 1) + 2 * (1 - model.beta) * Math.log(time), grown.theta[node]]);
    const newcomer = () => /** @type {Point} */ ([2 * Math.log(time + 1), angle]);
    const plane = classroom.plane("Dashed circle: where the newest node was likely to link", "native", 1, () => {
      const points = Array.from({length: time}, (_, node) => pointAt(node));
      const links = grown.links.filter(([younger]) => younger < time);
      plane.camera.extent = 1.06 * newcomer()[0];
      plane.inside(() => plane.curve(circle(points[time - 1], Math.max(grown.cutoffs[time - 1], 0)), {colour: plane.inks.good, dash: [5, 4], fill: `${plane.inks.good}14`}));
      const nearest = [...points.keys()].sort((a, b) => distance(points[a], newcomer()) - distance(points[b], newcomer())).slice(0, model.m);
      for (const node of nearest) plane.lines([newcomer(), points[node]], {colour: plane.inks.second, width: 2, dash: [3, 4]});
      const degrees = paintNetwork(plane, points, links, time - 1);
      for (const node of nearest) {
        const [x, y] = plane.camera.pixelOf(points[node]);
        plane.text(String(node + 1), [x + 6 + Math.sqrt(degrees[node]), y]);
      }
      paintHandles();
      classroom.show([
        ["Nodes and links", `${time} and ${links.length}`],
        ["Radius of node 1", points[0][0].toFixed(2)],
        ["Largest degree", Math.max(...degrees)],
        ["Nearest to the would-be newcomer", nearest.map((node) => `node ${node + 1}`).join(", ")],
      ]);
    });
    const paintHandles = classroom.drag(plane, [{name: "would-be newcomer", at: newcomer, move: ([, theta]) => (angle = theta)}]);
    const step = () => {
      clock.set((time = (time % size) + 1));
      classroom.redraw();
    };
    const play = button("Play", () => setPlaying(!playing));
    let timer = 0;
    const setPlaying = (on = false) => {
      clearInterval(timer);
      fill(play, (playing = on) ? "Pause" : "Play");
      if (on) timer = setInterval(() => (step(), (time === size || !play.isConnected) && setPlaying(false)), STEP_TIME);
    };
    const regrow = (/** @type {keyof model} */ name) => async (/** @type {number} */ value) => {
      model[name] = value;
      grown = await classroom.ask("grown", model);
      classroom.redraw();
    };
    classroom.controls.append(play, button("Step", step));
    const clock = classroom.slider("t, time", {min: 1, max: size, step: 1, value: time}, (value) => (time = value));
    classroom.slider("m, links", {min: 1, max: 6, step: 1, value: model.m}, regrow("m"));
    classroom.slider("β, fading", {min: 0.1, max: 1, step: 0.05, value: model.beta}, regrow("beta"));
    classroom.slider("T", {min: 0, max: 0.95, step: 0.05, value: model.T}, regrow("T"));
  },
};

/** Returns the degrees. @param {Plane} plane @param {Point[]} points @param {number[][]} links @param {number} newest */
export function paintNetwork(plane, points, links, newest = -1) {
  const {muted, accent, good} = plane.inks;
  const degrees = points.map(() => 0);
  for (const ends of links) {
    for (const end of ends) degrees[end]++;
    plane.lines(ends.map((end) => points[end]), ends[0] === newest ? {colour: good, width: 2.5} : {colour: muted, alpha: 0.3});
  }
  points.forEach((point, node) => plane.dot(plane.camera.pixelOf(point), 2 + Math.sqrt(degrees[node]), {fill: node === newest ? good : accent}));
  return degrees;
}
