// The teacher's table of a class's verdicts, and the bar that says whose work is on the board.
/** @import {Row} from "./class_list.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Submission} from "./submissions.js" */
import {button, counted, fill, h} from "../../../plot/js/dom.js";
import {MOST_ROWS, classRows, setClassRows, withVerdict} from "./class_list.js";
import {EXERCISES, numberedTitle} from "./exercises.js";
import {fromText} from "./submissions.js";

const VERDICTS = {solved: "Solved", "by eye": "Close, but placed by eye", "not yet": "Not yet"};
const HOW =
  "Paste links, one to a line with the student’s name before it, or drop files here. Your own board stays as it is.";
const NOT_KEPT = "This browser will not keep the table, so a reload empties it.";

/** @param {Row} row */
function verdictText({verdict, problem}) {
  return problem ?? (verdict ? VERDICTS[verdict] : "A free drawing, with nothing to check");
}

/** @param {Row} row */
function nameOf(row) {
  return row.name || `Link ${classRows().indexOf(row) + 1}`;
}

export class ClassTable {
  /** The row that was opened last. @type {Row | null} */
  #opened = null;
  /** The rows before the last removal, while that can be undone. @type {Row[] | null} */
  #beforeRemoval = null;
  #links = h("textarea", {rows: 3, wrap: "off", spellcheck: "false", "aria-label": "Links"});
  #summary = h("p", {role: "status"});
  #table = h("table");
  #emptying = button("Empty the table", () => this.#remove(classRows()));
  #restoring = button("Undo the removal", () => this.#setRows(this.#beforeRemoval ?? classRows()));
  /** It stands above the exercise, while the table has rows. */
  bar = h("div", {class: "class-bar"});

  /** @param {Editor} editor @param {() => void} chooseFiles */
  constructor(editor, chooseFiles) {
    this.editor = editor;
    this.dialog = h(
      "dialog",
      {class: "class-table", "aria-label": "A class’s work"},
      h(
        "header",
        {},
        h("h2", {}, "A class’s work"),
        button("Close", () => this.dialog.close()),
      ),
      h("p", {}, HOW),
      this.#links,
      h(
        "div",
        {class: "actions"},
        button("Check the links", () => this.#takeLinks()),
        button("Add files…", chooseFiles),
        this.#emptying,
        this.#restoring,
      ),
      this.#summary,
      this.#table,
    );
    editor.addEventListener("steps", () => this.#fillBar());
  }

  /** Whether the teacher is at the table or at one of its rows, so that even a single link or file belongs in it. */
  get isInUse() {
    return this.dialog.open || this.editor.isVisiting;
  }

  show() {
    this.#fillTable("");
    if (!this.dialog.open) this.dialog.showModal();
    (this.#table.querySelector(/** @type {"button"} */ ("[aria-current] button")) ?? this.#links).focus();
  }

  /** Add rows, and show the table. @param {Submission[]} submissions */
  add(submissions) {
    const taken = submissions.slice(0, MOST_ROWS - classRows().length);
    const left = submissions.length - taken.length;
    this.show();
    this.#setRows(
      [...classRows(), ...taken.map(withVerdict)],
      left ? `The table takes ${MOST_ROWS} rows, so the last ${left} were left out.` : "",
    );
  }

  #takeLinks() {
    const submissions = fromText(this.#links.value);
    if (!submissions.length) return this.#fillTable("Paste the links into the box first.");
    if (classRows().length + submissions.length <= MOST_ROWS) this.#links.value = "";
    this.add(submissions);
  }

  /** @param {Row[]} gone */
  #remove(gone) {
    this.#setRows(
      classRows().filter((row) => !gone.includes(row)),
      "",
      classRows(),
    );
    this.#restoring.focus({preventScroll: true});
  }

  /** @param {Row[]} rows @param {string} note @param {Row[] | null} beforeRemoval */
  #setRows(rows, note = "", beforeRemoval = null) {
    this.#beforeRemoval = beforeRemoval;
    this.#fillTable(setClassRows(rows) ? note : `${note} ${NOT_KEPT}`);
    if (this.#opened && !rows.includes(this.#opened)) this.editor.endVisit();
    this.#fillBar();
  }

  /** @param {Row} row */
  #open(row) {
    if (!row.work) return;
    this.#opened = row;
    this.dialog.close();
    this.editor.visit(row.work);
  }

  /** @param {string} note */
  #fillTable(note) {
    const rows = classRows();
    const [solved, unread] = [
      rows.filter(({verdict}) => verdict === "solved").length,
      rows.filter(({work}) => !work).length,
    ];
    fill(
      this.#summary,
      rows.length > 0 &&
        `${counted(rows.length, "row")}: ${solved} solved${unread ? `, ${unread} that cannot be opened` : ""}. `,
      note,
    );
    const heads = ["No.", "Name", "Exercise", "Verdict", "Work"].map((title) => h("th", {scope: "col"}, title));
    fill(
      this.#table,
      h("thead", {}, h("tr", {}, ...heads)),
      h("tbody", {}, ...rows.map((row, k) => this.#tableRow(row, k))),
    );
    [this.#table.hidden, this.#emptying.hidden, this.#restoring.hidden] = [
      !rows.length,
      !rows.length,
      !this.#beforeRemoval,
    ];
  }

  /** @param {Row} row @param {number} place */
  #tableRow(row, place) {
    const {work, verdict} = row;
    return h(
      "tr",
      {"aria-current": row === this.#opened && "true"},
      h("td", {}, place + 1),
      h("th", {scope: "row"}, h("bdi", {}, nameOf(row))),
      h("td", {}, work && work.exercise in EXERCISES && numberedTitle(work.exercise)),
      h("td", {class: work ? verdict === "solved" && "solved" : "unread"}, verdictText(row)),
      h(
        "td",
        {},
        work && button("Open", () => this.#open(row), `Open ${nameOf(row)}`),
        button("×", () => this.#remove([row]), `Remove ${nameOf(row)}`),
      ),
    );
  }

  #fillBar() {
    const [row, rows] = [this.editor.isVisiting && this.#opened, classRows()];
    const focused = this.bar.querySelector(":focus")?.textContent;
    const toTable = button(row ? "The table" : `The class’s table (${rows.length})`, () => this.show());
    if (!row) return void fill(this.bar, rows.length > 0 && toTable);
    const openable = rows.filter(({work}) => work);
    const step = (/** @type {string} */ sign, /** @type {number} */ way, /** @type {string} */ label) => {
      const other = openable[openable.indexOf(row) + way];
      return Object.assign(
        button(sign, () => this.#open(other), label),
        {disabled: !other},
      );
    };
    const buttons = [
      step("‹", -1, "Previous student"),
      step("›", 1, "Next student"),
      toTable,
      button("My board", () => this.editor.endVisit()),
    ];
    fill(
      this.bar,
      h("p", {}, h("b", {}, h("bdi", {}, nameOf(row))), ` handed in: ${verdictText(row)}. Changes here are not kept.`),
      ...buttons,
    );
    buttons.find(({textContent}) => textContent === focused)?.focus();
  }
}
