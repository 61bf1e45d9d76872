// The list of the board's objects, with their live sizes, and the controls of the selected one.
/** @import {Step} from "./construction.js" */
/** @import {Editor} from "./editor.js" */
import {button, fill, h} from "../../../plot/js/dom.js";
import {isIdeal} from "../plane/hyperboloid.js";
import {described} from "./construction.js";
import {LONGEST_NAME, cleanName} from "./document.js";
import {areaOf} from "./operations.js";
import {COLOURS, amountText, colourOf, decimal} from "./painting.js";

const COLOUR_NAMES = new Map([
  ["ink", "black"],
  ["muted", "grey"],
]);

/** @param {Step} step @param {any} value */
function sizeOf(step, value) {
  if (!value) return "not there now";
  if (Array.isArray(value)) return isIdeal(value) ? "ideal" : "";
  if ("amount" in value) return amountText(step, value);
  if ("corners" in value) return `area ${decimal(areaOf(value)?.amount ?? NaN, 2)}`;
  if (value.shape === "line") return Number.isFinite(value.to - value.from) ? decimal(value.to - value.from, 2) : "";
  return value.shape === "horocycle"
    ? "r = ∞"
    : `${value.shape === "circle" ? "r" : "d"} = ${decimal(Math.abs(value.size), 2)}`;
}

/** With a tool in hand, a row can be clicked as the object itself can. @param {Editor} editor */
export function objectList(editor) {
  const list = h("ol", {class: "objects", "aria-label": "Objects"});
  const choose = (/** @type {Step} */ step) => {
    const pick = editor.tool === "move" ? null : editor.pickFrom([step]);
    if (pick) editor.take(pick);
    else editor.select(editor.selected === step.id ? null : step.id);
  };
  const words = (/** @type {Step} */ step) => [
    h("i", {style: `background: var(--${colourOf(step, editor.values.get(step.id))})`}),
    h("b", {}, step.name),
    " ",
    h("span", {}, described(step, editor.steps)),
    " ",
    h("output", {"aria-live": "off"}),
  ];
  const row = (/** @type {Step} */ step) =>
    h(
      "li",
      {class: step.hidden && "unseen"},
      h(
        "button",
        {
          type: "button",
          "data-key": step.id,
          "aria-expanded": String(editor.selected === step.id),
          onclick: () => choose(step),
        },
        ...words(step),
      ),
      editor.selected === step.id && controls(editor, step),
    );
  editor.addEventListener("steps", () => {
    // A name is taken as the focus leaves its field. New rows then would lose the click that is moving the focus.
    if (list.querySelector("input.taken"))
      return list.querySelectorAll("li > button").forEach((part, k) => fill(part, ...words(editor.steps[k])));
    const focused = list.querySelector(":focus")?.getAttribute("data-key");
    fill(list, ...editor.steps.map(row));
    const parts = [...list.querySelectorAll("[data-key]")].map((part) => /** @type {HTMLElement} */ (part));
    parts.find((part) => part.dataset.key === focused)?.focus();
  });
  editor.addEventListener("change", () =>
    list
      .querySelectorAll("output")
      .forEach((output, k) => fill(output, sizeOf(editor.steps[k], editor.values.get(editor.steps[k].id)))),
  );
  return list;
}

/** @param {Editor} editor @param {Step} step */
function controls(editor, {id, name, hidden}) {
  const field = h("input", {
    type: "text",
    value: name ?? "",
    maxlength: LONGEST_NAME,
    "aria-label": "Name",
    placeholder: "Name",
    "data-key": " name",
  });
  field.addEventListener("change", () => {
    field.classList.add("taken");
    editor.restyle(id, {name: cleanName(field.value.trim())});
    field.classList.remove("taken");
  });
  field.addEventListener(
    "keyup",
    (event) => event.key === "Enter" && field.closest("li")?.querySelector("button")?.focus(),
  );
  const swatch = (/** @type {string} */ colour) =>
    h("button", {
      type: "button",
      class: "swatch",
      style: `background: var(--${colour})`,
      "aria-label": COLOUR_NAMES.get(colour) ?? colour,
      "data-key": ` ${colour}`,
      onclick: () => editor.restyle(id, {colour}),
    });
  const hiding = h(
    "button",
    {type: "button", "data-key": " hide", onclick: () => editor.restyle(id, {hidden: !hidden})},
    hidden ? "Show" : "Hide",
  );
  return h(
    "div",
    {class: "styling"},
    field,
    hiding,
    button("Remove", () => editor.remove(id)),
    h("div", {}, ...COLOURS.map(swatch)),
  );
}
