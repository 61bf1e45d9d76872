// The view, which says how the layout is looked at. `view.py` has the same fields, and the two exchange them as JSON.
/** @import {Parts} from "../parts.js" */
/** @import {FullView} from "../types.js" */

export const HALF_SIDE = 1.1; // disk radii, out to the ends of the longest names round the rim
export const HOME = {centre_r: 0, centre_theta: 0, rotation: 0, zoom: 1, pan_x: 0, pan_y: 0, spread: 0};

/** @returns {FullView} */
export function defaultView() {
  return {
    ...HOME,
    colour: null,
    size: null,
    projection: "native",
    links: "geodesic",
    grid: false,
    labels: true,
    group_names: true,
    radius_scale: 1,
    isolated: [],
    selected: null,
    style: "disk",
    names: null,
    level: null,
    arcs: null,
    strays: false,
    title: "",
    pinned: [],
    collapsed: [],
    collapsed_by: null,
    weighted: false,
    route: [],
    marked: [],
    half_width: HALF_SIDE,
    half_height: HALF_SIDE,
  };
}

/**
 * Return the view with the selection's fields, as Python has it.
 * @param {Pick<Parts, "view" | "selection">} parts @returns {FullView}
 */
export function fullView({view, selection}) {
  return {...view, ...selection.fields};
}
