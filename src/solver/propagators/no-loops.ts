import type { Constraint, Decision } from "../constraint.ts";
import type { Network } from "./network.ts";
import { Worklist } from "./worklist.ts";

/** The network's links form no loop. */
export function forbidLoops(network: Network): Constraint {
  return {
    start(domains) {
      const { sets } = domains;
      const { firstLink, linkAt } = network;
      const [linked, unlinked] = [network.bind(domains, "linked"), network.bind(domains, "unlinked")];
      const without = network.bindUnlinkedVariants(domains);
      const isSure = (link: number): boolean => linked.canHold(link) && !unlinked.canHold(link);
      const forest = new Forest(network);
      const pending = new Worklist(network.linkCount);
      const pendingNodes = new Worklist(network.nodeCount, "empty");
      const changedForestLinks = new Set<number>();
      const linkChanged = (link: number): void =>
        forest.has(link) ? void changedForestLinks.add(link) : pending.add(link);

      const isOpen = (link: number): boolean => !forest.has(link) && linked.canHold(link);
      const revise = (link: number): boolean => {
        if (!isOpen(link)) return true;
        if (forest.wouldCloseLoop(link)) return unlinked.enforce(link);
        if (unlinked.canHold(link)) {
          pendingNodes.add(network.from[link]);
          pendingNodes.add(network.to[link]);
        } else forest.add(link);
        return true;
      };
      /** The tree at the other end of each link of the node that is being revised. */
      const trees: number[] = [];
      /** Of two links from a node to one tree, only one can hold. */
      const reviseNode = (node: number): boolean => {
        const cell = network.cellOf(node);
        if (sets.size(domains.get(cell)) === 1) return true;
        const first = firstLink[node];
        for (let at = first; at < firstLink[node + 1]; at++) {
          const link = linkAt[at];
          trees[at - first] = forest.rootOf(network.across(link, node));
          for (let earlier = first; earlier < at; earlier++) {
            const rival = linkAt[earlier];
            if (trees[earlier - first] !== trees[at - first] || !isOpen(link) || !isOpen(rival)) continue;
            if (!domains.restrict(cell, sets.union(without(node, link), without(node, rival)))) return false;
          }
        }
        return true;
      };
      const cutAt = (node: number, link: number): Decision | undefined => {
        const [cell, variants] = [network.cellOf(node), without(node, link)];
        return sets.splits(domains.get(cell), variants) ? { cell, variants } : undefined;
      };
      return {
        changed: (cell) => network.forEachLinkOf(cell, linkChanged),
        propagate() {
          for (const link of changedForestLinks) {
            if (!isSure(link)) while (forest.has(link)) pending.add(forest.removeLatest());
          }
          changedForestLinks.clear();
          return pending.drain(revise) && pendingNodes.drain(reviseNode);
        },
        proposePlain(cell) {
          let cut: Decision | undefined;
          network.forEachLinkAt(cell, (link) => {
            if (linked.canHold(link))
              cut ??= cutAt(network.from[link], link) ?? cutAt(network.to[link], link);
          });
          return cut;
        },
      };
    },
  };
}

/** The trees that the sure links form: a union-find that can take links back, the latest first. */
class Forest {
  private readonly network: Network;
  /** A node's parent, or for a root minus the size of its tree. */
  private readonly parent: Int32Array;
  private readonly included: Uint8Array;
  private readonly history: { link: number; root: number; size: number }[] = [];

  constructor(network: Network) {
    this.network = network;
    this.parent = new Int32Array(network.nodeCount).fill(-1);
    this.included = new Uint8Array(network.linkCount);
  }

  has(link: number): boolean {
    return this.included[link] === 1;
  }

  wouldCloseLoop(link: number): boolean {
    return this.rootOf(this.network.from[link]) === this.rootOf(this.network.to[link]);
  }

  add(link: number): void {
    const { parent, network } = this;
    const [a, b] = [this.rootOf(network.from[link]), this.rootOf(network.to[link])];
    const [larger, root] = parent[a] < parent[b] ? [a, b] : [b, a];
    this.history.push({ link, root, size: -parent[root] });
    parent[larger] += parent[root];
    parent[root] = larger;
    this.included[link] = 1;
  }

  removeLatest(): number {
    const [{ link, root, size }] = this.history.splice(-1);
    this.parent[this.parent[root]] += size;
    this.parent[root] = -size;
    this.included[link] = 0;
    return link;
  }

  rootOf(start: number): number {
    let node = start;
    while (this.parent[node] >= 0) node = this.parent[node];
    return node;
  }
}
