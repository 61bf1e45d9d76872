// The browser's half of `PictureComponent`: it keeps a picture in step with the parameters that Python sends.
/** @import {Model} from "./model.js" */
/** @import {Picture, PictureOptions} from "../../plot/js/picture.js" */
/** @import {MapRecord} from "../../plot/js/types.js" */
import {fill} from "../../plot/js/dom.js";
import {createPicture, replacePicture} from "../../plot/js/picture.js";
import {themedRoot} from "./model.js";

const REPORT_AFTER = 150; // ms of calm, before Python is told again of a view that keeps changing

/**
 * @typedef {object} Hooks
 * @property {(scene: number, hasMap: boolean) => boolean} [canStart] Whether all that a new scene needs has come.
 * @property {(options: PictureOptions, maps: MapRecord[]) => Picture | undefined} [create] May make its picture, with these maps.
 * @property {(picture: Picture) => void} [onStart]
 * @property {() => void} [beforeMap]
 */

export class PictureHost {
  /** @type {Picture | null} */
  picture = null;
  sceneNumber = 0;
  /** The number of the last view that Python set, and that the picture has taken. */
  #heard = 0;
  #reporting = 0;
  /** What the picture has of each large parameter. @type {Record<string, any>} */
  #shown = {};
  /** @type {Record<string, {text: string, value: any}>} */
  #parsed = {};
  /** @type {Partial<PictureOptions>} */
  #options = {};
  /** @type {Hooks} */
  #hooks = {};

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.root = themedRoot(model, () => this.picture?.redraw());
  }

  /** Show what the model has, now and whenever it changes. @param {Partial<PictureOptions>} options @param {Hooks} hooks */
  connect(options, hooks) {
    [this.#options, this.#hooks] = [options, hooks];
    this.model.on(["sent_scene", "sent_frame", "sent_insight", "sent_map", "sent_view"], () => this.update());
    this.update();
  }

  /** Send Python a message about the scene on show. @param {string} kind */
  send(kind, details = {}) {
    this.model.send_msg({...details, kind, scene: this.sceneNumber, heard: this.#heard});
  }

  /** A parameter that is JSON. It is the same object for as long as the text is the same. @param {string} name */
  read(name) {
    const text = this.model[name];
    if (this.#parsed[name]?.text !== text) this.#parsed[name] = {text, value: text ? JSON.parse(text) : null};
    return this.#parsed[name].value;
  }

  update() {
    const [scene, frame, insight, map] = ["scene", "frame", "insight", "map"].map((name) => this.read(`sent_${name}`));
    if (!scene && this.picture) [this.picture] = [null, fill(this.root)];
    // The two arrive one after the other, and a frame must never be drawn on another scene.
    if (!scene || frame?.scene !== scene.number) return;
    const ownMap = map?.frame === frame.number ? map : null;
    const isNew = !this.picture || scene.number !== this.sceneNumber;
    if (isNew && this.#hooks.canStart?.(scene.number, Boolean(ownMap)) === false) return;
    if (!this.picture || isNew) this.picture = this.#start(scene, frame, ownMap);
    else if (frame !== this.#shown.frame) this.picture.showFrame(frame.record, frame.glide);
    this.#shown.frame = frame;
    this.#takeView(this.picture);
    this.#hooks.beforeMap?.();
    if (insight) this.picture.showInsight(insight);
    if (!map || map === this.#shown.map || map.frame !== frame.number) return;
    this.#shown.map = map;
    this.picture.showMaps([map.record]);
  }

  /** A component that comes back to the page starts as it was last seen. @param {any} scene @param {any} frame @param {any} map */
  #start(scene, frame, map) {
    const seen = this.model.seen?.scene === scene.number ? this.model.seen : null;
    const [view, panel] = [seen?.view ?? scene.view, this.picture?.panel];
    const options = {...this.#options, scene: scene.record, frame: frame.record, view, panel, mapsOnDemand: true};
    const withMap = this.#hooks.create?.(options, map ? [map.record] : []);
    const picture = withMap ?? createPicture(options);
    [this.sceneNumber, this.#shown, this.#heard] = [scene.number, withMap ? {map} : {}, seen?.heard ?? this.#heard];
    picture.on("view", () => {
      if (!this.#reporting) this.reportView(); // At once, so that an export which follows has it.
      clearTimeout(this.#reporting);
      this.#reporting = setTimeout(() => ((this.#reporting = 0), this.reportView()), REPORT_AFTER);
    });
    if (withMap && this.picture) replacePicture(this.picture.element, picture.element);
    else fill(this.root, picture.element);
    this.#hooks.onStart?.(picture);
    return picture;
  }

  /** Tell Python how the picture is looked at. */
  reportView() {
    if (this.picture) this.model.seen = {scene: this.sceneNumber, heard: this.#heard, view: this.picture.view};
  }

  /** Take a view that Python has set. @param {Picture} picture */
  #takeView(picture) {
    const sent = this.model.sent_view;
    if (sent?.scene !== this.sceneNumber || sent.number === this.#heard) return;
    const own = /** @type {Record<string, unknown>} */ (picture.view);
    const changes = Object.entries(sent.view).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(own[name]),
    );
    // Before the number is noted, so that Python passes over the reports of the steps on the way.
    if (changes.length) picture.change(Object.fromEntries(changes));
    if (sent.nodes && String(sent.nodes) !== String(picture.selectedNodes())) picture.selectNodes(sent.nodes);
    this.#heard = sent.number;
    this.reportView();
    this.send("selection", {nodes: picture.selectedNodes()});
  }
}
