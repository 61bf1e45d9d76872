// Controls that are tied to a disk's view.
/** @import {Parts} from "../parts.js" */
/** @import {View} from "../types.js" */
import {h, offer} from "../dom.js";

/** @typedef {Pick<Parts, "view" | "events" | "actions">} Uses */

/**
 * Make a list that sets a field of the view. The empty value stands for null.
 * @param {Uses} parts
 * @param {keyof View} name
 * @param {string} label
 * @param {string[][]} options
 */
export function chooser({view, events, actions}, name, label, options, usual = "") {
  const select = offer(h("select", {"aria-label": label}), options);
  select.addEventListener("change", () =>
    actions.change({[name]: select.value || null, ...(name === "colour" && {isolated: []})}),
  );
  events.follow(["view"], () => (select.value = String(view[name] ?? usual)));
  return select;
}

/**
 * Make a checkbox that sets a field of the view.
 * @param {Uses} parts
 * @param {"grid" | "labels" | "group_names" | "strays" | "weighted"} name
 * @param {string} label
 */
export function toggle({view, events, actions}, name, label, isOn = () => Boolean(view[name])) {
  const box = h("input", {type: "checkbox", onchange: () => actions.change({[name]: box.checked})});
  events.follow(["view", "frame"], () => (box.checked = isOn()));
  return h("label", {class: "check"}, box, label);
}

/**
 * Make a row of buttons, of which `press` marks one.
 * @template {string} V
 * @param {string} label
 * @param {readonly (readonly [value: V, text: string, title?: string])[]} options
 * @param {(value: V) => void} onPress
 */
export function segments(label, options, onPress, look = "segments") {
  const buttons = options.map(([value, text, title]) =>
    h("button", {type: "button", value, title, onclick: () => onPress(value)}, text),
  );
  const element = h("div", {class: look, role: "group", "aria-label": label}, ...buttons);
  const press = (/** @type {V} */ value) => buttons.forEach((one) => (one.ariaPressed = String(one.value === value)));
  return {element, buttons, press};
}

/** Make a button that looks like a link. @param {string} text @param {() => void} onclick */
export function linkButton(text, onclick) {
  return h("button", {type: "button", class: "link", onclick}, text);
}

/**
 * Hide an element in every style but this one.
 * @template {HTMLElement} E
 * @param {Uses} parts
 * @param {View["style"]} style
 * @param {E} element
 */
export function onlyIn({view, events}, style, element) {
  events.follow(["view"], () => (element.hidden = view.style !== style));
  return element;
}
