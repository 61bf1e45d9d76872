/** @import {Pen} from "../picture/pen.js" */
/** @import {Handle} from "../picture/picture.js" */
/** @import {Layout, Lesson} from "../stage.js" */
import {wrapped} from "../../../plot/js/geometry.js";
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {TAU, angleOf} from "../plane/hyperboloid.js";
import {PAGE} from "../plane/models.js";
import {byAngle} from "./network.js";

const MOST_CUTS = 14;
const [RING, HANDLES] = [0.8, 0.91]; // radii on the page
const ARC_COLOURS = ["blue", "green", "purple", "red"];

/** @type {Lesson} */
export const arcs = {
  name: "arcs",
  title: "Communities are arcs",
  about: "cut the circle",
  needsLayouts: true,
  text: [
    "A community is a group of nodes with many links inside it and few to the rest. In a good layout, like nodes have like angles. So to find communities we need only cut the circle into arcs.",
    "Here are the football teams in the order of their angles. Links inside an arc take its colour. Drag the orange cuts to make the score Q, explained below, as high as you can. Then press Show the best cuts.",
    "The layout was made from the games alone. Tick the box to colour the teams by the conferences that they really play in, and compare.",
  ],
  statement:
    "Modularity Q is the share of links that lie inside arcs, less the share that would by chance. With s for an arc’s share of all the links’ ends:",
  formulas: ['Q = "share inside" − ∑ _ "arcs" s ^ 2'],
  questions: [
    [
      "Why not just count the links inside?",
      "One huge arc would win, with all of them. Subtracting what chance gives makes its score 0.",
    ],
    [
      "Which number of cuts gives the highest Q?",
      "About ten, though there are eleven conferences and a few independent teams. Modularity tends to merge small groups, and some conferences play their neighbours a lot.",
    ],
    [
      "Why is cutting a circle easier than searching all groupings?",
      "115 teams can be grouped in more than 10¹³⁰ ways. But the best cuts of a stretch are the best of a shorter stretch plus one arc, so a computer finds them exactly, in a blink.",
    ],
  ],

  start(stage) {
    const layout = stage.networks.annealed;
    const [order, size] = [byAngle(layout.theta), layout.theta.length];
    const links = layout.links.map((link) => link.map((node) => order.indexOf(node)));
    const worth = arcWorths(links, size);
    /** A cut at k lies just before the node in place k. @type {number[]} */
    let cuts = [];
    const at = (/** @type {number} */ place, radius = RING) =>
      [Math.cos, Math.sin].map((part) => radius * part((TAU * place) / size));
    /** @type {Handle[]} */
    const handles = range(MOST_CUTS).map((k) => ({
      name: "",
      at: () => (k < cuts.length ? at(cuts[k] - 0.5, HANDLES) : null),
      move(to) {
        const place = Math.round((wrapped(angleOf(to)) * size) / TAU + 0.5) % size;
        if (!cuts.includes(place)) cuts[k] = place;
      },
    }));
    stage.picture({
      model: PAGE,
      title: "",
      handles,
      paint: (pen) => paintArcs(pen, at, links, arcsOf(cuts, size), conferences.checked ? {layout, order} : null),
    });
    const even = () => void (cuts = range(count.get()).map((k) => Math.round((k * size) / count.get())));
    const count = stage.slider("Cuts", {min: 2, max: MOST_CUTS, step: 1, value: 6}, even);
    /** @type {number[][] | null} */
    let best = null;
    const bestCuts = () => (best ??= bestCutsByCount(worth, size))[count.get()];
    stage.button("Show the best cuts", () => (cuts = [...bestCuts()]));
    const conferences = stage.toggle("Show the conferences", false);
    even();
    const modularity = (/** @type {number[]} */ some) =>
      arcsOf(some, size).reduce((sum, [from, length]) => sum + worth[from][length], 0);
    stage.numbers = () => {
      const arcOf = arcsByPlace(arcsOf(cuts, size), size);
      const inside = links.filter(([i, j]) => arcOf[i] === arcOf[j]).length;
      return [
        ["Links inside arcs", `${inside} of ${links.length}`],
        ["Your Q", decimal(modularity(cuts))],
        ["The best Q with so many cuts", decimal(modularity(bestCuts()))],
      ];
    };
  },
};

/** Each as its first place and its length. @param {number[]} cuts @param {number} size */
function arcsOf(cuts, size) {
  return [...cuts]
    .sort((a, b) => a - b)
    .map((from, k, sorted) => [from, (sorted[(k + 1) % sorted.length] - from + size) % size]);
}

