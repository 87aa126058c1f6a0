import type { Domains } from "../constraint.ts";
import type { VariantSet } from "../variant-sets.ts";
import type { Relation } from "./relation.ts";

/** One kind of link from a node to a node of another cell: a direction and a pair of layers. */
export interface LinkKind {
  readonly fromLayer: number;
  readonly toLayer: number;
  /** The other cell, or -1. */
  target(cell: number): number;
  /** The pairs of variants that have this link. */
  readonly linked: Relation;
  /** The pairs of variants that may stand in the two cells and do not have it. */
  readonly unlinked: Relation;
}

/** A node that another cell can block, as a module blocks the top of the one under it. */
export interface Blockers {
  /** The cell that can block a cell's nodes, or -1. */
  blockerOf(cell: number): number;
  /** The cell whose nodes this one can block, or -1. */
  blockedBy(cell: number): number;
  /** Per layer, the pairs of a variant and its blocker's that leave the node free. Nothing if all pairs do. */
  readonly free: readonly (Relation | undefined)[];
}

/**
 * Everything that the choice of variants might link: floors, roads, pipes.
 * A cell has a node for each layer, so that a bridge and the walkway under it stay apart.
 */
export class Network {
  readonly layers: number;
  private readonly kinds: readonly LinkKind[];
  private readonly blockers?: Blockers;
  readonly nodeCount: number;
  readonly linkCount: number;
  /** Each link's two nodes, and the index of its kind. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly kindOf: Int32Array;
  /** A node's links are those of `linkAt` from `firstLink[node]` up to `firstLink[node + 1]`. */
  readonly firstLink: Int32Array;
  readonly linkAt: Int32Array;

  /** `kinds` must list each link from only one of its ends. */
  constructor(cellCount: number, layers: number, kinds: readonly LinkKind[], blockers?: Blockers) {
    this.blockers = blockers;
    this.layers = layers;
    this.kinds = kinds;
    this.nodeCount = cellCount * layers;
    const [from, to, kindOf]: number[][] = [[], [], []];
    for (let cell = 0; cell < cellCount; cell++) {
      kinds.forEach(({ fromLayer, toLayer, target }, index) => {
        const other = target(cell);
        if (other < 0) return;
        from.push(cell * layers + fromLayer);
        to.push(other * layers + toLayer);
        kindOf.push(index);
      });
    }
    this.linkCount = kindOf.length;
    [this.from, this.to, this.kindOf] = [from, to, kindOf].map((column) => Int32Array.from(column));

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

  /** The node at the other end of a link. */
  across(link: number, node: number): number {
    return this.from[link] + this.to[link] - node;
  }

  /** Visits the links that depend on a cell's variant. */
  forEachLinkOf(cell: number, visit: (link: number) => void): void {
    this.forEachLinkAt(cell, visit);
    const blocked = this.blockers?.blockedBy(cell) ?? -1;
    if (blocked >= 0) this.forEachLinkAt(blocked, visit);
  }

  /** Visits the links that end in a cell. */
  forEachLinkAt(cell: number, visit: (link: number) => void): void {
    const end = this.firstLink[(cell + 1) * this.layers];
    for (let at = this.firstLink[cell * this.layers]; at < end; at++) visit(this.linkAt[at]);
  }

  /** Returns a function for the variants with which a node can still do without one of its links. */
  bindUnlinkedVariants(domains: Domains): (node: number, link: number) => VariantSet {
    const { from, to, kindOf } = this;
    const bound = this.kinds.map(({ unlinked }) => unlinked.bind(domains));
    return (node, link) =>
      node === from[link]
        ? bound[kindOf[link]].firstsFor(this.cellOf(to[link]))
        : bound[kindOf[link]].secondsFor(this.cellOf(from[link]));
  }

  /** Applies each kind's `linked` or `unlinked` relation to the domains of one solve. */
  bind(domains: Domains, relation: "linked" | "unlinked"): BoundLinks {
    const { from, to, kindOf } = this;
    const bound = this.kinds.map((each) => each[relation].bind(domains));
    const links: BoundLinks = {
      canHold: (link) => bound[kindOf[link]].canHold(this.cellOf(from[link]), this.cellOf(to[link])),
      enforce: (link) => bound[kindOf[link]].enforce(this.cellOf(from[link]), this.cellOf(to[link])),
    };
    const { blockers } = this;
    if (!blockers || relation === "unlinked") return links;
    const free = blockers.free.map((pairs) => pairs?.bind(domains));
    const isFree = (node: number, action: keyof BoundLinks): boolean => {
      const blocker = blockers.blockerOf(this.cellOf(node));
      return blocker < 0 || (free[node % this.layers]?.[action](this.cellOf(node), blocker) ?? true);
    };
    const withFreeNodes = (action: keyof BoundLinks) => (link: number) =>
      links[action](link) && isFree(from[link], action) && isFree(to[link], action);
    return { canHold: withFreeNodes("canHold"), enforce: withFreeNodes("enforce") };
  }
}

/** Like `BoundRelation`, for the two cells of a link. */
export interface BoundLinks {
  canHold(link: number): boolean;
  enforce(link: number): boolean;
}
