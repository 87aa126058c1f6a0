import type { RoomGraph } from "../../src/index.ts";
import { Random } from "../../src/solver/random.ts";

/**
 * A random tree with `loops` more links. Each room hangs from one of the `reach` rooms before it, and each loop joins two
 * rooms that are at most `reach` apart in that order. With a reach of all the rooms, the graph is far from planar.
 */
export function randomGraph(rooms: number, loops: number, reach: number, seed: number): RoomGraph {
  const random = new Random(seed);
  const links = new Map<string, { from: string; to: string }>();
  const linkBack = (room: number): void => {
    const earlier = room - 1 - random.below(Math.min(reach, room));
    links.set(`${room} ${earlier}`, { from: `r${earlier}`, to: `r${room}` });
  };
  for (let room = 1; room < rooms; room++) linkBack(room);
  while (links.size < rooms - 1 + loops) linkBack(random.between(2, rooms - 1));
  return {
    rooms: Array.from({ length: rooms }, (_, room) => ({ id: `r${room}` })),
    links: [...links.values()],
  };
}