/** @param {number[][]} arcs @param {number} size */
function arcsByPlace(arcs, size) {
  return range(size).map((place) => arcs.findIndex(([from, length]) => (place - from + size) % size < length));
}

/** What each arc adds to Q, by its first place and its length. @param {number[][]} links @param {number} size */
function arcWorths(links, size) {
  return range(size).map((from) => {
    const [closed, ends] = [Array(size).fill(0), Array(size).fill(0)];
    for (const link of links.map((places) => places.map((place) => (place - from + size) % size))) {
      closed[Math.max(...link)]++;
      for (const end of link) ends[end]++;
    }
    let [inside, share] = [0, 0];
    return [
      0,
      ...range(size).map(
        (last) => (inside += closed[last] / links.length) - (share += ends[last] / (2 * links.length)) ** 2,
      ),
    ];
  });
}

/**
 * By dynamic programming, from each place that the first cut could have.
 * @param {number[][]} worth @param {number} size
 */
function bestCutsByCount(worth, size) {
  const best = range(MOST_CUTS + 1).map(() => ({Q: -Infinity, cuts: /** @type {number[]} */ ([])}));
  for (const first of range(size)) {
    let stretches = range(size + 1).map((length) => ({Q: length ? worth[first][length] : -Infinity, cuts: [first]}));
    for (let count = 2; count <= MOST_CUTS; count++) {
      const shorter = stretches;
      stretches = range(size + 1).map((length) => {
        let [Q, cut] = [-Infinity, 0];
        for (let k = 1; k < length; k++) {
          const total = shorter[k].Q + worth[(first + k) % size][length - k];
          if (total > Q) [Q, cut] = [total, k];
        }
        return {Q, cuts: [...shorter[cut].cuts, (first + cut) % size]};
      });
      if (stretches[size].Q > best[count].Q) best[count] = stretches[size];
    }
  }
  return best.map(({cuts}) => cuts);
}

/**
 * @param {Pen} pen
 * @param {(place: number, radius?: number) => number[]} at
 * @param {number[][]} links
 * @param {number[][]} arcs
 * @param {{layout: Layout, order: number[]} | null} known
 */
function paintArcs(pen, at, links, arcs, known) {
  const size = arcs.reduce((sum, [, length]) => sum + length, 0);
  const arcOf = arcsByPlace(arcs, size);
  const colourOf = (/** @type {number} */ arc) => ARC_COLOURS[arc === arcs.length - 1 && arc % 4 === 0 ? 1 : arc % 4];
  const chord = (/** @type {number[]} */ [i, j]) => {
    const [a, b] = [at(i), at(j)];
    const pull = Math.max(0.42 - 0.3 * Math.hypot(a[0] - b[0], a[1] - b[1]), 0.1);
    return range(11)
      .map((k) => k / 10)
      .map((t) =>
        pen.frame.pixel(
          [0, 1].map((axis) => (1 - t) ** 2 * a[axis] + t * t * b[axis] + 2 * t * (1 - t) * pull * (a[axis] + b[axis])),
        ),
      );
  };
  pen.strokes(links.filter(([i, j]) => arcOf[i] !== arcOf[j]).map(chord), {colour: "faint", width: 0.7, opacity: 0.8});
  arcs.forEach(([from, length], arc) => {
    pen.strokes(links.filter(([i, j]) => arcOf[i] === arc && arcOf[j] === arc).map(chord), {
      colour: colourOf(arc),
      width: 0.9,
      opacity: 0.7,
    });
    pen.path(
      range(2 * length + 1).map((k) => at(from - 0.5 + k / 2, RING + 0.05)),
      {colour: colourOf(arc), width: 3},
    );
    pen.path([at(from - 0.5, RING - 0.08), at(from - 0.5, HANDLES)], {colour: "orange"});
  });
  for (const place of range(size))
    pen.dot(at(place), 3.4, {colour: known ? known.layout.colours[known.layout.group[known.order[place]]] : "muted"});
  known?.layout.groups.forEach((name, group) => {
    const places = range(size).filter((place) => known.layout.group[known.order[place]] === group);
    const near = (/** @type {number} */ place) =>
      places.filter((other) => Math.min(Math.abs(other - place), size - Math.abs(other - place)) < 5).length;
    const middle = places.reduce((a, b) => (near(b) > near(a) ? b : a));
    if (near(middle) > 2) pen.label(name, at(middle, HANDLES), {size: 0.8});
  });
}
