// The controls in the page's header. Two of them change the whole page, by the classes that `page.css` knows.
/** @import {Send, View} from "./form.js" */
import {fill, h} from "../../../plot/js/dom.js";
import {whenChanged} from "./elements.js";
import {icon} from "./icons.js";

const NARROW = matchMedia("(max-width: 760px)"); // As in `page.css`, where the sidebar then covers the picture.
const page = document.documentElement;

/**
 * The arrow keys go round the buttons in an element.
 * @param {HTMLElement} element @param {string} back @param {string} on
 */
function withArrowKeys(element, back, on) {
  element.addEventListener("keydown", (event) => {
    const [buttons, step] = [[...element.querySelectorAll("button")], {[back]: -1, [on]: 1}[event.key]];
    if (!step) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target)) + step) % buttons.length)?.focus();
  });
  return element;
}

/** @param {Send} send @returns {View} */
export function tabs(send) {
  const element = withArrowKeys(h("div", {role: "tablist"}), "ArrowLeft", "ArrowRight");
  const showValue = (/** @type {string} */ value) =>
    [...element.children].forEach((tab) => tab.setAttribute("aria-selected", String(tab.textContent === value)));
  const choose = (/** @type {string} */ value) => {
    uncoverPicture();
    showValue(value);
    send({value});
  };
  const tab = (/** @type {string} */ value) =>
    h("button", {type: "button", role: "tab", onclick: () => choose(value)}, value);
  const show = whenChanged(
    ({options}) => options,
    ({label, options}) => fill(element, ...options.map(tab)).setAttribute("aria-label", label),
  );
  return {element, show, showValue};
}

/** @param {Send} send @returns {View} */
export function menu(send) {
  const list = withArrowKeys(h("div", {role: "menu", popover: "auto"}), "ArrowUp", "ArrowDown");
  const [opener, caption] = [h("button", {type: "button", "aria-haspopup": "menu"}), h("span")];
  fill(opener, icon("download"), caption).popoverTargetElement = list;
  list.addEventListener("toggle", () => list.matches(":popover-open") && list.querySelector("button")?.focus());
  const item = (/** @type {string} */ value) =>
    h(
      "button",
      {type: "button", role: "menuitem", onclick: () => (list.hidePopover(), opener.focus(), send({value}))},
      value,
    );
  const offer = whenChanged(
    ({options}) => options,
    ({options}) => fill(list, ...options.map(item)),
  );
  return {
    element: h("div", {}, opener, list),
    show: (one) => (offer(one), ([caption.textContent, opener.disabled] = [one.label, one.disabled])),
  };
}

/** @param {Send} send @returns {View} */
export function theme(send) {
  const element = h("button", {type: "button"}, icon("moon"));
  const showValue = (/** @type {boolean} */ dark) =>
    element.setAttribute("aria-pressed", String(page.classList.toggle("dark", dark)));
  element.addEventListener("click", () => {
    showValue(!page.classList.contains("dark"));
    send({value: page.classList.contains("dark")});
  });
  return {element, show: ({label}) => element.setAttribute("aria-label", (element.title = label)), showValue};
}

const drawerButton = h("button", {type: "button", "aria-label": "Settings", title: "Settings"}, icon("settings"));
drawerButton.addEventListener("click", () => openSidebar(!page.classList.contains("with-sidebar")));

/** @param {boolean} isOpen */
function openSidebar(isOpen) {
  drawerButton.setAttribute("aria-expanded", String(page.classList.toggle("with-sidebar", isOpen)));
}

/** On a phone the sidebar covers the picture. */
export function uncoverPicture() {
  if (NARROW.matches) openSidebar(false);
}

/** @returns {View} */
export function drawer() {
  let isNeeded = true;
  const reset = () => openSidebar(isNeeded && !NARROW.matches);
  NARROW.addEventListener("change", reset);
  addEventListener("keydown", (event) => event.key === "Escape" && NARROW.matches && reset());
  return {
    element: drawerButton,
    show: whenChanged(
      (one) => one.is_needed,
      (one) => ((isNeeded = one.is_needed), reset()),
    ),
  };
}
