import type { Network } from "./network.ts";

export interface Exploration {
  /** The nodes reached, each after the one that it was reached from. */
  readonly order: readonly number[];
  /** The link by which each node was reached: -1 for the root and for what was not reached. */
  readonly arrival: Int32Array;
  /** 1 for a node whose arrival is a bridge: the only link between the root and all that lies beyond. */
  readonly beyondBridge: Uint8Array;
}

/** Tarjan's depth-first search for bridges, over the links that are `open`. */
export function explore(network: Network, open: Uint8Array, root: number): Exploration {
  const order = [root];
  const arrival = new Int32Array(network.nodeCount).fill(-1);
  const beyondBridge = new Uint8Array(network.nodeCount);
  /** A node's place in `order`, from 1; and the earliest place that its subtree links back to. */
  const rank = new Int32Array(network.nodeCount);
  const earliest = new Int32Array(network.nodeCount);
  const linksTried = new Uint16Array(network.nodeCount);
  rank[root] = earliest[root] = 1;

  for (let node = root; ; ) {
    const link = network.linksAt[node][linksTried[node]++];
    if (link === undefined) {
      if (node === root) return { order, arrival, beyondBridge };
      const parent = network.across(arrival[node], node);
      beyondBridge[node] = Number(earliest[node] > rank[parent]);
      earliest[parent] = Math.min(earliest[parent], earliest[node]);
      node = parent;
    } else if (open[link] && link !== arrival[node]) {
      const next = network.across(link, node);
      if (rank[next] > 0) {
        earliest[node] = Math.min(earliest[node], rank[next]);
      } else {
        rank[next] = earliest[next] = order.push(next);
        arrival[next] = link;
        node = next;
      }
    }
  }
}
