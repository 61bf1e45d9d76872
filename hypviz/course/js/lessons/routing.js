/** @import {Pen} from "../picture/pen.js" */
/** @import {Handle} from "../picture/picture.js" */
/** @import {Lesson} from "../stage.js" */
import {decimal} from "../board/painting.js";
import {range} from "../picture/pen.js";
import {distance, polar} from "../plane/hyperboloid.js";
import {PAGE, native} from "../plane/models.js";
import {nearestNode, networkOf, spreadOut} from "./network.js";

const SPREAD = 0.8;
const HOP_TIME = 1100; // ms

/** @type {Lesson} */
export const routing = {
  name: "routing",
  title: "Greedy routing",
  about: "finding a way, one hop at a time",
  needsLayouts: true,
  text: [
    "Here is a real network, laid out in the plane: 115 college football teams, linked if they played in 2000. Pass a packet from one to another along the links. No team knows the whole network. Each just hands the packet to whichever of its opponents is nearest to the destination. That is greedy routing.",
    "Drag either end, and slide through the hops. The purple dots are the choices at that hop. In the chart, height is the distance still to go, so the packet always takes the lowest dot.",
    "The dashed green line is a shortest path, which takes a view of the whole network to find. If the packet ever comes back to a team, it is lost.",
  ],
  statement:
    "The greedy routing score says how good a map the layout is. It averages over all pairs, with 0 for a lost packet:",
  formulas: ['"GR" = "mean of " frac "shortest hops" "greedy hops"'],
  questions: [
    [
      "Find a route that is longer than the shortest. Where did greed go wrong?",
      "The shortest path takes a dot that is not the lowest. That team is farther away, but happens to have a long link, which distances cannot show.",
    ],
    [
      "Press One that gets lost. Where does it stick?",
      "At a team that is nearer to the destination than all its opponents are. The packet has to step away, and the best step from there is straight back.",
    ],
    [
      "Why would anybody route like this?",
      "Each node needs only its neighbours’ coordinates, not a table of the whole network. For something as large as the Internet that is a vast saving.",
    ],
  ],

  start(stage) {
    const {names, r, theta} = stage.networks.football;
    const network = networkOf(stage.networks.football);
    const [model, drawn] = [
      native(1.12 * Math.max(...r)),
      spreadOut(theta, SPREAD).map((angle, node) => polar(r[node], angle)),
    ];
    const journeys = range(r.length).flatMap((from) =>
      range(r.length)
        .filter((to) => to !== from)
        .map((to) => ({from, to, greedy: network.greedyRoute(from, to)})),
    );
    const arrives = (/** @type {typeof journeys[0]} */ {greedy, to}) => greedy.at(-1) === to;
    const ratio = (/** @type {typeof journeys[0]} */ one) =>
      arrives(one) ? (network.shortestRoute(one.from, one.to).length - 1) / (one.greedy.length - 1) : 0;
    const ratios = journeys.map(ratio);
    const partsAtOnce = (/** @type {typeof journeys[0]} */ {from, to, greedy}) =>
      network.shortestRoute(from, to).filter((node) => greedy.includes(node)).length === 2;
    let [ends, asked] = [[0, 1], 0];
    const now = () => {
      const greedy = network.greedyRoute(ends[0], ends[1]);
      const toGo = (/** @type {number} */ node) => distance(network.points[node], network.points[ends[1]]);
      return {
        names,
        greedy,
        toGo,
        shortest: network.shortestRoute(ends[0], ends[1]),
        hop: hop.get(),
        choices: (k = 0) => network.neighbours[greedy[k]],
      };
    };
    const choose = (/** @type {number[]} */ chosen) => {
      ends = chosen[0] === chosen[1] ? ends : chosen;
      hop.input.max = String(now().greedy.length - 1);
      hop.set(1);
    };
    /** @type {Handle[]} */
    const handles = ["from", "to"].map((name, end) => ({
      name,
      isUnlabelled: true,
      at: () => drawn[ends[end]],
      move: (to) => choose(ends.map((node, k) => (k === end ? nearestNode(drawn, to, model) : node))),
    }));
    stage.picture({
      model,
      title: "Football, with angles spread for reading",
      handles,
      paint: (pen) => paintRoute(pen, drawn, network.ends(drawn), now()),
    });
    stage.picture({model: PAGE, title: "The choice at each hop", paint: (pen) => paintChoices(pen, now())});
    /** Far apart in the list, so that each is a new story. @param {(k: number) => boolean} isWanted */
    const another = (isWanted) => {
      const wanted = journeys.filter((one, k) => one.greedy.length > 4 && one.greedy.length < 7 && isWanted(k));
      const {from, to} = wanted[(++asked * 389) % wanted.length];
      choose([from, to]);
    };
    stage.button("Send it", () =>
      stage.animate(HOP_TIME * now().greedy.length, (share) => hop.set(Math.ceil(share * (now().greedy.length - 1)))),
    );
    const hop = stage.slider("Hop", {min: 1, max: 4, step: 1, value: 1});
    stage.button("Another route", () => another((k) => ratios[k] > 0));
    stage.button("One that gets lost", () => another((k) => ratios[k] === 0));
    another((k) => ratios[k] > 0 && ratios[k] < 1 && partsAtOnce(journeys[k]));
    stage.numbers = () => {
      const {greedy, shortest, toGo} = now();
      const [at, next] = greedy.slice(hop.get() - 1);
      return [
        ["From and to", `${names[ends[0]]} → ${names[ends[1]]}`],
        ["This hop", `${names[at]} → ${names[next]}`],
        ["Still to go", `${decimal(toGo(at), 2)} → ${decimal(toGo(next), 2)}`],
        ["Greedy hops", greedy.at(-1) === ends[1] ? greedy.length - 1 : "lost"],
        ["Shortest hops", shortest.length - 1],
        ["GR of this layout", decimal(ratios.reduce((sum, one) => sum + one) / ratios.length)],
      ];
    };
  },
};

