// One picture of the board, and what pointer, finger and keys do on it.
/** @import {Pen} from "../picture/pen.js" */
/** @import {Model} from "../plane/models.js" */
/** @import {Step} from "./construction.js" */
/** @import {Editor} from "./editor.js" */
import {apart} from "../picture/frame.js";
import {ARROWS, Picture} from "../picture/picture.js";
import {radiusOf} from "../plane/hyperboloid.js";
import {evaluate, isMovable, movedTo} from "./construction.js";
import {FARTHEST_VIEW} from "./document.js";
import {paintGlow, paintStep, paintSteps} from "./painting.js";
import {Spot} from "./snapping.js";

const WITHIN = {mouse: 8, finger: 16}; // pixels
const WHEEL = {line: 0.06, pixel: 0.002}; // e-folds of zoom
const DRAG_FROM = 6; // pixels
const KEY_STEP = 10; // pixels; 2 with Shift
const KEY_PAN = 0.05; // disk radii
const KEYS =
  "Arrow keys move the cursor, or a selected point. The space bar jumps to the next point, and Enter clicks.";

export class Sheet extends Picture {
  /** The pixel of the pointer, or of the keyboard's cursor. @type {number[] | null} */
  cursor = null;
  #within = WITHIN.mouse;
  /** The steps before a run of key presses, and after the last. @type {Step[]} */
  #beforeKeys = [];
  /** @type {Step[] | null} */
  #afterKeys = null;
  #isLive = false;
  /** Whether a second finger has come down since the first. */
  #isPinched = false;

