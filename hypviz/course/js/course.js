// The course in an element: a bar, and under it the contents, a lesson or the board. The site and the Learn page both
// use it.
/** @import {Child} from "../../plot/js/dom.js" */
/** @import {Work} from "./board/document.js" */
/** @import {Networks} from "./stage.js" */
import {button, fill, h} from "../../plot/js/dom.js";
import {boardPage} from "./board/page.js";
import {contentsPage} from "./contents.js";
import {lessonPage} from "./lesson_page.js";
import {installMathFont} from "./statement.js";
import {LESSONS, PARTS, lessonCalled} from "./syllabus.js";

/**
 * A place is "" for the contents, a lesson's name, or "board".
 * @typedef {object} Surroundings
 * @property {(place: string) => string} addressOf
 * @property {(packed: string) => string} linkToBoard
 * @property {(place: string, title: string) => void} arrived
 */
/**
 * @typedef {Surroundings & {networks: Networks | null, credit: string, link(place: string, attributes: object,
 *   ...children: Child[]): HTMLElement}} Host
 */
/** @typedef {{title: string, element: HTMLElement, actions: HTMLElement[], redraw(): void}} Page */

const PLACES = ["", ...LESSONS.map(({name}) => name), "board"];
const LONGEST_QUOTED = 40;

export class Course {
  /** @type {string | null} */
  place = null;
  /** @type {Page | null} */
  page = null;
  #waiting = "Laying out the lesson’s network…";
  #leaving = new AbortController();
  #main = h("div", {class: "main"});
  #menu = h("div", {class: "menu", onclick: () => (this.#saving.open = false)});
  #saving = h("details", {class: "saving"}, h("summary", {}, "Save"), this.#menu);
  #select = h("select", {"aria-label": "Lesson", onchange: () => this.show(this.#select.value)});
  #steps = [button("‹", () => this.#step(-1), "Previous lesson"), button("›", () => this.#step(1), "Next lesson")];
  #presenting = button("Present", () => this.present(!this.element.classList.contains("presenting")));

  /** @param {Surroundings} surroundings */
  constructor(surroundings) {
    /** @type {Host} */
    this.host = {
      ...surroundings,
      networks: null,
      credit: "",
      link: (place, attributes, ...children) =>
        h("a", {href: surroundings.addressOf(place), onclick: this.#follower(place), ...attributes}, ...children),
    };
    const groups = Object.entries(PARTS).map(([label, lessons]) =>
      h("optgroup", {label}, ...lessons.map(({name, title}, k) => h("option", {value: name}, `${k + 1}. ${title}`))),
    );
    fill(this.#select, h("option", {value: ""}, "All lessons"), ...groups, h("option", {value: "board"}, "The board"));
    const links = [this.host.link("", {class: "wide"}, "Contents"), this.host.link("board", {class: "wide"}, "Board")];
    const bar = h(
      "nav",
      {"aria-label": "The course"},
      this.#steps[0],
      this.#select,
      this.#steps[1],
      ...links,
      this.#saving,
      this.#presenting,
    );
    this.element = h("div", {class: "course"}, h("div", {class: "frame"}, bar, this.#main));
    installMathFont(this.element);
    this.element.addEventListener("fullscreenchange", () => !document.fullscreenElement && this.present(false));
    addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * The layouts that some lessons need, once they are there.
   * @param {{networks: Networks, credit: string} | null} layouts
   */
  supply(layouts, error = "") {
    const [{place}, hadThem] = [this, this.host.networks];
    Object.assign(this.host, layouts);
    this.#waiting = error || this.#waiting;
    if (place === "") this.page?.redraw();
    if (hadThem || !place || !lessonCalled(place)?.needsLayouts) return;
    this.place = null;
    this.show(place);
  }

  /** A click with a key held opens the link in the browser's own way. @param {string} place */
  #follower(place) {
    return (/** @type {MouseEvent} */ event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.show(place);
      this.#main.querySelector("h2")?.focus({preventScroll: true});
    };
  }

  /**
   * @param {string} asked a place, or a lesson's number in old links
   * @param {Work | string | null} opening for the board
   */
  show(asked, opening = null) {
    const lesson = lessonCalled(asked);
    const place = lesson?.name ?? (asked === "board" ? asked : "");
    const notice =
      asked && !place ? `There is no lesson called “${asked.slice(0, LONGEST_QUOTED)}”. These are the lessons.` : "";
    if (place === this.place && opening === null && !notice) return;
    this.#leaving.abort();
    this.#leaving = new AbortController();
    if (lesson?.needsLayouts && !this.host.networks)
      this.page = {
        title: lesson.title,
        element: h("p", {class: "contents", role: "status"}, this.#waiting),
        actions: [],
        redraw() {},
      };
    else if (lesson) this.page = lessonPage(lesson, this.host, (work) => this.show("board", work));
    else this.page = place ? boardPage(this.host, opening, this.#leaving.signal) : contentsPage(this.host, notice);
    this.place = this.#select.value = place;
    [this.#steps[0].disabled, this.#steps[1].disabled, this.#saving.hidden] = [
      place === "",
      place === "board",
      place === "",
    ];
    fill(this.#saving.children[0], place === "board" ? "File" : "Save");
    fill(this.#menu, ...this.page.actions);
    fill(this.#main, this.page.element).scrollTop = 0;
    this.page.redraw();
    this.host.arrived(place, this.page.title);
  }

  /** @param {number} way */
  #step(way) {
    const place = PLACES[PLACES.indexOf(this.place ?? "") + way];
    if (place !== undefined) this.show(place);
  }

  /** Where the browser gives no full screen, it still fills the window. @param {boolean} isOn */
  present(isOn) {
    this.element.classList.toggle("presenting", isOn);
    fill(this.#presenting, isOn ? "Stop presenting" : "Present");
    if (isOn) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.page?.redraw();
  }

  /** A presenter's clicker sends Page Up and Page Down. @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "Escape") this.#saving.open = false;
    if (!this.element.classList.contains("presenting") || this.element.querySelector("dialog[open]")) return;
    if (event.key === "Escape") this.present(false);
    if (event.key !== "PageUp" && event.key !== "PageDown") return;
    event.preventDefault();
    this.#step(event.key === "PageUp" ? -1 : 1);
  }
}
