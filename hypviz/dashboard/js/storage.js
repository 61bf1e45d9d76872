// The browser's half of `Keeping`: a visitor's own networks in IndexedDB, and which of them this tab has open.
/** @import {Model} from "./host.js" */
import {h} from "../../plot/js/dom.js";
import {CHUNK} from "./host.js";

const OPENS_WITHIN = 5000; // ms. A browser that refuses storage may never answer.
const CURRENT = "hypviz open network";
// The list is read at every visit, so it is apart from the large copies.
const STORES = ["about", "copies", "views"];
const FORGET = "Remove the networks and edits that hypviz has kept in this browser? Those now open stay until you close the page.";

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("hypviz", 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(reject, OPENS_WITHIN);
  });
}

/** One transaction. It gives the results of the requests that `act` returns, once all is on disk.
 * @param {Promise<IDBDatabase>} database @param {(stores: Record<string, IDBObjectStore>) => IDBRequest[]} act @returns {Promise<any[]>} */
async function transact(database, act) {
  const transaction = (await database).transaction(STORES, "readwrite");
  const requests = act(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
  await new Promise((resolve, reject) => Object.assign(transaction, {oncomplete: resolve, onabort: reject}));
  return requests.map(({result}) => result);
}

/** A tab remembers its own network, and a new tab starts from whichever was open last. @param {string | null} id */
function noteCurrent(id) {
  if (id) for (const storage of [sessionStorage, localStorage]) storage.setItem(CURRENT, id);
  else if (sessionStorage.getItem(CURRENT)) {
    if (localStorage.getItem(CURRENT) === sessionStorage.getItem(CURRENT)) localStorage.removeItem(CURRENT);
    sessionStorage.removeItem(CURRENT);
  }
}

/** @param {{model: Model}} context */
export function storage({model}) {
  const database = openDatabase();
  database.catch(() => {}); // Whatever uses it reports the refusal.
  const greet = async () => {
    const [holds] = await transact(database, ({about}) => [about.getAll()]);
    holds.sort((/** @type {any} */ a, /** @type {any} */ b) => a.saved - b.saved);
    model.send_msg({holds, usable: true, tab: sessionStorage.getItem(CURRENT), last: localStorage.getItem(CURRENT)});
  };
  /** When each copy was saved, as this tab last read or wrote it. @type {Map<string, number>} */
  const known = new Map();
  const save = async (/** @type {any} */ {save: id, title, finished, origin, packed}) => {
    let conflict = false;
    await transact(database, ({about, copies}) => {
      const stored = about.get(id);
      stored.onsuccess = () => {
        conflict = Boolean(stored.result) && stored.result.saved !== known.get(id);
        if (conflict) return;
        known.set(id, Math.max(Date.now(), (known.get(id) ?? 0) + 1));
        about.put({id, title, finished, origin, saved: known.get(id)}, id);
        copies.put(packed, id);
      };
      return [];
    });
    model.send_msg(conflict ? {conflict: id} : {saved: id});
  };
  const sendBack = async (id = "") => {
    const [about, packed = "", view = null] = await transact(database, (stores) => STORES.map((name) => stores[name].get(id))).catch(() => []);
    known.set(id, about?.saved);
    for (let start = 0; start === 0 || start < packed.length; start += CHUNK) {
      model.send_msg({copy: id, chunk: packed.slice(start, start + CHUNK), last: start + CHUNK >= packed.length, finished: about?.finished ?? true, origin: about?.origin ?? [], view});
    }
  };
  const follow = async (/** @type {any} */ {current, view}) => {
    noteCurrent(current);
    if (current && view) await transact(database, ({views}) => [views.put(view, current)]);
  };
  const forget = async () => {
    await transact(database, (stores) => STORES.map((name) => stores[name].clear()));
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(CURRENT);
    model.send_msg({forgotten: true});
    otherTabs.postMessage("forgotten");
  };
  const otherTabs = new BroadcastChannel("hypviz storage");
  otherTabs.onmessage = () => model.send_msg({forgotten: true});
  model.on("msg:custom", (message) => {
    if (message.save) save(message).catch(() => model.send_msg({refused: message.save}));
    else if (message.fetch) sendBack(message.fetch);
    else if (message.forget && confirm(FORGET)) forget().catch(() => alert("The browser would not remove them. Clear this site’s data in its settings."));
    else if ("current" in message) follow(message).catch(() => {}); // A refusal is reported when a copy is saved.
  });
  // For `connection.js`.
  model.on("at_risk", () => document.body.toggleAttribute("data-at-risk", model.at_risk));
  greet().catch(() => model.send_msg({holds: [], usable: false, tab: null, last: null}));
  return h("span");
}
