import type { Network } from "./network.ts";

export interface NodeStatus {
  readonly isMember: (node: number) => boolean;
  readonly isDecided: (node: number) => boolean;
}

/** A part of a network that is cut off. */
export interface Stranded {
  /** The node to blame. */
  readonly node: number;
  /** All its nodes, and perhaps some that once belonged to it. */
  readonly listNodes: () => Iterable<number>;
}

/** Nodes that were once found in one closed component, and whose cells have not changed since. */
interface NodeGroup {
  /** How many of them are members. */
  members: number;
  /** What it was made of. Some of those nodes may have left it since. */
  readonly part: ReachedPart;
  /** Every possible link that leaves the group, and some links that no longer do. */
  readonly exits: Set<number>;
  /** The later group that has taken it in. */
  successor?: NodeGroup;
  /** The latest search that reached it. */
  search: number;
}

/** What a search has reached: single nodes, and whole groups. */
interface ReachedPart {
  readonly nodes: number[];
  readonly groups: NodeGroup[];
  members: number;
}

/**
 * Finds members that are closed off from the others. A branch of a network nearly closes again and again while it
 * grows, and to walk through all of it each time would take time that is quadratic in its size. So a closed component
 * is remembered as a group, which later searches cross in one step.
 *
 * A group need not stay connected. That can hide a closed component, but never makes one up.
 */
export class ClosedComponents {
  private readonly network: Network;
  private readonly possibleLinks: Uint8Array;
  private readonly status: NodeStatus;
  private readonly groups: (NodeGroup | undefined)[];
  /** The latest search that reached each node. They are numbered from 1. */
  private readonly searchAt: Int32Array;
  private searches = 0;

  constructor(network: Network, possibleLinks: Uint8Array, status: NodeStatus) {
    this.network = network;
    this.possibleLinks = possibleLinks;
    this.status = status;
    this.groups = new Array(network.nodeCount).fill(undefined);
    this.searchAt = new Int32Array(network.nodeCount);
  }

  /** Takes a node out of its group. Must be called whenever its cell changes. */
  release(node: number, wasMember = this.status.isMember(node)): void {
    const group = this.groupOf(node);
    if (!group) return;
    const { firstLink, linkAt } = this.network;
    this.groups[node] = undefined;
    group.members -= Number(wasMember);
    for (let at = firstLink[node]; at < firstLink[node + 1]; at++) group.exits.add(linkAt[at]);
  }

  /** Must be called whenever a link becomes possible again. */
  restoreLink(link: number): void {
    this.groupOf(this.network.from[link])?.exits.add(link);
    this.groupOf(this.network.to[link])?.exits.add(link);
  }

  /**
   * The component of one of `starts`, if it has some of the members but not all. Undefined if searches of `limit` steps
   * find none.
   */
  findStranded(starts: Iterable<number>, limit: number, memberCount: number): Stranded | undefined {
    const firstSearch = this.searches + 1;
    for (const start of starts) {
      const part = this.searchFrom(start, limit, firstSearch);
      if (!part || part.members === 0 || part.members === memberCount) continue;
      this.remember(part);
      return { node: part.nodes.find(this.status.isMember) ?? start, listNodes: () => listNodes(part) };
    }
    return undefined;
  }

  private remember(part: ReachedPart): void {
    const { nodes, groups, members } = part;
    const group: NodeGroup = { members, part, exits: new Set(), search: 0 };
    for (const earlier of groups) earlier.successor = group;
    for (const node of nodes) this.groups[node] = group;
    // Once the solver has backtracked, a cell that is still open may well join another component.
    for (const node of nodes) if (!this.status.isDecided(node)) this.release(node);
  }

  /** The component of `start`. Undefined if it is too large, or if a search since `firstSearch` has been there. */
  private searchFrom(start: number, limit: number, firstSearch: number): ReachedPart | undefined {
    const { network, possibleLinks, searchAt } = this;
    const search = ++this.searches;
    const part: ReachedPart = { nodes: [], groups: [], members: 0 };
    const queue = [start];
    for (const node of queue) {
      const group = this.groupOf(node);
      const latest = group ? group.search : searchAt[node];
      if (latest === search) continue;
      if (latest >= firstSearch || part.nodes.length + part.groups.length === limit) return undefined;
      if (group) {
        group.search = search;
        part.groups.push(group);
        part.members += group.members;
        this.listBeyond(group, queue);
      } else {
        searchAt[node] = search;
        part.nodes.push(node);
        part.members += Number(this.status.isMember(node));
        for (let at = network.firstLink[node]; at < network.firstLink[node + 1]; at++)
          if (possibleLinks[network.linkAt[at]]) queue.push(network.across(network.linkAt[at], node));
      }
    }
    return part;
  }

  /** Adds the nodes that a group's exits lead to, and drops the links that are exits no longer. */
  private listBeyond(group: NodeGroup, nodes: number[]): void {
    const { from, to } = this.network;
    for (const link of group.exits) {
      const startsInside = this.groupOf(from[link]) === group;
      const endsInside = this.groupOf(to[link]) === group;
      if (startsInside === endsInside || !this.possibleLinks[link]) group.exits.delete(link);
      else nodes.push(startsInside ? to[link] : from[link]);
    }
  }

  private groupOf(node: number): NodeGroup | undefined {
    let group = this.groups[node];
    while (group?.successor) {
      // Skipping every other group keeps the chain short.
      group.successor = group.successor.successor ?? group.successor;
      group = group.successor;
    }
    return group;
  }
}

function listNodes(part: ReachedPart): Set<number> {
  const parts = [part];
  for (const { groups } of parts) for (const group of groups) parts.push(group.part);
  return new Set(parts.flatMap(({ nodes }) => nodes));
}
