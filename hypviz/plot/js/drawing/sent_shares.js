// In a directed, weighted network a dot is a pie, with a pale slice for what its node sends. `drawing.py` agrees.
/** @import {Parts} from "../parts.js" */
import {TAU} from "../geometry.js";

const OUTLINE = 1; // pixels of the dot's own colour that stay round the slice

/**
 * Paint the slice on a dot that is in the pen's colour, from the top anticlockwise, if the view shows such slices.
 * @param {Pick<Parts, "rules" | "maps" | "appearance" | "plane" | "spots">} parts
 * @param {CanvasRenderingContext2D} pen @param {number} node @param {number} radius
 */
export function paintSentShare({rules, maps, appearance, plane, spots}, pen, node, radius) {
  const share = appearance.weights?.sentShares?.[node];
  if (!share || radius <= OUTLINE || maps.collapsing?.collapsedNames.has(node)) return;
  const [x, y] = spots.pixelOf(node);
  pen.save();
  Object.assign(pen, {fillStyle: plane.inks.paper, globalAlpha: 1 - rules.sent_tint});
  pen.beginPath();
  pen.moveTo(x, y);
  pen.arc(x, y, radius - OUTLINE, -TAU / 4 - share * TAU, -TAU / 4);
  pen.fill();
  pen.restore();
}
