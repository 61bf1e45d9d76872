// The key to the colours. Clicking a group isolates it.
/** @import {Parts} from "../parts.js" */
/** @import {Channel} from "../state/scene.js" */
import {button, counted, fill, h, numberText} from "../dom.js";
import {changeDetector} from "../state/events.js";
import {isolatedNodes} from "../state/highlight.js";
import {strayKey} from "./strays.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "selection" | "appearance" | "events" | "actions">} Uses
 */

const modularityMeaning = (what = "") =>
  `The share of ${what} inside groups, less what chance would give. Even a random network has some.`;
const LETTER_WIDTH = 7; // pixels, roughly
const SWATCH_WIDTH = 26; // pixels
const FEW_KEYS = 4;
const KEY_WIDTHS = [52, 122]; // pixels: short names stand in more columns

/** Make the key to the colours. @param {Uses} parts @param {boolean} hasTable whether isolated nodes can be listed */
export function legend(parts, hasTable = true) {
  const {scene, layout, view, selection, appearance, events, actions} = parts;
  const [heading, keys, marks, buttons] = [h("h3"), h("div"), h("div"), h("p", {class: "actions"})];
  const hasChanged = changeDetector();
  events.follow(["view", "frame", "insight", "map"], () => {
    const {colour} = appearance;
    if (hasChanged(colour)) fill(keys, colour.codes ? groupKeys(parts) : colour.ticks.length > 0 && colourBar(colour));
    for (const key of keys.querySelectorAll("button")) key.ariaPressed = String(selection.isolated.includes(key.value));
    keys.classList.toggle("isolating", selection.isolated.length > 0);
    const hasTitle = colour.key !== scene.record.plainKey;
    fill(heading, hasTitle && colour.title, quality(parts));
    marks.hidden = !view.strays;
    fill(marks, view.strays && layout.strays && strayKey(layout.strays));
    buttons.hidden = !selection.isolated.length;
  });
  const listIsolated = () => actions.mark(isolatedNodes(parts) ?? []);
  fill(
    buttons,
    button("Show all", () => actions.change({isolated: []})),
    hasTable && button("List these nodes", listIsolated),
  );
  return h("section", {class: "legend"}, heading, keys, buttons, marks);
}

/**
 * Show the colours' one score. Communities are arcs by their making, so separation would say nothing of them.
 * @param {Uses} parts
 */
function quality({scene, layout, maps, appearance}) {
  const {colour, weights} = appearance;
  const {insight} = layout;
  const table = colour.key === scene.record.communityKey ? maps.wanted()?.record.table : undefined;
  const modularity = (weights ? table?.byWeight : table)?.modularity;
  const separation = insight?.separations.find(({key}) => key === colour.key)?.separation;
  if (modularity !== undefined)
    return h(
      "small",
      {title: modularityMeaning(weights ? "weight" : "links")},
      `${weights ? "weighted " : ""}modularity ${modularity.toFixed(2)}`,
    );
  return separation && h("small", {title: separation.meaning}, separation.text);
}

/** @param {Uses} parts */
function groupKeys({appearance, actions}) {
  const {groups, palette, codes} = appearance.colour;
  const sizes = new Map();
  for (const code of codes ?? []) sizes.set(code, (sizes.get(code) ?? 0) + 1);
  const coloured = palette.length - 1;
  const swatch = (colour = palette[coloured]) => h("i", {style: `background: ${colour}`});
  const keys = groups.slice(0, coloured).map((name, group) => {
    const title = `${name}: ${counted(sizes.get(group) ?? 0, "node")}. Click to isolate.`;
    return (
      sizes.has(group) &&
      h(
        "button",
        {type: "button", value: name, title, onclick: () => actions.toggleIsolated(name)},
        swatch(palette[group]),
        h("span", {}, name),
      )
    );
  });
  const others = [...sizes.keys()].filter((code) => code >= coloured).length;
  const plain = [others > 0 && counted(others, "smaller group"), sizes.has(-1) && "no value"];
  const width = keyWidth([...groups.slice(0, coloured), ...plain.map((text) => text || "")]);
  return h(
    "div",
    {class: "groups", style: `--key-width: ${width}`},
    ...keys,
    ...plain.map((text) => text && h("div", {}, swatch(), h("span", {}, text))),
  );
}

/**
 * Return the width of a key's columns. Names that would look alike if cut to half the panel have a line each.
 * @param {string[]} names
 */
export function keyWidth(names) {
  const [least, most] = KEY_WIDTHS;
  const fitting = Math.floor((most - SWATCH_WIDTH) / LETTER_WIDTH);
  const longest = Math.max(0, ...names.map(({length}) => length));
  const needLines =
    longest > fitting &&
    (names.length <= FEW_KEYS || new Set(names.map((name) => name.slice(0, fitting))).size < new Set(names).size);
  return needLines ? "100%" : `${Math.min(Math.max(LETTER_WIDTH * longest + SWATCH_WIDTH, least), most)}px`;
}

/** @param {Channel} colour */
function colourBar({palette, ticks}) {
  const bar = h("div", {style: `background: linear-gradient(to right, ${palette.slice(0, -1).join(", ")})`});
  return h("div", {class: "bar"}, bar, h("p", {}, ...ticks.map((tick) => h("span", {}, numberText(tick)))));
}
