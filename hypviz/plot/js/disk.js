// A network on the plane: what is shown, what is picked out, and the ways to change both.
/** @import {Route} from "./route.js" */
/** @import {Written} from "./writer.js" */
/** @import {Choice} from "./groups/shown.js" */
/** @import {Editor, Frame, Insight, MapRecord, Pixel, Point, SceneRecord, View} from "./types.js" */
import {HALF_SIDE, RIM_MARGIN, defaultView} from "./camera.js";
import {LinkDensity} from "./density.js";
import {unpack} from "./dom.js";
import {clamp, turn} from "./geometry.js";
import {groupsBy, shownBy} from "./groups/shown.js";
import {Maps} from "./map.js";
import {nodesToPlace} from "./moving.js";
import {goHome} from "./navigation.js";
import {paintDisk} from "./paint.js";
import {Plane} from "./plane.js";
import {findRoute} from "./route.js";
import {Channel, Scene} from "./scene.js";
import {Spots} from "./spots.js";
import {Strays} from "./strays.js";

const HOP_TIME = 380; // ms
const GLIDES_UP_TO = 30_000; // nodes. More would glide in jerks, and keep the page from answering.
const LONGEST_ROUTE_SHOW = 10; // hops' time. A longer route goes faster.
const LEAST_EXTENT = 0.5; // A layout with every node in the middle still needs a disk.
const LEAST_DOT_SCALE = 180; // pixels. Dots shrink with the disk only down to this radius.

/** It announces "frame", "insight", "map", "view" (anything in the view), "focus", "panel", "edits" and "paint". */
export class Disk extends EventTarget {
  /** @type {"move" | "lasso" | "route"} */
  tool = "move";
  /** @type {Insight | null} */
  insight = null;
  /** The lasso while it is drawn. @type {Pixel[]} */
  lasso = [];
  /** @type {Route | null} */
  route = null;
  hopsShown = 0;
  /** Two nodes from the lists of the fit check. @type {number[]} */
  pair = [];
  /** While the plane is held, the native disk keeps its scale, so that it stays under the pointer. */
  scaleHeld = 0;
  /** The text last drawn. @type {Written[]} */
  written = [];
  /** The ends of the links that are shown for what is under the pointer. @type {number[]} */
  hoveredLinks = [];
  /** @type {Strays | null} */
  strays = null;
  /** @type {"Fit" | "Groups"} */
  panel = "Fit";
  /** In the Groups panel. @type {Choice | null} */
  chosen = null;
  /** Null on a page with no server. @type {Editor | null} */
  editor = null;

  /** @param {SceneRecord} record @param {Frame} frame @param {Partial<View>} view */
  constructor(record, frame, view = {}) {
    super();
    this.plane = new Plane("The hyperbolic disk. Arrow keys move, + and - zoom, [ and ] rotate, 0 resets.", () =>
      this.#paint(),
    );
    this.camera = this.plane.camera;
    this.view = Object.assign(this.camera.view, defaultView(), view);
    this.scene = new Scene(record);
    this.rules = record.rules;
    this.spots = new Spots(this.scene.size);
    this.maps = new Maps(this);
    this.density = new LinkDensity(this.plane);
    this.frame = frame;
    /** The frame's own coordinates. */
    this.r = new Float64Array(unpack(frame.r));
    this.theta = new Float64Array(unpack(frame.theta));
    /** Where the nodes are drawn, perhaps on their way from the last frame. */
    this.drawn = {r: this.r, theta: this.theta};
    /** The native disk's radius over its usual, which differs while the scale is held. */
    this.reach = 1;
    if ((this.view.selected ?? 0) >= this.scene.size) this.view.selected = null;
    this.view.marked = this.view.marked.filter((node) => node < this.scene.size);
    if (!this.scene.isWhole || this.view.route.some((node) => node >= this.scene.size)) this.view.route = [];
    if (this.view.route.length) this.tool = "route";
    this.#findRoute();
  }

  /** @param {string[]} events @param {() => void} listener called now as well */
  on(events, listener) {
    for (const event of events) this.addEventListener(event, listener);
    listener();
  }

  /** @param {string[]} events */
  announce(...events) {
    this.plane.redraw();
    for (const event of events) this.dispatchEvent(new Event(event));
  }

  /** @param {Frame} frame @param {number} glide ms */
  showFrame(frame, glide) {
    // A viewpoint is a place and not a node, so from where the user had walked a new root would be out of sight.
    if (frame.root !== null && frame.root !== this.frame.root) goHome(this);
    this.frame = frame;
    this.r = new Float64Array(unpack(frame.r));
    this.theta = new Float64Array(unpack(frame.theta));
    this.insight = this.strays = this.chosen = null;
    this.pair = [];
    this.maps.forget();
    this.maps.follow();
    this.#glideToFrame(this.scene.size > GLIDES_UP_TO ? 0 : glide);
    this.#findRoute();
    this.announce("frame", "focus");
  }

