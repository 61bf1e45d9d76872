// The page of one lesson.
/** @import {Work} from "./board/document.js" */
/** @import {Host, Page} from "./course.js" */
/** @import {Lesson} from "./stage.js" */
import {button, h} from "../../plot/js/dom.js";
import {withNames} from "./board/naming.js";
import {savingButtons} from "./picture/saving.js";
import {MODELS} from "./plane/models.js";
import {Stage} from "./stage.js";
import {keepFormulasWhole, statement} from "./statement.js";
import {LESSONS, PARTS} from "./syllabus.js";

/** @param {Lesson} lesson @param {Host} host @param {(work: Work) => void} toBoard @returns {Page} */
export function lessonPage(lesson, host, toBoard) {
  const stage = new Stage(host.networks);
  lesson.start(stage);
  const [part, lessons] = Object.entries(PARTS).find(([, some]) => some.includes(lesson)) ?? ["", []];
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];
  const handOver = () => {
    const models = stage.pictures.flatMap(({model}) =>
      Object.keys(MODELS).filter((name) => MODELS[name].title === model.title),
    );
    toBoard({steps: withNames(stage.figure?.steps ?? []), models: models.slice(0, 2), centre: [0, 0], exercise: ""});
  };
  if (stage.figure) stage.controls.append(button("Open on the board", handOver));
  const questions = lesson.questions.map(([question, answer]) =>
    h("li", {}, h("p", {}, question), h("details", {}, h("summary", {}, "Show the answer"), answer)),
  );
  const article = h(
    "article",
    {tabindex: 0, "aria-label": "The lesson’s text"},
    ...lesson.text.map((paragraph) => h("p", {}, paragraph)),
    statement(lesson.statement, lesson.formulas),
    stage.charts,
    h("h3", {}, "Try it"),
    h("ol", {class: "questions"}, ...questions),
    host.link(next?.name ?? "board", {class: "next"}, next ? `Next: ${next.title}` : "Next: exercises on the board"),
  );
  keepFormulasWhole(article);
  const element = h(
    "div",
    {class: "lesson"},
    h(
      "hgroup",
      {},
      h("p", {}, `${part}, ${lessons.indexOf(lesson) + 1} of ${lessons.length}`),
      h("h2", {tabindex: -1}, lesson.title),
    ),
    h("div", {class: "scene"}, stage.controls, stage.gallery, stage.readings),
    article,
  );
  // `stage` is there for scripts and tests that drive the page.
  return {
    title: lesson.title,
    element: Object.assign(element, {stage}),
    actions: savingButtons(() => stage.pictures, lesson.name, lesson.title),
    redraw: stage.redraw,
  };
}
