// The controls above the disk and in its corners.
/** @import {Disk} from "./disk.js" */
import {button, counted, fill, h, numberText, percent, slider} from "./dom.js";
import {titleField} from "./editing.js";
import {pressKey} from "./gestures.js";
import {chooser, onlyIn, toggle} from "./inputs.js";
import {NO_SUCH_MAP, flowKey, groupChooser, styleSwitch, weightKey} from "./map_controls.js";
import {travel} from "./navigation.js";

export const PROJECTIONS = [
  ["native", "Native disk"],
  ["poincare", "Poincaré disk"],
  ["klein", "Klein disk"],
  ["half-plane", "Half-plane"],
];
const LINK_STYLES = [
  ["geodesic", "geodesic"],
  ["straight", "straight"],
  ["none", "hidden"],
];
const TOOLS = /** @type {const} */ ([
  ["move", "Move", "Drag to move through the plane. Double-click a node to centre it. Scroll to zoom."],
  ["lasso", "Lasso", "Draw round some nodes to list them."],
  ["route", "Route", "Pick two nodes to send a packet between them."],
]);

/** @param {Disk} disk */
export function toolbar(disk) {
  const {scene} = disk;
  const titles = colourChoices(scene);
  const sizes = titles.filter(([key]) => key === scene.record.plainKey || scene.channels.get(key)?.values !== null);
  const rotation = slider(
    "Rotation",
    {min: -180, max: 180, step: 1, value: 0},
    (degrees) => disk.change({rotation: (degrees * Math.PI) / 180}),
    (degrees) => `${Math.round(degrees)}°`,
  );
  disk.on(["view"], () => rotation.set((disk.view.rotation * 180) / Math.PI));
  const more = h(
    "div",
    {class: "menu"},
    titleField(disk),
    scene.attributes.length > 0 && h("label", {}, "Names from", nameChooser(disk)),
    h("label", {}, "Size by", chooser(disk, "size", "Size by", sizes, scene.degree.key)),
    h("label", {}, "Links", chooser(disk, "links", "Links", LINK_STYLES)),
    scene.widths && toggle(disk, "weighted", "Widths show weights"),
    onlyIn(disk, "disk", toggle(disk, "grid", "Grid of circles and rays")),
    toggle(disk, "strays", "Mark nodes far from their links"),
    toggle(disk, "group_names", "Group names on the rim"),
    toggle(disk, "labels", "Node names, more as you zoom"),
    rotation.element,
  );
  return h(
    "div",
    {class: "toolbar"},
    styleSwitch(disk),
    search(disk),
    h("label", {}, h("span", {}, "Colour"), chooser(disk, "colour", "Colour by", titles, scene.record.defaultColour)),
    onlyIn(disk, "disk", chooser(disk, "projection", "View", PROJECTIONS)),
    groupChooser(disk, "Arcs"),
    tools(disk),
    dropdown("More", more),
  );
}

/** @param {Disk} disk */
function nameChooser(disk) {
  const select = chooser(disk, "names", "Names from", [
    ["", "their labels"],
    ...disk.scene.attributes.map(({key, title}) => [key, title]),
  ]);
  disk.on(["view", "map"], () => {
    for (const option of select.options)
      option.disabled = disk.view.style === "map" && !disk.maps.canShow({names: option.value || null});
  });
  return select;
}

/** Pairs of key and title. @param {Disk["scene"]} scene */
export function colourChoices({channels, record}) {
  const titles = [...channels.values()].filter(({key}) => key !== record.lossKey).map(({key, title}) => [key, title]);
  titles.splice(-1, 0, [record.lossKey, "share of the loss"]);
  return titles;
}

/** @param {string} title @param {HTMLElement} menu */
function dropdown(title, menu) {
  const element = h("details", {class: "dropdown"}, h("summary", {}, title), menu);
  element.addEventListener("keydown", (event) => event.key === "Escape" && (element.open = false));
  element.addEventListener("focusout", ({relatedTarget}) => {
    if (relatedTarget instanceof Node && !element.contains(relatedTarget)) element.open = false;
  });
  return element;
}

/** @param {Disk} disk */
function tools(disk) {
  const buttons = TOOLS.map(([tool, name, title]) => {
    const unavailable = tool === "route" && !disk.scene.isWhole;
    const hint = unavailable ? "Only part of this network is in the browser; use layout.route in Python." : title;
    return h(
      "button",
      {type: "button", value: tool, title: hint, disabled: unavailable, onclick: () => disk.useTool(tool)},
      name,
    );
  });
  disk.on(["focus"], () => buttons.forEach((one) => (one.ariaPressed = String(one.value === disk.tool))));
  return h("div", {class: "segments", role: "group", "aria-label": "Tool"}, ...buttons);
}

