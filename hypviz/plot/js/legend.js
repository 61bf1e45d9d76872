// The key to the colours. Clicking a group isolates it.
/** @import {Disk} from "./disk.js" */
/** @import {Channel} from "./scene.js" */
import {button, counted, fill, h, numberText} from "./dom.js";
import {strayKey} from "./strays.js";

const SEPARATION =
  "1 if every group has an arc of the circle to itself, and 0 by chance. A stray node costs only itself.";
const MODULARITY = "The share of links inside groups, less what chance would give. Even a random network has some.";
const LETTER_WIDTH = 7; // pixels, roughly
const SWATCH_WIDTH = 26; // pixels
const FEW_KEYS = 4;
const KEY_WIDTHS = [52, 122]; // pixels: short names stand in more columns

/** @param {Disk} disk @param {boolean} hasTable whether isolated nodes can be listed */
export function legend(disk, hasTable = true) {
  const [heading, keys, marks, actions] = [h("h3"), h("div"), h("div"), h("p", {class: "actions"})];
  /** @type {Channel | null} */
  let shown = null;
  disk.on(["view", "frame", "insight", "map"], () => {
    const {colour, view} = disk;
    if (colour !== shown) fill(keys, colour.codes ? groupKeys(disk) : colour.ticks.length > 0 && colourBar(colour));
    shown = colour;
    for (const key of keys.querySelectorAll("button")) key.ariaPressed = String(view.isolated.includes(key.value));
    keys.classList.toggle("isolating", view.isolated.length > 0);
    const hasTitle = colour.key !== disk.scene.record.plainKey;
    fill(heading, hasTitle && colour.title, quality(disk));
    marks.hidden = !view.strays;
    fill(marks, view.strays && disk.strays && strayKey(disk.strays));
    actions.hidden = !view.isolated.length;
  });
  const listIsolated = () =>
    disk.mark([...disk.scene.labels.keys()].filter((node) => disk.view.isolated.includes(disk.colour.text(node))));
  fill(
    actions,
    button("Show all", () => disk.change({isolated: []})),
    hasTable && button("List these nodes", listIsolated),
  );
  return h("section", {class: "legend"}, heading, keys, actions, marks);
}

/** The one number. Communities are arcs by their making, so separation would say nothing of them. @param {Disk} disk */
function quality({colour, insight, maps, scene}) {
  const modularity = colour.key === scene.record.communityKey ? maps.wanted()?.record.table.modularity : undefined;
  const separation = insight?.separations.find(([key]) => key === colour.key)?.[1];
  if (modularity !== undefined) return h("small", {title: MODULARITY}, `modularity ${modularity.toFixed(2)}`);
  return separation !== undefined && h("small", {title: SEPARATION}, `separation ${separation.toFixed(2)}`);
}

/** @param {Disk} disk */
function groupKeys(disk) {
  const {groups, palette, codes} = disk.colour;
  const sizes = new Map();
  for (const code of codes ?? []) sizes.set(code, (sizes.get(code) ?? 0) + 1);
  const coloured = palette.length - 1;
  const swatch = (colour = palette[coloured]) => h("i", {style: `background: ${colour}`});
  const toggle = (name = "") => {
    const {isolated} = disk.view;
    [disk.view.marked, disk.chosen] = [[], null];
    disk.change({
      selected: null,
      isolated: isolated.includes(name) ? isolated.filter((other) => other !== name) : [...isolated, name],
    });
  };
  const keys = groups.slice(0, coloured).map((name, group) => {
    const title = `${name}: ${counted(sizes.get(group) ?? 0, "node")}. Click to isolate.`;
    return (
      sizes.has(group) &&
      h(
        "button",
        {type: "button", value: name, title, onclick: () => toggle(name)},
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

/** Of a column of a key. Names that would look alike if they were cut to half the panel have a whole line each.
 * @param {string[]} names */
export function keyWidth(names) {
  const [least, most] = KEY_WIDTHS;
  const [fitting, longest] = [
    Math.floor((most - SWATCH_WIDTH) / LETTER_WIDTH),
    Math.max(0, ...names.map(({length}) => length)),
  ];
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
