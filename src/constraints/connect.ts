import type { Constraint, Domains, Watcher } from "../solver/constraint.ts";
import type { VariantSet } from "../solver/variant-sets.ts";
import { explore } from "./bridges.ts";
import type { Network } from "./network.ts";
import type { BoundRelation } from "./relation.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

export interface ConnectOptions {
  readonly network: Network;
  /** Per layer, the variants whose node must be connected. Other nodes may serve as ways between them. */
  readonly members: readonly VariantTest[];
  /** Connect them by loops: the loss of no single link may part two members. */
  readonly loops?: boolean;
}

export function connect(options: ConnectOptions): Constraint {
  return { start: (domains) => new Connectivity(options, domains) };
}

/** How many nodes to search for a way round a lost link, before searching the whole network. */
const DETOUR_NODES = 200;

/** Keeps the members in one piece of the network of links that are still possible. */
class Connectivity implements Watcher {
  private readonly domains: Domains;
  private readonly network: Network;
  private readonly loops: boolean;
  private readonly members: VariantSet[];
  private readonly outsiders: VariantSet[];
  private readonly linked: BoundRelation[];
  private readonly possible: Uint8Array;
  private readonly stale: Worklist;
  /** Whether every node that may still become a member is known to lie in the members' piece. */
  private settled = false;

  constructor({ network, members, loops = false }: ConnectOptions, domains: Domains) {
    this.domains = domains;
    this.network = network;
    this.loops = loops;
    this.members = members.map((test) => domains.sets.where(test));
    this.outsiders = this.members.map((set) => domains.sets.complement(set));
    this.linked = network.ways.map((way) => way.linked.on(domains));
    this.possible = new Uint8Array(network.links.length);
    this.stale = new Worklist(network.links.length);
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    if (!this.domains.sets.within(after, before)) this.settled = false;
    this.network.forEachLinkOf(cell, (link) => this.stale.add(link));
  }

  propagate(): boolean {
    const looseEnds = new Set<number>();
    this.stale.drain((link) => {
      const { from, to, way } = this.network.links[link];
      const possible = this.linked[way].canHold(this.network.cellOf(from), this.network.cellOf(to));
      if (this.possible[link] && !possible) looseEnds.add(from).add(to);
      this.possible[link] = Number(possible);
      return true;
    });
    if (this.settled && (looseEnds.size === 0 || (!this.loops && this.haveDetours(looseEnds)))) return true;
    return this.searchAll();
  }

  /** Whether the ends of the lost links still hang together nearby, in which case nothing has come apart. */
  private haveDetours(looseEnds: ReadonlySet<number>): boolean {
    const { network, possible } = this;
    const matters = (node: number): boolean =>
      this.mayBeMember(node) || network.linksAt[node].some((link) => possible[link]);
    const [start, ...rest] = [...looseEnds].filter(matters);
    const missing = new Set(rest);
    if (start === undefined || !network.linksAt[start].some((link) => possible[link]))
      return start === undefined;
    const seen = new Set([start]);
    for (const node of seen) {
      missing.delete(node);
      if (missing.size === 0 || seen.size > DETOUR_NODES) break;
      for (const link of network.linksAt[node]) if (possible[link]) seen.add(network.across(link, node));
    }
    return missing.size === 0;
  }

  private searchAll(): boolean {
    const { network, domains } = this;
    let root = 0;
    while (root < network.nodeCount && !this.isMember(root)) root++;
    this.settled = root < network.nodeCount;
    if (!this.settled) return true;

    const { order, arrival, beyondBridge } = explore(network, this.possible, root);
    const joined = new Uint8Array(network.nodeCount);
    for (const node of order) {
      const cut = this.loops && beyondBridge[node];
      joined[node] = node === root ? 1 : cut ? 0 : joined[network.across(arrival[node], node)];
    }
    for (let node = 0; node < network.nodeCount; node++) {
      if (!joined[node] && !domains.restrict(network.cellOf(node), this.outsiders[node % network.layers]))
        return false;
    }

    // A bridge with a member beyond it is that member's only hope.
    const leadsToMember = new Uint8Array(network.nodeCount);
    return order.toReversed().every((node) => {
      if (node === root || !(leadsToMember[node] || this.isMember(node))) return true;
      const link = arrival[node];
      leadsToMember[network.across(link, node)] = 1;
      return !beyondBridge[node] || this.linked[network.links[link].way].enforce(...network.cellsOf(link));
    });
  }

  private isMember(node: number): boolean {
    return this.domains.sets.within(
      this.domains.get(this.network.cellOf(node)),
      this.members[node % this.network.layers],
    );
  }

  private mayBeMember(node: number): boolean {
    return this.domains.sets.overlaps(
      this.domains.get(this.network.cellOf(node)),
      this.members[node % this.network.layers],
    );
  }
}
