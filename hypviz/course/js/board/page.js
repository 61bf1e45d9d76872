// The board's page: tools, one or two pictures, the exercise and the list of objects.
/** @import {Host, Page} from "../course.js" */
/** @import {Work} from "./document.js" */
import {button, counted, fill, h, offer, svg} from "../../../plot/js/dom.js";
import {savingButtons} from "../picture/saving.js";
import {IDENTITY, moved, radiusOf} from "../plane/hyperboloid.js";
import {MODELS, NATIVE_EXTENT, native} from "../plane/models.js";
import {isMovable} from "./construction.js";
import {Refusal, read, unpacked} from "./document.js";
import {Editor} from "./editor.js";
import {EXERCISES, numberedTitle} from "./exercises.js";
import {BoardFiles} from "./files.js";
import {keyOf, recalled, remember, replaced, solvedKey} from "./keeping.js";
import {objectList} from "./objects.js";
import {Sheet} from "./sheet.js";
import {TOOLS} from "./tools.js";

const LAST_EXERCISE = "hypviz last exercise";
const VERDICTS = {
  "by eye": "That is close, but it stops being right when the points move. Construct it, so that it has to be right.",
  "not yet": "Not yet: nothing on the board does what is asked.",
};

/**
 * @param {Host} host
 * @param {Work | string | null} opening a lesson's construction, or what a link holds
 * @param {AbortSignal} signal
 * @returns {Page}
 */
export function boardPage(host, opening, signal) {
  const editor = new Editor();
  const pictures = sheetsOf(editor);
  const [prompt, notice] = [h("p", {class: "prompt", role: "status"}), h("p", {class: "alert", role: "alert"})];
  let said = "";
  editor.addEventListener("change", () => {
    if (prompt.textContent !== editor.prompt) fill(prompt, editor.prompt);
    if (said !== editor.notice) fill(notice, (said = editor.notice) || null);
  });
  const files = new BoardFiles(editor, host, notice);
  const aside = h("aside", {}, files.table.bar, exercisePanel(editor), objectList(editor), replacedDrawings(editor));
  const element = h(
    "div",
    {class: "board"},
    toolbox(editor, pictures.all),
    h("div", {class: "scene"}, viewControls(editor), prompt, pictures.element, notice),
    aside,
    files.table.dialog,
  );
  const actions = [
    ...files.actions,
    ...savingButtons(pictures.all, "construction", "A construction in the hyperbolic plane"),
  ];
  const last = recalled(LAST_EXERCISE) ?? "";
  editor.enter(Object.hasOwn(EXERCISES, last) ? last : "");
  editor.addEventListener("steps", () => editor.isVisiting || remember(LAST_EXERCISE, editor.exercise));
  if (opening !== null) refusing(editor, () => editor.open(typeof opening === "string" ? unpacked(opening) : opening));
  // Another tab's work is taken up at once, so that neither overwrites the other.
  addEventListener(
    "storage",
    (event) => event.key === keyOf(editor.exercise) && !editor.isVisiting && editor.enter(editor.exercise),
    {signal},
  );
  const isShown = () => element.checkVisibility?.() ?? element.isConnected;
  addEventListener("keydown", (event) => isShown() && !files.table.dialog.open && press(editor, event), {signal});
  files.listen(isShown, signal);
  // `editor` and `pictures` are there for scripts and tests that drive the page.
  return {
    title: "The board",
    element: Object.assign(element, {editor, pictures: pictures.all}),
    actions,
    redraw: pictures.redraw,
  };
}

/** @param {Editor} editor @param {() => unknown} action */
async function refusing(editor, action) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    editor.say(error.message);
  }
}

/** @param {Editor} editor @param {KeyboardEvent} event */
function press(editor, event) {
  const [key, target] = [event.key.toLowerCase(), event.composedPath()[0]];
  if (target instanceof HTMLInputElement) return;
  if (key === "escape") editor.use(editor.picked.length ? editor.tool : "move");
  else if (["delete", "backspace"].includes(key) && editor.selected) editor.remove(editor.selected);
  else if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key)) {
    event.preventDefault();
    if (key === "y" || event.shiftKey) editor.redo();
    else editor.undo();
  }
}

/** @param {Editor} editor */
function sheetsOf(editor) {
  const element = h("div", {class: "pictures"});
  let frame = 0;
  const redraw = () =>
    void (frame ||= requestAnimationFrame(() => ((frame = 0), all().forEach((sheet) => sheet.draw()))));
  const sheets = [0, 1].map(() => new Sheet(editor, MODELS.poincare, redraw));
  const all = () => sheets.slice(0, editor.models.length);
  element.append(...sheets.map((sheet) => sheet.element));
  let extent = NATIVE_EXTENT;
  // The native disk takes in every point that can be dragged, but does not change during a drag.
  editor.addEventListener("steps", () => {
    const radii = editor.steps
      .filter(isMovable)
      .map(({id}) => editor.values.get(id))
      .filter(Boolean)
      .map((p) => radiusOf(moved(editor.camera.view, p)));
    extent = Math.max(NATIVE_EXTENT, ...radii.filter(Number.isFinite).map((r) => Math.ceil(r + 0.1)));
  });
  editor.addEventListener("change", () => {
    for (const sheet of sheets) sheet.zoom = editor.zoom;
    editor.models.forEach((name, k) => (sheets[k].model = name === "native" ? native(extent) : MODELS[name]));
    [sheets[1].element.hidden, element.dataset.count] = [editor.models.length < 2, String(editor.models.length)];
    redraw();
  });
  return {element, all, redraw};
}

