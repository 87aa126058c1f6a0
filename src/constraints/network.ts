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

export interface NetworkLink {
  readonly from: number;
  readonly to: number;
  readonly way: number;
}

/**
 * Everything that the choice of variants might link: floors, roads, pipes.
 * A cell has a node for each layer, so that a bridge and the walkway under it stay apart.
 */
export class Network {
  readonly layers: number;
  readonly ways: readonly Way[];
  readonly nodeCount: number;
  readonly links: NetworkLink[] = [];
  /** Each node's links. */
  readonly linksAt: number[][];

  /** `ways` lists each link from one of its ends only. */
  constructor(cellCount: number, layers: number, ways: readonly Way[]) {
    this.layers = layers;
    this.ways = ways;
    this.nodeCount = cellCount * layers;
    this.linksAt = Array.from({ length: this.nodeCount }, () => []);
    for (let cell = 0; cell < cellCount; cell++) {
      ways.forEach(({ fromLayer, toLayer, target }, way) => {
        const other = target(cell);
        if (other < 0) return;
        const link = { from: cell * layers + fromLayer, to: other * layers + toLayer, way };
        this.linksAt[link.from].push(this.links.length);
        this.linksAt[link.to].push(this.links.length);
        this.links.push(link);
      });
    }
  }

  cellOf(node: number): number {
    return Math.floor(node / this.layers);
  }

  cellsOf(link: number): [number, number] {
    return [this.cellOf(this.links[link].from), this.cellOf(this.links[link].to)];
  }

  across(link: number, node: number): number {
    const { from, to } = this.links[link];
    return node === from ? to : from;
  }

  forEachLinkOf(cell: number, visit: (link: number) => void): void {
    for (let layer = 0; layer < this.layers; layer++) this.linksAt[cell * this.layers + layer].forEach(visit);
  }
}
