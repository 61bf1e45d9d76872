// The browser's half of `ExplorerPane`.
/** @import {Model} from "./host.js" */
/** @import {Picture} from "../../plot/js/picture.js" */
import {button, fill, h} from "../../plot/js/dom.js";
import {createPicture} from "../../plot/js/picture.js";
import {themedRoot} from "./host.js";

const GROUP_EDITS = ["rename", "recolour", "merge", "move"];
const REPORT_AFTER = 150; // ms of calm, before the server is told again of a view that keeps changing

/** @param {{model: Model}} context */
export function explore({model}) {
  /** @type {Picture | null} */
  let picture = null;
  /** @type {any} */
  let shownEdits = null;
  let [sceneNumber, shownFrame, shownMap, reporting] = [0, null, null, 0];
  let outcomeNumber = 0;
  const root = themedRoot(model, () => picture?.redraw());
  const notice = h("p", {class: "notice", role: "status"});
  const read = jsonReader(model);
  const replay = replayBar(model, read);
  const remedy = button("Start from communities", () => model.send_msg({remedy: true}));

  const send = (/** @type {any} */ message) => {
    const replaces = message.by !== null && GROUP_EDITS.includes(message.kind) && shownEdits?.hasAtlas;
    if (replaces && !confirm(`Editing the groups by ${message.by} replaces the groups that you have edited. Go on?`))
      return false;
    model.send_msg(message);
    return true;
  };
  const startScene = () => {
    const {number, record, view} = read("scene");
    const fresh = createPicture({
      scene: record,
      frame: read("frame").record,
      view: model.seen?.scene === number ? model.seen.view : view,
      panel: picture?.panel,
      editor: {send},
      footer: replay,
      remedy,
      mapsOnDemand: true,
    });
    [sceneNumber, outcomeNumber, shownMap, shownEdits] = [number, model.edits?.outcome?.number, null, null];
    fresh.showTrust(model.trust);
    fresh.on("view", () => {
      const report = () => (model.seen = {scene: number, view: fresh.view});
      if (!reporting) report(); // At once, so that an export which follows has it.
      clearTimeout(reporting);
      reporting = setTimeout(() => ((reporting = 0), report()), REPORT_AFTER);
    });
    root.classList.remove("on-map");
    fresh.on("map", () => root.classList.toggle("on-map", fresh.isOnMap));
    fill(root, fresh.element);
    fresh.overlay(notice);
    return fresh;
  };
  const showEdits = (/** @type {any} */ edits) => {
    if (edits?.scene !== sceneNumber || edits === shownEdits) return;
    const outcome = edits.outcome?.number === outcomeNumber ? null : edits.outcome;
    [shownEdits, outcomeNumber] = [edits, edits.outcome?.number];
    picture?.showEdits(edits, outcome);
  };
  const update = () => {
    const [scene, frame, insight, map] = ["scene", "frame", "insight", "map"].map(read);
    // The two arrive one after the other, and a frame must never be drawn on another scene.
    if (!scene || frame?.scene !== scene.number) return;
    if (!picture || scene.number !== sceneNumber) picture = startScene();
    else if (frame !== shownFrame) picture.showFrame(frame.record, frame.glide);
    shownFrame = frame;
    showEdits(model.edits);
    if (insight) picture.showInsight(insight);
    if (map && map !== shownMap && map.frame === frame.number) picture.showMaps([(shownMap = map).record]);
  };
  const showNotice = () => {
    fill(notice, model.notice).hidden = !model.notice;
    root.classList.toggle("stale", Boolean(model.notice));
  };
  root.append(h("div", {class: "empty"}, notice));
  model.on(["scene", "frame", "insight", "map", "edits"], update);
  model.on("trust", () => picture?.showTrust(model.trust));
  model.on("notice", showNotice);
  update();
  showNotice();
  return root;
}

/**
 * Reads the parameters that are JSON. It gives the same object for as long as the text is the same.
 * @param {Model} model
 */
function jsonReader(model) {
  /** @type {Record<string, {text: string, value: any}>} */
  const last = {};
  return (/** @type {string} */ name) => {
    const text = model[name];
    if (last[name]?.text !== text) last[name] = {text, value: text ? JSON.parse(text) : null};
    return last[name].value;
  };
}

/** @param {Model} model @param {(name: string) => any} read */
function replayBar(model, read) {
  const seek = (/** @type {number} */ position) => model.send_msg({seek: position});
  const slider = h("input", {
    type: "range",
    min: 0,
    step: 1,
    "aria-label": "Replay the rounds",
    oninput: () => seek(slider.valueAsNumber),
  });
  const play = button("", () => model.send_msg({toggle: true}));
  const [back, on] = [-1, 1].map((step) =>
    button(
      step < 0 ? "◀" : "▶",
      () => seek(model.replay.position + step),
      step < 0 ? "Previous round" : "Next round",
    ),
  );
  const round = h("span", {class: "round"});
  const element = h("div", {class: "replay"}, play, back, slider, on, round);
  const update = () => {
    const {position, kept, playing} = model.replay;
    const history = read("frame")?.record.history ?? [];
    slider.max = String(kept - 1);
    if (!slider.matches(":active")) slider.valueAsNumber = position;
    fill(play, playing ? "Pause" : position < kept - 1 ? "Play" : "Replay");
    fill(round, `round ${history.length - 1} · ${history.at(-1)?.[0]}`);
    element.hidden = !read("frame")?.record.expectedRounds || (kept < 2 && !playing);
  };
  model.on(["replay", "frame"], update);
  update();
  return element;
}