  /** @param {Editor} editor @param {Model} model @param {() => void} changed */
  constructor(editor, model, changed) {
    super({model, camera: editor.camera, paint: (pen) => this.#paint(pen)}, changed);
    this.editor = editor;
    this.surface.addEventListener("pointerdown", (event) => !event.button && event.isPrimary && this.#hold(event));
    this.surface.addEventListener("pointermove", (event) => this.#point(this.pixelOf(event)));
    this.surface.addEventListener("pointerleave", () => this.#point(null));
    this.surface.addEventListener("keydown", (event) => this.#press(event));
    this.#listenForZoom();
  }

  #listenForZoom() {
    let span = 0;
    const spanOf = (/** @type {TouchEvent} */ {touches}) =>
      touches.length === 2 ? apart(this.pixelOf(touches[0]), this.pixelOf(touches[1])) : 0;
    this.surface.addEventListener("touchstart", (event) => (this.#isPinched ||= (span = spanOf(event)) > 0), {
      passive: true,
    });
    this.surface.addEventListener(
      "touchmove",
      (event) => {
        if (span && spanOf(event)) this.editor.magnify(spanOf(event) / span);
        span = spanOf(event);
      },
      {passive: true},
    );
    this.surface.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.editor.magnify(Math.exp(-event.deltaY * (event.deltaMode ? WHEEL.line : WHEEL.pixel)));
      },
      {passive: false},
    );
  }

  draw() {
    this.#isLive = true;
    super.draw(KEYS);
    this.#isLive = false;
  }

  /** @param {number[] | null} pixel */
  #point(pixel) {
    this.cursor = pixel;
    this.changed();
  }

  /** @param {number[]} pixel */
  #spot(pixel) {
    const {steps, pending, values} = this.editor;
    return new Spot(this.frame, pixel, this.#within, [...steps, ...pending], evaluate(pending, values));
  }

  /** @param {Pen} pen */
  #paint(pen) {
    const {editor} = this;
    if (this.#isLive) this.#paintPreview(pen);
    paintSteps(pen, editor.steps, editor.values);
    if (this.#isLive && this.cursor && this.surface.matches(":focus-visible"))
      pen.dot(pen.frame.place(this.cursor), 9, {colour: "red", fill: "none"});
  }

  /** What a click would take, and what it would then make. @param {Pen} pen */
  #paintPreview(pen) {
    const {editor} = this;
    const spot = this.cursor && this.#spot(this.cursor);
    const pick = spot && editor.tool !== "move" ? editor.pickAt(spot) : null;
    const {pending, added} = pick ? editor.outcome(pick) : {pending: editor.pending, added: []};
    const values = evaluate([...pending, ...added], editor.values);
    const hovered =
      editor.tool === "move"
        ? [spot?.points[0] ?? spot?.curves[0]].map((step) => step?.id)
        : [...(pick?.ids ?? []), ...(pick?.fresh?.of ?? [])];
    const lit = [editor.selected, ...editor.picked, ...hovered];
    for (const step of [...editor.steps, ...editor.pending])
      if (lit.includes(step.id)) paintGlow(pen, step, values.get(step.id));
    for (const step of [...pending, ...added]) {
      const isMade = editor.pending.includes(step);
      paintStep(pen, isMade ? step : {...step, name: ""}, values.get(step.id), {opacity: isMade ? 1 : 0.5});
    }
    this.surface.style.cursor =
      editor.tool === "move" ? (spot?.points.some(isMovable) ? "grab" : "default") : pick ? "crosshair" : "not-allowed";
  }

  /** @param {number[]} pixel */
  #click(pixel) {
    const [{editor}, spot] = [this, this.#spot(pixel)];
    if (editor.tool === "move") return editor.select([...spot.points, ...spot.curves, ...spot.polygons][0]?.id ?? null);
    const pick = editor.pickAt(spot);
    if (pick) editor.take(pick);
  }

  /** @param {Step} step */
  #handleOf(step) {
    const {editor} = this;
    const move = (/** @type {number[]} */ to) =>
      editor.preview(editor.steps.map((one) => (one.id === step.id ? movedTo(one, to, editor.values) : one)));
    return {name: "", at: () => editor.values.get(step.id), move, reachesRim: step.op === "point" && !step.given};
  }

  /** With a drawing tool, a drag is a click at each of its ends. @param {PointerEvent} down */
  #hold(down) {
    this.#isPinched = false;
    this.#within = down.pointerType === "mouse" ? WITHIN.mouse : WITHIN.finger;
    this.element
      .closest(".board")
      ?.querySelectorAll("input")
      .forEach((field) => field.blur()); // A name being typed is taken first.
    const [{editor, surface}, start, listening] = [this, this.pixelOf(down), new AbortController()];
    const [before, isMoving] = [editor.steps, ["move", "point"].includes(editor.tool)];
    const held = isMoving ? this.#spot(start).points.find(isMovable) : undefined;
    let [last, isDrag] = [start, false];
    const move = (/** @type {PointerEvent} */ event) => {
      const pixel = this.pixelOf(event);
      if (this.#isPinched || event.pointerId !== down.pointerId || (!isDrag && apart(pixel, start) < DRAG_FROM)) return;
      if (held) this.moveTo(this.#handleOf(held), pixel);
      else if (isMoving) this.#pan(last, pixel);
      else if (!isDrag) this.#click(start);
      [last, isDrag] = [pixel, true];
    };
    const end = (/** @type {PointerEvent} */ event) => {
      listening.abort();
      if (held && isDrag) editor.endDrag(before);
      else if (isMoving && isDrag) editor.keep();
      else if (event.type === "pointerup" && !this.#isPinched && editor.steps === before) this.#click(last);
    };
    surface.setPointerCapture(down.pointerId);
    surface.addEventListener("pointermove", move, listening);
    for (const name of /** @type {const} */ (["pointerup", "pointercancel"]))
      surface.addEventListener(name, end, listening);
  }

  /** @param {number[]} from @param {number[]} to */
  #pan(from, to) {
    const {view} = this.camera;
    if (Math.min(this.frame.depth(from), this.frame.depth(to)) > 0) this.slide(from, to);
    if (!(radiusOf(this.frame.centre) < FARTHEST_VIEW)) this.camera.view = view;
    this.changed();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [{editor, frame}, way] = [this, ARROWS[event.key]];
    if ((!way && event.key !== " " && event.key !== "Enter") || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#within = WITHIN.mouse;
    const [cursor, step] = [this.cursor ?? frame.pixel([0, 0]), event.shiftKey ? 2 : KEY_STEP];
    const held = editor.steps.find((one) => one.id === editor.selected && isMovable(one) && editor.values.get(one.id));
    if (event.key === "Enter") this.#click(cursor);
    else if (event.key === " ") return this.#jump();
    else if (event.altKey)
      (this.#pan(frame.pixel([0, 0]), frame.pixel([KEY_PAN * way[0], -KEY_PAN * way[1]])), editor.keep());
    else if (held) return this.#moveByKey(held, way, event.shiftKey);
    else
      return this.#point([
        Math.min(Math.max(cursor[0] + step * way[0], 0), frame.width),
        Math.min(Math.max(cursor[1] + step * way[1], 0), frame.height),
      ]);
    this.#point(cursor);
  }

  /** @param {Step} step @param {number[]} way @param {boolean} isFine */
  #moveByKey(step, way, isFine) {
    const {editor} = this;
    const before = editor.steps;
    this.nudge(this.#handleOf(step), way, isFine);
    if (this.#afterKeys === before && editor.past.at(-1) === this.#beforeKeys)
      editor.past.pop(); // A run of key presses is one step of Undo.
    else this.#beforeKeys = before;
    editor.endDrag(before, this.#beforeKeys);
    this.#afterKeys = editor.steps;
    this.#point(this.frame.pixel(editor.values.get(step.id)));
  }

  #jump() {
    const {steps, pending, values, tool} = this.editor;
    const all = evaluate(pending, values);
    const points = [...steps, ...pending].filter(({id, hidden}) => !hidden && Array.isArray(all.get(id)));
    if (!points.length) return;
    const {id} = points[this.active++ % points.length];
    if (tool === "move") this.editor.select(id);
    this.#point(this.frame.pixel(all.get(id)));
  }
}
