import type { Network } from "./network.ts";

/** The result of a depth-first search of a subgraph. Nodes are given, and arrays are indexed, by subgraph index. */
export interface SearchTree {
  /** The indices reached, each after its parent. */
  readonly order: readonly number[];
  /** The index from which each was reached, or -1. */
  readonly parent: readonly number[];
  /** The link from the parent if it is a bridge (the only link to the whole subtree), or else -1. */
  readonly bridge: readonly number[];
}

/**
 * The part of a network around some nodes. Its nodes are indexed from 0, and one extra index, `outside`, stands for
 * all the rest of the network.
 */
export class Subgraph {
  /** The network's node at each index. */
  nodes: number[] = [];
  private readonly network: Network;
  private readonly possibleLinks: Uint8Array;
  /** Each node's index in `nodes`. Never cleared: an entry is valid only if `nodes` has that node there. */
  private readonly indices: Int32Array;
  /** Adjacency lists: the links of index i, and the indices that they lead to, start at `firstLink[i]`. */
  private firstLink: number[] = [];
  private links: number[] = [];
  private targets: number[] = [];

  /** Only links that are marked in `possibleLinks` count. */
  constructor(network: Network, possibleLinks: Uint8Array) {
    this.network = network;
    this.possibleLinks = possibleLinks;
    this.indices = new Int32Array(network.nodeCount);
  }

  /** The index that stands for every node outside the subgraph. */
  get outside(): number {
    return this.nodes.length;
  }

  indexOf(node: number): number {
    return this.nodes[this.indices[node]] === node ? this.indices[node] : this.outside;
  }

  degreeOf(index: number): number {
    return this.firstLink[index + 1] - this.firstLink[index];
  }

  /**
   * Rebuilds the subgraph from the start nodes, which must be distinct, and those nearest them, up to `size` in all.
   */
  collect(startNodes: Iterable<number>, size: number): void {
    const { network, possibleLinks, indices } = this;
    const nodes = [...startNodes];
    this.nodes = nodes;
    for (let index = 0; index < nodes.length; index++) indices[nodes[index]] = index;
    const [firstLink, links, targets, exits]: number[][] = [[], [], [], []];
    for (let index = 0; index < nodes.length; index++) {
      firstLink.push(links.length);
      for (let at = network.firstLink[nodes[index]]; at < network.firstLink[nodes[index] + 1]; at++) {
        const link = network.linkAt[at];
        if (!possibleLinks[link]) continue;
        const next = network.across(link, nodes[index]);
        const target = this.indexOf(next);
        if (target === nodes.length && nodes.length < size) indices[next] = nodes.push(next) - 1;
        else if (target === nodes.length) exits.push(link, index);
        links.push(link);
        targets.push(target);
      }
    }
    firstLink.push(links.length);
    for (let at = 0; at < exits.length; at += 2) {
      links.push(exits[at]);
      targets.push(exits[at + 1]);
    }
    firstLink.push(links.length);
    [this.firstLink, this.links, this.targets] = [firstLink, links, targets];
  }

  /** Tarjan's depth-first search for bridges, with or without the paths that lead through `outside`. */
  search(root: number, throughOutside: boolean): SearchTree {
    const { firstLink, links, targets, outside } = this;
    const filled = (value: number): number[] => new Array(outside + 1).fill(value);
    const [parent, arrivalLink, bridge] = [filled(-1), filled(-1), filled(-1)];
    /** Each index's rank in `order`, from 1; and the lowest rank that its subtree links back to. */
    const [rank, lowest] = [filled(0), filled(0)];
    const nextLink = firstLink.slice();
    const order = [root];
    rank[root] = lowest[root] = 1;

    for (let index = root; ; ) {
      const at = nextLink[index]++;
      const next = targets[at];
      if (at === firstLink[index + 1]) {
        if (index === root) return { order, parent, bridge };
        const parentIndex = parent[index];
        if (lowest[index] > rank[parentIndex]) bridge[index] = arrivalLink[index];
        lowest[parentIndex] = Math.min(lowest[parentIndex], lowest[index]);
        index = parentIndex;
      } else if (links[at] === arrivalLink[index] || (next === outside && !throughOutside)) {
        // Skip the link back to the parent, and links to the outside unless they are wanted.
      } else if (rank[next] > 0) {
        lowest[index] = Math.min(lowest[index], rank[next]);
      } else {
        rank[next] = lowest[next] = order.push(next);
        parent[next] = index;
        arrivalLink[next] = links[at];
        index = next;
      }
    }
  }
}
