// Where nodes' names go, so that none overlaps another. `placement.py` is the same, and a test holds them together.

/** @typedef {{node: number, x: number, y: number, radius: number, width: number}} Candidate `width` is of its name. */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** Names stay inside the frame, between two circles about (x, y), and off the obstacles.
 * @typedef {{frame: Box, x: number, y: number, inner: number, outer: number, obstacles: Box[]}} Region */
/** @typedef {{node: number, box: Box, hasLeader: boolean}} Label */

// Directions from a node to its name, best first: beside it, at its corners, then over and under it.
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
  [0, -1],
  [0, 1],
];
// In line heights. A name that finds no room at its node may stand off, on a leader line.
const LEADERS = [0, 1.3, 2.6];
const OFF_LINE = 3.5; // A name level with its node is the clearest, and worth covering this many more nodes.
const GAP = 0.2; // line heights, between a name and whatever is beside it
const CORNER = 0.7; // about the cosine of 45 degrees

/**
 * Place up to `budget` names, for the earliest candidates that find room. They cover no node that is named and as few
 * others as they can, and prefer the side away from the centre, or towards it. Only the first `budget` candidates may
 * have leader lines.
 * @param {Candidate[]} candidates
 * @param {number} height
 * @param {number} budget
 * @param {Region} region
 * @param {boolean} outwards
 */
export function placeLabels(candidates, height, budget, region, outwards) {
  /** @type {Label[]} */
  const labels = [];
  const dots = candidates.map(dotOf);
  /** @type {(Box & {node?: number})[]} */
  const taken = [...region.obstacles, ...dots.slice(0, budget)];
  for (let rank = 0; rank < candidates.length && labels.length < budget; rank++) {
    const one = candidates[rank],
      dot = dots[rank];
    if (labels.some((label) => overlap(dot, label.box))) continue;
    const side = one.x >= region.x === outwards ? 1 : -1;
    for (const leader of LEADERS.slice(0, rank < budget ? undefined : 1)) {
      const boxes = DIRECTIONS.map(([dx, dy]) => ({box: beside(one, side * dx, dy, leader * height, height), dy}));
      const free = boxes
        .filter(
          ({box}) => isInside(box, region) && !taken.some((other) => other.node !== one.node && overlap(box, other)),
        )
        .filter(({box}) => !leader || !labels.some((other) => overlap(leaderOf(one, box), other.box)));
      if (!free.length) continue;
      const costs = free.map(({box, dy}) =>
        dots.reduce((cost, other) => cost + Number(overlap(box, other)), OFF_LINE * Math.abs(dy)),
      );
      const {box} = free[costs.indexOf(Math.min(...costs))];
      labels.push({node: one.node, box, hasLeader: leader > 0});
      taken.push({...box, left: box.left - 2 * GAP * height, right: box.right + 2 * GAP * height}, dot);
      if (leader) taken.push(leaderOf(one, box));
      break;
    }
  }
  return labels;
}

/**
 * Return the box round the line from a node to the nearest point of its name.
 * @param {Candidate} one @param {Box} box
 */
function leaderOf(one, box) {
  const [x, y] = [Math.min(Math.max(one.x, box.left), box.right), Math.min(Math.max(one.y, box.top), box.bottom)];
  return {left: Math.min(x, one.x), top: Math.min(y, one.y), right: Math.max(x, one.x), bottom: Math.max(y, one.y)};
}

/** @param {Candidate} one */
function dotOf({node, x, y, radius}) {
  const reach = CORNER * radius;
  return {node, left: x - reach, top: y - reach, right: x + reach, bottom: y + reach};
}

/** @param {Candidate} one @param {number} dx @param {number} dy @param {number} leader @param {number} height */
function beside(one, dx, dy, leader, height) {
  const reach = (one.radius + GAP * height + leader) * (dx && dy ? CORNER : 1);
  const [x, y] = [one.x + dx * (reach + one.width / 2), one.y + dy * (reach + height / 2)];
  return {left: x - one.width / 2, top: y - height / 2, right: x + one.width / 2, bottom: y + height / 2};
}

/** @param {Box} a @param {Box} b */
export function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** @param {Box} box @param {Box} frame */
export function isWithin(box, frame) {
  return box.left >= frame.left && box.top >= frame.top && box.right <= frame.right && box.bottom <= frame.bottom;
}

/** @param {Box} box @param {Region} region */
function isInside(box, {frame, x, y, inner, outer}) {
  const nearest = Math.hypot(Math.max(box.left - x, x - box.right, 0), Math.max(box.top - y, y - box.bottom, 0));
  const farthest = Math.hypot(Math.max(x - box.left, box.right - x), Math.max(y - box.top, box.bottom - y));
  return isWithin(box, frame) && nearest >= inner && farthest <= outer;
}
