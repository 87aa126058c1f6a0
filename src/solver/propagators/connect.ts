import type { Constraint, Decision, Domains, LocalWeights, Propagator } from "../constraint.ts";
import type { Random } from "../random.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import { ClosedComponents, type Stranded } from "./closed-components.ts";
import { ConnectivityHeuristic } from "./connectivity-heuristic.ts";
import { DetourFinder } from "./detour-finder.ts";
import type { BoundLinks, Network } from "./network.ts";
import type { VariantTest } from "./restrict.ts";
import { type SearchTree, Subgraph } from "./subgraph.ts";
import { Worklist } from "./worklist.ts";

export interface ConnectOptions {
  readonly network: Network;
  /** Per layer, the variants whose node must be connected: the members. Paths between them may cross other nodes. */
  readonly members: readonly VariantTest[];
  /** Connect them by loops: they must stay connected when any one link is removed. */
  readonly loops?: boolean;
}

/** All members of a network are connected to each other. */
export function connect(options: ConnectOptions): Constraint {
  return { start: (domains) => new ConnectivityPropagator(options, domains) };
}

/** The nodes to examine around a change at first, besides two for each unchecked node. */
const FIRST_SUBGRAPH_NODES = 24;
/** The factor by which the subgraph grows when it is too small to decide. */
const SUBGRAPH_GROWTH = 4;
/** Up to this size, only subgraphs find what is cut off. They cost little there, and blame the smaller part. */
const SMALL_NETWORK_NODES = 1000;
/** If a subgraph is too small, a way round is looked for among this many times as many nodes. */
const DETOUR_FACTOR = 64;
/** Up to this size, every change gets a subgraph and no branch is given up. Neither that nor starting over costs much. */
const SMALL_LEVEL_CELLS = 1000;
/** A branch may have this many times the cells of the failed area, so a long one gets more tries to join. */
const BRANCH_FACTOR = 32;

/**
 * Keeps every node that may be a member in the main component: one connected component of the links that are still
 * possible. A change is checked in the smallest subgraph around it that gives an answer, so its cost seldom depends
 * on the size of the level.
 */
class ConnectivityPropagator implements Propagator {
  readonly culprits: Propagator["culprits"];
  private readonly domains: Domains;
  private readonly network: Network;
  private readonly loops: boolean;
  private readonly isLarge: boolean;
  private readonly members: VariantSet[];
  private readonly nonMembers: VariantSet[];
  private readonly linked: BoundLinks;
  /** 1 for each link that may still hold. */
  private readonly possibleLinks: Uint8Array;
  /** Links whose cells have changed since `possibleLinks` was updated. */
  private readonly staleLinks: Worklist;
  private readonly subgraph: Subgraph;
  private readonly closed: ClosedComponents;
  private readonly detours: DetourFinder;
  /** 1 for each node of the main component. */
  private readonly inMain: Uint8Array;
  private mainSize = 0;
  /** How many nodes are members whichever variant their cell gets. */
  private sureMembers = 0;
  /**
   * Nodes whose connection must be checked: those of the main component that have lost a link, and those outside it
   * that may now be members.
   */
  private readonly unchecked = new Set<number>();
  private readonly heuristic: ConnectivityHeuristic;
  /** What the failed search for a long detour was closed in by, until the same check has looked at it. */
  private behindBridge?: number[];
  /** Lists the nodes that were last found to be cut off. */
  private listStranded?: () => Iterable<number>;

