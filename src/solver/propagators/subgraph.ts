import type { Network } from "./network.ts";

/** What a search of a patch found. All of it goes by place in the patch. */
export interface Exploration {
  /** The places reached, each after the one that it was reached from. */
  readonly order: readonly number[];
  readonly parent: readonly number[];
  /** For a place that was reached over a bridge, the only link to all that lies beyond: that link. Else -1. */
  readonly bridge: readonly number[];
}

/** The part of a network that lies around some nodes, with all the rest drawn together into one place. */
export class Subgraph {
  /** The node at each place. */
  nodes: number[] = [];
  private readonly network: Network;
  private readonly open: Uint8Array;
  /** Each node's place in `nodes`. Stale entries are told by looking there. */
  private readonly places: Int32Array;
  /** The links at each place, and the places that they lead to, as `Network` lists them. */
  private first: number[] = [];
  private links: number[] = [];
  private targets: number[] = [];

  /** Only links that are marked in `open` count. */
  constructor(network: Network, open: Uint8Array) {
    this.network = network;
    this.open = open;
    this.places = new Int32Array(network.nodeCount);
  }

  /** The place that stands for every node outside the patch. */
  get outside(): number {
    return this.nodes.length;
  }

  placeOf(node: number): number {
    return this.nodes[this.places[node]] === node ? this.places[node] : this.outside;
  }

  /** Takes in the seeds, which are all different, and then the nodes nearest to them, up to `size` in all. */
  gather(seeds: Iterable<number>, size: number): void {
    const { network, open, places } = this;
    const nodes = [...seeds];
    this.nodes = nodes;
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;
    const [first, links, targets, exits]: number[][] = [[], [], [], []];
    for (let place = 0; place < nodes.length; place++) {
      first.push(links.length);
      for (let at = network.firstLink[nodes[place]]; at < network.firstLink[nodes[place] + 1]; at++) {
        const link = network.linkAt[at];
        if (!open[link]) continue;
        const next = network.across(link, nodes[place]);
        const target = this.placeOf(next);
        if (target === nodes.length && nodes.length < size) places[next] = nodes.push(next) - 1;
        else if (target === nodes.length) exits.push(link, place);
        links.push(link);
        targets.push(target);
      }
    }
    first.push(links.length);
    for (let at = 0; at < exits.length; at += 2) {
      links.push(exits[at]);
      targets.push(exits[at + 1]);
    }
    first.push(links.length);
    [this.first, this.links, this.targets] = [first, links, targets];
  }

  /** Tarjan's depth-first search for bridges, with or without the ways that lead through the outside. */
  explore(root: number, throughOutside: boolean): Exploration {
    const { first, links, targets, outside } = this;
    const filled = (value: number): number[] => new Array(outside + 1).fill(value);
    const [parent, arrival, bridge] = [filled(-1), filled(-1), filled(-1)];
    /** A place's rank in `order`, from 1; and the lowest rank that its subtree links back to. */
    const [rank, lowest] = [filled(0), filled(0)];
    const untried = first.slice();
    const order = [root];
    rank[root] = lowest[root] = 1;

    for (let place = root; ; ) {
      const at = untried[place]++;
      const next = targets[at];
      if (at === first[place + 1]) {
        if (place === root) return { order, parent, bridge };
        const above = parent[place];
        if (lowest[place] > rank[above]) bridge[place] = arrival[place];
        lowest[above] = Math.min(lowest[above], lowest[place]);
        place = above;
      } else if (links[at] === arrival[place] || (next === outside && !throughOutside)) {
        // Neither leads anywhere new.
      } else if (rank[next] > 0) {
        lowest[place] = Math.min(lowest[place], rank[next]);
      } else {
        rank[next] = lowest[next] = order.push(next);
        parent[next] = place;
        arrival[next] = links[at];
        place = next;
      }
    }
  }
}
