/** @import {Point} from "../../../plot/js/types.js" */
/** @import {Lesson} from "./classroom.js" */
import {chart, paddedRange} from "../../../plot/js/chart.js";
import {Disk} from "../../../plot/js/disk.js";
import {button, fill} from "../../../plot/js/dom.js";
import {TAU, distance, turn, wrapped} from "../../../plot/js/geometry.js";

/** @type {Lesson} */
export const optimiser = {
  text: [
    "This is the karate club as ncMCE leaves it, evenly spaced. The optimiser visits one node at a time, from the innermost out. It tries q angles, reaching two places to either side in the order round the circle, and moves to the best if that lowers the loss.",
    "Only this node’s pairs change. Its links pull, and all other nodes push. Drag it to feel both:",
  ],
  formula: "<mtext>loss</mtext><mo>=</mo><mo>−</mo><munder><mo>∑</mo><mtext>links</mtext></munder><mi>ln</mi><mspace width='0.2em'/><mi>p</mi><mo>−</mo><munder><mo>∑</mo><mtext>others</mtext></munder><mi>ln</mi><mo>(</mo><mn>1</mn><mo>−</mo><mi>p</mi><mo>)</mo>",
  question: "Drag the node right round the circle. Can you find a better place than any of its q candidates?",
  answer: "Sometimes. A step looks only nearby, so a node that starts in the wrong part of the circle stays there. The method “anneal” adds long jumps for that reason.",

  async start(classroom) {
    const {scene, frame} = await classroom.ask("karate");
    const disk = new Disk(scene, frame, {group_names: false});
    const order = [...disk.r.keys()].sort((a, b) => disk.r[a] - disk.r[b]);
    let [visit, q] = [5, 6];
    const node = () => order[visit % order.length];
    let arc = [0, 0];
    const begin = () => {
      arc = swappingArc(disk, node());
      disk.change({selected: node()});
    };
    const tried = (count = q, [from, to] = arc) => Array.from({length: count}, (_, k) => from + ((to - from) * (k + 1)) / (count + 1)).map((theta) => [theta, nodeLoss(disk, node(), theta)]);
    const best = () => tried().reduce((a, b) => (b[1] < a[1] ? b : a));
    classroom.add(disk.plane, "Green: the best of the q candidates");
    const paintHandles = classroom.drag(disk.plane, [{name: "", at: () => disk.pointOf(node()), move: ([, theta]) => (disk.theta[node()] = theta)}]);
    disk.addEventListener("paint", () => {
      const [here, middle] = [nodeLoss(disk, node(), disk.theta[node()]), (arc[0] + arc[1]) / 2];
      paintHandles();
      paintCandidates(disk, node(), arc, tried(), best());
      const total = order.reduce((sum, other) => sum + nodeLoss(disk, other, disk.theta[other]), 0) / 2;
      const verdict = best()[1] < here - 1e-9 ? "so it will move" : "so it will stay";
      classroom.show([["The node’s loss here", here.toFixed(3)], ["At the best candidate", `${best()[1].toFixed(3)}, ${verdict}`], ["LL of the network", total.toFixed(2)]]);
      const angle = middle + turn(middle, disk.theta[node()]);
      const curve = tried(120, angle < arc[0] || angle > arc[1] ? [middle - Math.PI, middle + Math.PI] : arc);
      fill(classroom.charts, lossChart(curve, tried(), best(), [angle, here], middle));
    });
    const move = () => {
      const [moving, [to, loss]] = [node(), best()];
      const from = disk.theta[moving];
      if (loss < nodeLoss(disk, moving, from)) disk.plane.animate("step", 500, (share) => (disk.theta[moving] = from + share * turn(from, to)));
    };
    classroom.controls.append(button("Make the move", move), button("Next node", () => (visit++, begin())));
    classroom.slider("q, candidates", {min: 1, max: 12, step: 1, value: q}, (value) => (q = value));
    begin();
  },
};

/** From the node's second angular neighbour on one side to the second on the other. @param {Disk} disk @param {number} node */
function swappingArc({theta}, node) {
  const ahead = [...theta].filter((_, other) => other !== node).map((angle) => wrapped(angle - theta[node])).sort((a, b) => a - b);
  return [theta[node] + ahead[ahead.length - 2] - TAU, theta[node] + ahead[1]];
}

/** @param {Disk} disk @param {number} node @param {number} theta */
function nodeLoss(disk, node, theta) {
  const neighbours = disk.scene.neighbours(node);
  return disk.r.reduce((sum, _, other) => {
    const z = (distance([disk.r[node], theta], disk.pointOf(other)) - disk.frame.R) / (2 * disk.frame.T);
    return other === node ? sum : sum + Math.log1p(Math.exp(neighbours.includes(other) ? z : -z));
  }, 0);
}

/** @param {Disk} disk @param {number} node @param {number[]} arc @param {number[][]} tried @param {number[]} best */
function paintCandidates({plane, r}, node, [from, to], tried, best) {
  const at = (theta = 0) => /** @type {Point} */ ([r[node], theta]);
  plane.curve(Array.from({length: 31}, (_, k) => at(from + ((to - from) * k) / 30)), {colour: plane.inks.ink, width: 1.5});
  for (const [theta] of tried) plane.dot(plane.camera.pixelOf(at(theta)), 4.5, {fill: theta === best[0] ? plane.inks.good : plane.inks.paper, colour: plane.inks.ink});
}

/** @param {number[][]} curve @param {number[][]} tried @param {number[]} best @param {number[]} here
 * @param {number} middle the angle to measure from */
function lossChart(curve, tried, best, here, middle) {
  const inDegrees = (/** @type {number[][]} */ points) => points.map(([theta, loss]) => [((theta - middle) * 180) / Math.PI, loss]);
  const all = inDegrees([...curve, here]);
  return chart({
    label: "The node’s loss against its angle", xTitle: "the node’s loss, against degrees from the arc’s middle", width: 320, height: 124,
    x: paddedRange(all.map(([x]) => x)), y: paddedRange(all.map(([, y]) => y)),
    series: [
      {points: inDegrees(curve), colour: "var(--rim)", line: true},
      {points: inDegrees(tried), colour: "var(--muted)", mark: "dot"},
      {points: inDegrees([best]), colour: "var(--good)", mark: "square"},
      {points: inDegrees([here]), colour: "var(--second)", mark: "ring"},
    ],
  });
}
