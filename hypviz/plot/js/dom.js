// Building elements. Text always goes in as text, never as markup.

/** @typedef {Node | string | number | null | undefined | false} Child */

const LEAST_WRITTEN_OUT = 1e-6; // A smaller number is shown with an exponent.
const LEAST_ABBREVIATED = 10_000;

/** @template {Element} E
 * @param {E} element @param {Record<string, any>} attributes @param {Child[]} children */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

/** Replace an element's children, passing over those that are false or null.
 * @template {Element} E @param {E} element @param {Child[]} children */
export function fill(element, ...children) {
  const kept = children.filter((child) => child != null && child !== false);
  element.replaceChildren(...kept.map((child) => (child instanceof Node ? child : String(child))));
  return element;
}

/** @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Record<string, any>} attributes @param {Child[]} children */
export function h(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Record<string, any>} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} text @param {() => void} onclick @param {string} [label] for a button that shows only a sign */
export function button(text, onclick, label) {
  return h("button", {type: "button", onclick, "aria-label": label, title: label}, text);
}

/** A labelled slider that shows its value.
 * @param {string} label @param {{min: number, max: number, step: number, value: number}} range
 * @param {(value: number) => void} onInput @param {(value: number) => string} show */
export function slider(label, range, onInput, show = String) {
  const output = h("span", {class: "value"});
  const input = h("input", {type: "range", ...range, "aria-label": label});
  const set = (/** @type {number} */ value) => {
    input.valueAsNumber = value;
    fill(output, show(value));
  };
  input.addEventListener("input", () => {
    set(input.valueAsNumber);
    onInput(input.valueAsNumber);
  });
  set(range.value);
  return {element: h("label", {class: "slider"}, h("span", {}, label), output, input), input, set};
}

/** @param {HTMLSelectElement} select @param {string[][]} options pairs of value and text */
export function offer(select, options) {
  return fill(select, ...options.map(([value, text]) => h("option", {value}, text)));
}

/** @param {number} value */
export function numberText(value) {
  const size = Math.abs(value);
  if (size > Number.MAX_SAFE_INTEGER || (size > 0 && size < LEAST_WRITTEN_OUT)) {
    return value.toLocaleString("en-GB", {notation: "scientific", maximumSignificantDigits: 3}).toLowerCase();
  }
  const digits = Number.isInteger(value) || size >= 1000 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 3};
  return value.toLocaleString("en-GB", digits);
}

/** Write a number in a few letters, such as 4.9M, for a narrow column. @param {number} value */
export function briefNumber(value) {
  const size = Math.abs(value);
  if (size < LEAST_ABBREVIATED || size > Number.MAX_SAFE_INTEGER) return numberText(value);
  return value.toLocaleString("en-US", {notation: "compact", maximumSignificantDigits: 3}).replace("K", "k");
}

/** @param {number} share */
export function percent(share) {
  return `${Math.round(100 * share)} %`;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], {type: "application/octet-stream"}));
  h("a", {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} packed base64 */
export function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}