  constructor({ network, members, loops = false }: ConnectOptions, domains: Domains) {
    this.domains = domains;
    this.network = network;
    this.loops = loops;
    this.members = members.map((test) => domains.sets.where(test));
    this.nonMembers = this.members.map((set) => domains.sets.complement(set));
    this.linked = network.bind(domains, "linked");
    this.possibleLinks = new Uint8Array(network.linkCount);
    this.staleLinks = new Worklist(network.linkCount);
    this.subgraph = new Subgraph(network, this.possibleLinks);
    this.closed = new ClosedComponents(network, this.possibleLinks, {
      isMember: (node) => this.isMember(node),
      isDecided: (node) => domains.sets.size(domains.get(network.cellOf(node))) === 1,
    });
    this.heuristic = new ConnectivityHeuristic(domains, network, this.members[0], this.possibleLinks);
    this.inMain = new Uint8Array(network.nodeCount);
    this.detours = new DetourFinder(network, this.possibleLinks);
    this.isLarge = domains.topology.cellCount > SMALL_LEVEL_CELLS;
    this.culprits = this.isLarge ? this.giveUpBranch : undefined;
    for (let cell = 0; cell < domains.topology.cellCount; cell++)
      this.changed(cell, EMPTY, domains.get(cell));
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const { sets } = this.domains;
    this.members.forEach((members, layer) => {
      const node = cell * this.network.layers + layer;
      const wasMember = sets.within(before, members);
      const gain = Number(sets.within(after, members)) - Number(wasMember);
      this.closed.release(node, wasMember);
      this.sureMembers += gain;
      this.heuristic.cellChanged(cell, gain, this.sureMembers);
      if (!this.inMain[node] && sets.overlaps(after, members)) this.unchecked.add(node);
    });
    this.network.forEachLinkOf(cell, (link) => this.staleLinks.add(link));
  }

  propagate(): boolean {
    const { network, inMain, unchecked } = this;
    this.staleLinks.drain((link) => {
      const [from, to] = [network.from[link], network.to[link]];
      const isPossible = this.linked.canHold(link);
      if (this.possibleLinks[link] && !isPossible && inMain[from] && inMain[to]) unchecked.add(from).add(to);
      if (isPossible && !this.possibleLinks[link]) this.closed.restoreLink(link);
      this.possibleLinks[link] = Number(isPossible);
      return true;
    });
    // Until some node is sure to be a member, any component may still become the main one.
    if (unchecked.size === 0 || this.sureMembers === 0) return true;
    for (const node of unchecked) if (!inMain[node] && !this.mayBeMember(node)) unchecked.delete(node);

    if (this.isLarge && this.checkAwayFromMembers()) return true;
    const holds = this.checkUnchecked();
    if (!holds) this.heuristic.failures++;
    return holds;
  }

  propose(random: Random, localWeights?: LocalWeights): Decision | undefined {
    return this.heuristic.propose(this.sureMembers, random, localWeights);
  }

  /** A branch that was cut off in the area is given up, unless it is most of the network or much larger than the area. */
  private giveUpBranch(area: readonly number[]): number[] {
    const { network } = this;
    const members = [...(this.listStranded?.() ?? [])].filter((node) => this.isMember(node));
    this.listStranded = undefined;
    if (members.length > Math.min(BRANCH_FACTOR * area.length, this.sureMembers / 2)) return [];
    const cells = new Set(members.map((node) => network.cellOf(node)));
    if (!area.some((cell) => cells.has(cell))) return [];
    this.heuristic.removals = members.map((node) => ({
      cell: network.cellOf(node),
      variants: this.nonMembers[node % network.layers],
    }));
    return [...cells];
  }

  /**
   * The usual change in a sparse network: some nodes that are not members have lost links, and those that have any left
   * are still connected close by. Returns whether that is so, which takes no subgraph.
   */
  private checkAwayFromMembers(): boolean {
    const { network, inMain, possibleLinks, unchecked } = this;
    const [linked, isolated]: number[][] = [[], []];
    for (const node of unchecked) {
      if (!inMain[node] || this.isMember(node)) return false;
      let links = 0;
      for (let at = network.firstLink[node]; at < network.firstLink[node + 1]; at++)
        links += possibleLinks[network.linkAt[at]];
      if (links === 0 && this.mayBeMember(node)) return false;
      (links === 0 ? isolated : linked).push(node);
    }
    const limit = FIRST_SUBGRAPH_NODES * linked.length;
    if (linked.length === 0 || !this.detours.connects(linked, this.loops, limit, inMain)) return false;
    for (const node of isolated) inMain[node] = 0;
    this.mainSize -= isolated.length;
    unchecked.clear();
    return true;
  }

