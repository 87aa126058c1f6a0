import type { Agent } from "../kit/agent.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import type { DoorBox } from "./door-openings.ts";
import { placesOver, type SpanGraph } from "./span-graph.ts";

/** Added to a cell's area id at a door, so that Recast gives the floor there polygons of its own. */
export const DOOR_AREA = 16;

/** For each tile, by its index, the spans where the agent would touch a shut door. */
export function findDoorSpans(graph: SpanGraph, doors: readonly DoorBox[]): Map<number, number[]> {
  const { agent } = graph.level.kit;
  const { width } = graph.voxels;
  const spans = new Map<number, number[]>();
  for (const door of doors) {
    const reach = (door.width + door.thickness) / 2 + 2 * agent.radius;
    const [[fromX, toX], [fromZ, toZ]] = [0, 2].map((axis) =>
      [-reach, reach].map((end) => Math.floor((door.position[axis] + end) / width)),
    );
    for (let x = fromX; x <= toX; x++) {
      for (let z = fromZ; z <= toZ; z++) {
        const column = graph.columnAt(x, z);
        for (const place of column ? placesOver(column) : [])
          if (distanceToDoor(door, graph.pointOf(place), agent) < agent.radius)
            addToGroup(spans, place.tile.index, place.span);
      }
    }
  }
  return spans;
}

/** The index of the door that a spot on the floor is nearest to. */
export function nearestDoor(doors: readonly DoorBox[], feet: Vec3, agent: Agent): number {
  const distances = doors.map((door) => distanceToDoor(door, feet, agent));
  return distances.reduce((best, distance, at) => (distance < distances[best] ? at : best), 0);
}

/** From above, and with square corners. It is infinite for an agent that would pass over or under the door. */
function distanceToDoor(
  { position, across, width, height, thickness }: DoorBox,
  feet: Vec3,
  agent: Agent,
): number {
  const [x, y, z] = feet.map((at, axis) => at - position[axis]);
  if (y <= -agent.height || y >= height - agent.climb) return Infinity;
  return Math.max(
    Math.abs(x * across[0] + z * across[2]) - width / 2,
    Math.abs(z * across[0] - x * across[2]) - thickness / 2,
  );
}
