import { centreOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import type { Floor } from "../navigation/floors.ts";
import { centreOf, connectedGroups, distanceBetween, nearestPointOn } from "../navigation/polygon.ts";
import { voxelsFor } from "../navigation/voxels.ts";
import type { NavmeshPoint } from "../navigation/walks.ts";
import type { Clause } from "../scene/clause.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";
import type { LevelQuery } from "./level-query.ts";
import type { ReportFault } from "./report.ts";

/** The most columns of voxels to build for these constraints alone. They take about 20 s and 1.5 GB. */
const MAX_COLUMNS = 4096 ** 2;

/** The solver connects floors in levels that are far too large for a navmesh, and those must stay possible. */
export function isSmallEnoughToVerify({ kit, size }: Level): boolean {
  return size[0] * size[2] * voxelsFor(kit).perCell ** 2 <= MAX_COLUMNS;
}

export function warnOfUnverifiedFloors({ description }: Clause): ReportFault {
  const message = `It was not verified on a navmesh that ${description}, because the level is so large. It holds for the modules' own floors.`;
  return { message, cells: [] };
}

/**
 * Checks on the navmesh that the floors of a `connected` or `loops` constraint hang together. The solver knows each
 * module's floors, but not all that its neighbours and props put in their way.
 */
export function findCutOffFloors({ description, joinedFloors }: Clause, query: LevelQuery): ReportFault[] {
  if (!joinedFloors) return [];
  const { polygons } = query.navmesh;
  const pieceOf = new Int32Array(polygons.length);
  for (const [index, piece] of connectedGroups(polygons, [...polygons.keys()]).entries())
    for (const polygon of piece) pieceOf[polygon] = index;

  const members = [...query.variants.keys()].flatMap((cell) => {
    const floors = query.variants[cell] < 0 ? [] : joinedFloors.floorsOf(query.variants[cell]);
    const spots = floors.map((floor) => spotOn(floor, cell, query));
    // Of the whole floor, a part that something stands on is not cut off: it is not there.
    return spots.flatMap((spot) => (spot || joinedFloors.isSelection ? { cell, spot } : []));
  });
  const pieces = groupBy(members, ({ spot, cell }) => (spot ? pieceOf[spot.polygon] : -1 - cell));
  const [main, ...others] = [...pieces.values()].sort((a, b) => b.length - a.length);
  if (others.length === 0) return [];
  const cutOff = others.flat();
  const obstacle = query.spans.obstacleBetween(main[0], cutOff[0]);
  const cells = query.coordinates(cutOff.map(({ cell }) => cell));
  const message = `It does not hold on the navmesh that ${description}. Cell ${formatCell(cells[0])} is cut off: ${obstacle.message}.`;
  return [{ message, cells, obstacle }];
}

/** The point of the navmesh that lies on a module's floor. A high floor's polygons belong to the cell above. */
function spotOn(floor: Floor, cell: number, query: LevelQuery): NavmeshPoint | undefined {
  const { size, kit } = query.level;
  const origin = centreOfCell(query.level, query.grid.cellAt(cell));
  const candidates = [-1, 0, 1].flatMap((storeys) => query.polygonsIn(cell + storeys * size[0] * size[2]));
  for (const piece of floor.polygons) {
    const [x, y, z] = centreOf(piece);
    const target: Vec3 = [origin[0] + x, origin[1] + y, origin[2] + z];
    for (const polygon of candidates) {
      const point = nearestPointOn(query.navmesh.polygons[polygon], target);
      if (distanceBetween(point, target) <= kit.agent.radius) return { polygon, point };
    }
  }
  return undefined;
}
