// Can the layout be trusted? Link frequency against distance, and the pairs that defy it.
/** @import {Disk} from "./disk.js" */
/** @import {Insight, Pair} from "./types.js" */
import {chart} from "./chart.js";
import {fill, h} from "./dom.js";
import {strayList} from "./strays.js";

const ASI =
  "Angular separation index: 1 if every group has an arc to itself, 0 by chance. A few stray nodes lower it a lot.";

/** @param {Disk} disk @param {HTMLElement | string} remedy */
export function poorNotice(disk, remedy) {
  const text = h("p", {role: "status"});
  const element = h("section", {class: "poor"}, text, h("p", {}, remedy));
  disk.on(["frame", "insight"], () => {
    element.hidden = !disk.insight?.poor;
    fill(text, disk.insight?.poor);
  });
  return element;
}

/** @param {Disk} disk */
export function fitCheck(disk) {
  const body = h("div");
  const element = h("details", {class: "fit"}, h("summary", {}, "Check the fit"), body);
  element.addEventListener(
    "toggle",
    () => element.open && element.scrollIntoView({behavior: "smooth", block: "start"}),
  );
  /** @type {unknown[]} */
  let made = [];
  disk.on(["frame", "insight", "view"], () => {
    const {insight, view} = disk;
    if (made[0] === insight && made[1] === view.names) return;
    made = [insight, view.names];
    if (!insight) return void fill(body, h("p", {class: "note"}, "Worked out when the picture comes to rest."));
    fill(
      body,
      frequencyChart(insight),
      h(
        "p",
        {class: "note"},
        "Dots: the share of pairs that are linked. Line: what the model expects. In a good fit they agree.",
      ),
      ...againstChance(insight),
      ...insight.separations.map(([key, , asi]) =>
        h("p", {class: "note", title: ASI}, `ASI of ${key}: ${asi.toFixed(2)}`),
      ),
      disk.strays && strayList(disk, disk.strays),
      pairList(disk, "Likeliest missing links", insight.missing),
      pairList(disk, "Most surprising links", insight.surprising),
    );
  });
  return element;
}

/** @param {Insight} insight */
function frequencyChart({frequency}) {
  return chart({
    label: "Share of linked pairs against distance",
    x: [0, (frequency.at(-1)?.[0] || 1) * 1.02],
    y: [-0.03, 1.03],
    xTitle: "hyperbolic distance",
    height: 150,
    series: [
      {points: frequency.map(([x, , model]) => [x, model]), colour: "var(--second)", line: true},
      {points: frequency.map(([x, observed]) => [x, observed]), colour: "var(--accent)", mark: "dot"},
    ],
  });
}

/** A random network gets a neat picture and a fair fit too, but has few triangles. @param {Insight} insight */
function againstChance({clustering: [own, shuffled]}) {
  const caution =
    "Chance gives about as much, or more. Unless the network is a tree or has layers, as a food web does, its groups may be the layout’s invention.";
  return [
    h("p", {class: "note"}, `Clustering is ${own.toFixed(2)}, against ${shuffled.toFixed(2)} with the links shuffled.`),
    own < 1.5 * shuffled + 0.02 && h("p", {class: "note"}, h("span", {class: "worse"}, caution)),
  ];
}

/** @param {Disk} disk @param {string} title @param {Pair[]} pairs */
function pairList(disk, title, pairs) {
  const name = (node = 0, label = "") => (node < 0 ? label : disk.names.whole(node));
  const rows = pairs
    .map(([i, j, ...rest]) => /** @type {Pair} */ ([i, j, name(i, rest[0]), name(j, rest[1]), rest[2], rest[3]]))
    .map(([i, j, first, second, x, p]) =>
      h(
        "button",
        {
          type: "button",
          disabled: i < 0 || j < 0,
          title: `${first} – ${second}: ${x.toFixed(1)} apart`,
          onclick: () => disk.showPair([i, j]),
        },
        h("span", {}, `${first} – ${second}`),
        h("small", {}, p < 0.001 ? p.toExponential(0) : p.toFixed(3)),
      ),
    );
  return h(
    "div",
    {},
    h("h3", {}, title, h("small", {}, "probability")),
    h("div", {class: "pairs"}, ...(rows.length ? rows : ["None."])),
  );
}
