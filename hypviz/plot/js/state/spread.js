// The display-only "spread", which eases angles towards equal spacing and keeps their order.
// It acts on the angles about the viewpoint, so distances from the middle of the picture stay true.
import {TAU, wrapped} from "../geometry.js";

export class Spread {
  /** @param {Float64Array<ArrayBuffer>} theta @param {number} amount from 0 to 1 */
  constructor(theta, amount) {
    /** Each node's angle as drawn. */
    this.eased = theta;
    this.from = this.to = new Float64Array(0);
    if (!amount) return;
    const angles = theta.map(wrapped);
    const order = Int32Array.from(theta.keys()).sort((a, b) => angles[a] - angles[b] || a - b);
    this.from = Float64Array.from(order, (node) => angles[node]);
    const pull = this.from.map((angle, rank) => (rank * TAU) / theta.length - angle);
    const mean = pull.reduce((sum, value) => sum + value) / theta.length;
    this.to = this.from.map((angle, rank) => angle + amount * (pull[rank] - mean));
    this.eased = new Float64Array(theta.length);
    order.forEach((node, rank) => (this.eased[node] = this.to[rank]));
  }

  /** Any other angle moves with the nodes on either side of it. @param {number} theta */
  of(theta) {
    const {from, to} = this;
    if (!from.length) return theta;
    const angle = from[0] + wrapped(theta - from[0]);
    let [low, high] = [0, from.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (from[middle] <= angle) low = middle;
      else high = middle;
    }
    const [nextFrom, nextTo] = high < from.length ? [from[high], to[high]] : [from[0] + TAU, to[0] + TAU];
    return to[low] + ((angle - from[low]) * (nextTo - to[low])) / (nextFrom - from[low] || 1);
  }
}
