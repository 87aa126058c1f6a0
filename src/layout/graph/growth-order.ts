import type { Random } from "../../solver/random.ts";
import { type GraphRoom, type IndexedGraph, otherEnd } from "./indexed-graph.ts";

/** The order in which rooms are placed: loops first, since they are the hard part, then trees outwards. */
export interface GrowthOrder {
  readonly rooms: readonly GraphRoom[];
  /** The rooms on loops, those that have a position, and those between them. */
  readonly core: readonly GraphRoom[];
  /** For each room, the rooms that hang from it in a tree. */
  readonly children: ReadonlyMap<GraphRoom, readonly GraphRoom[]>;
}

export function findGrowthOrder(
  graph: IndexedGraph,
  hasPosition: (room: GraphRoom) => boolean,
  random: Random,
): GrowthOrder {
  const children = new Map(graph.rooms.map((room): [GraphRoom, GraphRoom[]] => [room, []]));
  const degrees = graph.rooms.map(({ links }) => links.length);
  const peeled = new Set<GraphRoom>();
  const leaves = random.shuffle(graph.rooms.filter(({ links }) => links.length === 1));
  for (const leaf of leaves) {
    if (degrees[leaf.owner] !== 1 || hasPosition(leaf) || leaf.image !== leaf) continue;
    const [parent] = leaf.links.map((link) => otherEnd(link, leaf)).filter((room) => !peeled.has(room));
    peeled.add(leaf);
    // The last to be peeled has the deepest tree, and so is placed first.
    children.get(parent)?.unshift(leaf);
    if (--degrees[parent.owner] === 1) leaves.push(parent);
  }

  const core = orderCore(random.shuffle(graph.rooms.filter((room) => !peeled.has(room))), hasPosition);
  const rooms = [...core];
  for (const room of rooms) rooms.push(...(children.get(room) ?? []));
  return { rooms, core, children };
}

/** Always the room with the most neighbours before it, so that each loop is closed as early as can be. */
function orderCore(rooms: readonly GraphRoom[], hasPosition: (room: GraphRoom) => boolean): GraphRoom[] {
  const scores = new Map(rooms.map((room) => [room, hasPosition(room) ? Infinity : room.links.length / 100]));
  const order: GraphRoom[] = [];
  while (scores.size > 0) {
    let best = rooms[0];
    let bestScore = -1;
    for (const [room, score] of scores) if (score > bestScore) [best, bestScore] = [room, score];
    scores.delete(best);
    order.push(best);
    for (const link of best.links) {
      const next = otherEnd(link, best);
      const score = scores.get(next);
      // An earlier neighbour counts for slightly more, which makes the order breadth first.
      if (score !== undefined) scores.set(next, Math.floor(score) + 1 + 0.5 / order.length);
    }
  }
  return order;
}

/** A room and all that hangs from it. */
export function treeFrom(room: GraphRoom, { children }: GrowthOrder): GraphRoom[] {
  const tree = [room];
  for (const member of tree) tree.push(...(children.get(member) ?? []));
  return tree;
}
