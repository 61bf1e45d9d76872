// The browser's half of `LessonPane`: the frame that every lesson fills.
/** @import {Model} from "./host.js" */
/** @import {Lesson} from "./lessons/classroom.js" */
import {button, fill, h} from "../../plot/js/dom.js";
import {themedRoot} from "./host.js";
import {Classroom} from "./lessons/classroom.js";
import {growth} from "./lessons/growth.js";
import {lines} from "./lessons/lines.js";
import {optimiser} from "./lessons/optimiser.js";
import {room} from "./lessons/room.js";
import {routing} from "./lessons/routing.js";
import {temperature} from "./lessons/temperature.js";
import {triangles} from "./lessons/triangles.js";

/** In the order of `LESSONS` in `learn_page.py`. @type {Lesson[]} */
const LESSONS = [lines, triangles, room, growth, temperature, routing, optimiser];

/** @param {{model: Model}} context */
export function render({model}) {
  /** @type {Classroom | null} */
  let classroom = null;
  const root = themedRoot(model, () => classroom?.redraw());
  /** @type {Map<number, (data: any) => void>} */
  const awaited = new Map();
  let tickets = 0;
  const ask = (name = "", values = {}) => new Promise((resolve) => {
    awaited.set(++tickets, resolve);
    model.send_msg({name, values, ticket: tickets});
  });
  model.on("msg:custom", ({ticket, data, error}) => {
    if (error && awaited.has(ticket)) classroom?.report(error);
    if (data) awaited.get(ticket)?.(data);
    awaited.delete(ticket);
  });
  const show = () => {
    awaited.clear();
    classroom = new Classroom(ask);
    fill(root, lessonPage(model, classroom));
    const waiting = h("p", {class: "notice", role: "status"}, "Preparing the lesson…");
    classroom.board.append(waiting);
    Promise.resolve(LESSONS[model.number - 1].start(classroom)).then(() => waiting.remove());
  };
  model.on("number", show);
  show();
  return root;
}

/** @param {Model} model @param {Classroom} classroom */
function lessonPage(model, classroom) {
  const {number, titles} = model;
  const {text, formula, question, answer} = LESSONS[number - 1];
  const aside = h(
    "aside",
    {},
    h("h2", {}, `${number}. ${titles[number - 1]}`),
    ...text.map((paragraph) => h("p", {}, paragraph)),
    // Browsers draw MathML themselves, so it needs no download. This is our own text, never a visitor's.
    Object.assign(h("div"), {innerHTML: `<math display="block">${formula}</math>`}),
    classroom.numbers,
    classroom.charts,
    h("div", {class: "question"}, h("p", {}, h("strong", {}, "Try it. "), question), h("details", {}, h("summary", {}, "Show the answer"), answer)),
    number < titles.length && button(`Next: ${titles[number]}`, () => (model.number = number + 1)),
  );
  // `classroom` is there for scripts and tests that drive the page.
  return Object.assign(h("div", {class: "explorer lesson"}, h("div", {class: "stage"}, classroom.controls, classroom.board), aside), {classroom});
}