/** @param {Editor} editor @param {() => Sheet[]} sheets */
function toolbox(editor, sheets) {
  const choose = (/** @type {string} */ name) => (/** @type {MouseEvent} */ click) => {
    editor.use(name);
    if (!click.detail) sheets()[0].surface.focus(); // It was pressed by a key, and the picture is many Tabs away.
  };
  const buttons = Object.entries(TOOLS).map(([name, {title, icon}]) => {
    const [strokes, dots] = icon.endsWith("h0") && !icon.includes("|") ? ["", icon] : icon.split("|");
    const drawn = svg(
      "svg",
      {viewBox: "0 0 24 24", "aria-hidden": "true"},
      svg("path", {d: strokes}),
      svg("path", {d: dots, class: "dots"}),
    );
    const element = h("button", {type: "button", onclick: choose(name)}, drawn, title);
    editor.addEventListener("steps", () => {
      element.setAttribute("aria-pressed", String(editor.tool === name));
      element.hidden = Boolean(editor.exercise) && !EXERCISES[editor.exercise].tools.includes(name);
    });
    return element;
  });
  return h("div", {class: "toolbox", role: "group", "aria-label": "Tools"}, ...buttons);
}

/** @param {Editor} editor */
function viewControls(editor) {
  const titles = Object.entries(MODELS).map(([name, {title}]) => [name, title]);
  const look = (/** @type {() => unknown} */ change) => () => (change(), editor.keep(), editor.announce());
  const choose = look(() => (editor.models = selects.map(({value}) => value).filter(Boolean)));
  /** @type {HTMLSelectElement[]} */
  const selects = [
    offer(h("select", {"aria-label": "Model", onchange: choose}), titles),
    offer(h("select", {"aria-label": "Second model", onchange: choose}), [["", "No second model"], ...titles]),
  ];
  const [undo, redo] = [button("Undo", () => editor.undo()), button("Redo", () => editor.redo())];
  editor.addEventListener("change", () => {
    selects.forEach((select, k) => (select.value = editor.models[k] ?? ""));
    [undo.disabled, redo.disabled] = [!editor.past.length && !editor.picked.length, !editor.future.length];
  });
  const zoom = (/** @type {number} */ factor) => () => editor.magnify(factor);
  const home = look(() => ([editor.camera.view, editor.zoom] = [IDENTITY, 1]));
  const looking = [
    button("−", zoom(Math.SQRT1_2), "Zoom out"),
    button("+", zoom(Math.SQRT2), "Zoom in"),
    button("Recentre", home),
  ];
  return h(
    "div",
    {class: "controls"},
    undo,
    redo,
    button("Clear", () => editor.clear()),
    ...looking,
    ...selects,
  );
}

/** @param {Editor} editor */
function exercisePanel(editor) {
  const select = h("select", {"aria-label": "Exercise", onchange: () => editor.enter(select.value)});
  const [task, verdict] = [h("div", {class: "task"}), h("p", {class: "verdict", role: "status"})];
  /** @type {string | null} */
  let shown = null;
  const check = () => editor.exercise && editor.verdict !== "solved" && fill(verdict, VERDICTS[editor.verdict]);
  const checking = button("Check", check);
  const putBack = button("Put the points where it works", () => editor.commit(editor.passing ?? editor.steps));
  editor.addEventListener("opened", check);
  editor.addEventListener("steps", () => {
    const [exercise, isSolved] = [EXERCISES[editor.exercise], editor.verdict === "solved"];
    offer(select, [
      ["", "Free drawing, or choose an exercise"],
      ...Object.keys(EXERCISES).map((name) => [name, `${numberedTitle(name)}${recalled(solvedKey(name)) ? " ✓" : ""}`]),
    ]);
    select.value = editor.exercise;
    verdict.classList.toggle("solved", isSolved);
    fill(verdict, isSolved ? `Solved. ${exercise.moral}` : editor.verdict === "by eye" && VERDICTS["by eye"]);
    putBack.hidden = !isSolved || editor.passing === editor.steps;
    // One takes the place of the other, so that the picture under them does not jump.
    checking.hidden = !putBack.hidden;
    if (shown === editor.exercise) return;
    shown = editor.exercise;
    fill(
      task,
      ...(exercise
        ? [h("p", {}, exercise.task), h("details", {}, h("summary", {}, "A hint"), exercise.hint), checking, putBack]
        : []),
    );
  });
  return h("div", {class: "exercise"}, select, task, verdict);
}

/** @param {Editor} editor */
function replacedDrawings(editor) {
  const select = h("select", {"aria-label": "Replaced drawings"});
  select.addEventListener("change", () =>
    refusing(editor, () => editor.open(read(replaced()[Number(select.value)] ?? "", "That drawing"))),
  );
  editor.addEventListener("steps", () => {
    const titles = replaced().map((text, k) => [
      String(k),
      `${k + 1}. ${counted(text.split('"op":').length - 1, "object")}`,
    ]);
    offer(select, [["", "Replaced drawings…"], ...titles]).hidden = !titles.length;
  });
  return select;
}
