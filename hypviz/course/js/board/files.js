// How constructions leave the board and come to it: as files and links, which are chosen, pasted or dropped.
/** @import {Host} from "../course.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Submission} from "./submissions.js" */
import {button, download, h} from "../../../plot/js/dom.js";
import {ClassTable} from "./class_table.js";
import {Refusal, packed, written} from "./document.js";
import {fromFile, fromText, hasLink} from "./submissions.js";

const OWN_COMPUTER = /^(file:|https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/;
const PASTE_IT = "It names this computer, so whoever gets it pastes it into their own board, with File → Open a link. ";

export class BoardFiles {
  #input = h("input", {
    type: "file",
    accept: ".json,.txt,.csv,.tsv,application/json",
    multiple: true,
    hidden: true,
    onchange: () => this.#takeChosen(),
  });

  /** @param {Editor} editor @param {Host} host @param {HTMLElement} notice where the editor's messages show */
  constructor(editor, host, notice) {
    this.editor = editor;
    this.host = host;
    this.notice = notice;
    this.table = new ClassTable(editor, () => this.#input.click());
    this.table.dialog.append(this.#input); // Anywhere else, it could not be used while the dialog is open.
    /** For the File menu. */
    this.actions = [
      button("Open a file…", () => this.#input.click()),
      button("Open a link…", () => this.#askForLink()),
      button("Check a class’s work…", () => this.table.show()),
      button("Save as a file", () => download("construction.json", written(editor.work))),
      button("Copy a link", () => this.#share()),
    ];
  }

  /**
   * Take what is pasted or dropped anywhere on the page, while the board is on show.
   * @param {() => boolean} isShown @param {AbortSignal} signal
   */
  listen(isShown, signal) {
    addEventListener("paste", (event) => isShown() && this.#takeTransfer(event, event.clipboardData), {signal});
    addEventListener("dragover", (event) => isShown() && event.preventDefault(), {signal});
    addEventListener("drop", (event) => isShown() && this.#takeTransfer(event, event.dataTransfer), {signal});
  }

  /** Text for a field is left to the field. @param {Event} event @param {DataTransfer | null} transfer */
  #takeTransfer(event, transfer) {
    const [files, text] = [
      [...(transfer?.files ?? [])],
      transfer?.getData("text/plain") || transfer?.getData("text/uri-list") || "",
    ];
    // Cells that are copied from a spreadsheet come with a picture of themselves.
    const isText = hasLink(text) || !files.length;
    const [target] = event.composedPath();
    if (isText && (!text.trim() || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return;
    event.preventDefault();
    if (isText) this.#takeText(text);
    else this.#takeFiles(files);
  }

  async #takeChosen() {
    await this.#takeFiles([...(this.#input.files ?? [])]);
    this.#input.value = ""; // So that the same file can be chosen again.
  }

  /** @param {File[]} files */
  async #takeFiles(files) {
    this.#take((await Promise.all(files.map(fromFile))).flat());
  }

  /** @param {string} text */
  #takeText(text) {
    const submissions = fromText(text);
    if (this.table.isInUse || hasLink(text) || submissions[0]?.work) this.#take(submissions);
    else this.editor.say("That holds no construction; paste the whole link that File → Copy a link gives.");
  }

  /** One submission opens on the board, and several go to the class's table. @param {Submission[]} submissions */
  #take(submissions) {
    if (!submissions.length) return;
    const [{work, problem = ""}] = submissions;
    if (submissions.length > 1 || this.table.isInUse) this.table.add(submissions);
    else if (work) this.editor.open(work);
    else this.editor.say(problem);
  }

  #askForLink() {
    const field = h("input", {type: "text", "aria-label": "Link to open"});
    const open = () => this.#takeText(field.value);
    field.addEventListener("keydown", ({key}) => (key === "Enter" ? open() : key === "Escape" && this.editor.say("")));
    field.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain").trim() ?? "";
      if (!/[\r\n]/.test(text)) return;
      event.preventDefault(); // The field would run the lines together, and give names to the wrong links.
      this.editor.say("");
      this.#takeText(text);
    });
    this.#offer("Paste the link here. ", field, button("Open", open));
    field.focus();
  }

  async #share() {
    try {
      const link = this.host.linkToBoard(packed(this.editor.work));
      const isCopied = await navigator.clipboard?.writeText(link).then(
        () => true,
        () => false,
      );
      const field = h("input", {
        type: "text",
        readonly: true,
        value: link,
        "aria-label": "Link",
        onfocus: () => field.select(),
      });
      this.#offer(
        `${isCopied ? "The link is copied." : "Copy this link."} ${OWN_COMPUTER.test(link) ? PASTE_IT : ""}`,
        field,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.editor.say(error.message);
    }
  }

  /**
   * A message with controls after it, which go when it does.
   * @param {string} message @param {HTMLElement[]} controls
   */
  #offer(message, ...controls) {
    this.editor.say(message);
    this.notice.replaceChildren(message, ...controls);
    this.notice.scrollIntoView({block: "nearest"});
  }
}
