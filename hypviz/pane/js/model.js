// What all our Panel components share.
import {h} from "../../plot/js/dom.js";

/**
 * Panel's proxy for the Python side of a component: its parameters, and ways to watch and to tell it.
 * @typedef {Record<string, any> & {
 *   on(names: string | string[], listener: (data?: any) => void): void,
 *   send_msg(data: object): void,
 * }} Model
 */

const MIDDLE_GREY = 128;

/**
 * The element that holds a component. It is dark if the model says so, or if that says nothing and the page is dark.
 * @param {Model} model @param {() => void} redraw
 */
export function themedRoot(model, redraw) {
  const root = h("div", {class: model.dark ? "hypviz dark" : "hypviz"});
  const update = () => {
    const isDark = model.dark ?? isOnDarkGround(root);
    if (isDark === root.classList.contains("dark")) return;
    root.classList.toggle("dark", isDark);
    redraw();
  };
  model.on("dark", update);
  if (model.dark === null) {
    new ResizeObserver(update).observe(root); // It is first called when the element is on the page.
    // JupyterLab, like most pages, changes its theme by an attribute of the body.
    const observer = new MutationObserver(() => requestAnimationFrame(update));
    for (const element of [document.documentElement, document.body]) observer.observe(element, {attributes: true});
    model.on("remove", () => observer.disconnect());
  }
  return root;
}

/** Whether the nearest opaque background behind an element is dark. @param {Element} element @returns {boolean} */
function isOnDarkGround(element) {
  const behind = element.parentElement ?? /** @type {ShadowRoot} */ (element.getRootNode()).host;
  if (!behind) return false;
  const [red, green, blue, opacity = 1] =
    getComputedStyle(behind)
      .backgroundColor.match(/[\d.]+/g)
      ?.map(Number) ?? [];
  return opacity > 0.5 ? (red + green + blue) / 3 < MIDDLE_GREY : isOnDarkGround(behind);
}
