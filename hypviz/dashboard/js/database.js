// The IndexedDB database that holds a visitor's copies. It is opened again whenever it has failed or been closed.

// The list is read at every visit, so it is apart from the large copies.
export const STORES = ["about", "copies", "views"];

export class Database {
  /** @type {Promise<IDBDatabase> | null} */
  #opening = null;

  /** @param {() => void} onCleared called when the browser takes the database away, as in clearing a site's data */
  constructor(onCleared) {
    this.onCleared = onCleared;
  }

  /** @returns {Promise<IDBDatabase>} */
  #open() {
    return new Promise((resolve, reject) => {
      const request = indexedDB.open("hypviz", 1);
      request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        const database = request.result;
        database.onclose = database.onversionchange = () => {
          database.close();
          this.#opening = null;
          this.onCleared();
        };
        resolve(database);
      };
    });
  }

  /** One transaction. It gives the results of the requests that `act` returns, once all is on disk.
   * @param {(stores: Record<string, IDBObjectStore>) => IDBRequest[]} act @returns {Promise<any[]>} */
  async transact(act) {
    const transaction = await (this.#opening ??= this.#open())
      .then((database) => database.transaction(STORES, "readwrite"))
      .catch((error) => {
        this.#opening = null;
        throw error;
      });
    const requests = act(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
    await new Promise((resolve, reject) => Object.assign(transaction, {oncomplete: resolve, onabort: reject}));
    return requests.map(({result}) => result);
  }
}
