// What the dashboard's components share.
import {h} from "../../plot/js/dom.js";

export const CHUNK = 2 << 20; // bytes or characters, well below the size at which the server drops a message

/**
 * Panel's proxy for the Python side of a component: its parameters, and ways to watch and to tell it.
 * @typedef {Record<string, any> & {on(names: string | string[], listener: (data?: any) => void): void, send_msg(data:
 *   object): void}} Model
 */

/** The element that holds a component, in the page's theme. @param {Model} model @param {() => void} redraw */
export function themedRoot(model, redraw) {
  const root = h("div", {class: model.dark ? "hypviz dark" : "hypviz"});
  model.on("dark", () => {
    root.classList.toggle("dark", model.dark);
    redraw();
  });
  return root;
}
