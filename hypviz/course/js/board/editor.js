// The board's state: a construction with its history, and the tool in hand with what it has been given so far.
/** @import {Step} from "./construction.js" */
/** @import {Work} from "./document.js" */
/** @import {Spot} from "./snapping.js" */
/** @import {Draft, Want} from "./tools.js" */
/** @import {Verdict} from "./verdict.js" */
import {IDENTITY, ORIGIN, distance, movedBack, slide} from "../plane/hyperboloid.js";
import {POINCARE, fromDisk} from "../plane/models.js";
import {evaluate, fits, kindsOf, without} from "./construction.js";
import {MOST_CORNERS, MOST_STEPS} from "./document.js";
import {EXERCISES, allowsEnds} from "./exercises.js";
import {keep, keepReplaced, kept, remember, solvedKey} from "./keeping.js";
import {asSteps} from "./naming.js";
import {TOOLS} from "./tools.js";
import {judged, withPassingPlaces} from "./verdict.js";

/**
 * What a click would give the tool: things that exist, or a new point.
 * @typedef {{slot: number, ids: string[], fresh?: Step}} Pick
 */

const MOST_UNDONE = 200;
const SAME_POINT = 1e-7; // A distance that only rounding gives.
const ZOOMS = [0.25, 16];
const NOT_KEPT = "This browser refuses storage, so save the construction as a file before you leave.";

/**
 * It announces "change" for anything that shows, "steps" when the list of objects is to be written anew, and "opened"
 * for work from elsewhere.
 */
export class Editor extends EventTarget {
  /** @type {Step[]} */
  steps = [];
  values = new Map();
  /** @type {Step[][]} */
  past = [];
  /** @type {Step[][]} */
  future = [];
  exercise = "";
  models = ["poincare"];
  camera = {view: IDENTITY};
  zoom = 1;
  tool = "move";
  /** By the tool's wants. @type {string[]} */
  picked = [];
  /** Points made for the tool. They join the construction when it finishes, as one step of Undo. @type {Step[]} */
  pending = [];
  /** @type {string | null} */
  selected = null;
  notice = "";
  /** @type {Verdict} */
  verdict = "not yet";
  /** The steps with the points where they solve the exercise, if they do. @type {Step[] | undefined} */
  passing;
  /**
   * The user's own board, set aside while another's work is on show.
   * @type {{exercise: string, models: string[], zoom: number} | null}
   */
  #own = null;

  /** Whether another's work is on show. Nothing is kept meanwhile. */
  get isVisiting() {
    return this.#own !== null;
  }

  /** @returns {Work} */
  get work() {
    return {
      steps: this.steps,
      models: this.models,
      centre: POINCARE.toPage(movedBack(this.camera.view, ORIGIN)),
      exercise: this.exercise,
    };
  }

  /** Go to the free board or an exercise, as it was left. @param {string} exercise */
  enter(exercise) {
    const {work, past, problem = ""} = kept(exercise);
    if (this.#own) [this.models, this.zoom, this.#own] = [this.#own.models, this.#own.zoom, null];
    [this.exercise, this.past, this.future, this.selected, this.tool] = [exercise, past, [], null, "move"];
    this.#setView(work ?? {models: this.models, centre: [0, 0]});
    this.#setSteps(work?.steps ?? this.#blank(), problem, false);
  }

  /** What was there is one Undo away. @param {Work} work */
  open(work) {
    this.enter(work.exercise);
    const isLoss = this.steps.some((step) => !step.given) && JSON.stringify(this.steps) !== JSON.stringify(work.steps);
    if (isLoss) keepReplaced(this.work);
    this.#setView(work);
    this.commit(
      work.steps,
      isLoss ? "Undo brings back the construction that was here. It also stays under Replaced drawings." : "",
    );
    this.announce("opened");
  }

  /** Show another's work, and leave the user's own drawings and ticks as they are. @param {Work} work */
  visit(work) {
    this.#own ??= {exercise: this.exercise, models: this.models, zoom: this.zoom};
    [this.exercise, this.past, this.future, this.selected, this.tool, this.zoom] = [
      work.exercise,
      [],
      [],
      null,
      "move",
      1,
    ];
    this.#setView(work);
    this.#setSteps(work.steps, "");
    this.announce("opened");
  }

  endVisit() {
    if (this.#own) this.enter(this.#own.exercise);
  }

  /** @param {{models: string[], centre: number[]}} work */
  #setView({models, centre}) {
    [this.models, this.camera.view] = [models, slide(fromDisk(centre), ORIGIN)];
  }

  #blank() {
    return (EXERCISES[this.exercise]?.given ?? []).map((step) => ({...step, given: true}));
  }

