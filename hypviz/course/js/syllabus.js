// The lessons in their order.
/** @import {Lesson} from "./stage.js" */
import {arcs} from "./lessons/arcs.js";
import {coalescent} from "./lessons/coalescent.js";
import {cycles} from "./lessons/cycles.js";
import {distanceLesson} from "./lessons/distance.js";
import {isometries} from "./lessons/isometries.js";
import {lines} from "./lessons/lines.js";
import {loop} from "./lessons/loop.js";
import {models} from "./lessons/models.js";
import {optimiser} from "./lessons/optimiser.js";
import {parallels} from "./lessons/parallels.js";
import {popularity} from "./lessons/popularity.js";
import {rectangles} from "./lessons/rectangles.js";
import {room} from "./lessons/room.js";
import {routing} from "./lessons/routing.js";
import {surface} from "./lessons/surface.js";
import {temperature} from "./lessons/temperature.js";
import {thin} from "./lessons/thin.js";
import {tilings} from "./lessons/tilings.js";
import {triangles} from "./lessons/triangles.js";
import {trigonometry} from "./lessons/trigonometry.js";

/** @type {Record<string, Lesson[]>} */
export const PARTS = {
  Geometry: [
    distanceLesson,
    lines,
    models,
    parallels,
    triangles,
    trigonometry,
    rectangles,
    cycles,
    room,
    isometries,
    loop,
    tilings,
    surface,
  ],
  Networks: [thin, popularity, temperature, routing, coalescent, optimiser, arcs],
};

export const LESSONS = Object.values(PARTS).flat();
/** Links to these had numbers, from 1, before they had names. */
const NUMBERED = [lines, triangles, room, popularity, temperature, routing, optimiser];

/** @param {string} name or one of those numbers */
export function lessonCalled(name) {
  if (/^[1-9]$/.test(name)) return NUMBERED[Math.min(Number(name), NUMBERED.length) - 1];
  return LESSONS.find((lesson) => lesson.name === name);
}
