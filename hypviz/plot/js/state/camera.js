// From the plane to the screen and back: shrink the radii, move to the viewpoint, spread the angles,
// project and magnify. `view.py` does the same for figures.
/** @import {Pixel, Point, Projection, View} from "../types.js" */
import {clamp, project, recentre, seenFrom, turn, unproject, wrapped} from "../geometry.js";
import {Spread} from "./spread.js";

const RIM_MARGIN = 1.04;
const LEAST_EXTENT = 0.5; // A layout with every node in the middle still needs a disk.
const HALF_PLANE_UNIT = 0.4;
const HALF_PLANE_FLOOR = -0.75;
const FARTHEST_CENTRE = 32; // Beyond this a double cannot tell neighbouring angles apart.
const FARTHEST_PIXEL = 1e5;

export class Camera {
  /** The hyperbolic radius of the native disk's rim. */
  extent = 1;
  /** While the plane is held this is 1, and the native disk keeps its scale, so that it stays under the pointer. */
  scaleHeld = 0;
  /** This is the native disk's radius over its usual one, which differs while the scale is held. */
  reach = 1;
  /** Where the unzoomed disk is, in pixels. */
  box = {x: 0, y: 0, radius: 1};
  /** While the projection changes: the old one, and how much of it is left. */
  leaving = {projection: /** @type {Projection} */ ("native"), share: 0};
  spread = new Spread(new Float64Array(0), 0);
  /** What `place` worked out last. */
  pixel = new Float64Array(2);
  #flat = new Float64Array(2);

  /** @param {View} view is changed by the camera's movements */
  constructor(view) {
    this.view = view;
  }

  /**
   * Scale the native disk to hold nodes out to this radius, as far as its scale is not held.
   * @param {number} largest
   */
  fit(largest) {
    const fitting = RIM_MARGIN * Math.max(largest, LEAST_EXTENT);
    this.extent = fitting + this.scaleHeld * (this.extent - fitting);
    this.reach = fitting / this.extent;
  }

  /** This is the radius in pixels at which the rim is drawn. */
  get rimRadius() {
    return this.edge.radius * (1 + (this.reach - 1) * this.shareOf("native"));
  }

  /** @returns {Point} */
  get centre() {
    return [this.view.centre_r, this.view.centre_theta];
  }

  /** All radii are multiplied by this. */
  get shrink() {
    return 1 + (1 - this.shareOf("native")) * (this.view.radius_scale - 1);
  }

  /** @param {Projection} projection */
  shareOf(projection) {
    const {projection: old, share} = this.leaving;
    return (projection === old ? share : 0) + (projection === this.view.projection ? 1 - share : 0);
  }

  /** Return a point's coordinates about the viewpoint, before any spread. @param {Point} point @returns {Point} */
  aboutViewpoint([r, theta]) {
    const {shrink, view} = this;
    const seen = recentre([r * shrink, theta], [view.centre_r * shrink, view.centre_theta]);
    seen[1] += view.rotation;
    return seen;
  }

  /** Undo `aboutViewpoint`. @param {Point} point @returns {Point} */
  aboutOrigin([r, theta]) {
    const {shrink, view} = this;
    const point = seenFrom([r, theta - view.rotation], [view.centre_r * shrink, view.centre_theta]);
    return [point[0] / shrink, point[1]];
  }

  /** Return a point's coordinates about the viewpoint, as it is drawn. @param {Point} point @returns {Point} */
  seen = (point) => {
    const [r, theta] = this.aboutViewpoint(point);
    return [r, this.spread.of(theta)];
  };

  /**
   * Set `pixel` from a point of the hyperboloid, as it is seen.
   * @param {number} X @param {number} Y @param {number} Z
   */
  place(X, Y, Z) {
    const {view, leaving, box} = this;
    const flat = this.#onPage(view.projection, X, Y, Z);
    let [x, y] = [flat[0], flat[1]];
    if (leaving.share) {
      this.#onPage(leaving.projection, X, Y, Z);
      x += leaving.share * (flat[0] - x);
      y += leaving.share * (flat[1] - y);
    }
    this.pixel[0] = clamp(box.x + box.radius * (view.zoom * x + view.pan_x), -FARTHEST_PIXEL, FARTHEST_PIXEL);
    this.pixel[1] = clamp(box.y - box.radius * (view.zoom * y + view.pan_y), -FARTHEST_PIXEL, FARTHEST_PIXEL);
  }

