// The map of a disk's layout: its geometry as Python sent it, and the way between the two styles.
/** @import {Parts} from "../parts.js" */
/** @import {MapRecord, View} from "../types.js" */
import {unpack} from "../dom.js";
import {turn} from "../geometry.js";
import {Channel} from "./scene.js";

const MORPH_TIME = 900; // ms
const MORPHS_UP_TO = 30_000; // nodes. More would move in jerks.

/** @typedef {{radius: ArrayLike<number>, angle: ArrayLike<number>}} Places */

export class MapGeometry {
  /** @param {MapRecord} record */
  constructor(record) {
    this.record = record;
    this.radius = new Float32Array(unpack(record.radius));
    this.angle = new Float64Array(unpack(record.angle));
    this.arcOf = new Uint8Array(unpack(record.arcOf));
    this.namingOrder = new Int32Array(unpack(record.namingOrder));
    this.arcPaints = new Map(record.arcPaints);
    this.community = new Channel(record.community);
    this.drawnAs = record.drawnAs === null ? null : new Int32Array(unpack(record.drawnAs));
    this.collapsedNames = new Map(record.collapsedNames);
    this.collapsedPaints = new Map(record.collapsedPaints);
  }

  /** Return the colour that most of each arc's nodes have, or else grey. @param {Channel} colour */
  arcColours({key, palette}) {
    const paints = this.arcPaints.get(key);
    return this.record.arcs.map((_, arc) => palette[paints?.[arc] ?? palette.length - 1]);
  }

  /** @param {(arc: number) => boolean} chosen */
  nodesIn(chosen) {
    return [...this.arcOf.keys()].filter((node) => chosen(this.arcOf[node]));
  }
}

/** A map comes only for a layout at rest, so a disk whose style is "map" shows its rounds as a disk. */
export class Maps {
  /** This runs from 0 for the disk to 1 for the map. */
  share = 0;
  /** This runs from 0 to 1 as the nodes go from one map to another. */
  arrived = 1;
  /** The map on show, or last shown. @type {MapGeometry | null} */
  shown = null;
  #parts;
  /** Those of the frame on show. @type {Map<string, MapGeometry>} */
  #ready = new Map();
  #isOfFrame = false;
  #target = 0;
  /** Where the nodes are coming from, and how far they have come. @type {Places | null} */
  #left = null;
  #moved = 1;

  /** @param {Pick<Parts, "scene" | "view" | "plane">} parts @param {boolean} onDemand */
  constructor(parts, onDemand) {
    this.#parts = parts;
    /** This says whether the host will send whichever map the view asks for. */
    this.onDemand = onDemand;
    /** Where the nodes are drawn, about the disk's centre: pixels, and radians. */
    this.polar = {radius: new Float64Array(parts.scene.size), angle: new Float64Array(parts.scene.size)};
  }

  /** This says whether the picture is a map, or on its way to being one. */
  get isOn() {
    return this.#target === 1;
  }

  /** Return the map that the view asks for, if it has come. @param {Partial<View>} changes */
  wanted(changes = {}) {
    const {arcs, level, names, collapsed_by, collapsed} = {...this.#parts.view, ...changes};
    return this.#ready.get(JSON.stringify([arcs, level, names, collapsed_by, collapsed]));
  }

  /** @param {Partial<View>} changes */
  canShow(changes) {
    return this.onDemand || Boolean(this.wanted(changes));
  }

  /** @param {MapRecord} record */
  add(record) {
    this.#ready.set(JSON.stringify(record.choice), new MapGeometry(record));
    this.#isOfFrame = true;
  }

  /** This is the map on show, if it has collapsed groups. They are collapsed on the disk too. */
  get collapsing() {
    return this.#isOfFrame && this.shown?.drawnAs ? this.shown : null;
  }

  /** @param {boolean} sameFrame as after an edit, when the map on show may stay until the next one comes */
  forget(sameFrame = false) {
    this.#ready.clear();
    this.#isOfFrame &&= sameFrame;
  }

  /** Go to the style and the map that the view asks for. While it waits for another map, the last one stays. */
  follow(atOnce = false) {
    const {plane, view, scene} = this.#parts;
    const [wanted, duration] = [this.wanted(), atOnce || scene.size > MORPHS_UP_TO ? 0 : MORPH_TIME];
    if (wanted && wanted !== this.shown) {
      [this.#left, this.shown] = [this.share && duration ? this.shown : null, wanted];
      scene.channels.set(wanted.community.key, wanted.community);
      this.arrived = this.#moved = this.#left ? 0 : 1;
      if (this.#left) plane.animate("regroup", duration, (share) => (this.arrived = this.#moved = share));
    }
    const from = this.share;
    const to = Number(view.style === "map" && (Boolean(wanted) || (this.isOn && this.#isOfFrame)));
    if (to === this.#target) return;
    this.#target = to;
    if (atOnce) this.share = to;
    else
      plane.animate(
        "style",
        duration * Math.abs(to - from),
        (share) => (this.share = share === 1 ? to : from + share * (to - from)),
      );
  }

  /** Let the nodes glide in from other places, while the arcs stay in sight. @param {Places} places @param {number} ms */
  glideFrom(places, ms) {
    [this.#left, this.#moved] = [places, 0];
    this.#parts.plane.animate("regroup", ms, (share) => (this.#moved = share));
  }

  /**
   * Take the spots from where the disk has them, as far towards the map as the morph has come.
   * @param {Parts["spots"]} spots
   */
  moveSpots(spots) {
    const {camera} = this.#parts.plane;
    const [{share, shown, polar}, arrived] = [this, this.#moved];
    if (!share || !shown) return;
    const [{x, y, radius: scale}, left] = [camera.edge, arrived < 1 ? this.#left : null];
    for (const node of spots.placed) {
      let radius = shown.radius[node],
        angle = shown.angle[node];
      if (left) {
        radius += (1 - arrived) * (left.radius[node] - radius);
        angle += (1 - arrived) * turn(angle, left.angle[node]);
      }
      [radius, angle] = [scale * radius, angle + camera.view.rotation];
      if (share < 1) {
        const dx = spots.x[node] - x,
          dy = y - spots.y[node];
        radius += (1 - share) * (Math.hypot(dx, dy) - radius);
        angle += (1 - share) * turn(angle, Math.atan2(dy, dx));
      }
      polar.radius[node] = radius;
      polar.angle[node] = angle;
      spots.x[node] = x + radius * Math.cos(angle);
      spots.y[node] = y - radius * Math.sin(angle);
    }
  }
}
