import type { Network } from "./network.ts";

/**
 * Tells whether some nodes are still connected, by searching from all of them at once. It stops as soon as the searches
 * have met, so for a long way round it is many times quicker than a subgraph that holds that way.
 */
export class DetourFinder {
  private readonly network: Network;
  private readonly possibleLinks: Uint8Array;
  private readonly usable: Uint8Array;
  /** For each node, 1 more than the index of the start that reached it. All zero between calls. */
  private readonly reachedFrom: Int32Array;

  /** Only the links marked in `possibleLinks` count, and only the nodes marked in `usable`. */
  constructor(network: Network, possibleLinks: Uint8Array, usable: Uint8Array) {
    this.network = network;
    this.possibleLinks = possibleLinks;
    this.usable = usable;
    this.reachedFrom = new Int32Array(network.nodeCount);
  }

  /** Whether the `starts`, which must be distinct, are found to be connected before `limit` nodes are reached. */
  connects(starts: readonly number[], limit: number): boolean {
    const { network, possibleLinks, usable, reachedFrom } = this;
    const queue = [...starts];
    for (const [index, node] of starts.entries()) reachedFrom[node] = index + 1;
    // A union-find of the searches that have met.
    const parents = [...Array(starts.length + 1).keys()];
    const searchAt = (node: number): number => {
      let search = reachedFrom[node];
      for (; parents[search] !== search; search = parents[search]) parents[search] = parents[parents[search]];
      return search;
    };
    let apart = starts.length;
    for (let index = 0; index < queue.length && queue.length < limit && apart > 1; index++) {
      const node = queue[index];
      for (let at = network.firstLink[node]; at < network.firstLink[node + 1]; at++) {
        const next = network.across(network.linkAt[at], node);
        if (!possibleLinks[network.linkAt[at]] || !usable[next]) continue;
        if (reachedFrom[next] === 0) {
          reachedFrom[next] = reachedFrom[node];
          queue.push(next);
        } else if (searchAt(next) !== searchAt(node)) {
          parents[searchAt(next)] = searchAt(node);
          apart--;
        }
      }
    }
    for (const node of queue) reachedFrom[node] = 0;
    return apart === 1;
  }
}
