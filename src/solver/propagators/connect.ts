import type { Constraint, Decision, Domains, LocalWeights, Propagator } from "../constraint.ts";
import type { Random } from "../random.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import { ConnectivityHeuristic } from "./connectivity-heuristic.ts";
import type { BoundLinks, Network } from "./network.ts";
import type { VariantTest } from "./restrict.ts";
import { type Exploration, Subgraph } from "./subgraph.ts";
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

/** The nodes to look at round a change at first, and by how much a patch grows if that settles nothing. */
const FIRST_PATCH = 24;
const GROWTH = 4;

/**
 * Keeps every node that may be a member in the trunk: one piece of the links that are still possible.
 * A change is settled in the smallest patch around it that will do, so its cost seldom depends on the level's size.
 */
class Connectivity implements Propagator {
  private readonly domains: Domains;
  private readonly network: Network;
  private readonly loops: boolean;
  private readonly members: VariantSet[];
  private readonly outsiders: VariantSet[];
  private readonly linked: BoundLinks;
  private readonly possible: Uint8Array;
  private readonly stale: Worklist;
  private readonly patch: Subgraph;
  private readonly inTrunk: Uint8Array;
  private trunkSize = 0;
  private sureMembers = 0;
  /** The trunk's nodes that have lost a link, and others that have come to be possible members. */
  private readonly doubtful = new Set<number>();
  private readonly gardener: ConnectivityHeuristic;

  constructor({ network, members, loops = false }: ConnectOptions, domains: Domains) {
    this.domains = domains;
    this.network = network;
    this.loops = loops;
    this.members = members.map((test) => domains.sets.where(test));
    this.outsiders = this.members.map((set) => domains.sets.complement(set));
    this.linked = network.bind(domains, "linked");
    this.possible = new Uint8Array(network.linkCount);
    this.stale = new Worklist(network.linkCount);
    this.patch = new Subgraph(network, this.possible);
    this.gardener = new ConnectivityHeuristic(domains, network, this.members[0], this.possible);
    this.inTrunk = new Uint8Array(network.nodeCount);
    for (let cell = 0; cell < domains.topology.cellCount; cell++)
      this.changed(cell, EMPTY, domains.get(cell));
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const { sets } = this.domains;
    this.members.forEach((members, layer) => {
      const node = cell * this.network.layers + layer;
      const gain = Number(sets.within(after, members)) - Number(sets.within(before, members));
      this.sureMembers += gain;
      this.gardener.notice(cell, gain, this.sureMembers);
      if (!this.inTrunk[node] && sets.overlaps(after, members)) this.doubtful.add(node);
    });
    this.network.forEachLinkOf(cell, (link) => this.stale.add(link));
  }

  propagate(): boolean {
    const { network, inTrunk, doubtful } = this;
    this.stale.drain((link) => {
      const [from, to] = [network.from[link], network.to[link]];
      const possible = this.linked.canHold(link);
      if (this.possible[link] && !possible && inTrunk[from] && inTrunk[to]) doubtful.add(from).add(to);
      this.possible[link] = Number(possible);
      return true;
    });
    // Without a member, any piece may yet be the one.
    if (doubtful.size === 0 || this.sureMembers === 0) return true;
    for (const node of doubtful) if (!inTrunk[node] && !this.mayBeMember(node)) doubtful.delete(node);

    for (let size = FIRST_PATCH + 2 * doubtful.size; ; size *= GROWTH) {
      const isAll = size > GROWTH * network.nodeCount;
      this.patch.gather(isAll ? inTrunk.keys() : doubtful, size);
      const holds = this.settlePatch();
      if (holds === false) this.gardener.setbacks++;
      if (holds !== undefined) return holds;
    }
  }

  propose(random: Random, localWeights?: LocalWeights): Decision | undefined {
    return this.gardener.propose(this.sureMembers, random, localWeights);
  }