  /** Looks further and further around the unchecked nodes, until it can tell whether the members can be connected. */
  private checkUnchecked(): boolean {
    const { network, unchecked } = this;
    for (let size = FIRST_SUBGRAPH_NODES + 2 * unchecked.size; ; ) {
      const isWholeNetwork = size > SUBGRAPH_GROWTH * network.nodeCount;
      this.subgraph.collect(isWholeNetwork ? this.inMain.keys() : unchecked, size);
      const holds = this.checkSubgraph();
      if (holds !== undefined) return holds;
      size *= SUBGRAPH_GROWTH;
      if (network.nodeCount <= SMALL_NETWORK_NODES) continue;
      const stranded =
        this.strandedBehindBridge() ?? this.closed.findStranded(unchecked, size, this.sureMembers);
      if (!stranded) continue;
      this.listStranded = stranded.listNodes;
      return this.domains.fail(network.cellOf(stranded.node));
    }
  }

  /** Whether the members can still be connected, or undefined if the subgraph is too small to tell. */
  private checkSubgraph(): boolean | undefined {
    const { subgraph, domains, network, inMain } = this;
    const { nodes, outside } = subgraph;
    const isMember = nodes.map((node) => this.isMember(node));
    const root = isMember.filter(Boolean).length < this.sureMembers ? outside : isMember.indexOf(true);

    // Assume that all nodes outside the subgraph are connected. What is cut off even then is cut off for certain.
    const optimistic = subgraph.search(root, true);
    const mayConnect = this.rootComponent(optimistic);
    if (isMember.some((member, index) => member && !mayConnect[index]))
      return this.blameStranded(isMember, mayConnect);
    const connected = this.findReconnected(optimistic, mayConnect);
    if (!connected) return undefined;

    this.unchecked.clear();
    nodes.forEach((node, index) => {
      const stays = connected[index] | (mayConnect[index] & inMain[node]);
      this.mainSize += stays - inMain[node];
      inMain[node] = stays;
    });
    const forbidMember = (node: number): boolean =>
      domains.restrict(network.cellOf(node), this.nonMembers[node % network.layers]);
    const cutOff = nodes.filter((node, index) => !mayConnect[index] && this.mayBeMember(node));
    // They stay unchecked until they can no longer be members, since a contradiction may undo the restriction.
    for (const node of cutOff) this.unchecked.add(node);
    return cutOff.every(forbidMember) && this.enforceBridges(optimistic, isMember);
  }

  /**
   * Reports the members that are cut off. If those are the majority, it reports the members outside one of their
   * components instead, so that the smaller part gets the blame.
   */
  private blameStranded(isMember: readonly boolean[], mayConnect: Uint8Array): false {
    const { subgraph, network } = this;
    const membersOutside = (component: Uint8Array): number[] =>
      [...isMember.keys()].filter((index) => isMember[index] && !component[index]);
    let stranded = membersOutside(mayConnect);
    // A remembered group that has come apart may have hidden that these nodes are cut off, so they leave theirs.
    for (const [index, node] of subgraph.nodes.entries()) if (!mayConnect[index]) this.closed.release(node);
    if (2 * stranded.length > this.sureMembers)
      stranded = membersOutside(this.rootComponent(subgraph.search(stranded[stranded.length >> 1], true)));
    const nodes = stranded.map((index) => subgraph.nodes[index]);
    this.listStranded = () => nodes;
    for (const node of nodes) this.domains.fail(network.cellOf(node));
    return false;
  }

