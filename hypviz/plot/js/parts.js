// The parts of one picture, each with one job. They are made and joined here, and every other module names those it
// uses.
/** @import {Periods} from "./periods/periods.js" */
/** @import {Appearance} from "./state/appearance.js" */
/** @import {Camera} from "./state/camera.js" */
/** @import {Grouping} from "./state/groups.js" */
/** @import {Viewpoint} from "./state/viewpoint.js" */
/** @import {Editor, Frame, FullView, Pixel, SceneRecord, View} from "./types.js" */
import {LinkDensity} from "./drawing/density.js";
import {paintPicture} from "./drawing/paint.js";
import {Plane} from "./drawing/plane.js";
import {Actions} from "./state/actions.js";
import {createAppearance} from "./state/appearance.js";
import {Events} from "./state/events.js";
import {createGrouping} from "./state/groups.js";
import {Layout} from "./state/layout.js";
import {Maps} from "./state/maps.js";
import {Scene} from "./state/scene.js";
import {CurrentSelection} from "./state/selection.js";
import {Spots} from "./state/spots.js";
import {createViewpoint} from "./state/viewpoint.js";

const CANVAS_LABEL = "The hyperbolic disk. Arrow keys move, + and - zoom, [ and ] rotate, 0 resets.";

/**
 * @typedef {object} Parts
 * @property {Scene} scene The network.
 * @property {SceneRecord["rules"]} rules The choices of look that figures share.
 * @property {Layout} layout The coordinates on show.
 * @property {Maps} maps The maps of that layout, and the way between the disk and the map.
 * @property {View} view How it is looked at.
 * @property {CurrentSelection} selection What the user has selected.
 * @property {{tool: "move" | "lasso" | "route", lasso: Pixel[], hoveredLinks: number[]}} pointer What the pointer does.
 * @property {{hops: number}} packet How far along the selected route its animation has come.
 * @property {{open: "Fit" | "Groups"}} sidePanel
 * @property {Editor | null} editor The way to the host's edits, if it keeps any.
 * @property {Periods | null} periods The series that the network is a period of, if any.
 * @property {Appearance} appearance The nodes' names, colours and sizes, which follow from the view.
 * @property {Grouping} grouping The groups on show, which follow from the view.
 * @property {Plane} plane The canvas.
 * @property {Camera} camera The way from the hyperbolic plane to pixels.
 * @property {Spots} spots Where the last painting put the nodes.
 * @property {LinkDensity} density The picture of very many links.
 * @property {Events} events
 * @property {Actions} actions The ways to change the view and the selection.
 * @property {Viewpoint} viewpoint The ways to travel through the plane.
 */

/**
 * Make the parts of a picture that paints itself, and has no controls yet.
 * @param {SceneRecord} record @param {Frame} frame @param {Partial<FullView>} [firstView]
 * @param {{editor?: Editor | null, mapsOnDemand?: boolean, periods?: Periods | null}} host @returns {Readonly<Parts>}
 */
export function createParts(record, frame, firstView, {editor = null, mapsOnDemand = false, periods = null} = {}) {
  const {selected, marked, route, isolated, ...view} = {...record.defaultView, ...firstView};
  const [scene, layout, events] = [new Scene(record), new Layout(frame), new Events()];
  const plane = new Plane(CANVAS_LABEL, view, () => paintPicture(parts));
  const maps = new Maps({scene, view, plane}, mapsOnDemand);
  const shown = {scene, layout, view, plane, camera: plane.camera, maps, events};
  const appearance = createAppearance(shown);
  const state = {
    ...shown,
    appearance,
    grouping: createGrouping({...shown, appearance, periods}),
    selection: new CurrentSelection(),
    pointer: /** @type {Parts["pointer"]} */ ({tool: "move", lasso: [], hoveredLinks: []}),
    sidePanel: /** @type {Parts["sidePanel"]} */ ({open: "Fit"}),
    packet: {hops: 0},
    editor,
    periods,
  };
  const drawing = {rules: record.rules, spots: new Spots(scene.size), density: new LinkDensity(plane)};
  const parts = Object.freeze({...state, ...drawing, actions: new Actions(state), viewpoint: createViewpoint(state)});
  parts.actions.restoreSelection({selected, marked, route, isolated});
  events.on(["frame", "insight", "map", "view", "selection", "panel", "edits"], () => plane.redraw());
  return parts;
}
