import type { Network } from "./network.ts";

/**
 * Tells whether two nodes are still connected, by searching from both at once. It stops as soon as the searches have
 * met, so for a long way round it is many times quicker than a subgraph that holds that way.
 */
export class DetourFinder {
  private readonly network: Network;
  private readonly possibleLinks: Uint8Array;
  /** For each node, the latest search that reached it. The two from the ends of a way are numbered 2n and 2n + 1. */
  private readonly searchAt: Float64Array;
  private searches = 0;
  /** For each node, the link by which that search came. */
  private readonly arrivalLink: Int32Array;
  /** For each link of the first way, the node from which it is crossed. Otherwise -1. */
  private readonly crossedFrom: Int32Array;
  /** How many more nodes the searches may visit. */
  private stepsLeft = 0;
  private usable?: Uint8Array;
  /** All that the latest search could reach, if it was closed in. */
  private closedIn?: number[];

  /** Only the links marked in `possibleLinks` count. */
  constructor(network: Network, possibleLinks: Uint8Array) {
    this.network = network;
    this.possibleLinks = possibleLinks;
    this.searchAt = new Float64Array(network.nodeCount);
    this.arrivalLink = new Int32Array(network.nodeCount);
    this.crossedFrom = new Int32Array(network.linkCount).fill(-1);
  }

  /**
   * Whether the `nodes`, which must be distinct, are found to be connected within `limit` steps. With `twice`, every
   * two of them must be joined by two ways that share no link. The ways keep to the nodes marked in `usable`.
   */
  connects(nodes: readonly number[], twice: boolean, limit: number, usable?: Uint8Array): boolean {
    this.usable = usable;
    this.stepsLeft = limit;
    return nodes.slice(1).every((goal, index) => {
      const start = nodes[index];
      const way = this.findWay(start, goal);
      if (!way || !twice) return way !== undefined;
      // As in a maximum flow, the second way may cross a link of the first backwards. Both then do without that link.
      let node = start;
      for (const link of way) {
        this.crossedFrom[link] = node;
        node = this.network.across(link, node);
      }
      const second = this.findWay(start, goal);
      for (const link of way) this.crossedFrom[link] = -1;
      return second !== undefined;
    });
  }

  /** A part of the network that has some of the `nodes`, and at most one link to the rest, if `limit` steps find one. */
  findBehindBridge(nodes: readonly number[], limit: number): number[] | undefined {
    this.closedIn = undefined;
    this.connects(nodes, true, limit);
    return this.closedIn;
  }

  /** The links from `start` to `goal`. The two searches take turns, so this ends soon if either is closed in. */
  private findWay(start: number, goal: number): number[] | undefined {
    const { network, possibleLinks, usable, searchAt, arrivalLink, crossedFrom } = this;
    this.searches += 2;
    const queues = [[start], [goal]];
    [searchAt[start], searchAt[goal]] = [this.searches, this.searches + 1];
    for (let turn = 0; this.stepsLeft-- > 0; turn++) {
      const side = turn & 1;
      if (turn >> 1 === queues[side].length) {
        this.closedIn = queues[side];
        break;
      }
      const node = queues[side][turn >> 1];
      for (let at = network.firstLink[node]; at < network.firstLink[node + 1]; at++) {
        const link = network.linkAt[at];
        if (!possibleLinks[link]) continue;
        const next = network.across(link, node);
        const near = side === 0 ? node : next;
        if (usable?.[next] === 0 || searchAt[next] === this.searches + side || crossedFrom[link] === near)
          continue;
        if (searchAt[next] >= this.searches)
          return [
            ...this.trace(near, start).reverse(),
            link,
            ...this.trace(network.across(link, near), goal),
          ];
        searchAt[next] = this.searches + side;
        arrivalLink[next] = link;
        queues[side].push(next);
      }
    }
    return undefined;
  }

  /** The links from a node back to where its search began. */
  private trace(from: number, origin: number): number[] {
    const links: number[] = [];
    for (let node = from; node !== origin; node = this.network.across(this.arrivalLink[node], node))
      links.push(this.arrivalLink[node]);
    return links;
  }
}
