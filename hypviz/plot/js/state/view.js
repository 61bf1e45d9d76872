// The view, which says how the layout is looked at. `view.py` declares its fields, and sends their defaults.
/** @import {Parts} from "../parts.js" */
/** @import {FullView} from "../types.js" */

export const HALF_SIDE = 1.1; // disk radii, out to the ends of the longest names round the rim
export const HOME = {centre_r: 0, centre_theta: 0, rotation: 0, zoom: 1, pan_x: 0, pan_y: 0, spread: 0};

/**
 * Return the view with the selection's fields, as Python has it.
 * @param {Pick<Parts, "view" | "selection">} parts @returns {FullView}
 */
export function fullView({view, selection}) {
  return {...view, ...selection.fields};
}
