// The browser's half of `Form`. It keeps each element's nodes, and changes only what differs, so that focus stays put.
/** @import {Model} from "../../../pane/js/model.js" */
import {h} from "../../../plot/js/dom.js";
import {button, checkbox, checkboxes, dialog, numberField, select, slider, textField} from "./controls.js";
import {box, progress, text} from "./elements.js";
import {drawer, menu, tabs, theme} from "./header.js";
import {upload} from "./upload.js";

/**
 * @typedef {Record<string, any>} Description What `Element.describe` gives, with `id` and `children`.
 * @typedef {(message: object) => void} Send
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {HTMLElement} [holder] where its children go
 * @property {(description: Description) => void} [show] all but the value
 * @property {(value: any) => void} [showValue] is not called while the server has yet to hear of the visitor's
 */

/** @type {Record<string, (send: Send) => View>} */
const KINDS = {
  column: box,
  row: box,
  text,
  progress,
  button,
  checkbox,
  checkboxes,
  dialog,
  numberField,
  select,
  slider,
  textField,
  drawer,
  menu,
  tabs,
  theme,
  upload,
};

/** @param {{model: Model}} context */
export function form({model}) {
  const root = h("div", {class: "form"});
  /** @type {Map<number, View & {lastSent: number}>} */
  let views = new Map();
  let sent = JSON.parse(model.state).heard;

  const newView = (/** @type {Description} */ {kind, id}) => {
    /** @type {View & {lastSent: number}} */
    const view = {
      lastSent: 0,
      ...KINDS[kind]((message) => model.send_msg({...message, id, number: (view.lastSent = ++sent)})),
    };
    return view;
  };
  const update = () => {
    const [state, before] = [JSON.parse(model.state), views];
    views = new Map();
    const showAll = (/** @type {HTMLElement} */ holder, /** @type {Description[]} */ descriptions) => {
      const shown = descriptions.map((one) => before.get(one.id) ?? newView(one));
      arrange(
        holder,
        shown.map(({element}) => element),
      );
      descriptions.forEach((description, k) => {
        const view = shown[k];
        views.set(description.id, view);
        view.element.className = `${description.kind} ${description.look}`;
        if (view.holder) showAll(view.holder, description.children);
        view.show?.(description);
        if (view.lastSent <= state.heard) view.showValue?.(description.value);
      });
    };
    showAll(root, state.root ? [state.root] : []);
  };
  model.on("state", update);
  update();
  return root;
}

/**
 * As `replaceChildren`, but a child that stays is not taken out.
 * @param {HTMLElement} holder @param {HTMLElement[]} wanted
 */
function arrange(holder, wanted) {
  for (const child of [...holder.children]) if (!wanted.includes(/** @type {HTMLElement} */ (child))) child.remove();
  wanted.forEach((child, k) => holder.children[k] !== child && holder.insertBefore(child, holder.children[k] ?? null));
}
