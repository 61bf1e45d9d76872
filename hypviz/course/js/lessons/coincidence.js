// Points that a student has dragged onto one another.
/** @import {Vector} from "../plane/hyperboloid.js" */
import {coincide} from "../plane/hyperboloid.js";

/** What a lesson shows in place of its numbers if any of these points are at one place, and otherwise null.
 * @param {string} missing such as "No triangle" @param {string[]} names @param {Vector[]} points */
export function coincidenceNote(missing, names, points) {
  const together = names.filter((_, k) => points.some((other, j) => j !== k && coincide(points[k], other)));
  return together.length
    ? [[missing, `${new Intl.ListFormat("en-GB").format(together)} are at one place. Drag them apart.`]]
    : null;
}
