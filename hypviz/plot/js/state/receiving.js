// Taking in what Python sends after the scene: frames, what it finds out about them, maps and edits.
/** @import {Parts} from "../parts.js" */
/** @import {EditOutcome, EditState, Frame, Insight, MapRecord} from "../types.js" */
import {Channel} from "./scene.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "maps" | "view" | "selection" | "editor" | "plane" | "events" | "actions"
 *   | "viewpoint">} Uses
 */

/** Show other coordinates of the same network. @param {Uses} parts @param {Frame} frame @param {number} glideMs */
export function showFrame({layout, maps, view, selection, editor, plane, events, actions, viewpoint}, frame, glideMs) {
  // A viewpoint is a place and not a node, so from where the user had walked a new root would be out of sight.
  if (frame.root !== null && frame.root !== layout.frame.root) viewpoint.goHome();
  layout.showFrame(frame, plane, glideMs);
  selection.clear("pair", "choice");
  actions.restoreSelection({route: selection.routeEnds});
  maps.forget();
  maps.follow();
  events.announce("frame", "selection");
  // Another layout has other groups, unless they are the user's own.
  if (view.collapsed.length && view.collapsed_by === null && !editor?.state.hasAtlas) actions.change({collapsed: []});
}

/** Show what was found out about the frame on show. @param {Uses} parts @param {Insight} insight */
export function showInsight({scene, layout, events}, insight) {
  if (insight === layout.insight) return;
  layout.showInsight(insight);
  scene.channels.set(insight.loss.key, new Channel(insight.loss));
  events.announce("insight");
}

/**
 * Take maps of the frame on show, and go to the one that the view asks for.
 * @param {Uses} parts @param {MapRecord[]} records @param {boolean} atOnce without a morph
 */
export function showMaps({maps, view, events, actions}, records, atOnce) {
  // A link, or the last layout, may have had a level that this one lacks.
  const lacksLevel = records.some(({levels}) => !levels.some(([level]) => level === view.level));
  if (maps.onDemand && view.level !== null && lacksLevel) actions.change({level: null});
  for (const record of records) maps.add(record);
  maps.follow(atOnce);
  events.announce("map", "selection");
}

/**
 * Show the state of the edits, and the outcome of one that was just made.
 * @param {Uses} parts @param {EditState} state @param {EditOutcome | null} outcome
 */
export function showEdits({maps, view, selection, editor, events, actions}, state, outcome) {
  const {choice} = selection;
  if (editor) Object.assign(editor, {state, remark: outcome?.remark || state.remark || ""});
  Object.assign(view, state.marks);
  if (outcome?.regrouped) maps.forget(true);
  if (outcome) actions.change(outcome.look ?? {});
  // An attribute's groups keep their ids when they become the atlas, so the choice still holds.
  if (choice && choice !== selection.choice) selection.set(choice);
  events.announce("edits");
}
