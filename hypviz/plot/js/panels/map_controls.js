// The switch between the two styles, the choice of the map's arcs, and the map's keys.
/** @import {Parts} from "../parts.js" */
/** @import {MapGeometry} from "../state/maps.js" */
/** @import {View} from "../types.js" */
import {briefNumber, counted, fill, h, numberText} from "../dom.js";
import {plainWidth} from "../drawing/links.js";
import {flowsOf} from "../drawing/map_paint.js";
import {changeDetector} from "../state/events.js";
import {segments} from "./inputs.js";
import {keyWidth} from "./legend.js";

const STYLES = /** @type {const} */ ([
  ["disk", "Disk", "The layout as it is, to scale"],
  ["map", "Map", "The layout redrawn for reading: named groups, and the flows between them"],
]);
const TIMELINE = /** @type {const} */ (["timeline", "Timeline", "All the periods: the groups, and who moved"]);
export const NO_SUCH_MAP = "This page holds no map for these choices.";

/** @param {Pick<Parts, "view" | "periods" | "events" | "actions">} parts */
export function styleSwitch({view, periods, events, actions}) {
  const {element, press} = segments("Style", periods ? [...STYLES, TIMELINE] : STYLES, (style) => {
    periods?.showTimeline(style === "timeline");
    if (style !== "timeline") actions.change({style});
  });
  events.follow(["view", "period"], () => press(periods?.isOnTimeline ? "timeline" : view.style));
  return element;
}

/**
 * Make the list of the atlas's levels and the attributes that group the nodes. The disk shows groups as colours.
 * @param {Pick<Parts, "scene" | "maps" | "view" | "editor" | "grouping" | "events" | "actions">} parts
 * @param {string} label
 * @param {boolean} onDiskToo
 */
export function groupChooser({scene, maps, view, editor, grouping, events, actions}, label, onDiskToo = false) {
  const select = h("select", {"aria-label": label, title: "Which groups are shown"});
  /** @type {Partial<View>[]} */
  let choices = [];
  const hasChanged = changeDetector();
  select.addEventListener("change", () => {
    const choice = choices[select.selectedIndex];
    const keepsColour = view.style === "map" && view.arcs === null;
    actions.change({
      ...choice,
      colour: choice.arcs ?? (keepsColour ? view.colour : scene.record.communityKey),
      isolated: [],
    });
  });
  events.follow(["view", "map", "edits"], () => {
    const [{levels = [], defaultLevel = 0} = {}, by] = [maps.shown?.record, grouping.by];
    const groupings = scene.attributes.filter((channel) => channel.isGrouping);
    const how = editor?.state.hasAtlas ? "edited" : "found";
    choices = [
      ...levels.map(([level]) => ({arcs: null, level: level === defaultLevel ? null : level})),
      ...groupings.map(({key}) => ({arcs: key})),
    ];
    const texts = [
      ...levels.map(([, count]) => `${counted(count, "group")} ${how}`),
      ...groupings.map(({title}) => `by ${title}`),
    ];
    const missing = choices.map((choice) => !maps.canShow(choice) && (view.style === "map" || !choice.arcs));
    if (hasChanged(JSON.stringify([texts, missing])))
      fill(select, ...texts.map((text, k) => h("option", {disabled: missing[k]}, text)));
    select.selectedIndex = choices.findIndex(
      ({arcs, level}) => arcs === by && (arcs !== null || (level ?? defaultLevel) === (view.level ?? defaultLevel)),
    );
    select.hidden = !levels.length || (view.style !== "map" && !onDiskToo);
  });
  return select;
}

/**
 * Make the key to how wide a flow of so many links, or of such a weight, is.
 * @param {Pick<Parts, "scene" | "rules" | "maps" | "view" | "appearance" | "plane" | "camera" | "events">} parts
 */
export function flowKey(parts) {
  const {scene, maps, appearance, camera} = parts;
  return widthKey(parts, () => {
    const map = maps.isOn ? maps.shown : null;
    if (!map) return ["", []];
    const {drawn, total, key} = flowsOf(parts, map);
    const {weights} = appearance;
    const text = (amount = 0) => (weights ? briefNumber(amount) : counted(amount, "link"));
    const title =
      drawn.length < total ? `Strongest flows: ${drawn.length} of ${numberText(total)}` : "Flows between groups";
    const how = scene.record.directed ? ", from sender to receiver" : "";
    return [
      `${title}${how}${weights ? `, by ${weights.name}` : ""}`,
      key.map(([amount, width]) => [text(amount), width * camera.edge.radius]),
    ];
  });
}

/**
 * Make the key to how wide a single link of such a weight is.
 * @param {Pick<Parts, "scene" | "rules" | "maps" | "view" | "appearance" | "plane" | "camera" | "events">} parts
 */
export function weightKey(parts) {
  return widthKey(parts, () => {
    const {weights} = parts.appearance;
    if (!weights) return ["", []];
    return [
      parts.maps.isOn && parts.maps.shown?.record.flows.total ? "Single links" : `Single links, by ${weights.name}`,
      weights.key.map(([weight, width]) => [briefNumber(weight), width * plainWidth(parts)]),
    ];
  });
}

/**
 * @param {Pick<Parts, "rules" | "view" | "plane" | "events">} parts
 * @param {() => [string, [string, number][]]} contents A title, and texts with their widths in pixels.
 */
function widthKey({rules, view, plane, events}, contents) {
  const element = h("div", {class: "flow-key", hidden: true});
  const hasChanged = changeDetector();
  hasChanged("");
  events.follow(["paint"], () => {
    const [title, widths] = contents();
    const rows = view.links === "none" ? [] : widths.map(([text, width]) => [text, width.toFixed(1)]);
    if (!hasChanged(rows.length ? JSON.stringify([rows, title]) : "")) return;
    element.hidden = !rows.length;
    const entries = rows.map(([text, width]) =>
      h("span", {}, h("b", {style: `height: min(${width}px, 60px); opacity: ${rules.flow_opacity}`}), text),
    );
    fill(element, h("p", {}, title), h("p", {}, ...entries));
    plane.redraw(); // Text keeps clear of the corner, whose size has changed.
  });
  return element;
}

/**
 * Make the key to the arcs that have room only for a number.
 * @param {Pick<Parts, "maps" | "view" | "appearance" | "events" | "actions">} parts
 */
export function numberedArcs(parts) {
  const {maps, view, appearance, events} = parts;
  const element = h("section", {class: "numbered"});
  const hasChanged = changeDetector();
  events.follow(["view", "map", "frame"], () => {
    const map = maps.isOn && view.group_names ? maps.shown : null;
    if (!hasChanged(map, appearance.colour)) return;
    const keys = map ? numberKeys(parts, map) : [];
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

/** @param {Pick<Parts, "appearance" | "actions">} parts @param {MapGeometry} map */
function numberKeys({appearance, actions}, map) {
  const colours = map.arcColours(appearance.colour);
  return map.record.arcs.flatMap(({name, label, size}, k) => {
    const about = {
      type: "button",
      title: `${name}: ${counted(size, "node")}. Click to list them.`,
      onclick: () => actions.mark(map.nodesIn((arc) => arc === k)),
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
