import type { PartSet } from "../kit/parts/part-set.ts";
import { pickBy, Structure, type StructureCell } from "../level/parts/structure.ts";
import type { Level, Look, Placement } from "../level/placements.ts";
import type { Random } from "../solver/random.ts";
import { SIDES } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";
import { withoutUndefined } from "../util/objects.ts";

/** The share of rooms that have the kit's main walls, at least. */
const MAIN_WALLS = 0.4;

/**
 * Gives each room one family of walls, one of floors and one of ceilings. Corridors share one look, and rooms that
 * share a wall have the same walls. A room keeps the look that any of its placements has already.
 */
export function chooseLooks(level: Level, parts: PartSet, random: Random): Level {
  const structure = new Structure(level, parts);
  const isOutdoors = parts.style !== "interior";
  const built = structure.cells.filter(({ use }) => use !== "solid" && use !== "room");
  const rooms = groupBy(built, ({ placement }) => placement.room);
  const [corridorFloor, ...roomFloors] = isOutdoors ? parts.floors : random.shuffle([...parts.floors]);
  const looks = new Map<string | undefined, Look>();
  for (const [room, cells] of rooms) {
    const kept = cells.find(({ placement }) => placement.look)?.placement.look;
    if (kept) looks.set(room, kept);
  }
  for (const [index, group] of groupTouching(structure, rooms).entries()) {
    const hasMainWalls = isOutdoors || group[0] === undefined;
    const walls =
      group.map((room) => looks.get(room)?.walls).find(Boolean) ??
      pickBy(hasMainWalls ? 0 : random.next(), parts.walls, MAIN_WALLS).walls[0].module.name;
    for (const [at, room] of group.entries()) {
      const floor = (room !== undefined && roomFloors[(index + at) % roomFloors.length]) || corridorFloor;
      const ceiling = random.pick(parts.ceilings)?.tiles[0].name;
      if (!looks.has(room)) looks.set(room, withoutUndefined({ walls, floor: floor.tiles[0].name, ceiling }));
    }
  }
  const plain = new Set(built.map(({ placement }) => placement).filter(({ look }) => !look));
  const withLook = (placement: Placement): Placement =>
    plain.has(placement) ? { ...placement, look: looks.get(placement.room) } : placement;
  return { ...level, placements: level.placements.map(withLook) };
}

/** The rooms in groups that share walls. The corridors, which have no room, are a group of their own. */
function groupTouching(
  structure: Structure,
  rooms: ReadonlyMap<string | undefined, readonly StructureCell[]>,
): (string | undefined)[][] {
  const left = new Set(rooms.keys());
  const groups: (string | undefined)[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const room of first === undefined ? [] : group) {
      for (const cell of rooms.get(room) ?? []) {
        for (const face of SIDES) {
          const next = structure.beside(cell, face);
          const other = next?.use === "floor" ? next.placement.room : undefined;
          if (other !== undefined && left.delete(other)) group.push(other);
        }
      }
    }
    groups.push(group);
  }
  return groups;
}
