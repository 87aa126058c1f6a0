import { namesMarker } from "../../level/markers.ts";
import { markersOfRoom } from "../../level/room-graph.ts";

import { type Requirement, settingsOfType } from "../../scene/requirements/resolve.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutContext } from "../context.ts";
import type { GraphDraft } from "../graph/draft.ts";

/** The share of the allowed range that a graph must keep clear of, since routing changes the lengths again. */
const MARGIN = { share: 0.04, spread: 0.2 };

/**
 * The requirement that a graph with positions would miss however its links are routed, judged by the lines between its
 * rooms. This takes a hundredth of the time of routing them.
 */
export function findMissedByDraft(
  { rooms, links }: GraphDraft,
  { scene, space, goals }: LayoutContext,
): Requirement | undefined {
  const nodes = new Map(rooms.map(({ id }, node) => [id, node]));
  const neighbours = rooms.map((): number[] => []);
  for (const { from, to } of links) {
    const [a = 0, b = 0] = [nodes.get(from), nodes.get(to)];
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const holding = (word: string): number[] =>
    [...rooms.keys()].filter((node) =>
      markersOfRoom(rooms[node]).some((marker) => namesMarker(word, marker)),
    );
  const lengthOf = (a: number, b: number): number => {
    const [x, z] = [space.width, space.depth].map(
      (cells, axis) => cells * Math.abs(Number(rooms[a].near?.[axis]) - Number(rooms[b].near?.[axis])),
    );
    // A lane runs along the axes, and a walk cuts its corners.
    return (x + z + Math.sqrt(x * x + z * z)) / 2;
  };
  const walksFrom = (start: number): number[] => {
    const lengths = rooms.map((_, node) => (node === start ? 0 : Infinity));
    const queue = [start];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        const length = lengths[node] + lengthOf(node, next);
        if (length < lengths[next]) queue.push(next);
        lengths[next] = Math.min(length, lengths[next]);
      }
    }
    return lengths;
  };
  const hasOneWay = (from: string, to: string): boolean => {
    const wanted = Math.min(goals.markers.get(from)?.minRoutes ?? 1, goals.markers.get(to)?.minRoutes ?? 1);
    return wanted > 1 && [...holding(from), ...holding(to)].some((node) => neighbours[node].length < wanted);
  };
  return scene.requirements.find((requirement) => {
    if (settingsOfType([requirement], "sites").some(({ from, to, each }) => !each && hasOneWay(from, to)))
      return true;
    if (requirement.kind.type === "no-dead-ends") return neighbours.some(({ length }) => length < 2);
    return settingsOfType([requirement], "timing").some(({ from, to, min, max, spread }) => {
      const lengths = holding(from)
        .map(walksFrom)
        .map((walks) => holding(to).map((goal) => walks[goal]));
      if (lengths.length !== 2) return false;
      const walks = compareWalks(lengths);
      const isFair = walks.shares.every(
        (share) => share >= min + MARGIN.share && share <= max - MARGIN.share,
      );
      return !isFair || walks.spread > spread * (1 - MARGIN.spread);
    });
  });
}