  /**
   * If the unchecked nodes that are not cut off are connected, every path over a lost link has a detour, so the main
   * component is still connected. This then gives a part of it that the subgraph holds. Undefined if the subgraph is
   * too small to show that.
   */
  private findReconnected({ order, parent }: SearchTree, mayConnect: Uint8Array): Uint8Array | undefined {
    const { subgraph, inMain } = this;
    const { nodes, outside } = subgraph;
    const mainExtendsOutside = nodes.reduce((count, node) => count + inMain[node], 0) < this.mainSize;
    if (mainExtendsOutside && !mayConnect[outside]) return undefined;
    const endpoints = [
      ...[...this.unchecked].map((node) => subgraph.indexOf(node)),
      // With `loops`, a branch behind a bridge is cut off, so the node that it hangs from loses a link too.
      ...order.flatMap((index) => (mayConnect[index] ? [] : [parent[index]])),
    ].filter((index) => mayConnect[index]);
    if (endpoints.length === 0) return new Uint8Array(outside);
    if (endpoints.includes(outside)) return undefined;
    const root = endpoints.find((index) => subgraph.degreeOf(index) > 2) ?? endpoints[0];
    const component = this.rootComponent(subgraph.search(root, false));
    if (this.loops) this.addChains(component, mayConnect);
    const isInBoth = (node: number, index: number): boolean => (inMain[node] & component[index]) === 1;
    const isMainGone =
      !mainExtendsOutside && nodes.every((node, index) => !(inMain[node] & mayConnect[index]));
    const apart = new Set(endpoints.filter((index) => !component[index]));
    const isReconnected =
      apart.size === 0
        ? isMainGone || nodes.some(isInBoth)
        : this.hasLongDetour([root, ...apart].map((index) => nodes[index]));
    return isReconnected ? component : undefined;
  }

  /** Whether these nodes are joined within the main component, however far round. */
  private hasLongDetour(endpoints: readonly number[]): boolean {
    const { inMain } = this;
    if (this.network.nodeCount <= SMALL_NETWORK_NODES || !endpoints.every((node) => inMain[node]))
      return false;
    const limit = DETOUR_FACTOR * this.subgraph.nodes.length;
    if (this.detours.connects(endpoints, this.loops, limit, inMain)) return true;
    if (this.loops) this.behindBridge = this.detours.findBehindBridge(endpoints, limit);
    return false;
  }

  /** The part that was just found behind a bridge, if it has some of the members but not all. */
  private strandedBehindBridge(): Stranded | undefined {
    const members = this.behindBridge?.filter((node) => this.isMember(node)) ?? [];
    this.behindBridge = undefined;
    if (members.length === 0 || members.length === this.sureMembers) return undefined;
    return { node: members[0], listNodes: () => members };
  }

  /**
   * Adds the chains of main nodes with two links each that lead away from a component. Were one of their links a bridge
   * now, the far end of the chain would have been one before. This spares a search round the whole ring that they are in.
   */
  private addChains(component: Uint8Array, mayConnect: Uint8Array): void {
    const { subgraph, network, inMain, possibleLinks } = this;
    const isKept = (node: number): boolean => (inMain[node] & mayConnect[subgraph.indexOf(node)]) === 1;
    const keptAround = (node: number): number[] => {
      const others: number[] = [];
      for (let at = network.firstLink[node]; at < network.firstLink[node + 1]; at++) {
        const other = network.across(network.linkAt[at], node);
        if (possibleLinks[network.linkAt[at]] && mayConnect[subgraph.indexOf(other)]) others.push(other);
      }
      return others;
    };
    const pending = subgraph.nodes.filter((_, index) => !component[index]);
    for (const node of pending) {
      const index = subgraph.indexOf(node);
      if (index === subgraph.outside || component[index] || !isKept(node)) continue;
      const others = keptAround(node);
      if (others.length !== 2 || !others.every(isKept)) continue;
      if (!others.some((other) => component[subgraph.indexOf(other)])) continue;
      component[index] = 1;
      pending.push(...others);
    }
  }

  /** 1 for each index that a search found connected to its root. With `loops`, bridges do not count as connections. */
  private rootComponent({ order, parent, bridge }: SearchTree): Uint8Array {
    const component = new Uint8Array(parent.length);
    for (const index of order) {
      if (parent[index] < 0) component[index] = 1;
      else if (!this.loops || bridge[index] < 0) component[index] = component[parent[index]];
    }
    return component;
  }

  /** A bridge that leads to a member is the only way left to that member, so the link must hold. */
  private enforceBridges({ order, parent, bridge }: SearchTree, isMember: readonly boolean[]): boolean {
    const leadsToMember = [...isMember];
    return order.toReversed().every((index) => {
      if (!leadsToMember[index] || parent[index] < 0) return true;
      leadsToMember[parent[index]] = true;
      return bridge[index] < 0 || this.linked.enforce(bridge[index]);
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
