// The controls above the disk and in its corners.
/** @import {Parts} from "../parts.js" */
import {button, counted, fill, h, numberText, percent, slider} from "../dom.js";
import {pressKey} from "../input/gestures.js";
import {titleField} from "./editing.js";
import {chooser, onlyIn, segments, toggle} from "./inputs.js";
import {NO_SUCH_MAP, flowKey, groupChooser, styleSwitch, weightKey} from "./map_controls.js";

const PROJECTIONS = [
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

/** Make the row of controls above the canvas. @param {Parts} parts */
export function toolbar(parts) {
  const {scene, view, appearance, events, actions} = parts;
  const sizes = channelChoices(scene).filter(
    ([key]) => key === scene.record.plainKey || scene.channels.get(key)?.values !== null,
  );
  const rotation = slider(
    "Rotation",
    {min: -180, max: 180, step: 1, value: 0},
    (degrees) => actions.change({rotation: (degrees * Math.PI) / 180}),
    (degrees) => `${Math.round(degrees)}°`,
  );
  events.follow(["view"], () => rotation.set((view.rotation * 180) / Math.PI));
  const more = h(
    "div",
    {class: "menu"},
    titleField(parts),
    scene.attributes.length > 0 && h("label", {}, "Names from", nameChooser(parts)),
    h("label", {}, "Size by", chooser(parts, "size", "Size by", sizes, scene.usualSize.key)),
    h("label", {}, "Links", chooser(parts, "links", "Links", LINK_STYLES)),
    scene.weights && toggle(parts, "weighted", "Widths show weights", () => Boolean(appearance.weights)),
    ...scene.record.switches.map(([name, label, style]) =>
      style ? onlyIn(parts, style, toggle(parts, name, label)) : toggle(parts, name, label),
    ),
    rotation.element,
  );
  return h(
    "div",
    {class: "toolbar"},
    styleSwitch(parts),
    search(parts),
    h("label", {}, h("span", {}, "Colour"), colourChooser(parts)),
    onlyIn(parts, "disk", chooser(parts, "projection", "View", PROJECTIONS)),
    groupChooser(parts, "Arcs"),
    tools(parts),
    dropdown("More", more),
  );
}

/** @param {Parts} parts */
function nameChooser(parts) {
  const {scene, maps, view, events} = parts;
  const select = chooser(parts, "names", "Names from", [
    ["", "their labels"],
    ...scene.attributes.map(({key, title}) => [key, title]),
  ]);
  events.follow(["view", "map"], () => {
    for (const option of select.options)
      option.disabled = view.style === "map" && !maps.canShow({names: option.value || null});
  });
  return select;
}

/** Make the list of what the nodes can be coloured by. @param {Parts} parts @param {boolean} hasLoss */
export function colourChooser(parts, hasLoss = true) {
  const {scene} = parts;
  const choices = channelChoices(scene).filter(([key]) => hasLoss || key !== scene.record.lossKey);
  return chooser(parts, "colour", "Colour by", choices, scene.record.defaultColour);
}

/** Return each channel's key and title. @param {Parts["scene"]} scene */
function channelChoices({channels, record}) {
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

/** @param {Parts} parts */
function tools({scene, pointer, events, actions}) {
  const {element, buttons, press} = segments("Tool", TOOLS, (tool) => actions.useTool(tool));
  const route = buttons[TOOLS.findIndex(([tool]) => tool === "route")];
  if (!scene.isWhole)
    Object.assign(route, {
      disabled: true,
      title: "Only part of this network is in the browser; use layout.route in Python.",
    });
  events.follow(["selection"], () => press(pointer.tool));
  return element;
}

/** Make the search box. Enter picks the first match; the others are buttons below. @param {Parts} parts */
export function search({scene, view, periods, appearance, camera, actions, viewpoint}) {
  const input = h("input", {type: "search", placeholder: "Search…", "aria-label": "Find a node", autocomplete: "off"});
  const matches = h("div", {class: "menu matches", hidden: true});
  const close = () => {
    input.value = "";
    matches.hidden = true;
    input.focus();
  };
  const pick = (node = 0) => {
    close();
    actions.pick(node);
    if (view.zoom > 1) viewpoint.travel(() => camera.centre);
  };
  input.addEventListener("input", () => {
    const found = scene.search(input.value, 8);
    matches.hidden = !input.value.trim();
    const rows = found.map(({node, title, value}) => {
      const name = appearance.names.whole(node);
      return h(
        "button",
        {type: "button", onclick: () => pick(node)},
        name,
        value !== name && h("small", {}, ` ${title}: ${value}`),
      );
    });
    for (const {member, name} of periods?.series.absentees(input.value, periods.shown) ?? []) {
      const onclick = () => (close(), periods?.follow(member));
      rows.push(h("button", {type: "button", onclick}, name, h("small", {}, " in other periods")));
    }
    fill(matches, ...rows, !rows.length && "No node has that name or value.");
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

/**
 * Make the display-only sliders, the zoom buttons, and a caption on whatever is not shown as it is.
 * @param {Parts} parts
 */
export function corners(parts) {
  const {maps, view, events, actions} = parts;
  const spread = slider(
    "Spread piled nodes",
    {min: 0, max: 1, step: 0.01, value: view.spread},
    (value) => actions.change({spread: value}),
    percent,
  );
  const radii = slider(
    "Draw radii at",
    {min: 0.03, max: 1, step: 0.01, value: view.radius_scale},
    (value) => actions.change({radius_scale: value}),
    percent,
  );
  const caption = h("p", {class: "caption"});
  events.follow(["view", "map", "frame"], () => {
    spread.element.hidden = maps.isOn;
    spread.set(view.spread);
    radii.element.hidden = view.projection === "native" || maps.isOn;
    fill(caption, [...cautions(parts), ...parts.scene.record.coverage].join(" "));
  });
  const keys = [
    ["+", "+", "Zoom in"],
    ["−", "-", "Zoom out"],
    ["Reset", "0", "Reset the view"],
  ];
  const zoom = keys.map(([text, key, label]) => button(text, () => pressKey(parts, key), label));
  return [
    caption,
    h("div", {class: "corner left"}, radii.element, spread.element, flowKey(parts), weightKey(parts)),
    h("div", {class: "corner right segments"}, ...zoom),
  ];
}

/** @param {Parts} parts */
function cautions(parts) {
  const {scene, maps, view} = parts;
  const {totalNodes} = scene.record;
  const projected = view.projection !== "native";
  const someNodes =
    scene.size < totalNodes && `Showing the ${numberText(scene.size)} best-linked of ${counted(totalNodes, "node")}.`;
  const awaited =
    view.style === "map" &&
    !maps.wanted() &&
    (maps.onDemand ? "The map follows once the layout is at rest." : NO_SUCH_MAP);
  const someLinks = linkCautions(parts);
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

/** Say which links are left out, or are not drawn one by one. @param {Parts} parts */
function linkCautions({scene, view, appearance}) {
  const {totalLinks, drawnLinks, linksCaution, mostStrokes} = scene.record;
  if (view.links === "none") return "";
  const total = linksCaution ? drawnLinks : totalLinks;
  const shown =
    scene.linkCount < total ? `${numberText(scene.linkCount)} of ${counted(total, "link")} are` : "Links are";
  const isShaded = scene.linkCount > mostStrokes;
  return [
    linksCaution,
    (isShaded || scene.linkCount < total) && `${shown} ${isShaded ? "shaded by their density" : "drawn"}.`,
    appearance.weights?.hasNegative && "Negative weights count as 0.",
  ]
    .filter(Boolean)
    .join(" ");
}
