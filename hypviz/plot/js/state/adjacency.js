// Each node's neighbours, in compressed rows.

export class Adjacency {
  /** @type {Int32Array} */
  #start;
  /** @type {Int32Array} */
  #all;

  /** @param {Int32Array} ends of the links, in pairs @param {number} size the number of nodes */
  constructor(ends, size) {
    const start = new Int32Array(size + 1);
    for (const end of ends) start[end + 1]++;
    for (let node = 0; node < size; node++) start[node + 1] += start[node];
    const [all, next] = [new Int32Array(ends.length), start.slice()];
    ends.forEach((end, k) => (all[next[end]++] = ends[k ^ 1]));
    for (let node = 0; node < size; node++) all.subarray(start[node], start[node + 1]).sort();
    [this.#start, this.#all] = [start, all];
  }

  /** Return a node's neighbours in rising order. @param {number} node */
  of(node) {
    return this.#all.subarray(this.#start[node], this.#start[node + 1]);
  }
}
