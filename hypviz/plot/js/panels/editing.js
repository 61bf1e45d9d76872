// Controls for edits, which only the dashboard has: the server keeps them.
/** @import {Parts} from "../parts.js" */
import {button, fill, h} from "../dom.js";
import {editField, groupMenu} from "./groups/pieces.js";
import {linkButton} from "./inputs.js";

/** @param {Pick<Parts, "editor" | "events" | "actions">} parts */
export function undoButtons({editor, events, actions}) {
  const undo = button("↶", () => actions.edit("undo"), "Undo");
  const redo = button("↷", () => actions.edit("redo"), "Redo");
  const element = h("div", {class: "segments"}, undo, redo);
  events.follow(["edits"], () => {
    const {canUndo = false, canRedo = false} = editor?.state ?? {};
    [undo.disabled, redo.disabled, element.hidden] = [!canUndo, !canRedo, !canUndo && !canRedo];
  });
  return element;
}

/**
 * Make Ctrl+Z undo an edit anywhere in `root`, and with Shift or as Ctrl+Y redo it.
 * @param {Pick<Parts, "editor" | "events" | "actions">} parts @param {HTMLElement} root
 */
export function attachUndoKeys({editor, events, actions}, root) {
  root.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!editor || isBeingTyped(event.target) || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    actions.edit(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  // An edit rebuilds or disables the control that made it. The focus would then leave, and no key would come here.
  const hasFocus = () => {
    const {activeElement} = /** @type {Document | ShadowRoot} */ (root.getRootNode());
    return Boolean(
      activeElement && root.contains(activeElement) && !activeElement.matches(":disabled, [hidden], [hidden] *"),
    );
  };
  const keepFocus = () => hasFocus() && queueMicrotask(() => hasFocus() || root.focus({preventScroll: true}));
  root.tabIndex = -1;
  events.on(["edits", "map", "view", "selection", "insight"], keepFocus, {first: true});
}

/**
 * Say whether it is a text box with typing that has not been entered, which the browser's own undo is for.
 * @param {EventTarget | null} target
 */
function isBeingTyped(target) {
  return (
    target instanceof HTMLInputElement &&
    ["text", "search"].includes(target.type) &&
    target.value !== target.defaultValue
  );
}

/**
 * Make the line that says why an edit was refused, or what it replaced.
 * @param {Pick<Parts, "editor" | "events">} parts
 */
export function editRemark({editor, events}) {
  const element = h("p", {class: "poor", role: "alert"});
  events.follow(["edits"], () => (fill(element, editor?.remark).hidden = !editor?.remark));
  return element;
}

/**
 * Make the menu that moves nodes to another group, if there can be edits.
 * @param {Pick<Parts, "editor" | "periods" | "grouping" | "actions">} parts @param {number[]} nodes
 */
export function moveMenu({editor, periods, grouping, actions}, nodes) {
  const groups = grouping.shown;
  return (
    editor &&
    !periods &&
    groups &&
    groupMenu(
      groups,
      "Move to",
      (group) => actions.edit("move", {nodes, group}),
      nodes.length === 1 ? groups.of(nodes[0]) : undefined,
    )
  );
}

/** @param {Pick<Parts, "view" | "editor" | "actions">} parts @param {number} node */
export function pinButton({view, editor, actions}, node) {
  return editor && button(view.pinned.includes(node) ? "Unpin name" : "Pin name", () => actions.edit("pin", {node}));
}

/** @param {Pick<Parts, "view" | "editor" | "events" | "actions">} parts */
export function titleField({view, editor, events, actions}) {
  const input = editField({type: "text", maxlength: 200, "aria-label": "Title"}, (title) =>
    actions.edit("title", {title}),
  );
  events.follow(["edits"], () => isBeingTyped(input) || (input.value = input.defaultValue = view.title));
  return editor && h("label", {}, "Title", input);
}

/**
 * Make the corner with the figure's title, and the trail back from a group that was entered.
 * @param {Pick<Parts, "view" | "editor" | "events" | "actions">} parts
 */
export function heading({view, editor, events, actions}) {
  const element = h("div", {class: "corner top"});
  events.follow(["edits"], () => {
    const [trail, {title}] = [editor?.state.trail ?? [], view];
    const steps = trail
      .slice(0, -1)
      .flatMap((name, to) => [linkButton(name, () => actions.edit("leave", {to})), " › "]);
    fill(
      element,
      title ? h("strong", {}, title) : null,
      steps.length > 0 && h("nav", {"aria-label": "Trail"}, ...steps, trail.at(-1)),
    );
    element.hidden = !element.children.length;
  });
  return element;
}
