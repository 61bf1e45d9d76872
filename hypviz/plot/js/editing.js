// Controls for edits, which only the dashboard has: the server keeps them.
/** @import {Disk} from "./disk.js" */
import {button, fill, h} from "./dom.js";
import {editField, groupMenu} from "./groups/parts.js";

/** @param {Disk} disk */
export function undoButtons(disk) {
  const [undo, redo] = [button("↶", () => disk.edit("undo"), "Undo"), button("↷", () => disk.edit("redo"), "Redo")];
  const element = h("div", {class: "segments"}, undo, redo);
  disk.on(["edits"], () => {
    const {canUndo = false, canRedo = false} = disk.editor?.state ?? {};
    [undo.disabled, redo.disabled, element.hidden] = [!canUndo, !canRedo, !canUndo && !canRedo];
  });
  return element;
}

/**
 * Make Ctrl+Z undo an edit anywhere in `root`, and with Shift or as Ctrl+Y redo it.
 * @param {Disk} disk @param {HTMLElement} root
 */
export function attachUndoKeys(disk, root) {
  root.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!disk.editor || isBeingTyped(event.target) || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key))
      return;
    event.preventDefault();
    disk.edit(key === "y" || event.shiftKey ? "redo" : "undo");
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
  for (const event of ["edits", "map", "view", "focus", "insight"])
    disk.addEventListener(event, keepFocus, {capture: true});
}

/**
 * Whether it is a text box with typing that has not been entered, which the browser's own undo is for.
 * @param {EventTarget | null} target
 */
function isBeingTyped(target) {
  return (
    target instanceof HTMLInputElement &&
    ["text", "search"].includes(target.type) &&
    target.value !== target.defaultValue
  );
}

/** Why an edit was refused, or what it replaced. @param {Disk} disk */
export function editRemark(disk) {
  const element = h("p", {class: "poor", role: "alert"});
  disk.on(["edits"], () => (fill(element, disk.editor?.remark).hidden = !disk.editor?.remark));
  return element;
}

/** @param {Disk} disk @param {number[]} nodes */
export function moveMenu(disk, nodes) {
  const {groups, editor} = disk;
  return (
    editor &&
    groups &&
    groupMenu(
      groups,
      "Move to",
      (group) => disk.edit("move", {nodes, group}),
      nodes.length === 1 ? groups.of(nodes[0]) : undefined,
    )
  );
}

/** @param {Disk} disk @param {number} node */
export function pinButton(disk, node) {
  return (
    disk.editor && button(disk.view.pinned.includes(node) ? "Unpin name" : "Pin name", () => disk.edit("pin", {node}))
  );
}

/** @param {Disk} disk */
export function titleField(disk) {
  const input = editField({type: "text", maxlength: 200, "aria-label": "Title"}, (title) =>
    disk.edit("title", {title}),
  );
  disk.on(["edits"], () => isBeingTyped(input) || (input.value = input.defaultValue = disk.view.title));
  return disk.editor && h("label", {}, "Title", input);
}

/** The figure's title, and the trail back from a group that was entered. @param {Disk} disk */
export function heading(disk) {
  const element = h("div", {class: "corner top"});
  disk.on(["edits"], () => {
    const [trail, {title}] = [disk.editor?.state.trail ?? [], disk.view];
    const steps = trail.slice(0, -1).flatMap((name, to) => [
      Object.assign(
        button(name, () => disk.edit("leave", {to})),
        {className: "link"},
      ),
      " › ",
    ]);
    fill(
      element,
      title ? h("strong", {}, title) : null,
      steps.length > 0 && h("nav", {"aria-label": "Trail"}, ...steps, trail.at(-1)),
    );
    element.hidden = !element.children.length;
  });
  return element;
}
