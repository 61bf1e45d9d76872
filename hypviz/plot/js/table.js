// The marked nodes as a table: sortable, downloadable, and linked both ways with the disk.
/** @import {Disk} from "./disk.js" */
import {button, counted, download, fill, h, numberText} from "./dom.js";
import {moveMenu} from "./editing.js";

const MOST_ROWS = 300; // on the page. The download has them all.

/** @typedef {{title: string, value(node: number): string | number | null, text?(node: number): string}} Column */

/** @param {Disk} disk @returns {Column[]} */
function columnsOf(disk) {
  const {scene} = disk;
  const channels = new Set([
    ...scene.attributes,
    ...(disk.colour.key === scene.record.plainKey ? [] : [disk.colour]),
    scene.degree,
  ]);
  return [
    {title: "label", value: (node) => scene.labels[node]},
    ...channels,
    {title: "r", value: (node) => disk.r[node]},
    {title: "theta", value: (node) => disk.theta[node]},
  ];
}

/** @param {Disk} disk */
export function nodeTable(disk) {
  const [heading, actions, head, body] = [h("h3"), h("span"), h("tr"), h("tbody")];
  const order = {column: 0, sign: 1};
  const sorted = () =>
    [...disk.view.marked].sort(comparison(columnsOf(disk)[order.column] ?? disk.scene.degree, order.sign));
  const element = h(
    "section",
    {class: "table", "aria-label": "Marked nodes"},
    h(
      "header",
      {},
      heading,
      actions,
      button("Download CSV", () => download("nodes.csv", csvText(disk, sorted()))),
      button("×", () => disk.mark([]), "Close the table"),
    ),
    h("div", {}, h("table", {}, h("thead", {}, head), body)),
  );
  const highlight = () => {
    for (const row of body.rows) {
      row.ariaSelected = String(Number(row.dataset.node) === disk.view.selected);
      if (row.ariaSelected === "true") row.scrollIntoView({block: "nearest"});
    }
  };
  const sortBy = (column = 0) => {
    Object.assign(order, {column, sign: order.column === column ? -order.sign : 1});
    list();
    head.querySelectorAll("button")[column].focus();
  };
  const list = () => {
    const [columns, nodes] = [columnsOf(disk), sorted()];
    element.hidden = !nodes.length;
    fill(
      heading,
      counted(nodes.length, "node"),
      nodes.length > MOST_ROWS && h("small", {}, `the first ${MOST_ROWS} are listed`),
    );
    fill(actions, nodes.length > 0 && moveMenu(disk, nodes));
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
    fill(body, ...nodes.slice(0, MOST_ROWS).map((node) => tableRow(disk, columns, node)));
  };
  /**
   * What the rows were made from. They are kept if it is the same, and so is the keyboard's focus.
   * @type {unknown[]}
   */
  let made = [];
  let highlighted = disk.view.selected;
  disk.on(["focus", "insight", "view"], () => {
    const now = [disk.view.marked, disk.frame, disk.colour, disk.groups];
    const isNew = now.some((part, k) => part !== made[k]);
    if (isNew) list();
    made = now;
    if (highlighted !== (highlighted = disk.view.selected) || isNew) highlight();
  });
  return element;
}

/** @param {Disk} disk @param {Column[]} columns @param {number} node */
function tableRow(disk, [, ...columns], node) {
  const cells = columns.map((column) => h("td", {}, column.text?.(node) ?? numberText(Number(column.value(node)))));
  const select = () => disk.change({selected: node === disk.view.selected ? null : node});
  return h(
    "tr",
    {"data-node": node, onclick: select},
    h("td", {}, h("button", {type: "button"}, disk.scene.labels[node])),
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

/** As `Layout.save` writes it: node, r and theta first, and no text that a spreadsheet would run.
 * @param {Disk} disk @param {number[]} nodes */
function csvText(disk, nodes) {
  const shown = columnsOf(disk);
  const keys = disk.scene.record.keys ?? disk.scene.labels;
  const columns = [{title: "node", value: (node = 0) => keys[node]}, ...shown.slice(-2), ...shown.slice(0, -2)];
  const cell = (/** @type {string | number | null} */ value) => {
    if (typeof value !== "string") return value ?? "";
    const text = /^'*[=+\-@\t\r]/.test(value) ? `'${value}` : value;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = [columns.map(({title}) => title), ...nodes.map((node) => columns.map((column) => column.value(node)))];
  return rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}
