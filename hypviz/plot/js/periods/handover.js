// What one period's picture hands to the next: how it is looked at, and where its nodes were.
/** @import {Parts} from "../parts.js" */
/** @import {FullView, SceneRecord} from "../types.js" */
/** @import {Periods} from "./periods.js" */
import {fullView} from "../state/view.js";

/** @typedef {(node: number) => number | undefined} PlaceOf Where a node of the last period stands in the next. */

const GLIDE_TIME = 800; // ms
const GLIDES_UP_TO = 30_000; // nodes. More would glide in jerks.

/**
 * Return the last picture's view, without the nodes and the attributes that the next lacks. Edits are the host's.
 * @param {Parts} last @param {SceneRecord} scene @param {PlaceOf} placeOf @returns {Partial<FullView>}
 */
export function carriedView(last, scene, placeOf) {
  const {pinned, title, ...view} = fullView(last);
  const channel = (/** @type {string | null} */ key) => scene.channels.find((one) => one.key === key);
  const kept = (/** @type {string | null} */ key) => (channel(key) || key === scene.lossKey ? key : null);
  const [marked, route] = [view.marked, view.route].map((nodes) => nodes.flatMap((node) => placeOf(node) ?? []));
  return {
    ...view,
    colour: kept(view.colour) ?? scene.communityKey,
    size: kept(view.size),
    names: kept(view.names),
    arcs: channel(view.arcs)?.isGrouping ? view.arcs : null,
    marked,
    route: route.length === view.route.length ? route : [],
  };
}

/**
 * Let the nodes glide from where they were. Those that arrive start in their places, and those that leave fade.
 * @param {Parts} last @param {Parts} next @param {PlaceOf} placeOf @param {Periods["leaving"]} leaving
 */
export function glide(last, next, placeOf, leaving) {
  if (Math.max(last.scene.size, next.scene.size) > GLIDES_UP_TO) return;
  const places = Array.from(last.scene.labels.keys(), placeOf);
  /** @param {Float32Array | Float64Array} earlier @param {Float32Array | Float64Array} own */
  const starts = (earlier, own) => {
    const values = Float64Array.from(own);
    places.forEach((place, node) => place !== undefined && (values[place] = earlier[node]));
    return values;
  };
  const [{layout, maps, plane}, from, left] = [next, last.layout.drawn, last.maps.shown];
  layout.drawn = {r: starts(from.r, layout.r), theta: starts(from.theta, layout.theta)};
  layout.showFrame(layout.frame, plane, GLIDE_TIME);
  if (left && maps.shown && maps.isOn) {
    const [radius, angle] = [starts(left.radius, maps.shown.radius), starts(left.angle, maps.shown.angle)];
    maps.glideFrom({radius, angle}, GLIDE_TIME);
  }
  const {colour, paints, radii} = last.appearance;
  const dot = (node = 0) => ({
    pixel: last.spots.pixelOf(node),
    radius: radii(node),
    fill: colour.palette[paints(node)],
  });
  leaving.dots = places.flatMap((place, node) => (place === undefined ? [dot(node)] : []));
  plane.animate("leaving", GLIDE_TIME, (share) => (leaving.opacity = 1 - share));
}
