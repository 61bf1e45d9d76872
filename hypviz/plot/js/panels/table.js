// The marked nodes as a table: sortable, downloadable, and linked both ways with the disk.
/** @import {Parts} from "../parts.js" */
import {button, counted, download, fill, h, numberText} from "../dom.js";
import {changeDetector} from "../state/events.js";
import {moveMenu} from "./editing.js";

/**
 * @typedef {Pick<Parts, "scene" | "layout" | "selection" | "editor" | "periods" | "appearance" | "grouping" | "events" |
 *   "actions">} Uses
 */

const MOST_ROWS = 300; // on the page. The download has them all.

/** @typedef {{title: string, value(node: number): string | number | null, text?(node: number): string}} Column */

/** @param {Uses} parts @returns {Column[]} */
function columnsOf({scene, layout, appearance}) {
  const channels = new Set([
    ...scene.attributes,
    ...(appearance.colour.key === scene.record.plainKey ? [] : [appearance.colour]),
    ...scene.totals,
  ]);
  return [
    {title: "label", value: (node) => scene.labels[node]},
    ...channels,
    {title: "r", value: (node) => layout.r[node]},
    {title: "theta", value: (node) => layout.theta[node]},
  ];
}

/** Make the table, which is hidden while no node is marked. @param {Uses} parts */
export function nodeTable(parts) {
  const {scene, layout, selection, appearance, grouping, events, actions} = parts;
  const [heading, menu, head, body] = [h("h3"), h("span"), h("tr"), h("tbody")];
  const order = {column: 0, sign: 1};
  const sorted = () =>
    [...selection.marked].sort(comparison(columnsOf(parts)[order.column] ?? scene.degree, order.sign));
  const element = h(
    "section",
    {class: "table", "aria-label": "Marked nodes"},
    h(
      "header",
      {},
      heading,
      menu,
      button("Download CSV", () => download("nodes.csv", csvText(parts, sorted()))),
      button("×", () => actions.mark([]), "Close the table"),
    ),
    h("div", {}, h("table", {}, h("thead", {}, head), body)),
  );
  const highlight = () => {
    for (const row of body.rows) {
      row.ariaSelected = String(Number(row.dataset.node) === selection.node);
      if (row.ariaSelected === "true") row.scrollIntoView({block: "nearest"});
    }
  };
  const sortBy = (column = 0) => {
    Object.assign(order, {column, sign: order.column === column ? -order.sign : 1});
    list();
    head.querySelectorAll("button")[column].focus();
  };
  const list = () => {
    const [columns, nodes] = [columnsOf(parts), sorted()];
    element.hidden = !nodes.length;
    fill(
      heading,
      counted(nodes.length, "node"),
      nodes.length > MOST_ROWS && h("small", {}, `the first ${MOST_ROWS} are listed`),
    );
    fill(menu, nodes.length > 0 && moveMenu(parts, nodes));
    const direction = order.sign > 0 ? "ascending" : "descending";
    fill(
      head,
      ...columns.map(({title}, k) =>
        h(
          "th",
          {"aria-sort": k === order.column && direction},
          button(title, () => sortBy(k)),
        ),
      ),
    );
    fill(body, ...nodes.slice(0, MOST_ROWS).map((node) => tableRow(parts, columns, node)));
  };
  // The rows are kept while their inputs are the same, and so is the keyboard's focus.
  const [haveRowsChanged, hasSelectedChanged] = [changeDetector(), changeDetector()];
  events.follow(["selection", "insight", "view"], () => {
    const isNew = haveRowsChanged(selection.marked, layout.frame, appearance.colour, grouping.shown);
    if (isNew) list();
    if (hasSelectedChanged(selection.node) || isNew) highlight();
  });
  return element;
}

/** @param {Uses} parts @param {Column[]} columns @param {number} node */
function tableRow({scene, actions}, [, ...columns], node) {
  const cells = columns.map((column) => h("td", {}, column.text?.(node) ?? numberText(Number(column.value(node)))));
  const select = () => actions.toggleNode(node);
  return h(
    "tr",
    {"data-node": node, onclick: select},
    h("td", {}, h("button", {type: "button"}, scene.labels[node])),
    ...cells,
  );
}

/** Missing values go last either way. @param {Column} column @param {number} sign */
function comparison(column, sign) {
  const collator = new Intl.Collator(undefined, {numeric: true});
  return (first = 0, second = 0) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));
  };
}

/**
 * Write the table as `Layout.save` does: node, r and theta first, and no text that a spreadsheet would run.
 * @param {Uses} parts @param {number[]} nodes
 */
function csvText(parts, nodes) {
  const {scene} = parts;
  const shown = columnsOf(parts);
  const keys = scene.record.keys ?? scene.labels;
  const columns = [{title: "node", value: (node = 0) => keys[node]}, ...shown.slice(-2), ...shown.slice(0, -2)];
  const cell = (/** @type {string | number | null} */ value) => {
    if (typeof value !== "string") return value ?? "";
    const text = /^'*[=+\-@\t\r]/.test(value) ? `'${value}` : value;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = [columns.map(({title}) => title), ...nodes.map((node) => columns.map((column) => column.value(node)))];
  return rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}
