// What the lessons on networks share.
/** @import {Vector} from "../plane/hyperboloid.js" */
/** @import {Model} from "../plane/models.js" */
/** @import {Layout} from "../stage.js" */
import {apart} from "../picture/frame.js";
import {range} from "../picture/pen.js";
import {TAU, distance, polar} from "../plane/hyperboloid.js";

export class Network {
  /** By destination. @type {Map<number, number>[]} */
  #nextHops = [];

  /** @param {Vector[]} points @param {number[][]} links */
  constructor(points, links) {
    this.points = points;
    this.links = links;
    this.neighbours = points.map(() => /** @type {number[]} */ ([]));
    for (const [i, j] of links) {
      this.neighbours[i].push(j);
      this.neighbours[j].push(i);
    }
    for (const nodes of this.neighbours) nodes.sort((a, b) => a - b);
  }

  /** Of each link, as points. */
  ends(points = this.points) {
    return this.links.map((link) => link.map((node) => points[node]));
  }

  /** @param {number} i @param {number} j */
  commonNeighbours(i, j) {
    return this.neighbours[i].filter((node) => this.neighbours[j].includes(node));
  }

  /** The mean, over nodes, of the share of their pairs of neighbours that are linked. */
  get clustering() {
    const shares = this.neighbours.map(
      (nodes, i) =>
        nodes.reduce((sum, j) => sum + this.commonNeighbours(i, j).length, 0) /
        (nodes.length * (nodes.length - 1) || 1),
    );
    return shares.reduce((sum, share) => sum + share) / shares.length;
  }

  /** It ends at the destination, or at the first node that it comes back to. @param {number} from @param {number} to */
  greedyRoute(from, to) {
    const route = [from];
    const toGo = (/** @type {number} */ node) => (node === to ? -1 : distance(this.points[node], this.points[to]));
    for (let at = from; at !== to && route.indexOf(at) === route.length - 1; ) {
      at = this.neighbours[at].reduce((best, node) => (toGo(node) < toGo(best) ? node : best));
      route.push(at);
    }
    return route;
  }

  /** @param {number} from @param {number} to */
  shortestRoute(from, to) {
    const [next, route] = [(this.#nextHops[to] ??= this.#searchFrom(to)), [from]];
    for (let at = from; at !== to; route.push(at)) at = next.get(at) ?? to;
    return route;
  }

  /** Breadth first. @param {number} to */
  #searchFrom(to) {
    const next = new Map([[to, to]]);
    for (const node of next.keys())
      for (const other of this.neighbours[node]) if (!next.has(other)) next.set(other, node);
    return next;
  }
}

/** @param {Layout} layout */
export function networkOf({r, theta, links}) {
  return new Network(
    r.map((radius, node) => polar(radius, theta[node])),
    links,
  );
}

/** The nodes in their order round the circle. @param {number[]} theta */
export function byAngle(theta) {
  return range(theta.length).sort((a, b) => theta[a] - theta[b]);
}

/** Angles moved a share of the way to even spacing. @param {number[]} theta @param {number} share */
export function spreadOut(theta, share) {
  const spread = [...theta];
  byAngle(theta).forEach(
    (node, place) => (spread[node] += share * ((TAU * (place + 0.5)) / theta.length - theta[node])),
  );
  return spread;
}

/** On the page, which is where the student aims. @param {Vector[]} points @param {Vector} to @param {Model} model */
export function nearestNode(points, to, model) {
  const gaps = points.map((p) => apart(model.toPage(p), model.toPage(to)));
  return gaps.indexOf(Math.min(...gaps));
}
