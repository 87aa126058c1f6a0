import type { Constraint } from "../solver/constraint.ts";
import type { Network } from "./network.ts";
import { Worklist } from "./worklist.ts";

/** The network's links form no ring. */
export function forbidLoops(network: Network): Constraint {
  return {
    start(domains) {
      const ways = network.ways.map(({ linked, unlinked }) => ({
        linked: linked.on(domains),
        unlinked: unlinked.on(domains),
      }));
      /** The links that are sure, and the trees that they form, as a union-find. */
      const laid = new Uint8Array(network.links.length);
      const parent = new Int32Array(network.nodeCount).map((_, node) => node);
      const treeOf = (start: number): number => {
        let node = start;
        for (; parent[node] !== node; node = parent[node]) parent[node] = parent[parent[node]];
        return node;
      };
      const isSure = (link: number): boolean => {
        const { linked, unlinked } = ways[network.links[link].way];
        return linked.canHold(...network.cellsOf(link)) && !unlinked.canHold(...network.cellsOf(link));
      };

      const pending = new Worklist(network.links.length);
      let widened = false;
      const revise = (link: number): boolean => {
        const { from, to, way } = network.links[link];
        if (laid[link] || !ways[way].linked.canHold(...network.cellsOf(link))) return true;
        if (treeOf(from) === treeOf(to)) return ways[way].unlinked.enforce(...network.cellsOf(link));
        if (isSure(link)) {
          laid[link] = 1;
          parent[treeOf(from)] = treeOf(to);
        }
        return true;
      };
      /** A union-find cannot forget a link, so it is built again. */
      const relay = (): void => {
        for (let node = 0; node < parent.length; node++) parent[node] = node;
        network.links.forEach(({ from, to }, link) => {
          if (laid[link] && isSure(link)) parent[treeOf(from)] = treeOf(to);
          else laid[link] = 0;
        });
      };

      return {
        changed(cell, before, after) {
          widened ||= !domains.sets.within(after, before);
          network.forEachLinkOf(cell, (link) => pending.add(link));
        },
        propagate() {
          if (widened) relay();
          widened = false;
          return pending.drain(revise);
        },
      };
    },
  };
}