  /** @param {Projection} projection @param {number} X @param {number} Y @param {number} Z */
  #onPage(projection, X, Y, Z) {
    const flat = this.#flat;
    project(projection, X, Y, Z, flat);
    const unit = this.#unit(projection);
    flat[0] *= unit;
    flat[1] = flat[1] * unit + (projection === "half-plane" ? HALF_PLANE_FLOOR : 0);
    return flat;
  }

  /** @param {Projection} projection */
  #unit(projection) {
    return projection === "native" ? 1 / this.extent : projection === "half-plane" ? HALF_PLANE_UNIT : 1;
  }

  /** @param {Point} point @returns {Pixel} */
  pixelOf(point) {
    return this.pixelOfSeen(this.seen(point));
  }

  /** @param {Point} seen @returns {Pixel} */
  pixelOfSeen([r, theta]) {
    this.place(Math.sinh(r) * Math.cos(theta), Math.sinh(r) * Math.sin(theta), Math.cosh(r));
    return [this.pixel[0], this.pixel[1]];
  }

  /** Return the point of the plane under a pixel, were there no spread. @param {Pixel} pixel @returns {Point} */
  pointAt(pixel) {
    return this.aboutOrigin(this.#aboutViewpointAt(pixel));
  }

  /** @param {Pixel} pixel @returns {Point} */
  #aboutViewpointAt([px, py]) {
    const {view, box} = this;
    const x = ((px - box.x) / box.radius - view.pan_x) / view.zoom;
    const y = ((box.y - py) / box.radius - view.pan_y) / view.zoom;
    const [unit, floor] = [this.#unit(view.projection), view.projection === "half-plane" ? HALF_PLANE_FLOOR : 0];
    const [r, theta] = unproject(view.projection, x / unit, (y - floor) / unit);
    return [Math.min(r, 2 * FARTHEST_CENTRE), theta];
  }

  /** These are the disk's rim and the half-plane's floor, in pixels. */
  get edge() {
    const {view, box} = this;
    const [x, y, radius] = [box.x + box.radius * view.pan_x, box.y - box.radius * view.pan_y, box.radius * view.zoom];
    return {x, y, radius, floor: y - radius * HALF_PLANE_FLOOR};
  }

  /** Slide the plane by an isometry, so that what was in the middle goes to (length, direction).
   * @param {number} length @param {number} direction */
  slide(length, direction) {
    const before = this.centre;
    const [r, theta] = this.aboutOrigin([length, direction + Math.PI]);
    if (length < 1e-9 || !(r < FARTHEST_CENTRE)) return;
    Object.assign(this.view, {centre_r: r, centre_theta: wrapped(theta), rotation: 0});
    // A slide off the old axis also turns the view: this is where the plane's curvature shows.
    this.view.rotation = turn(this.aboutViewpoint(before)[1], direction);
  }

  /** Slide the plane until `point` is under `pixel`. @param {Point} point @param {Pixel} pixel */
  carry(point, pixel) {
    const [[X1, Y1], [X2, Y2]] = [this.aboutViewpoint(point), this.#aboutViewpointAt(pixel)].map(([r, theta]) => [
      Math.sinh(r) * Math.cos(theta),
      Math.sinh(r) * Math.sin(theta),
    ]);
    // On the hyperboloid a slide changes only the component along its own direction.
    const direction = Math.atan2(Y2 - Y1, X2 - X1);
    const [c, s] = [Math.cos(direction), Math.sin(direction)];
    const aside = Math.hypot(1, Y1 * c - X1 * s);
    this.slide(Math.asinh((X2 * c + Y2 * s) / aside) - Math.asinh((X1 * c + Y1 * s) / aside), direction);
  }

  /** Move the magnified picture by so many pixels. @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.view.pan_x += dx / this.box.radius;
    this.view.pan_y -= dy / this.box.radius;
    this.magnify(1);
  }

  /** Magnify about a pixel. Zooming out brings the disk back to the middle.
   * @param {number} factor @param {Pixel} pixel */
  magnify(factor, [px, py] = [this.box.x, this.box.y]) {
    const {view, box} = this;
    const zoom = clamp(view.zoom * factor, 1, 200);
    const reach = (zoom - 1) * (view.projection === "half-plane" ? 2 : 1.1);
    const about = (at = 0, pan = 0) => clamp(at - ((at - pan) * zoom) / view.zoom, -reach, reach);
    const [x, y] = [(px - box.x) / box.radius, (box.y - py) / box.radius];
    Object.assign(view, {pan_x: about(x, view.pan_x), pan_y: about(y, view.pan_y), zoom});
  }
}
