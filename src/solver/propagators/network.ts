import type { Domains } from "../constraint.ts";
import type { Relation } from "./relation.ts";

/** One way in which a node may be linked to a node of another cell. */
export interface Way {
  readonly fromLayer: number;
  readonly toLayer: number;
  /** The other cell, or -1. */
  target(cell: number): number;
  /** The pairs of variants that are linked this way, and the pairs that may stand so and are not. */
  readonly linked: Relation;
  readonly unlinked: Relation;
}

/**
 * Everything that the choice of variants might link: floors, roads, pipes.
 * A cell has a node for each layer, so that a bridge and the walkway under it stay apart.
 */
export class Network {
  readonly layers: number;
  readonly ways: readonly Way[];
  readonly nodeCount: number;
  readonly linkCount: number;
  /** Each link's two nodes and its way. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly way: Int32Array;
  /** A node's links are those of `linkAt` from `firstLink[node]` up to `firstLink[node + 1]`. */
  readonly firstLink: Int32Array;
  readonly linkAt: Int32Array;

  /** `ways` lists each link from one of its ends only. */
  constructor(cellCount: number, layers: number, ways: readonly Way[]) {
    this.layers = layers;
    this.ways = ways;
    this.nodeCount = cellCount * layers;
    const [from, to, way]: number[][] = [[], [], []];
    for (let cell = 0; cell < cellCount; cell++) {
      ways.forEach(({ fromLayer, toLayer, target }, index) => {
        const other = target(cell);
        if (other < 0) return;
        from.push(cell * layers + fromLayer);
        to.push(other * layers + toLayer);
        way.push(index);
      });
    }
    this.linkCount = way.length;
    [this.from, this.to, this.way] = [from, to, way].map((column) => Int32Array.from(column));

    this.firstLink = new Int32Array(this.nodeCount + 1);
    this.linkAt = new Int32Array(2 * this.linkCount);
    for (const ends of [from, to]) for (const node of ends) this.firstLink[node]++;
    for (let node = 0; node < this.nodeCount; node++) this.firstLink[node + 1] += this.firstLink[node];
    for (const ends of [from, to]) {
      for (let link = 0; link < ends.length; link++) this.linkAt[--this.firstLink[ends[link]]] = link;
    }
  }

  cellOf(node: number): number {
    return Math.floor(node / this.layers);
  }

  across(link: number, node: number): number {
    return this.from[link] + this.to[link] - node;
  }

  forEachLinkOf(cell: number, visit: (link: number) => void): void {
    const end = this.firstLink[(cell + 1) * this.layers];
    for (let at = this.firstLink[cell * this.layers]; at < end; at++) visit(this.linkAt[at]);
  }

  /** Each way's `linked` or `unlinked` at work in one solve, asked by link. */
  bind(domains: Domains, relation: "linked" | "unlinked"): BoundLinks {
    const { from, to, way } = this;
    const bound = this.ways.map((each) => each[relation].on(domains));
    return {
      canHold: (link) => bound[way[link]].canHold(this.cellOf(from[link]), this.cellOf(to[link])),
      enforce: (link) => bound[way[link]].enforce(this.cellOf(from[link]), this.cellOf(to[link])),
    };
  }
}

export interface BoundLinks {
  canHold(link: number): boolean;
  enforce(link: number): boolean;
}
