import { checksumOf } from "./checksum.ts";
import type { Level, Placement } from "./placements.ts";
import type { RoomGraph } from "./room-graph.ts";

/** Marks a preset's graph as such, with a checksum of the graph and one of the cells that its rooms got. */
export function stampGraph(graph: RoomGraph, placements: readonly Placement[]): RoomGraph {
  const { generated: _, ...content } = graph;
  return { generated: `${checksumOfGraph(graph)}-${checksumOfRooms(placements)}`, ...content };
}

/** The graph, if a designer wrote it, or took a preset's over by editing it. */
export function authoredGraph(graph: RoomGraph | undefined): RoomGraph | undefined {
  return graph?.generated && graph.generated.split("-")[0] === checksumOfGraph(graph) ? undefined : graph;
}

/**
 * The graph that a level must match. A preset's graph counts only with the placements that it was made for, since a
 * program may put new placements into an old scene.
 */
export function graphToVerify({ roomGraph, placements }: Omit<Level, "kit">): RoomGraph | undefined {
  if (!roomGraph?.generated) return roomGraph;
  const isCurrent = roomGraph.generated.split("-")[1] === checksumOfRooms(placements);
  return isCurrent ? roomGraph : authoredGraph(roomGraph);
}

function checksumOfGraph({ generated: _, ...content }: RoomGraph): string {
  const withSortedKeys = (_key: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return checksumOf(JSON.stringify(content, withSortedKeys));
}

function checksumOfRooms(placements: readonly Placement[]): string {
  const labels = placements
    .filter(({ room }) => room !== undefined)
    .map(({ cell, room }) => `${cell} ${room}`);
  return checksumOf(labels.sort().join());
}
