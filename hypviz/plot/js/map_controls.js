// The switch between the two styles, the choice of the map's arcs, and the map's keys.
/** @import {Disk} from "./disk.js" */
/** @import {MapGeometry} from "./map.js" */
/** @import {View} from "./types.js" */
import {counted, fill, h, numberText} from "./dom.js";
import {shownBy} from "./groups/shown.js";
import {plainWidth} from "./links.js";
import {keyWidth} from "./legend.js";
import {flowsOf} from "./map_paint.js";

const STYLES = /** @type {const} */ ([
  ["disk", "Disk", "The layout as it is, to scale"],
  ["map", "Map", "The layout redrawn for reading: named groups, and the flows between them"],
]);
export const NO_SUCH_MAP = "This page holds no map for these choices.";

/** @param {Disk} disk */
export function styleSwitch(disk) {
  const buttons = STYLES.map(([style, name, title]) =>
    h("button", {type: "button", value: style, title, onclick: () => disk.change({style})}, name),
  );
  disk.on(["view"], () => buttons.forEach((one) => (one.ariaPressed = String(one.value === disk.view.style))));
  return h("div", {class: "segments", role: "group", "aria-label": "Style"}, ...buttons);
}

/** The levels of the atlas, and the attributes that group the nodes. On the disk, groups show only as colours.
 * @param {Disk} disk @param {string} label @param {boolean} onDiskToo */
export function groupChooser(disk, label, onDiskToo = false) {
  const {scene, maps, view} = disk;
  const select = h("select", {"aria-label": label, title: "Which groups are shown"});
  /** @type {Partial<View>[]} */
  let choices = [];
  let made = "";
  select.addEventListener("change", () => {
    const choice = choices[select.selectedIndex];
    const keepsColour = view.style === "map" && view.arcs === null;
    disk.change({
      ...choice,
      colour: choice.arcs ?? (keepsColour ? view.colour : scene.record.communityKey),
      isolated: [],
    });
  });
  disk.on(["view", "map", "edits"], () => {
    const [{levels = [], defaultLevel = 0} = {}, by] = [maps.shown?.record, shownBy(disk)];
    const [groupings, how] = [
      scene.attributes.filter((channel) => channel.isGrouping),
      disk.editor?.state.hasAtlas ? "edited" : "found",
    ];
    choices = [
      ...levels.map(([level]) => ({arcs: null, level: level === defaultLevel ? null : level})),
      ...groupings.map(({key}) => ({arcs: key})),
    ];
    const texts = [
      ...levels.map(([, count]) => `${counted(count, "group")} ${how}`),
      ...groupings.map(({title}) => `by ${title}`),
    ];
    const missing = choices.map((choice) => !maps.canShow(choice) && (view.style === "map" || !choice.arcs));
    if (made !== (made = JSON.stringify([texts, missing])))
      fill(select, ...texts.map((text, k) => h("option", {disabled: missing[k]}, text)));
    select.selectedIndex = choices.findIndex(
      ({arcs, level}) => arcs === by && (arcs !== null || (level ?? defaultLevel) === (view.level ?? defaultLevel)),
    );
    select.hidden = !levels.length || (view.style !== "map" && !onDiskToo);
  });
  return select;
}

/** How wide a flow of so many links, or of such a weight, is. @param {Disk} disk */
export function flowKey(disk) {
  return widthKey(disk, () => {
    const map = disk.maps.isOn ? disk.maps.shown : null;
    if (!map) return ["", []];
    const {drawn, total, key} = flowsOf(disk, map);
    const text = (amount = 0) => (drawn[0].weight === null ? counted(amount, "link") : `weight ${numberText(amount)}`);
    const title =
      drawn.length < total ? `Strongest flows: ${drawn.length} of ${numberText(total)}` : "Flows between groups";
    return [title, key.map(([amount, width]) => [text(amount), width * disk.camera.edge.radius])];
  });
}

/** How wide a single link of such a weight is. @param {Disk} disk */
export function weightKey(disk) {
  const key = () => (disk.view.weighted ? disk.scene.record.weightKey : []);
  return widthKey(disk, () => [
    "Single links",
    key().map(([weight, width]) => [`weight ${numberText(weight)}`, width * plainWidth(disk)]),
  ]);
}

/**
 * @param {Disk} disk
 * @param {() => [string, [string, number][]]} contents A title, and texts with their widths in pixels.
 */
function widthKey(disk, contents) {
  const element = h("div", {class: "flow-key", hidden: true});
  let made = "";
  disk.on(["paint"], () => {
    const [title, widths] = contents();
    const rows = disk.view.links === "none" ? [] : widths.map(([text, width]) => [text, width.toFixed(1)]);
    if (made === (made = rows.length ? JSON.stringify([rows, title]) : "")) return;
    element.hidden = !rows.length;
    const entries = rows.map(([text, width]) =>
      h("span", {}, h("b", {style: `height: min(${width}px, 60px); opacity: ${disk.rules.flow_opacity}`}), text),
    );
    fill(element, h("p", {}, title), h("p", {}, ...entries));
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
    fill(
      element,
      h("h3", {}, "Key to the arcs"),
      h(
        "div",
        {
          class: "groups",
          style: `--key-width: ${keyWidth(map?.record.arcs.filter(({label}) => label.is_number).map(({name}) => `00 ${name}`) ?? [])}`,
        },
        ...keys,
      ),
    );
  });
  return element;
}

/** @param {Disk} disk @param {MapGeometry} map */
function numberKeys(disk, map) {
  const colours = map.arcColours(disk.colour);
  return map.record.arcs.flatMap(({name, label, size}, k) => {
    const about = {
      type: "button",
      title: `${name}: ${counted(size, "node")}. Click to list them.`,
      onclick: () => disk.mark(map.nodesIn((arc) => arc === k)),
    };
    return label.is_number
      ? [
          h(
            "button",
            about,
            h("i", {class: "square", style: `background: ${colours[k]}`}),
            h("b", {}, label.lines[0]),
            h("span", {}, name),
          ),
        ]
      : [];
  });
}
