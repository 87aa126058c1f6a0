import { boundsOfLevel, cellCoordinates, cellIndex } from "../level/cells.ts";
import { listRooms } from "../level/markers.ts";
import type { Level } from "../level/placements.ts";
import { cellUnder } from "../navigation/cell-areas.ts";
import type { Vec3 } from "../topology/space.ts";

/** Gives a function that tells the id of the room at a point, or undefined in a corridor or outside. */
export function createRoomFinder(level: Level): (point: Vec3) => string | undefined {
  const { kit, size, placements } = level;
  const roomOf = new Map(
    listRooms(level).flatMap(({ id, cells }) => cells.map((cell) => [cellIndex(cell, size), id] as const)),
  );
  if (roomOf.size === 0) return () => undefined;
  const solid = new Set(
    kit.modules.filter(({ mesh, pass }) => mesh.length > 0 && !pass).map(({ name }) => name),
  );
  const built = new Set(
    placements.filter(({ module }) => solid.has(module)).map(({ cell }) => cellIndex(cell, size)),
  );
  const { min, max } = boundsOfLevel(level);
  const storey = kit.cellSize[1];

  return ([x, y, z]) => {
    if (!(x >= min[0] && x <= max[0] && z >= min[2] && z <= max[2])) return undefined;
    const [column, , row] = cellCoordinates(cellUnder(level, x, z), size);
    // Feet may be a little below their cell, and a head may be in the cells above a room's own.
    const top = Math.min(size[1] - 1, Math.floor((y + kit.agent.climb) / storey));
    let highestBuilt: number | undefined;
    for (let at = top; at >= 0; at--) {
      // What is built more than the agent's height above a room is another floor, and not the room's own wall.
      if (highestBuilt !== undefined && (highestBuilt - at) * storey >= kit.agent.height) return undefined;
      const cell = cellIndex([column, at, row], size);
      if (roomOf.has(cell)) return roomOf.get(cell);
      if (built.has(cell)) highestBuilt ??= at;
    }
    return undefined;
  };
}