/** Enter picks the first match; the others are buttons below. @param {Disk} disk */
export function search(disk) {
  const input = h("input", {type: "search", placeholder: "Search…", "aria-label": "Find a node", autocomplete: "off"});
  const matches = h("div", {class: "menu matches", hidden: true});
  const pick = (node = 0) => {
    input.value = "";
    matches.hidden = true;
    input.focus();
    disk.pick(node);
    if (disk.view.zoom > 1) travel(disk, () => disk.camera.centre);
  };
  input.addEventListener("input", () => {
    const found = disk.scene.search(input.value, 8);
    matches.hidden = !input.value.trim();
    const rows = found.map(({node, title, value}) => {
      const name = disk.names.whole(node);
      return h(
        "button",
        {type: "button", onclick: () => pick(node)},
        name,
        value !== name && h("small", {}, ` ${title}: ${value}`),
      );
    });
    fill(matches, ...rows, !found.length && "No node has that name or value.");
  });
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const at = /** @type {HTMLElement} */ (event.target);
    const step = {
      ArrowDown: at === input ? matches.firstElementChild : at.nextElementSibling,
      ArrowUp: at.previousElementSibling ?? input,
    }[event.key];
    if (step instanceof HTMLElement) step.focus();
    if (event.key === "Enter" && at === input && !matches.hidden) matches.querySelector("button")?.click();
    if (event.key === "Escape") matches.hidden = true;
  };
  return h("div", {class: "search", onkeydown}, input, matches);
}

/** The display-only sliders, the zoom buttons, and a word on whatever is not shown as it is. @param {Disk} disk */
export function corners(disk) {
  const {view} = disk;
  const spread = slider(
    "Spread piled nodes",
    {min: 0, max: 1, step: 0.01, value: view.spread},
    (value) => disk.change({spread: value}),
    percent,
  );
  const radii = slider(
    "Draw radii at",
    {min: 0.03, max: 1, step: 0.01, value: view.radius_scale},
    (value) => disk.change({radius_scale: value}),
    percent,
  );
  const caption = h("p", {class: "caption"});
  disk.on(["view", "map", "frame"], () => {
    spread.element.hidden = disk.maps.isOn;
    spread.set(view.spread);
    radii.element.hidden = view.projection === "native" || disk.maps.isOn;
    fill(caption, cautions(disk).join(" "));
  });
  const keys = [
    ["+", "+", "Zoom in"],
    ["−", "-", "Zoom out"],
    ["Reset", "0", "Reset the view"],
  ];
  const zoom = keys.map(([text, key, label]) => button(text, () => pressKey(disk, key), label));
  return [
    caption,
    h("div", {class: "corner left"}, radii.element, spread.element, flowKey(disk), weightKey(disk)),
    h("div", {class: "corner right segments"}, ...zoom),
  ];
}

/** @param {Disk} disk */
function cautions(disk) {
  const {view, scene, maps} = disk;
  const {totalNodes, totalLinks, mostStrokes} = scene.record;
  const projected = view.projection !== "native";
  const someNodes =
    scene.size < totalNodes && `Showing the ${numberText(scene.size)} best-linked of ${counted(totalNodes, "node")}.`;
  const awaited =
    view.style === "map" &&
    !maps.wanted() &&
    (maps.onDemand ? "The map follows once the layout is at rest." : NO_SUCH_MAP);
  const shownLinks =
    scene.linkCount < totalLinks ? `${numberText(scene.linkCount)} of ${counted(totalLinks, "link")} are` : "Links are";
  const someLinks =
    view.links !== "none" &&
    totalLinks > Math.min(mostStrokes, scene.linkCount) &&
    `${shownLinks} ${scene.linkCount > mostStrokes ? "shaded by their density" : "drawn"}.`;
  if (maps.isOn && maps.shown) {
    return [
      awaited && maps.onDemand ? "Redrawing…" : awaited || maps.shown.record.caution,
      someNodes,
      someLinks,
    ].filter(Boolean);
  }
  return [
    awaited,
    projected &&
      view.radius_scale === 1 &&
      "To scale, nearly every node lies on the edge. Draw the radii shorter to pull them in.",
    projected && view.radius_scale < 1 && "Radii are shortened, so distances are not to scale.",
    view.spread > 0 && "Angles are spread, for display only.",
    !projected && view.centre_r > 0.5 && "The viewpoint has moved. Radii are true distances from it.",
    someNodes,
    someLinks,
  ].filter(Boolean);
}