  /** Whether the members can still be connected, or undefined if the patch is too small to tell. */
  private settlePatch(): boolean | undefined {
    const { patch, domains, network, inTrunk } = this;
    const { nodes, outside } = patch;
    const isMember = nodes.map((node) => this.isMember(node));
    const root = isMember.filter(Boolean).length < this.sureMembers ? outside : isMember.indexOf(true);

    // What is cut off even if all of the outside hangs together is cut off for certain.
    const hope = patch.explore(root, true);
    const mayJoin = this.pieceOf(hope);
    if (isMember.some((is, place) => is && !mayJoin[place])) return this.blameStranded(isMember, mayJoin);
    const joined = this.mendedPiece(hope, mayJoin);
    if (!joined) return undefined;

    this.doubtful.clear();
    nodes.forEach((node, place) => {
      const stays = joined[place] | (mayJoin[place] & inTrunk[node]);
      this.trunkSize += stays - inTrunk[node];
      inTrunk[node] = stays;
    });
    const keepOut = (node: number): boolean =>
      domains.restrict(network.cellOf(node), this.outsiders[node % network.layers]);
    const cutOff = nodes.filter((node, place) => !mayJoin[place] && this.mayBeMember(node));
    // They stay in doubt until they are out, as a contradiction may come first.
    for (const node of cutOff) this.doubtful.add(node);
    return cutOff.every(keepOut) && this.keepBridges(hope, isMember);
  }

  /** Of a network in pieces, the smaller ones are to blame. */
  private blameStranded(isMember: readonly boolean[], mayJoin: Uint8Array): false {
    const { patch, network } = this;
    const beyond = (piece: Uint8Array): number[] =>
      [...isMember.keys()].filter((place) => isMember[place] && !piece[place]);
    let stranded = beyond(mayJoin);
    if (2 * stranded.length > this.sureMembers)
      stranded = beyond(this.pieceOf(patch.explore(stranded[stranded.length >> 1], true)));
    for (const place of stranded) this.domains.fail(network.cellOf(patch.nodes[place]));
    return false;
  }

  /**
   * The piece that holds, by links inside the patch alone, every node in doubt that is not cut off. If there is
   * one, any way that led over a lost link can go round it, so the trunk still hangs together.
   */
  private mendedPiece({ order, parent }: Exploration, mayJoin: Uint8Array): Uint8Array | undefined {
    const { patch, inTrunk } = this;
    const { nodes, outside } = patch;
    const trunkGoesOn = nodes.reduce((count, node) => count + inTrunk[node], 0) < this.trunkSize;
    if (trunkGoesOn && !mayJoin[outside]) return undefined;
    const ends = [
      ...[...this.doubtful].map((node) => patch.placeOf(node)),
      // A place from which a dead end branches off loses that link.
      ...order.flatMap((place) => (mayJoin[place] ? [] : [parent[place]])),
    ].filter((place) => mayJoin[place]);
    if (ends.length === 0) return new Uint8Array(outside);
    if (ends.includes(outside)) return undefined;
    const piece = this.pieceOf(patch.explore(ends[0], false));
    const holdsTrunk = (node: number, place: number): boolean => (inTrunk[node] & piece[place]) === 1;
    const isAlone = !trunkGoesOn && nodes.every((node, place) => !(inTrunk[node] & mayJoin[place]));
    return ends.every((place) => piece[place]) && (isAlone || nodes.some(holdsTrunk)) ? piece : undefined;
  }

  /** 1 for the places that a search found to be connected to its root. */
  private pieceOf({ order, parent, bridge }: Exploration): Uint8Array {
    const piece = new Uint8Array(parent.length);
    for (const place of order) {
      if (parent[place] < 0) piece[place] = 1;
      else if (!this.loops || bridge[place] < 0) piece[place] = piece[parent[place]];
    }
    return piece;
  }

  /** A bridge with a member beyond it is that member's only hope. */
  private keepBridges({ order, parent, bridge }: Exploration, isMember: readonly boolean[]): boolean {
    const leadsToMember = [...isMember];
    return order.toReversed().every((place) => {
      if (!leadsToMember[place] || parent[place] < 0) return true;
      leadsToMember[parent[place]] = true;
      return bridge[place] < 0 || this.linked.enforce(bridge[place]);
    });
  }

  private isMember(node: number): boolean {
    const { domains, network } = this;
    return domains.sets.within(domains.get(network.cellOf(node)), this.members[node % network.layers]);
  }

  private mayBeMember(node: number): boolean {
    const { domains, network } = this;
    return domains.sets.overlaps(domains.get(network.cellOf(node)), this.members[node % network.layers]);
  }
}
