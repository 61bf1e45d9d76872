// Words about what is picked: the selected node, or a route.
/** @import {Disk} from "./disk.js" */
/** @import {Route} from "./route.js" */
import {button, counted, fill, h} from "./dom.js";
import {moveMenu, pinButton} from "./editing.js";
import {distance} from "./geometry.js";
import {strayText} from "./strays.js";
import {centreOn} from "./navigation.js";

/** @param {Disk} disk */
export function details(disk) {
  const element = h("section", {class: "details", "aria-live": "polite"});
  disk.on(["focus", "insight", "map", "edits"], () => {
    const {selected} = disk.view;
    const parts = disk.tool === "route" ? routeDetails(disk) : selected === null ? [] : nodeDetails(disk, selected);
    element.hidden = !parts.length;
    fill(element, ...parts);
  });
  return element;
}

/** @param {Disk} disk @param {number} node */
function nodeDetails(disk, node) {
  const {scene, frame} = disk;
  const loss = disk.insight && scene.channels.get(scene.record.lossKey);
  const channels = [...new Set([...scene.attributes, disk.colour, scene.degree, loss || scene.degree])];
  const rows = channels
    .filter((channel) => channel.value(node) !== null)
    .map((channel) => [channel.title, channel.text(node)]);
  if (disk.view.names !== null) rows.unshift(["label", scene.labels[node]]);
  rows.push(["r, θ", `${disk.r[node].toFixed(2)}, ${disk.theta[node].toFixed(3)}`]);
  const neighbours = [...scene.neighbours(node)];
  const near = neighbours.filter((other) => distance(disk.pointOf(node), disk.pointOf(other)) < frame.R).length;
  const within = `Within the dashed circle, of radius R = ${frame.R.toFixed(1)}, a link is more likely than not.`;
  return [
    h(
      "h3",
      {},
      disk.names.whole(node),
      button("×", () => disk.pick(null), "Clear the selection"),
    ),
    h("dl", {}, ...rows.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {}, value)])),
    strayText(disk, node) && h("p", {class: "stray"}, strayText(disk, node)),
    frame.R > 0 &&
      !disk.maps.isOn &&
      h(
        "p",
        {class: "note"},
        within,
        scene.isWhole && ` It holds ${near} of the ${counted(neighbours.length, "neighbour")}.`,
      ),
    h(
      "p",
      {class: "actions"},
      button("Centre", () => centreOn(disk, node)),
      button("List neighbours", () => {
        disk.view.marked = [node, ...neighbours];
        disk.pick(node);
      }),
      pinButton(disk, node),
      moveMenu(disk, [node]),
    ),
  ];
}

/** @param {Disk} disk */
export function routeDetails(disk) {
  const {route} = disk;
  const heading = h("h3", {}, "Greedy route");
  if (!route) {
    const start = disk.view.route.length
      ? `From ${disk.names.whole(disk.view.route[0])}. Now pick the destination`
      : "Pick where the packet starts";
    return [heading, h("p", {}, `${start}: click a node, or search for one.`)];
  }
  const toGo = (node = 0) => distance(disk.pointOf(node), disk.pointOf(route.destination)).toFixed(1);
  const shortest = route.shortest.map((node) => disk.names.whole(node)).join(" → ");
  return [
    heading,
    h(
      "ol",
      {class: route.arrived ? "hops" : "hops lost", start: 0},
      ...route.greedy.map((node) =>
        h("li", {}, h("span", {}, disk.names.whole(node)), h("small", {}, `${toGo(node)} to go`)),
      ),
    ),
    h("p", {class: "verdict"}, verdict(disk, route)),
    shortest &&
      h(
        "p",
        {class: "note"},
        h("i", {class: "band"}),
        `A shortest path, of ${counted(route.shortest.length - 1, "hop")}: ${shortest}.`,
      ),
  ];
}

/** @param {Disk} disk @param {Route} route */
function verdict(disk, {greedy, arrived, shortest, destination}) {
  const hops = greedy.length - 1;
  if (arrived)
    return `Arrived in ${counted(hops, "hop")}${greedy.length === shortest.length ? ", the fewest possible" : ""}.`;
  if (!shortest.length) return "Lost: no path joins these two nodes.";
  const [stuck, back, goal] = [greedy[hops - 1], greedy[hops], destination].map((node) => disk.names.whole(node));
  return `Stuck at ${stuck}: its neighbour nearest to ${goal} is ${back}, where the packet has already been.`;
}
