// The browser's half of `ExplorerPane`.
/** @import {Model} from "./host.js" */
import {Disk} from "../../plot/js/disk.js";
import {button, fill, h} from "../../plot/js/dom.js";
import {explorer} from "../../plot/js/explorer.js";
import {themedRoot} from "./host.js";

const GROUP_EDITS = ["rename", "recolour", "merge", "move"];
const REPORT_AFTER = 150; // ms of calm, before the server is told again of a view that keeps changing

/** @param {{model: Model}} context */
export function explore({model}) {
  /** @type {Disk | null} */
  let disk = null;
  let [sceneNumber, shownFrame, shownMap, reporting] = [0, null, null, 0];
  let outcomeNumber = 0;
  const root = themedRoot(model, () => disk?.plane.redraw());
  const notice = h("p", {class: "notice", role: "status"});
  const read = jsonReader(model);
  const replay = replayBar(model, read);
  const remedy = button("Start from communities", () => model.send_msg({remedy: true}));

  const send = (/** @type {any} */ message) => {
    const replaces = message.by !== null && GROUP_EDITS.includes(message.action) && disk?.editor?.state.hasAtlas;
    if (replaces && !confirm(`Editing the groups by ${message.by} replaces the groups that you have edited. Go on?`))
      return false;
    model.send_msg(message);
    return true;
  };
  const startScene = () => {
    const [{number, record, view}, panel] = [read("scene"), disk?.panel ?? "Fit"];
    const fresh = (disk = new Disk(
      record,
      read("frame").record,
      model.seen?.scene === number ? model.seen.view : view,
    ));
    sceneNumber = number;
    fresh.maps.onDemand = true;
    fresh.editor = {send, state: {}, remark: "", trust: model.trust};
    fresh.panel = panel;
    outcomeNumber = model.edits?.outcome?.number;
    shownMap = null;
    fresh.addEventListener("view", () => {
      const report = () => (model.seen = {scene: number, view: {...fresh.view}});
      if (!reporting) report(); // At once, so that an export which follows has it.
      clearTimeout(reporting);
      reporting = setTimeout(() => ((reporting = 0), report()), REPORT_AFTER);
    });
    fresh.on(["view", "map", "frame"], () => root.classList.toggle("on-map", fresh.maps.isOn));
    fill(root, explorer(fresh, replay, remedy));
    fresh.plane.element.append(notice);
  };
  const showFrame = (/** @type {any} */ {record, glide}) => {
    disk?.showFrame(record, glide);
    if (!disk || disk.editor?.state.hasAtlas) return;
    // Another layout has other groups.
    if (disk.view.collapsed.length && disk.view.collapsed_by === null) disk.change({collapsed: []});
  };
  const showEdits = (/** @type {Disk} */ shown, /** @type {any} */ edits) => {
    const {editor, chosen} = shown;
    if (!editor || edits?.scene !== sceneNumber || edits === editor.state) return;
    const outcome = edits.outcome?.number === outcomeNumber ? null : edits.outcome;
    outcomeNumber = edits.outcome?.number;
    Object.assign(editor, {state: edits, remark: outcome?.remark ?? ""});
    Object.assign(shown.view, edits.marks);
    if (outcome?.regrouped) shown.maps.forget(true);
    if (outcome) shown.change(outcome.look);
    shown.chosen = chosen; // An attribute's groups keep their ids when they become the atlas.
    shown.announce("edits");
  };
  const update = () => {
    const [scene, frame, insight, map] = ["scene", "frame", "insight", "map"].map(read);
    // The two arrive one after the other, and a frame must never be drawn on another scene.
    if (!scene || frame?.scene !== scene.number) return;
    if (scene.number !== sceneNumber) startScene();
    else if (frame !== shownFrame) showFrame(frame);
    shownFrame = frame;
    if (disk) showEdits(disk, model.edits);
    if (insight && insight !== disk?.insight) disk?.showInsight(insight);
    if (!disk || !map || map === shownMap || map.frame !== frame.number) return;
    const {record} = (shownMap = map);
    // A link, or the last layout, may have had a level that this one lacks.
    if (
      disk.view.level !== null &&
      !record.levels.some((/** @type {number[]} */ [level]) => level === disk?.view.level)
    )
      disk.change({level: null});
    disk.showMaps([record]);
  };
  const showNotice = () => {
    fill(notice, model.notice).hidden = !model.notice;
    root.classList.toggle("stale", Boolean(model.notice));
  };
  root.append(h("div", {class: "empty"}, notice));
  model.on(["scene", "frame", "insight", "map", "edits"], update);
  model.on("trust", () => {
    if (disk?.editor) disk.editor.trust = model.trust;
    disk?.announce("edits");
  });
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
