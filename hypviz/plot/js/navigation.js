// Moving the viewpoint smoothly: to a node, back home, and while the plane is dragged.
/** @import {Disk} from "./disk.js" */
/** @import {Point} from "./types.js" */
import {HOME} from "./camera.js";
import {spreadAt} from "./trees.js";

const TRAVEL_TIME = 900,
  RESCALE_TIME = 350; // ms
const UNZOOMED = {zoom: 1, pan_x: 0, pan_y: 0};
const BUNCHED_BEYOND = 3.5; // Seen from this far out, nearly all nodes lie in one direction.
const FANNED = 0.6; // The spread that then parts them.
const CLOSE_UP = 3; // The zoom at which the map centres a node.

/** Slide along the geodesic until a point is in the middle, while other parts of the view ease to `also`.
 * @param {Disk} disk @param {() => Point} target @param {Partial<typeof HOME>} also */
export function travel(disk, target, also = UNZOOMED) {
  let done = 0;
  const view = /** @type {Record<string, any>} */ (disk.view);
  disk.plane.animate("travel", TRAVEL_TIME, (share) => {
    const step = (share - done) / (1 - done);
    const [length, direction] = disk.camera.aboutViewpoint(target());
    disk.camera.slide(step * length, direction + Math.PI);
    for (const [name, value] of Object.entries(also)) view[name] += step * (value - view[name]);
    if ((done = share) === 1) Object.assign(view, also);
    disk.announce("view");
  });
}

/** @param {Disk} disk @param {number} node */
export function centreOn(disk, node) {
  if (disk.maps.isOn) {
    const [{radius, angle}, zoom] = [disk.maps.polar, Math.max(disk.view.zoom, CLOSE_UP)];
    const reach = (zoom * radius[node]) / disk.camera.edge.radius;
    travel(disk, () => disk.camera.centre, {
      zoom,
      pan_x: -reach * Math.cos(angle[node]),
      pan_y: -reach * Math.sin(angle[node]),
    });
    return;
  }
  const bunched = disk.r[node] * disk.camera.shrink > BUNCHED_BEYOND;
  const spread = disk.view.spread || (bunched ? FANNED : 0);
  travel(disk, () => disk.drawnPointOf(node), {
    ...UNZOOMED,
    spread: disk.scene.record.isTree ? spreadAt(disk.r[node], spread, disk.rules.tree_spread) : spread,
  });
}

/** @param {Disk} disk */
export function goHome(disk) {
  const {centre_r, centre_theta, ...rest} = HOME;
  travel(disk, () => [centre_r, centre_theta], {
    ...rest,
    spread: disk.scene.record.isTree ? disk.rules.tree_spread : 0,
  });
}

/** @param {Disk} disk @param {boolean} held */
export function holdScale(disk, held) {
  if (held) disk.plane.stop("travel");
  disk.plane.stop("scale");
  if (held) disk.scaleHeld = 1;
  else disk.plane.animate("scale", RESCALE_TIME, (share) => (disk.scaleHeld = 1 - share));
}
