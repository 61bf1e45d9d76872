// The browser's half of `ExplorerPane`: the picture, with the edits, the replay of the rounds and the notice.
/** @import {Model} from "../../pane/js/model.js" */
/** @import {Picture} from "../../plot/js/picture.js" */
import {PictureHost} from "../../pane/js/picture_component.js";
import {button, fill, h} from "../../plot/js/dom.js";
import {periodHooks} from "./periods.js";

const GROUP_EDITS = ["rename", "recolour", "merge", "move"];

/** @param {{model: Model}} context */
export function explore({model}) {
  /** @type {any} */
  let shownEdits = null;
  let outcomeNumber = 0;
  const host = new PictureHost(model);
  const overTime = periodHooks(model, host);
  const notice = h("p", {class: "notice", role: "status"});

  const send = (/** @type {any} */ message) => {
    const replaces = message.by !== null && GROUP_EDITS.includes(message.kind) && shownEdits?.hasAtlas;
    if (replaces && !confirm(`Editing the groups by ${message.by} replaces the groups that you have edited. Go on?`))
      return false;
    host.send(message.kind, message);
    return true;
  };
  const onStart = (/** @type {Picture} */ picture) => {
    [outcomeNumber, shownEdits] = [model.edits?.outcome?.number, null];
    picture.showTrust(model.trust);
    host.root.classList.remove("on-map");
    picture.on("map", () => host.root.classList.toggle("on-map", picture.isOnMap));
    picture.overlay(notice);
    overTime.onStart();
    showNotice();
  };
  // Before any map, since an edit makes the picture forget those that it has.
  const beforeMap = () => {
    const {edits} = model;
    if (edits?.scene !== host.sceneNumber || edits === shownEdits) return;
    const outcome = edits.outcome?.number === outcomeNumber ? null : edits.outcome;
    [shownEdits, outcomeNumber] = [edits, edits.outcome?.number];
    host.picture?.showEdits(edits, outcome);
  };
  const showNotice = () => {
    const text = model.notice || (overTime.isAwaited() ? "Drawing the timeline…" : "");
    fill(notice, text).hidden = !text;
    host.root.classList.toggle("stale", Boolean(text));
  };
  host.root.append(h("div", {class: "empty"}, notice));
  const remedy = button("Start from communities", () => host.send("remedy"));
  host.connect({editor: {send}, footer: replayBar(model, host), remedy}, {...overTime, onStart, beforeMap});
  model.on("edits", () => host.update());
  model.on("trust", () => host.picture?.showTrust(model.trust));
  model.on(["notice", "sent_period"], showNotice);
  showNotice();
  return host.root;
}

/** The controls that step through the rounds. @param {Model} model @param {PictureHost} host */
function replayBar(model, host) {
  const seek = (/** @type {number} */ position) => host.send("seek", {position});
  const slider = h("input", {
    type: "range",
    min: 0,
    step: 1,
    "aria-label": "Replay the rounds",
    oninput: () => seek(slider.valueAsNumber),
  });
  const play = button("", () => host.send("toggle_playing"));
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
    const history = host.read("sent_frame")?.record.history ?? [];
    slider.max = String(kept - 1);
    if (!slider.matches(":active")) slider.valueAsNumber = position;
    fill(play, playing ? "Pause" : position < kept - 1 ? "Play" : "Replay");
    fill(round, `round ${history.length - 1} · ${history.at(-1)?.[0]}`);
    element.hidden = !host.read("sent_frame")?.record.expectedRounds || (kept < 2 && !playing);
  };
  model.on(["replay", "sent_frame"], update);
  update();
  return element;
}
