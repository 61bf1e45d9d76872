// What the timeline says of the mark under the pointer, and of the node that is followed.
/** @import {Subject} from "./marks.js" */
/** @import {Crossing, Rows, Stop, TimelineRecord} from "./record.js" */
import {counted} from "../dom.js";
import {periodAt} from "./record.js";

/** @typedef {{heading: string, fact: string, hint: string, node?: number, period?: number}} Finding A click takes its node or period. */

const FOLLOWING_HINT = "Click to follow it.";
const MOST_STAYS = 8; // Of a longer history, the middle is left out.

/**
 * Say what is at a point, which may be on a mark.
 * @param {TimelineRecord} record @param {Rows} rows @param {Subject} subject @param {{x: number, y: number}} point
 * @returns {Finding}
 */
export function finding(record, rows, {ribbon, band, line, row}, {x, y}) {
  const period = periodAt(record.periods, x);
  const {label, names, sizes} = record.periods[period];
  if (line) {
    const node = rows.node[line.row];
    return {heading: record.nodes[node], fact: fromAndTo(record, line), hint: FOLLOWING_HINT, node};
  }
  if (row !== undefined) {
    // The name of a node that arrives in a band, and so has no line of its own.
    const [node, own] = [rows.node[row], record.periods[rows.starts.findIndex((start) => start > row) - 1]];
    return {
      heading: record.nodes[node],
      fact: `In ${own.names[rows.ribbon[row]]} in ${own.label}`,
      hint: FOLLOWING_HINT,
      node,
    };
  }
  if (band) {
    const names = band.examples.map((row) => record.nodes[rows.node[row]]).join(", ");
    const heading = band.nodes > band.examples.length ? `${counted(band.nodes, "node")}, such as ${names}` : names;
    const fact = fromAndTo(record, band) + (band.kind === "carried" ? ", in a split or a merger" : "");
    return {heading, fact, hint: openingHint(record, band.period), period: band.period};
  }
  if (ribbon !== undefined && ribbon in names) {
    const node = rows.nearestNode(period, ribbon, y);
    const fact = `In ${names[ribbon]}, which has ${counted(sizes[ribbon], "node")} in ${label}`;
    return {heading: record.nodes[node], fact, hint: FOLLOWING_HINT, node};
  }
  const nodes = counted(rows.starts[period + 1] - rows.starts[period], "node");
  return {heading: label, fact: nodes, hint: openingHint(record, period), period};
}

/** @param {TimelineRecord} record @param {number} period */
function openingHint({periods}, period) {
  return `Click to open the map of ${periods[period].label}.`;
}

/** @param {TimelineRecord} record @param {Crossing} crossing */
function fromAndTo({periods}, {left, period, source, target}) {
  const [before, after] = [periods[left], periods[period]];
  return `From ${before.names[source]} in ${before.label} to ${after.names[target]} in ${after.label}`;
}

/** List a node's groups in order, each with the periods that it spent there.
 * @param {TimelineRecord} record @param {Stop[]} stops */
export function history({periods}, stops) {
  const firsts = stops.filter(({ribbon}, k) => ribbon !== stops[k - 1]?.ribbon);
  const lasts = stops.filter(({ribbon}, k) => ribbon !== stops[k + 1]?.ribbon);
  const stays = firsts.map(({period, ribbon}, k) => {
    const [first, last] = [periods[period], periods[lasts[k].period]];
    const names = [...new Set([first.names[ribbon], last.names[ribbon]])].join(", later ");
    return `${names} (${first === last ? first.label : `${first.label} to ${last.label}`})`;
  });
  const extra = stays.length - MOST_STAYS;
  if (extra > 1) stays.splice(MOST_STAYS / 2, extra, `${extra} more`);
  return stays.join(" → ");
}