/**
 * @typedef {{names: string[], greedy: number[], shortest: number[], hop: number, toGo(node: number): number,
 *   choices(hop: number): number[]}} Journey
 */

/** @param {Pen} pen @param {number[][]} drawn @param {number[][][]} links @param {Journey} journey */
function paintRoute(pen, drawn, links, {names, greedy, shortest, hop, choices}) {
  const along = (/** @type {number[]} */ nodes) => nodes.map((node) => drawn[node]);
  pen.strokes(
    links.map((ends) => ends.map((end) => pen.frame.pixel(end))),
    {colour: "faint", width: 0.6, opacity: 0.45},
  );
  for (const p of drawn) pen.dot(p, 2.5, {colour: "muted"});
  for (const node of choices(hop - 1)) {
    pen.path(along([greedy[hop - 1], node]), {colour: "purple", width: 1.2});
    pen.dot(drawn[node], 4.5, {colour: "purple"});
  }
  pen.path(along(shortest), {colour: "green", dashed: true});
  pen.path(along(greedy.slice(0, hop + 1)), {colour: "blue", width: 3});
  for (const node of new Set([greedy[hop - 1], greedy[hop]]))
    if (node !== greedy[0] && node !== shortest.at(-1)) pen.dot(drawn[node], 5, {colour: "blue", label: names[node]});
  pen.label(`from ${names[greedy[0]]}`, drawn[greedy[0]], {colour: "orange", bold: true, gap: 12});
  pen.label(`to ${names[shortest[shortest.length - 1]]}`, drawn[shortest[shortest.length - 1]], {
    colour: "orange",
    bold: true,
    gap: 12,
  });
}

/** @param {Pen} pen @param {Journey} journey */
function paintChoices(pen, {names, greedy, shortest, hop, toGo, choices}) {
  const hops = Math.max(greedy.length, shortest.length) - 1;
  const farthest = Math.max(...[...shortest, ...range(greedy.length - 1).flatMap(choices)].map(toGo));
  const at = (/** @type {number} */ k, /** @type {number} */ height) => [
    -0.75 + (1.6 * k) / hops,
    -0.75 + (1.6 * height) / farthest,
  ];
  const along = (/** @type {number[]} */ nodes) => nodes.map((node, k) => at(k, toGo(node)));
  for (let height = 0; height <= farthest; height += 5) {
    pen.path([at(0, height), at(hops, height)], {colour: "faint", width: 0.7});
    pen.text(String(height), [-0.87, at(0, height)[1]], {colour: "muted", size: 0.85, plain: true});
  }
  for (const k of range(hops))
    pen.text(`hop ${k + 1}`, [at(k + 1, 0)[0], -0.9], {colour: "muted", size: 0.85, plain: true});
  pen.text("distance to go", [-0.62, 0.97], {colour: "muted", size: 0.85, plain: true});
  for (const k of range(greedy.length - 1)) {
    for (const node of choices(k)) {
      if (k === hop - 1)
        pen.path([at(k, toGo(greedy[k])), at(k + 1, toGo(node))], {colour: "purple", width: 0.8, opacity: 0.6});
      pen.dot(at(k + 1, toGo(node)), k === hop - 1 ? 4 : 2.5, {colour: k === hop - 1 ? "purple" : "faint"});
    }
  }
  pen.path(along(shortest), {colour: "green", dashed: true, label: "shortest path", labelAt: 0.75});
  pen.path(along(greedy), {colour: "blue", width: 3});
  greedy.forEach((node, k) => pen.dot(at(k, toGo(node)), 4.5, {colour: "blue"}));
  greedy.forEach(
    (node, k) =>
      (hops < 7 || Math.abs(k - hop) < 2) &&
      pen.label(names[node], at(k, toGo(node)), {colour: "blue", size: 0.85, side: -2}),
  );
}
