// The switch between the two styles, the choice of the map's arcs, and the map's keys.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {View} from "./types.js" */
import {counted, fill, h, numberText} from "./dom.js";
import {FLOW_OPACITY} from "./map_paint.js";

const STYLES = /** @type {const} */ ([
  ["disk", "Disk", "The layout as it is, to scale"],
  ["map", "Map", "The layout redrawn for reading: named groups, and the flows between them"],
]);
const FEW_KEYS = 4; // So few have a line each, and their names whole.
export const NO_SUCH_MAP = "This page holds no map for these choices.";

/** @param {Disk} disk */
export function styleSwitch(disk) {
  const buttons = STYLES.map(([style, name, title]) => h("button", {type: "button", value: style, title, onclick: () => disk.change({style})}, name));
  disk.on(["view"], () => buttons.forEach((one) => (one.ariaPressed = String(one.value === disk.view.style))));
  return h("div", {class: "segments", role: "group", "aria-label": "Style"}, ...buttons);
}

/** The levels that were found, and the attributes that group the nodes. @param {Disk} disk */
export function arcChooser(disk) {
  const {scene, maps, view} = disk;
  const select = h("select", {"aria-label": "Arcs", title: "What the arcs are"});
  /** @type {Partial<View>[]} */
  let choices = [];
  select.addEventListener("change", () => {
    const choice = choices[select.selectedIndex];
    // An attribute's arcs come in its colours, and a new level shows only in the communities' own.
    disk.change({...choice, colour: choice.arcs ?? (view.arcs ? null : view.colour), isolated: []});
  });
  disk.on(["view", "map"], () => {
    const {levels = [], defaultLevel = 0} = maps.shown?.record ?? {};
    const groupings = scene.attributes.filter((channel) => channel.isGrouping);
    choices = [...levels.map(([level]) => ({arcs: null, level: level === defaultLevel ? null : level})), ...groupings.map(({key}) => ({arcs: key}))];
    const texts = [...levels.map(([, count]) => `${counted(count, "group")} found`), ...groupings.map(({title}) => `by ${title}`)];
    fill(select, ...choices.map((choice, k) => h("option", {disabled: !maps.canShow(choice)}, texts[k])));
    select.selectedIndex = choices.findIndex(({arcs, level}) => arcs === view.arcs && (arcs !== null || level === view.level));
    select.hidden = view.style !== "map" || !levels.length;
  });
  return select;
}

/** How wide a flow of so many links is. @param {Disk} disk */
export function flowKey(disk) {
  const element = h("div", {class: "flow-key"});
  let made = "";
  disk.on(["paint"], () => {
    const record = disk.maps.isOn && disk.view.links !== "none" ? disk.maps.shown?.record : undefined;
    const rows = (record?.flowKey ?? []).map(([links, width]) => [counted(links, "link"), (width * disk.camera.edge.radius).toFixed(1)]);
    const all = record && record.flows.length < record.totalFlows && `${record.flows.length} of ${numberText(record.totalFlows)}`;
    if (made === (made = JSON.stringify([rows, all]))) return;
    element.hidden = !rows.length;
    const entries = rows.map(([text, width]) => h("span", {}, h("b", {style: `height: min(${width}px, 60px); opacity: ${FLOW_OPACITY}`}), text));
    fill(element, h("p", {}, all ? `Strongest flows: ${all}` : "Flows between groups"), h("p", {}, ...entries));
    disk.plane.redraw(); // Text keeps clear of the corner, whose size has changed.
  });
  return element;
}

/** The names of the arcs that have room only for a number. @param {Disk} disk */
export function numberedArcs(disk) {
  const element = h("section", {class: "numbered"});
  /** @type {unknown[]} */
  let made = [];
  disk.on(["view", "map", "frame"], () => {
    const map = disk.maps.isOn && disk.view.group_names ? disk.maps.shown : null;
    if (made[0] === map && made[1] === disk.colour) return;
    made = [map, disk.colour];
    const keys = map ? numberKeys(disk, map) : [];
    element.hidden = !keys.length;
    fill(element, h("h3", {}, "Numbered arcs"), h("div", {class: "groups", style: keys.length <= FEW_KEYS && "--key-width: 100%"}, ...keys));
  });
  return element;
}

/** @param {Disk} disk @param {MapGeometry} map */
function numberKeys(disk, map) {
  const colours = map.arcColours(disk.colour);
  return map.record.arcs.flatMap(({name, label, size}, k) => {
    const about = {type: "button", title: `${name}: ${counted(size, "node")}. Click to list them.`, onclick: () => disk.mark(map.nodesIn((arc) => arc === k))};
    return label.is_number ? [h("button", about, h("i", {class: "square", style: `background: ${colours[k]}`}), h("b", {}, label.lines[0]), h("span", {}, name))] : [];
  });
}
