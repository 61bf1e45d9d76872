// The browser's half of `BrowserStore`: a visitor's own networks in IndexedDB, and which of them this tab has open.
/** @import {Model} from "../../pane/js/model.js" */
import {h} from "../../plot/js/dom.js";
import {Database, STORES} from "./database.js";
import {CHUNK} from "./chunks.js";

const SLOW_AFTER = 5000; // ms. The page then says that it is waiting, and uses the answer whenever that comes.
const CURRENT = "hypviz open network";
const FORGET =
  "Remove the networks and edits that hypviz has kept in this browser? Those now open stay until you close the page.";

/** A tab remembers its own network, and a new tab starts from whichever was open last. @param {string | null} id */
function noteCurrent(id) {
  if (id) for (const storage of [sessionStorage, localStorage]) storage.setItem(CURRENT, id);
  else if (sessionStorage.getItem(CURRENT)) {
    if (localStorage.getItem(CURRENT) === sessionStorage.getItem(CURRENT)) localStorage.removeItem(CURRENT);
    sessionStorage.removeItem(CURRENT);
  }
}

class Copies {
  /** When each copy was saved, as this tab last read or wrote it. @type {Map<string, number>} */
  #savedAt = new Map();
  #database = new Database(() => this.tell("holds", {copies: [], tab: null, last: null}));
  #otherTabs = new BroadcastChannel("hypviz storage");

  /** @param {(kind: string, details?: object) => void} tell sends a message to the server */
  constructor(tell) {
    this.tell = tell;
    this.#otherTabs.onmessage = () => this.report();
  }

  /** Tell the server which copies there are. */
  async report() {
    try {
      const [copies] = await this.#database.transact(({about}) => [about.getAll()]);
      this.tell("holds", {copies, tab: sessionStorage.getItem(CURRENT), last: localStorage.getItem(CURRENT)});
    } catch {
      this.tell("unavailable");
    }
  }

  async #reportEverywhere() {
    this.#otherTabs.postMessage("changed");
    await this.report();
  }

  /** Store a copy, unless another tab has changed it since this one read it. @param {any} message */
  async save({id, title, finished, origin, packed}) {
    const saved = Math.max(Date.now(), (this.#savedAt.get(id) ?? 0) + 1);
    let outcome = "saved";
    const writing = this.#database.transact(({about, copies}) => {
      const stored = about.get(id);
      stored.onsuccess = () => {
        if (stored.result && stored.result.saved !== this.#savedAt.get(id)) return void (outcome = "conflict");
        about.put({id, title, finished, origin, saved}, id);
        copies.put(packed, id);
      };
      return [];
    });
    await writing.catch(() => (outcome = "refused"));
    if (outcome === "saved") this.#savedAt.set(id, saved);
    this.tell(outcome, {id});
    await this.#reportEverywhere();
  }

  /** Send copies to the server, in chunks. One that is missing is sent empty. @param {{ids: string[]}} message */
  async fetch({ids}) {
    for (const id of ids) {
      const reading = this.#database.transact((stores) => STORES.map((name) => stores[name].get(id)));
      const [about, packed = "", view = null] = await reading.catch(() => []);
      this.#savedAt.set(id, about?.saved);
      for (let start = 0; start === 0 || start < packed.length; start += CHUNK) {
        const [chunk, last] = [packed.slice(start, start + CHUNK), start + CHUNK >= packed.length];
        this.tell("chunk", {id, chunk, last, finished: about?.finished ?? true, view});
      }
    }
  }

  /** Note which copy is open, and its view. @param {{id: string | null, view: object | null}} message */
  async current({id, view}) {
    try {
      noteCurrent(id);
      if (id && view) await this.#database.transact(({views}) => [views.put(view, id)]);
    } catch {
      // A refusal is reported when a copy is saved.
    }
  }

  async forget() {
    if (!confirm(FORGET)) return;
    try {
      await this.#database.transact((stores) => STORES.map((name) => stores[name].clear()));
      for (const storage of [sessionStorage, localStorage]) storage.removeItem(CURRENT);
    } catch {
      alert("The browser would not remove them. Clear this site’s data in its settings.");
    }
    await this.#reportEverywhere();
  }
}

/** @param {{model: Model}} context */
export function storage({model}) {
  const copies = new Copies((kind, details) => model.send_msg({kind, ...details}));
  /** @type {Record<string, (message: any) => unknown>} */
  const handlers = {save: copies.save, fetch: copies.fetch, current: copies.current, forget: copies.forget};
  model.on("msg:custom", (message) => handlers[message.kind].call(copies, message));
  model.on("risk", () => (document.body.dataset.risk = model.risk)); // For `connection.js`.
  const slow = setTimeout(() => copies.tell("slow"), SLOW_AFTER);
  copies.report().then(() => clearTimeout(slow));
  return h("span");
}
