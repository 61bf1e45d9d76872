// A series as the browser holds it: who is in which group in each period. `plot/series_payload.py` makes its record.
// A period is its number, from 0. A member is a node's number among those of all periods, and not its place in one.
import {unpack} from "../dom.js";
import {fold} from "../state/scene.js";

const MOST_ABSENTEES = 4; // in a search

/**
 * @typedef {object} PeriodRecord
 * @property {string} label
 * @property {string} members Packed, in the order of the period's drawn nodes, as are the next three.
 * @property {string} groups
 * @property {string} degrees
 * @property {string} changes How each node has changed since it was last seen, as a place in `changeKinds`.
 * @property {[group: number, name: string][]} names
 * @property {[first: number, second: number, amount: number][]} flows
 */

/**
 * @typedef {object} SeriesRecord
 * @property {string[]} labels The members' names.
 * @property {PeriodRecord[]} periods
 * @property {string[]} changeKinds
 * @property {[group: number, colour: string][]} colours
 * @property {{period: number, kind: string, group: number, other: number | null}[]} events
 * @property {boolean} directed
 * @property {import("../timeline/record.js").TimelineRecord} timeline The record of the timeline's picture.
 */

/** @typedef {{kind: "left" | "joined" | "went" | "arrived", other: number | undefined, members: number[], links: number}} Passage */

export class Series {
  /** @type {Map<number, Map<number, number>>} */
  #places = new Map();

  /** @param {SeriesRecord} record */
  constructor(record) {
    this.record = record;
    this.colours = new Map(record.colours);
    this.periods = record.periods.map(({label, members, groups, degrees, changes, names, flows}) => ({
      label,
      flows,
      names: new Map(names),
      members: new Int32Array(unpack(members)),
      groups: new Int32Array(unpack(groups)),
      degrees: new Int32Array(unpack(degrees)),
      changes: new Uint8Array(unpack(changes)),
    }));
    this.last = this.periods.length - 1;
  }

  /** Count the periods in a row that have a group, from one of them on or back. A group may return after a gap.
   * @param {number} group @param {number} period @param {number} step 1 or −1 */
  periodsInARow(group, period, step) {
    let count = 0;
    while (this.periods[period + step * count]?.names.has(group)) count++;
    return count;
  }

  /** Return a member's place among a period's nodes, if it is there. @param {number} member @param {number} period */
  nodeOf(member, period) {
    const places = this.#places.get(period) ?? new Map();
    if (!places.size) this.periods[period].members.forEach((one, node) => places.set(one, node));
    this.#places.set(period, places);
    return /** @type {number | undefined} */ (places.get(member));
  }

  /** @param {number} member @param {number} period @returns {number | undefined} */
  groupOf(member, period) {
    return this.periods[period].groups[this.nodeOf(member, period) ?? -1];
  }

  /** Return a group's name in the first of these periods that has it. @param {number} group @param {number[]} periods */
  name(group, ...periods) {
    return periods.map((period) => this.periods[period]?.names.get(group)).find(Boolean) ?? "";
  }

  /** Return the nodes of a period that have changed in one of these ways. @param {number} period @param {string[]} kinds */
  changed(period, kinds) {
    const {changes} = this.periods[period];
    return [...changes.keys()].filter((node) => kinds.includes(this.record.changeKinds[changes[node]]));
  }

  /** Find members by name among those that a period lacks, shortest name first. @param {string} text @param {number} period */
  absentees(text, period) {
    const wanted = fold(text.trim());
    return this.record.labels
      .map((name, member) => ({name, member}))
      .filter(({name, member}) => wanted && this.nodeOf(member, period) === undefined && fold(name).includes(wanted))
      .sort((a, b) => a.name.length - b.name.length)
      .slice(0, MOST_ABSENTEES);
  }

  /** Return the runs of periods in which a member's group, and that group's name, stay the same. @param {number} member */
  stays(member) {
    /** @type {{group: number, name: string, from: number, to: number}[]} */
    const stays = [];
    this.periods.forEach(({members, groups, names}, period) => {
      const [group, last] = [groups[members.indexOf(member)], stays.at(-1)];
      const name = names.get(group);
      if (name === undefined) return;
      if (last?.group === group && last.name === name && last.to === period - 1) last.to = period;
      else stays.push({group, name, from: period, to: period});
    });
    return stays;
  }

  /**
   * Return, by group, those who left it for each other group or joined it from one, and those who went or arrived.
   * Members come hubs first, and `links` adds up their degrees.
   * @param {number} before @param {number} after
   */
  passages(before, after) {
    /** @type {Map<number, Passage[]>} */
    const found = new Map();
    /** @param {number} own @param {number} theirs @param {Passage["kind"]} changed @param {Passage["kind"]} onlyHere */
    const add = (own, theirs, changed, onlyHere) => {
      const {members, groups, degrees} = this.periods[own];
      for (const node of [...members.keys()].sort((a, b) => degrees[b] - degrees[a])) {
        const [group, other] = [groups[node], this.groupOf(members[node], theirs)];
        if (other === group) continue;
        const [kind, passages] = [other === undefined ? onlyHere : changed, found.get(group) ?? []];
        const same = passages.find((one) => one.kind === kind && one.other === other);
        const passage = same ?? {kind, other, members: [], links: 0};
        if (!same) found.set(group, [...passages, passage]);
        passage.members.push(members[node]);
        passage.links += degrees[node];
      }
    };
    add(before, after, "left", "went");
    add(after, before, "joined", "arrived");
    return found;
  }

  /** Return the flows that grew, between groups that both periods have, by falling growth. @param {number} before @param {number} after */
  grownFlows(before, after) {
    const earlier = new Map(
      this.periods[before].flows.map(([first, second, amount]) => [`${first} ${second}`, amount]),
    );
    return this.periods[after].flows
      .map(([first, second, now]) => ({first, second, was: earlier.get(`${first} ${second}`) ?? 0, now}))
      .filter(({first, second, was, now}) => now > was && [first, second].every((group) => this.name(group, before)))
      .sort((a, b) => b.now - b.was - (a.now - a.was));
  }
}
