// The atlas against an attribute: a cross-table, the AMI, and the nodes on which the two disagree.
/** @import {Parts} from "../../parts.js" */
/** @import {Groups} from "../../state/groups.js" */
/** @import {Channel} from "../../state/scene.js" */
import {counted, h, offer} from "../../dom.js";
import {linkButton} from "../inputs.js";
import {MOST_LINES, matrix} from "./matrix.js";
import {nodeButton, note} from "./pieces.js";

/** @typedef {Pick<Parts, "scene" | "maps" | "selection" | "editor" | "appearance" | "grouping" | "actions">} Uses */

const MOST_LISTED = 200;
// nodes. A value is split if it is the commonest in several groups, with at least so many in each.
const LEAST_PART = 2;

/**
 * Return the contents of the Versus tab.
 * @param {Uses} parts
 * @param {Groups} shown
 * @param {{against: string}} options
 * @param {() => void} redraw
 */
export function agreementSection(parts, shown, options, redraw) {
  const {scene, maps, editor, appearance, grouping} = parts;
  const atlas = grouping.groupsBy(null);
  const scores = new Map(maps.wanted()?.record.agreements.filter(([key]) => scene.channels.has(key)));
  const key = [options.against, shown.by ?? "", appearance.colour.key, ...scores.keys()].find((one) => scores.has(one));
  const channel = scene.channels.get(key ?? "");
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
  const table = crossTable(parts, atlas, channel);
  const own = editor?.state.hasAtlas ? "Your groups" : "Found groups";
  return [
    h("label", {class: "against"}, `${own} against`, select),
    h(
      "p",
      {},
      h("strong", {}, `AMI ${scores.get(key)?.toFixed(2)}`),
      h("small", {}, " 1 is the same groups, 0 is chance"),
    ),
    ...disagreements(parts, atlas, channel, table),
    crossMatrix(parts, atlas, channel, table),
    note(`Rows are ${own.toLowerCase()}, and columns the values of ${key}.`),
  ];
}

/**
 * @typedef {Map<number, [number, number[]][]>} CrossTable For each group, its values with their nodes, commonest first.
 */

/**
 * Nodes that have no value are left out.
 * @param {Uses} parts @param {Groups} atlas @param {Channel} channel @returns {CrossTable}
 */
function crossTable({scene}, atlas, {codes}) {
  const cells = new Map(atlas.table.groups.map(({group}) => [group, /** @type {Map<number, number[]>} */ (new Map())]));
  for (const node of scene.hubsFirst) {
    const [row, value] = [cells.get(atlas.of(node) ?? -1), codes?.[node] ?? -1];
    if (row && value >= 0) (row.get(value) ?? row.set(value, []).get(value))?.push(node);
  }
  return new Map(
    [...cells]
      .filter(([, row]) => row.size)
      .map(([group, row]) => [group, [...row].sort((a, b) => b[1].length - a[1].length)]),
  );
}

/** @param {Uses} parts @param {Groups} atlas @param {Channel} channel @param {CrossTable} table */
function disagreements(parts, atlas, channel, table) {
  const {selection, actions} = parts;
  const strays = [...table].flatMap(([group, [, ...others]]) =>
    others.flatMap(([value, nodes]) => nodes.map((node) => ({node, group, value}))),
  );
  const rows = strays
    .slice(0, MOST_LISTED)
    .map(({node, group, value}) =>
      nodeButton(parts, node, h("small", {}, `${channel.groups[value]}, but with ${atlas.name(group)}`)),
    );
  /** @type {Map<number, number>} */
  const pieces = new Map();
  for (const [[value, nodes]] of table.values())
    if (nodes.length >= LEAST_PART) pieces.set(value, (pieces.get(value) ?? 0) + 1);
  const split = [...pieces]
    .filter(([, count]) => count > 1)
    .map(([value, count]) => `${channel.groups[value]} in ${count}`);
  const key = `disagreeing ${channel.key}`;
  const isChosen = selection.find("list")?.key === key;
  const light = () => actions.choose(isChosen ? null : {kind: "list", key, nodes: strays.map(({node}) => node)});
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
            linkButton(isChosen ? "Show all" : "Show them", light),
          ),
          h("div", {class: "rows short"}, ...rows),
        )
      : note("Every node has the value that is commonest in its group."),
  ];
}

/**
 * Columns follow the rows that they lead, so that agreement is a diagonal.
 * @param {Uses} parts
 * @param {Groups} atlas
 * @param {Channel} channel
 * @param {CrossTable} table
 */
function crossMatrix({selection, actions}, atlas, channel, table) {
  const rows = [...table].slice(0, MOST_LINES);
  const values = [
    ...new Set([...rows.map(([, row]) => row[0][0]), ...rows.flatMap(([, row]) => row.map(([value]) => value))]),
  ].slice(0, MOST_LINES);
  const cells = rows.flatMap(([group, row], k) =>
    row
      .filter(([value]) => values.includes(value))
      .map(([value, nodes]) => {
        const key = `${channel.key} ${group} ${value}`;
        const isChosen = selection.find("list")?.key === key;
        const title = `${atlas.name(group)}, and ${channel.groups[value]}: ${counted(nodes.length, "node")}`;
        const shade = nodes.length / (atlas.rows.get(group)?.size ?? 1);
        return {
          row: k,
          column: values.indexOf(value),
          shade,
          text: String(nodes.length),
          title,
          isChosen,
          choose: () => actions.choose(isChosen ? null : {kind: "list", key, nodes}),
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
