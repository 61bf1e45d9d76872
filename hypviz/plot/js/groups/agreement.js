// The atlas against an attribute: a cross-table, the AMI, and the nodes on which the two disagree.
/** @import {Disk} from "../disk.js" */
/** @import {Channel} from "../scene.js" */
/** @import {Groups} from "./shown.js" */
import {counted, h, offer} from "../dom.js";
import {MOST_LINES, matrix} from "./matrix.js";
import {nodeButton, note} from "./parts.js";
import {groupsBy} from "./shown.js";

const MOST_LISTED = 200;
// nodes. A value is split if it is the commonest in several groups, with at least so many in each.
const LEAST_PART = 2;

/** @param {Disk} disk @param {Groups} shown @param {{against: string}} options @param {() => void} redraw */
export function agreementSection(disk, shown, options, redraw) {
  const [atlas, scores] = [
    groupsBy(disk, null),
    new Map(disk.maps.wanted()?.record.agreements.filter(([key]) => disk.scene.channels.has(key))),
  ];
  const key = [options.against, shown.by ?? "", disk.colour.key, ...scores.keys()].find((one) => scores.has(one));
  const channel = disk.scene.channels.get(key ?? "");
  if (!atlas || !key || !channel)
    return [note("This network has no attribute that groups its nodes. Open a node table to compare with one.")];
  const select = offer(
    h("select", {"aria-label": "Compare with"}),
    [...scores.keys()].map((one) => [one, one]),
  );
  select.value = key;
  select.addEventListener("change", () => {
    options.against = select.value;
    redraw();
  });
  const table = crossTable(disk, atlas, channel);
  const own = disk.editor?.state.hasAtlas ? "Your groups" : "Found groups";
  return [
    h("label", {class: "against"}, `${own} against`, select),
    h(
      "p",
      {},
      h("strong", {}, `AMI ${scores.get(key)?.toFixed(2)}`),
      h("small", {}, " 1 is the same groups, 0 is chance"),
    ),
    ...disagreements(disk, atlas, channel, table),
    crossMatrix(disk, atlas, channel, table),
    note(`Rows are ${own.toLowerCase()}, and columns the values of ${key}.`),
  ];
}

/**
 * @typedef {Map<number, [number, number[]][]>} CrossTable For each group, its values with their nodes, commonest first.
 */

/**
 * Nodes that have no value are left out.
 * @param {Disk} disk @param {Groups} atlas @param {Channel} channel @returns {CrossTable}
 */
function crossTable(disk, atlas, {codes}) {
  const cells = new Map(atlas.table.groups.map(({group}) => [group, /** @type {Map<number, number[]>} */ (new Map())]));
  for (const node of disk.scene.byDegree) {
    const [row, value] = [cells.get(atlas.of(node) ?? -1), codes?.[node] ?? -1];
    if (row && value >= 0) (row.get(value) ?? row.set(value, []).get(value))?.push(node);
  }
  return new Map(
    [...cells]
      .filter(([, row]) => row.size)
      .map(([group, row]) => [group, [...row].sort((a, b) => b[1].length - a[1].length)]),
  );
}

/** @param {Disk} disk @param {Groups} atlas @param {Channel} channel @param {CrossTable} table */
function disagreements(disk, atlas, channel, table) {
  const strays = [...table].flatMap(([group, [, ...others]]) =>
    others.flatMap(([value, nodes]) => nodes.map((node) => ({node, group, value}))),
  );
  const rows = strays
    .slice(0, MOST_LISTED)
    .map(({node, group, value}) =>
      nodeButton(disk, node, h("small", {}, `${channel.groups[value]}, but with ${atlas.name(group)}`)),
    );
  /** @type {Map<number, number>} */
  const parts = new Map();
  for (const [[value, nodes]] of table.values())
    if (nodes.length >= LEAST_PART) parts.set(value, (parts.get(value) ?? 0) + 1);
  const split = [...parts]
    .filter(([, count]) => count > 1)
    .map(([value, count]) => `${channel.groups[value]} in ${count}`);
  const key = `disagreeing ${channel.key}`;
  const light = {
    type: "button",
    class: "link",
    onclick: () => disk.choose(disk.chosen?.key === key ? null : {key, nodes: strays.map(({node}) => node)}),
  };
  return [
    split.length > 0 && h("p", {}, `Split over several groups: ${split.join(", ")}.`),
    strays.length
      ? h(
          "div",
          {class: "stacked"},
          h(
            "h4",
            {},
            `${counted(strays.length, "node")} unlike their group`,
            h("button", light, disk.chosen?.key === key ? "Show all" : "Show them"),
          ),
          h("div", {class: "rows short"}, ...rows),
        )
      : note("Every node has the value that is commonest in its group."),
  ];
}

/** Columns follow the rows that they lead, so that agreement is a diagonal.
 * @param {Disk} disk @param {Groups} atlas @param {Channel} channel @param {CrossTable} table */
function crossMatrix(disk, atlas, channel, table) {
  const rows = [...table].slice(0, MOST_LINES);
  const values = [
    ...new Set([...rows.map(([, row]) => row[0][0]), ...rows.flatMap(([, row]) => row.map(([value]) => value))]),
  ].slice(0, MOST_LINES);
  const cells = rows.flatMap(([group, row], k) =>
    row
      .filter(([value]) => values.includes(value))
      .map(([value, nodes]) => {
        const key = `${channel.key} ${group} ${value}`;
        const [isChosen, title] = [
          disk.chosen?.key === key,
          `${atlas.name(group)}, and ${channel.groups[value]}: ${counted(nodes.length, "node")}`,
        ];
        const shade = nodes.length / (atlas.rows.get(group)?.size ?? 1);
        return {
          row: k,
          column: values.indexOf(value),
          shade,
          text: String(nodes.length),
          title,
          isChosen,
          choose: () => disk.choose(isChosen ? null : {key, nodes}),
        };
      }),
  );
  const columns = values.map((value) => ({
    name: channel.groups[value],
    colour: channel.palette[value] ?? channel.palette.at(-1),
  }));
  return matrix(
    `Groups against ${channel.title}`,
    rows.map(([group]) => ({name: atlas.name(group), colour: atlas.colour(group)})),
    columns,
    cells,
  );
}
