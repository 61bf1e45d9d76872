// The browser's halves of `forms/controls.py`. They are the browser's own controls, and so work by keyboard.
/** @import {Send, View} from "./form.js" */
import {fill, h} from "../../../plot/js/dom.js";
import {whenChanged} from "./elements.js";
import {uncoverPicture} from "./header.js";
import {icon} from "./icons.js";

const BETWEEN_MOVES = 40; // ms, at least, between a slider's messages

/** A control with its label on its upper edge. @param {HTMLInputElement | HTMLSelectElement} input */
function field(input) {
  const caption = h("span", {class: "label"});
  const show = (/** @type {any} */ {label, disabled}) => {
    caption.textContent = label;
    input.setAttribute("aria-label", label);
    input.disabled = disabled;
  };
  return {element: h("label", {}, caption, input), show};
}

/** @param {Send} send @returns {View} */
export function select(send) {
  const input = h("select", {onchange: () => send({value: input.value})});
  const {element, show} = field(input);
  const offer = whenChanged(
    ({options}) => options,
    ({options}) => fill(input, ...options.map((/** @type {string} */ value) => h("option", {value}, value))),
  );
  // An open list would lose its place if the same value were set again.
  return {
    element,
    show: (one) => (show(one), offer(one)),
    showValue: (value) => input.value !== value && (input.value = value),
  };
}

/** What is being typed is left alone until it is sent. @param {HTMLInputElement} input @param {() => void} report */
function typedField(input, report) {
  let [isTyping, isLive] = [false, false];
  input.addEventListener("input", () => (isLive ? report() : (isTyping = true)));
  input.addEventListener("change", () => isLive || report());
  for (const type of ["change", "blur"]) input.addEventListener(type, () => (isTyping = false));
  const {element, show} = field(input);
  return {
    element,
    show: (/** @type {any} */ one) => (show(one), (isLive = Boolean(one.is_live))),
    showValue: (/** @type {any} */ value) =>
      isTyping || input.value === String(value ?? "") || (input.value = value ?? ""),
  };
}

/** @param {Send} send @returns {View} */
export function textField(send) {
  const input = h("input", {type: "text", autocomplete: "off", spellcheck: "false"});
  const view = typedField(input, () => send({value: input.value}));
  return {...view, show: (one) => (view.show(one), (input.placeholder = one.placeholder))};
}

/** @param {Send} send @returns {View} */
export function numberField(send) {
  const input = h("input", {type: "number"});
  const view = typedField(input, () => send({value: input.value === "" ? null : input.valueAsNumber}));
  return {...view, show: (one) => (view.show(one), Object.assign(input, {min: one.start, max: one.end}))};
}

/** @param {Send} send @returns {View} */
export function slider(send) {
  const [input, caption, reading] = [h("input", {type: "range"}), h("span"), h("b")];
  let [digits, waiting, isHeld] = [0, 0, false];
  const showReading = (/** @type {number} */ value) => {
    reading.textContent = value.toFixed(digits).replace("-", "−");
    input.setAttribute("aria-valuetext", reading.textContent);
  };
  const report = (/** @type {boolean} */ dragged) => {
    // The last move comes before the release.
    if (waiting && !dragged) send({value: input.valueAsNumber, dragged: true});
    clearTimeout(waiting);
    [waiting, isHeld] = [0, dragged];
    send({value: input.valueAsNumber, dragged});
  };
  input.addEventListener("input", () => {
    isHeld = true;
    showReading(input.valueAsNumber);
    waiting ||= setTimeout(report, BETWEEN_MOVES, true);
  });
  // A slider that is let go where it began reports no change.
  for (const type of ["change", "pointerup", "blur"]) input.addEventListener(type, () => isHeld && report(false));
  return {
    element: h("label", {}, h("span", {class: "label"}, caption, ": ", reading), input),
    show: (one) => {
      [caption.textContent, digits] = [one.label, one.digits];
      input.setAttribute("aria-label", one.label);
      Object.assign(input, {min: one.start, max: one.end, step: one.step, disabled: one.disabled});
    },
    showValue: (value) => isHeld || ((input.valueAsNumber = value), showReading(value)),
  };
}

/** @param {Send} send @returns {View} */
export function checkbox(send) {
  const [input, caption] = [h("input", {type: "checkbox"}), h("span")];
  input.addEventListener("change", () => send({value: input.checked}));
  return {
    element: h("label", {}, input, caption),
    show: ({label, full_name, disabled}) => {
      [caption.textContent, input.disabled] = [label, disabled];
      input.setAttribute("aria-label", full_name || label);
    },
    showValue: (value) => (input.checked = Boolean(value)),
  };
}

/** @param {Send} send @returns {View} */
export function checkboxes(send) {
  const element = h("fieldset");
  const boxes = () => [...element.querySelectorAll("input")];
  element.addEventListener("change", () =>
    send({
      value: boxes()
        .filter((box) => box.checked)
        .map((box) => box.value),
    }),
  );
  const line = (/** @type {string} */ value) =>
    h("label", {class: "checkbox"}, h("input", {type: "checkbox", value}), value);
  return {
    element,
    show: whenChanged(
      ({options}) => options,
      ({label, options}) => fill(element, h("legend", {}, label), h("div", {}, ...options.map(line))),
    ),
    showValue: (chosen) => boxes().forEach((box) => (box.checked = chosen.includes(box.value))),
  };
}

/** @param {Send} send @returns {View} */
export function button(send) {
  const element = h("button", {type: "button", onclick: () => send({value: null})});
  const showLabel = whenChanged(
    ({label}) => label,
    (one) => fill(element, one.icon && icon(one.icon), one.label),
  );
  return {element, show: (one) => (showLabel(one), (element.disabled = one.disabled))};
}

/** @param {Send} send @returns {View} */
export function dialog(send) {
  const [title, holder] = [h("h2"), h("div")];
  const element = h("dialog", {}, title, holder);
  // A file picker that is dismissed sends a "cancel" of its own up to here.
  element.addEventListener("cancel", (event) => event.target === element && send({value: false}));
  element.addEventListener("close", uncoverPicture);
  return {
    element,
    holder,
    show: ({label}) => element.setAttribute("aria-label", (title.textContent = label)),
    showValue: (isOpen) => isOpen !== element.open && (isOpen ? element.showModal() : element.close()),
  };
}
