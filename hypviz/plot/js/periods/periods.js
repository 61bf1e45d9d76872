// Going through a series. Each period has a picture of its own, and this holds what lasts from one to the next.
/** @import {Parts} from "../parts.js" */
/** @import {Picture, PictureOptions} from "../picture.js" */
/** @import {MapRecord} from "../types.js" */
/** @import {SeriesRecord} from "./series.js" */
import {createPicture} from "../picture.js";
import {Events} from "../state/events.js";
import {periodBar} from "./bar.js";
import {carriedView, glide} from "./handover.js";
import {MARKS} from "./marks.js";
import {timelineHolder} from "./overview.js";
import {Series} from "./series.js";

const PACE = 1500; // ms for which Play shows each period

export class Periods {
  /** The period in the picture, and the one that was last asked for, which may be on its way. */
  shown = 0;
  wanted = 0;
  isPlaying = false;
  /** Whether the timeline stands in place of the disk or the map. */
  isOnTimeline = true;
  /** The member that is selected in every period that has it. @type {number | null} */
  followed = null;
  /** What the Groups panel shows. `before` is the period to compare with, if that is not the one before. */
  panel = {section: "Changes", againstChance: false, against: "", before: -1, first: -1};
  /** The nodes of the period on show that have each of `MARKS`. @type {number[][]} */
  marked = [];
  /** The dots of the nodes that the last period had and this one lacks, as they fade. */
  leaving = {opacity: 0, dots: /** @type {{pixel: [number, number], radius: number, fill: string}[]} */ ([])};
  /** "period" is announced here for what outlasts a picture, and in the picture's own events for its panels. */
  events = new Events();
  /** @type {Parts | null} */
  #parts = null;
  #ask;
  #playing = 0;

  /** @param {SeriesRecord} record @param {(period: number) => void} ask has the host `open` a period, soon or at once */
  constructor(record, ask) {
    this.series = new Series(record);
    this.#ask = ask;
    this.timeline = timelineHolder(this);
    this.bar = periodBar(this);
  }

  /** Take the same series with other names or colours. @param {SeriesRecord} record */
  update(record) {
    if (record === this.series.record) return;
    this.series = new Series(record);
    this.#announce();
  }

  /**
   * Make a period's picture. It takes over the view from the last, and its nodes glide from where they were.
   * @param {number} period @param {PictureOptions} options @param {MapRecord[]} maps @returns {Picture}
   */
  open(period, options, maps) {
    const [last, before] = [this.#parts, this.shown];
    const placeOf = (node = 0) => this.series.nodeOf(this.series.periods[before].members[node], period);
    const view = last ? {...options.view, ...carriedView(last, options.scene, placeOf)} : {...options.view};
    if (last) view.selected = this.followed === null ? null : (this.series.nodeOf(this.followed, period) ?? null);
    if (!last) this.wanted = period;
    this.shown = period;
    this.marked = MARKS.map(({kinds}) => this.series.changed(period, kinds));
    const picture = createPicture({...options, view, panel: last?.sidePanel.open ?? "Groups", periods: this});
    picture.showMaps(maps, true);
    if (last && this.#parts && !this.isOnTimeline) glide(last, this.#parts, placeOf, this.leaving);
    const group = last?.selection.find("group");
    if (group && last?.grouping.by === null && this.series.periods[period].names.has(group.group)) {
      this.#parts?.selection.set({kind: "group", group: group.group});
      this.#parts?.events.announce("selection");
    }
    this.#playOn();
    this.events.announce("period");
    return picture;
  }

  /** A new picture calls this before it makes its panels. @param {Parts} parts */
  join(parts) {
    this.#parts = parts;
    const noteSelection = () => {
      const [{node}, before] = [parts.selection, this.followed];
      if (parts !== this.#parts) return;
      if (node !== null) this.followed = this.series.periods[this.shown].members[node];
      else if (!this.isFollowedAway) this.followed = null;
      if (this.followed !== before) this.events.announce("period");
    };
    parts.events.on(["selection"], noteSelection, {first: true});
    noteSelection();
  }

  /** This says whether a member is followed that the period on show lacks. */
  get isFollowedAway() {
    return this.followed !== null && this.series.nodeOf(this.followed, this.shown) === undefined;
  }

  /** @param {number | null} member */
  follow(member) {
    this.followed = member;
    this.#parts?.actions.change({selected: member === null ? null : (this.series.nodeOf(member, this.shown) ?? null)});
    this.events.announce("period");
  }

  /** Pause at a period. @param {number} period */
  goTo(period) {
    this.isPlaying = false;
    this.#want(period);
  }

  /** Pause, or play on, or at the end play again. */
  togglePlaying() {
    this.isPlaying = !this.isPlaying;
    if (!this.isPlaying) return this.#want(this.wanted);
    this.showTimeline(false);
    this.#want(this.wanted === this.series.last ? 0 : this.wanted + 1);
  }

  /** Take the bar off the page, when another network or another run has taken this one's place. */
  close() {
    clearTimeout(this.#playing);
    this.bar.remove();
  }

  /** Return the colour that a group has in the picture on show. @param {number} group */
  colourOf(group) {
    return this.#parts?.grouping.groupsBy(null)?.arc(group)?.colour ?? this.series.colours.get(group);
  }

  /** @param {boolean} isOn */
  showTimeline(isOn) {
    this.isOnTimeline = isOn;
    this.#announce();
  }

  /** Leave the timeline for a period's map. @param {number} period */
  openMap(period) {
    this.#parts?.actions.change({style: "map"});
    this.goTo(period);
    this.showTimeline(false);
  }

  /** @param {number} period */
  #want(period) {
    clearTimeout(this.#playing);
    const [next, before] = [Math.min(Math.max(period, 0), this.series.last), this.wanted];
    this.wanted = next;
    this.events.announce("period");
    if (next !== before) this.#ask(next);
  }

  #playOn() {
    clearTimeout(this.#playing);
    if (this.shown !== this.wanted) return;
    this.isPlaying &&= this.shown < this.series.last;
    // A bar that has left the page is of a network that is no longer looked at.
    const next = () => (this.bar.isConnected ? this.#want(this.shown + 1) : this.goTo(this.shown));
    if (this.isPlaying) this.#playing = setTimeout(next, PACE);
  }

  #announce() {
    this.events.announce("period");
    this.#parts?.events.announce("period");
  }
}
