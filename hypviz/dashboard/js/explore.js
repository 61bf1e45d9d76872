// The browser's half of `ExplorerPane`.
/** @import {Model} from "./host.js" */
import {Disk} from "../../plot/js/disk.js";
import {button, fill, h} from "../../plot/js/dom.js";
import {explorer} from "../../plot/js/explorer.js";
import {themedRoot} from "./host.js";

const REPORT_AFTER = 150; // ms of calm, before the server is told the view

/** @param {{model: Model}} context */
export function render({model}) {
  /** @type {Disk | null} */
  let disk = null;
  let [sceneNumber, shownFrame, shownMap, reporting] = [0, null, null, 0];
  const root = themedRoot(model, () => disk?.plane.redraw());
  const notice = h("p", {class: "notice", role: "status"});
  const replay = replayBar(model);
  const remedy = button("Start from communities", () => model.send_msg({remedy: true}));

  const startScene = () => {
    const {number, record, view} = model.scene;
    const fresh = (disk = new Disk(record, model.frame.record, model.seen?.scene === number ? model.seen.view : view));
    sceneNumber = number;
    fresh.maps.onDemand = true;
    fresh.addEventListener("view", () => {
      clearTimeout(reporting);
      reporting = setTimeout(() => (model.seen = {scene: number, view: {...fresh.view}}), REPORT_AFTER);
    });
    fill(root, explorer(fresh, replay, remedy));
    fresh.plane.element.append(notice);
  };
  const showFrame = (/** @type {any} */ {record, glide}) => {
    disk?.showFrame(record, glide);
    // Another layout has other levels.
    if (disk?.view.level !== null) disk?.change({level: null});
  };
  const update = () => {
    const {scene, frame, insight, map} = model;
    // The two arrive one after the other, and a frame must never be drawn on another scene.
    if (!scene || frame?.scene !== scene.number) return;
    if (scene.number !== sceneNumber) startScene();
    else if (frame !== shownFrame) showFrame(frame);
    shownFrame = frame;
    if (insight && insight !== disk?.insight) disk?.showInsight(insight);
    if (map && map !== shownMap && map.frame === frame.number) disk?.showMaps([(shownMap = map).record]);
  };
  const showNotice = () => {
    fill(notice, model.notice).hidden = !model.notice;
    root.classList.toggle("stale", Boolean(model.notice));
  };
  root.append(h("div", {class: "empty"}, notice));
  model.on(["scene", "frame", "insight", "map"], update);
  model.on("notice", showNotice);
  update();
  showNotice();
  return root;
}

/** @param {Model} model */
function replayBar(model) {
  const seek = (/** @type {number} */ position) => model.send_msg({seek: position});
  const slider = h("input", {type: "range", min: 0, step: 1, "aria-label": "Replay the rounds", oninput: () => seek(slider.valueAsNumber)});
  const play = button("", () => model.send_msg({toggle: true}));
  const [back, on] = [-1, 1].map((step) => button(step < 0 ? "◀" : "▶", () => seek(model.replay.position + step), step < 0 ? "Previous round" : "Next round"));
  const round = h("span", {class: "round"});
  const element = h("div", {class: "replay"}, play, back, slider, on, round);
  const update = () => {
    const {position, kept, playing} = model.replay;
    const history = model.frame?.record.history ?? [];
    slider.max = String(kept - 1);
    if (!slider.matches(":active")) slider.valueAsNumber = position;
    fill(play, playing ? "Pause" : position < kept - 1 ? "Play" : "Replay");
    fill(round, `round ${history.length - 1} · ${history.at(-1)?.[0]}`);
    element.hidden = !model.frame?.record.expectedRounds || (kept < 2 && !playing);
  };
  model.on(["replay", "frame"], update);
  update();
  return element;
}