  clear() {
    this.camera.view = IDENTITY;
    this.commit(this.#blank(), "Cleared. Undo brings it back.");
  }

  /** @param {Step[]} steps @param {string} notice @param {Step[]} before */
  commit(steps, notice = "", before = this.steps) {
    [this.past, this.future] = [[...this.past.slice(-MOST_UNDONE), before], []];
    this.#setSteps(steps, notice);
  }

  /** During a drag, which `endDrag` ends. @param {Step[]} steps */
  preview(steps) {
    [this.steps, this.values] = [steps, evaluate(steps)];
    this.announce();
  }

  /** @param {Step[]} before the steps when the drag began @param {Step[]} undoneTo what Undo will bring back */
  endDrag(before, undoneTo = before) {
    this.commit(
      this.exercise ? withPassingPlaces(EXERCISES[this.exercise], before, this.steps) : this.steps,
      "",
      undoneTo,
    );
  }

  /** @param {Step[]} steps @param {string} notice */
  #setSteps(steps, notice, isKept = true) {
    [this.steps, this.values, this.picked, this.pending, this.notice] = [steps, evaluate(steps), [], [], notice];
    if (!steps.some(({id}) => id === this.selected)) this.selected = null;
    this.#judge();
    if (isKept) this.keep();
    this.announce("steps");
  }

