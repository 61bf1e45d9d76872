// Moving the viewpoint smoothly: to a node, back home, and while the plane is dragged.
/** @import {Parts} from "../parts.js" */
/** @import {Point} from "../types.js" */
import {spreadAt} from "./trees.js";
import {HOME} from "./view.js";

const TRAVEL_TIME = 900; // ms
const RESCALE_TIME = 350; // ms
const UNZOOMED = {zoom: 1, pan_x: 0, pan_y: 0};
const BUNCHED_BEYOND = 3.5; // Seen from this far out, nearly all nodes lie in one direction.
const FANNED = 0.6; // This spread then parts them.
const CLOSE_UP = 3; // The map centres a node at this zoom.

/** @typedef {ReturnType<typeof createViewpoint>} Viewpoint */

/** @param {Pick<Parts, "scene" | "view" | "camera" | "plane" | "layout" | "maps" | "appearance" | "events">} parts */
export function createViewpoint({scene, view, camera, plane, layout, maps, appearance, events}) {
  const {isTree, rules} = scene.record;
  return {
    /**
     * Slide along the geodesic until a point is in the middle, while other fields of the view ease to `also`.
     * @param {() => Point} target @param {Partial<typeof HOME>} also
     */
    travel(target, also = UNZOOMED) {
      let done = 0;
      const fields = /** @type {Record<string, any>} */ (view);
      plane.animate("travel", TRAVEL_TIME, (share) => {
        const step = (share - done) / (1 - done);
        const [length, direction] = camera.aboutViewpoint(target());
        camera.slide(step * length, direction + Math.PI);
        for (const [name, value] of Object.entries(also)) fields[name] += step * (value - fields[name]);
        if ((done = share) === 1) Object.assign(view, also);
        events.announce("view");
      });
    },

    /** @param {number} node */
    centreOn(node) {
      if (maps.isOn) {
        const [angle, zoom] = [maps.polar.angle[node], Math.max(view.zoom, CLOSE_UP)];
        const reach = (zoom * maps.polar.radius[node]) / camera.edge.radius;
        return this.travel(() => camera.centre, {
          zoom,
          pan_x: -reach * Math.cos(angle),
          pan_y: -reach * Math.sin(angle),
        });
      }
      const fanned = view.spread || (layout.r[node] * camera.shrink > BUNCHED_BEYOND ? FANNED : 0);
      const spread = isTree ? spreadAt(layout.r[node], fanned, rules.tree_spread) : fanned;
      this.travel(() => appearance.drawnPointOf(node), {...UNZOOMED, spread});
    },

    goHome() {
      const {centre_r, centre_theta, ...rest} = HOME;
      this.travel(() => [centre_r, centre_theta], {...rest, spread: isTree ? rules.tree_spread : 0});
    },

    /** Keep the native disk's scale during a drag, and ease it back afterwards. @param {boolean} held */
    holdScale(held) {
      if (held) plane.stop("travel");
      plane.stop("scale");
      if (held) camera.scaleHeld = 1;
      else plane.animate("scale", RESCALE_TIME, (share) => (camera.scaleHeld = 1 - share));
    },

    /** Announce that the camera was moved directly. */
    moved() {
      plane.move();
      events.announce("view");
    },
  };
}