  /** @param {number} duration */
  #glideToFrame(duration) {
    const [from, to] = [this.drawn, {r: this.r, theta: this.theta}];
    this.plane.animate("glide", duration, (share) => {
      this.drawn =
        share === 1
          ? to
          : {
              r: from.r.map((r, i) => r + share * (to.r[i] - r)),
              theta: from.theta.map((theta, i) => theta + share * turn(theta, to.theta[i])),
            };
    });
  }

  /** @param {Insight} insight */
  showInsight(insight) {
    this.insight = insight;
    this.strays = new Strays(insight.strays);
    this.scene.channels.set(insight.loss.key, new Channel(insight.loss));
    this.announce("insight");
  }

  /** @param {MapRecord[]} records of the frame on show @param {boolean} atOnce without a morph */
  showMaps(records, atOnce = false) {
    for (const record of records) this.maps.add(record);
    this.maps.follow(atOnce);
    this.announce("map", "focus");
  }

  get names() {
    const [own, groups] = [this.scene.names(this.view.names), this.maps.collapsing?.collapsedNames];
    return {
      ...own,
      short: (node = 0) => groups?.get(node) ?? own.short(node),
      onPicture: (node = 0) => groups?.get(node) ?? own.whole(node),
    };
  }

  /** Those that the Groups panel is about, once the layout is at rest. */
  get groups() {
    return groupsBy(this, shownBy(this));
  }

  get spotlight() {
    return this.chosen && this.groups?.spotlight(this.chosen);
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    [this.chosen, this.view.marked, this.pair] = [choice, [], []];
    this.change({selected: null, isolated: []});
  }

  /** @param {Disk["panel"]} panel */
  showPanel(panel) {
    this.panel = panel;
    if (panel === "Fit") this.chosen = null;
    this.announce("panel", "focus");
  }

  /** Ask the server for an edit of the groups on show. Returns false if the user calls it off.
   * @param {string} action @param {object} details */
  edit(action, details = {}) {
    return this.editor?.send({kind: action, by: shownBy(this), ...details}) ?? false;
  }

  /** A node's true place. @param {number} node @returns {Point} */
  pointOf = (node) => [this.r[node], this.theta[node]];

  /** @param {number} node @returns {Point} */
  drawnPointOf = (node) => {
    const at = this.maps.collapsing?.drawnAs?.[node] ?? node;
    return [this.drawn.r[at], this.drawn.theta[at]];
  };

  /** @param {number} node @returns {Pixel} */
  pixelOf = (node) => [this.spots.x[node], this.spots.y[node]];

  /** The share of the loss arrives after the frame. Until it first does, nodes are plain. */
  get colour() {
    const {channels, record} = this.scene;
    const fallback = this.view.colour === record.lossKey ? record.plainKey : record.defaultColour;
    return /** @type {Channel} */ (channels.get(this.view.colour ?? fallback) ?? channels.get(fallback));
  }

  /**
   * A node's place in the palette, as a function. A collapsed group has that of most of its members, or else grey's.
   */
  get paints() {
    const [{key, paint, palette}, {collapsing}] = [this.colour, this.maps];
    if (!collapsing) return (node = 0) => paint[node];
    const shades = collapsing.collapsedPaints.get(key);
    const ofGroups = new Map(
      [...collapsing.collapsedNames.keys()].map((node, k) => [node, shades?.[k] ?? palette.length - 1]),
    );
    return (node = 0) => ofGroups.get(node) ?? paint[node];
  }

  /** The nodes that the user has asked to see, which are named before any others. */
  get picked() {
    const {view, route, pair, maps} = this;
    return [
      ...new Set(
        [
          view.selected ?? [],
          view.route,
          route?.greedy ?? [],
          pair,
          view.pinned,
          ...(maps.collapsing?.collapsedNames.keys() ?? []),
        ].flat(),
      ),
    ];
  }

  /** Between spread angles a curve is no true geodesic, and in a tree it would run through the other branches. */
  get hasStraightLinks() {
    return this.view.links === "straight" || (this.scene.record.isTree && this.view.spread > 0);
  }

  /** A node's radius in pixels, as a function. It is 0 for one that is hidden in a collapsed group. */
  get radii() {
    const {sizes} = this.scene.channels.get(this.view.size ?? this.scene.degree.key) ?? this.scene.degree;
    const [{share, shown}, {radius}, growth] = [this.maps, this.camera.box, this.view.zoom ** this.rules.node_growth];
    const onDisk = (1 - share) * this.scene.record.nodeRadius * Math.max(radius, LEAST_DOT_SCALE) * growth;
    const [onMap, largest] = [share * (shown?.record.dotRadius ?? 0) * radius * growth, shown?.record.largestDot ?? 1];
    const own = (node = 0) => onDisk * (sizes?.[node] ?? 1) + onMap * Math.min(sizes?.[node] ?? 1, largest);
    const {collapsing} = this.maps;
    if (!collapsing) return own;
    const ofGroup = collapsing.record.collapsedRadius * radius * growth;
    return (node = 0) =>
      collapsing.drawnAs?.[node] !== node ? 0 : collapsing.collapsedNames.has(node) ? ofGroup : own(node);
  }

  /** Which nodes keep their colour, or null if all do. */
  get lit() {
    const {codes, groups} = this.colour;
    const {isolated} = this.view;
    // A walk through a tree selects each node that it reaches, and needs to see the way ahead.
    const selected = this.scene.record.isTree && this.view.style === "disk" ? null : this.view.selected;
    let nodes = this.view.route.length
      ? [...this.view.route, ...(this.route?.greedy ?? []), ...(this.route?.shortest ?? [])]
      : this.pair;
    if (this.view.route.length === 1) return null;
    if (!nodes.length)
      nodes =
        selected === null
          ? this.view.marked.length
            ? this.view.marked
            : (this.spotlight?.nodes ?? [])
          : [selected, ...this.scene.neighbours(selected)];
    const chosen = nodes.length ? [] : groups.map((name) => isolated.includes(name));
    if (!nodes.length && !chosen.includes(true)) return null;
    const [lit, drawnAs] = [new Uint8Array(this.scene.size), this.maps.collapsing?.drawnAs];
    const light = (node = 0) => (lit[node] = lit[drawnAs?.[node] ?? node] = 1);
    if (nodes.length) nodes.forEach(light);
    else codes?.forEach((code, node) => chosen[code] && light(node));
    return lit;
  }

  /** @param {Partial<View>} changes */
  change({projection, ...changes}) {
    if (projection && projection !== this.view.projection) this.plane.morphTo(projection);
    // Groups that go by their hubs have other names once the nodes do.
    if ("names" in changes && this.colour.key === this.scene.record.communityKey) changes.isolated = [];
    const before = [shownBy(this), this.view.level].join();
    Object.assign(this.view, changes);
    if (before !== [shownBy(this), this.view.level].join()) this.chosen = null;
    this.maps.follow();
    if (["spread", "radius_scale", "rotation"].some((name) => name in changes)) this.plane.move();
    this.announce(
      "view",
      ...(["selected", "isolated", "names", "style"].some((name) => name in changes) ? ["focus"] : []),
    );
  }

  /** After the camera was changed directly. */
  moved() {
    this.plane.move();
    this.announce("view");
  }

  /** What a click or a search does with a node, or with empty space. @param {number | null} node */
  pick(node) {
    this.pair = [];
    if (node === null && this.view.selected === null) this.chosen = null;
    if (this.tool !== "route") return this.change({selected: node});
    this.setRoute(node === null ? [] : this.view.route.length === 1 ? [this.view.route[0], node] : [node]);
  }

  /** @param {number[]} ends @param {boolean} hopByHop */
  setRoute(ends, hopByHop = true) {
    this.view.route = ends;
    this.#findRoute();
    const hops = this.hopsShown;
    if (hopByHop && hops)
      this.plane.animate(
        "route",
        HOP_TIME * Math.min(hops, LONGEST_ROUTE_SHOW),
        (share) => (this.hopsShown = share * hops),
      );
    this.announce("view", "focus");
  }

  #findRoute() {
    const [source, destination] = this.view.route;
    this.plane.stop("route");
    this.route = destination === undefined ? null : findRoute(this.scene, this.pointOf, source, destination);
    this.hopsShown = this.route ? this.route.greedy.length - 1 : 0;
  }

  /** @param {Disk["tool"]} tool */
  useTool(tool) {
    this.tool = tool;
    const start = tool === "route" && this.view.selected !== null ? [this.view.selected] : [];
    if (tool !== "move") this.change({selected: null});
    this.setRoute(start);
  }

  /** @param {number[]} nodes */
  mark(nodes) {
    this.view.marked = nodes;
    this.change({selected: null});
  }

  /** @param {number[]} pair */
  showPair(pair) {
    this.useTool("move");
    this.pair = pair;
    this.change({selected: null});
  }

  /** Put the canvas's shape in the view, so that a figure shows as much of a magnified plane as the screen does. */
  #noteShape() {
    const [{view, rules}, {x, y, radius}] = [this, this.camera.box];
    const [half_width, half_height] = [x, y].map((half) =>
      clamp(Math.round((1000 * half) / radius) / 1000, HALF_SIDE, rules.most_half_side),
    );
    if (half_width === view.half_width && half_height === view.half_height) return;
    Object.assign(view, {half_width, half_height});
    if (view.zoom > 1 || view.projection === "half-plane") this.announce("view");
  }

  #paint() {
    const {camera, spots} = this;
    this.#noteShape();
    spots.choose(nodesToPlace(this));
    const fitting =
      RIM_MARGIN *
      Math.max(
        spots.aim((node) => camera.aboutViewpoint(this.drawnPointOf(node))),
        LEAST_EXTENT,
      );
    camera.spread = spots.spread(this.view.spread);
    camera.extent = fitting + this.scaleHeld * (camera.extent - fitting);
    this.reach = fitting / camera.extent;
    spots.project(camera);
    this.maps.moveSpots();
    paintDisk(this);
    this.dispatchEvent(new Event("paint"));
  }
}