  /** What the browser remembers only ticks the list of exercises. The verdict never depends on it. */
  #judge() {
    ({verdict: this.verdict = "not yet", passing: this.passing} = this.exercise
      ? judged(EXERCISES[this.exercise], this.steps)
      : {});
    if (this.verdict === "solved" && !this.isVisiting) remember(solvedKey(this.exercise), "yes");
  }

  keep() {
    if (!this.isVisiting && !keep(this.work, this.past)) this.notice = NOT_KEPT;
  }

  /** @param {string[]} events */
  announce(...events) {
    for (const event of [...events, "change"]) this.dispatchEvent(new Event(event));
  }

  /** @param {number} factor */
  magnify(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, ZOOMS[0]), ZOOMS[1]);
    this.announce();
  }

  /** @param {string} notice */
  say(notice) {
    this.notice = notice;
    this.announce();
  }

  undo() {
    if (this.picked.some(Boolean)) this.use(this.tool);
    else this.#stepInHistory(this.past, this.future);
  }

  redo() {
    this.#stepInHistory(this.future, this.past);
  }

  /** @param {Step[][]} from @param {Step[][]} to */
  #stepInHistory(from, to) {
    const steps = from.pop();
    if (!steps) return;
    to.push(this.steps);
    this.#setSteps(steps, "");
  }

  /** @param {string} id @param {Partial<Step>} changes */
  restyle(id, changes) {
    const isTwin = changes.name && this.steps.some((step) => step.id !== id && step.name === changes.name);
    this.commit(
      this.steps.map((step) => (step.id === id ? {...step, ...changes} : step)),
      isTwin ? "Another object has that name too." : "",
    );
  }

  /** @param {string} id */
  remove(id) {
    if (this.steps.find((step) => step.id === id)?.given)
      return this.say("That is given by the exercise, so it stays.");
    const left = without(this.steps, id);
    const others = this.steps.length - left.length - 1;
    this.commit(left, others ? `Deleted, with ${others} more made from it. Undo brings them back.` : "");
  }

  /** @param {string | null} id */
  select(id) {
    this.selected = id;
    this.announce("steps");
  }

  /** @param {string} tool */
  use(tool) {
    [this.tool, this.picked, this.pending, this.notice, this.selected] = [tool, [], [], "", null];
    this.announce("steps");
  }

  /** The tool's wants that are still open, with their places. @returns {[number, Want][]} */
  get #open() {
    const {wants} = TOOLS[this.tool];
    if (this.tool === "polygon") return [[this.picked.length, wants[Math.min(this.picked.length, 1)]]];
    return [...wants.entries()].filter(([slot]) => !this.picked[slot]);
  }

  get prompt() {
    if (this.tool === "move")
      return "Drag an orange point, or drag the plane to look around. Click an object to select it.";
    return `${TOOLS[this.tool].title}: click ${this.#open[0][1].prompt}${this.#closes(this.picked[0]) ? ", or the first again to finish" : ""}.`;
  }

  /** @param {string} id */
  #closes(id) {
    return this.tool === "polygon" && this.picked.length > 2 && id === this.picked[0];
  }

  /** The first of these objects that the tool can use. @param {Step[]} steps @returns {Pick | null} */
  pickFrom(steps) {
    const [kinds, values] = [kindsOf([...this.steps, ...this.pending]), evaluate(this.pending, this.values)];
    for (const {id, op, of} of steps.filter((step) => !this.picked.includes(step.id) || this.#closes(step.id))) {
      if (op === "segment" && TOOLS[this.tool].takesSegment && !this.picked.length) return {slot: 0, ids: of};
      const open = this.#open.find(
        ([, {kind, only}]) =>
          this.tool === "delete" || (fits(kinds.get(id), kind) && values.get(id) && (!only || only(values.get(id)))),
      );
      if (open) return {slot: open[0], ids: [id]};
    }
    return null;
  }

  /** @param {Spot} spot @returns {Pick | null} */
  pickAt(spot) {
    const crossing = this.tool === "meet" && !this.picked.length ? spot.newPoint(false) : null;
    if (crossing?.op === "meet") return {slot: 0, ids: crossing.of};
    const [known, open] = [
      this.pickFrom([...spot.points, ...spot.curves, ...spot.polygons]),
      this.#open.find(([, {kind}]) => kind === "point"),
    ];
    if (known || !open || spot.points.length) return known;
    const draft = spot.newPoint(allowsEnds(EXERCISES[this.exercise] ?? null));
    const [fresh] = draft ? asSteps([draft], [...this.steps, ...this.pending]) : [];
    return fresh ? {slot: open[0], ids: [fresh.id], fresh} : null;
  }

  /** The new steps, were this pick made. @param {Pick} pick */
  outcome({slot, ids, fresh}) {
    const [picked, pending] = [[...this.picked], fresh ? [...this.pending, fresh] : this.pending];
    const closes = this.#closes(ids[0]) || picked.length === MOST_CORNERS;
    if (!closes) ids.forEach((id, k) => (picked[slot + k] = id));
    const {wants, adds} = TOOLS[this.tool];
    const isDone = this.tool === "polygon" ? closes : wants.every((_, k) => picked[k]);
    const sides = this.tool === "polygon" ? picked.slice(1).map((id, k) => ({op: "segment", of: [picked[k], id]})) : [];
    return {
      picked,
      pending,
      isDone,
      added: asSteps(isDone ? this.#worthAdding(adds(picked)) : sides, [...this.steps, ...pending]),
    };
  }

  /**
   * Nothing that is there already. Of two curves' crossings, those that are there now and are not points already. If
   * neither is there, both may come.
   * @param {Draft[]} drafts
   */
  #worthAdding(drafts) {
    const isMade = (/** @type {Draft} */ {op, of, branch}) =>
      this.steps.some(
        (step) => !step.hidden && step.op === op && step.branch === branch && String(step.of) === String(of),
      );
    if (drafts[0]?.op !== "meet") return drafts.filter((draft) => !isMade(draft));
    const possible = drafts.slice(0, drafts[0].of.every((id) => this.values.get(id).shape === "line") ? 1 : 2);
    const places = possible.map((draft) => evaluate([{...draft, id: ""}], this.values).get(""));
    const isTaken = (/** @type {number[]} */ p) =>
      [...this.values.values()].some((other) => Array.isArray(other) && distance(p, other) < SAME_POINT);
    return places.some(Boolean) ? possible.filter((_, k) => places[k] && !isTaken(places[k])) : possible;
  }

  /** @param {Pick} pick */
  take(pick) {
    if (this.tool === "delete") return this.remove(pick.ids[0]);
    const {picked, pending, isDone, added} = this.outcome(pick);
    const steps = [...this.steps, ...pending, ...added];
    if (steps.length > MOST_STEPS) return this.say(`The board takes at most ${MOST_STEPS} objects; delete some first.`);
    [this.picked, this.pending] = [picked, pending];
    if (!isDone) return this.say("");
    if (steps.length === this.steps.length) return this.#setSteps(steps, "That is there already.");
    const values = evaluate(steps);
    const isMissing = added.length > 0 && added.every(({id}) => !values.get(id));
    this.commit(
      steps,
      isMissing
        ? (TOOLS[this.tool].ifNone ?? "There is no such thing for these points just now. It will appear when there is.")
        : "",
    );
  }
}
