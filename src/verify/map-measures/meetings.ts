import { centreOfCell } from "../../level/cells.ts";
import { listRooms } from "../../level/markers.ts";
import type { FloorGrid } from "../../navigation/floor-grid.ts";
import { gridWalks } from "../../navigation/grid-walks.ts";
import { distanceBetween } from "../../navigation/polygon.ts";
import { pointAlong, type Walk } from "../../navigation/walks.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { LevelQuery } from "../level-query.ts";
import type { ReachedFloor } from "../reached-floor.ts";
import type { Measurement } from "./map-measure.ts";

/** Enough to find a place on a walk of 200 m to within 5 cm. */
const HALVINGS = 12;

/** The place that both teams can be at soonest, and how far each has walked by then. `spawns` are two cells. */
export function measureFirstMeeting(
  query: LevelQuery,
  floor: ReachedFloor,
  spawns: readonly number[],
): Measurement {
  const { grid } = floor;
  const starts = spawns.flatMap((cell) => floor.sampleIn(cell) ?? []);
  if (starts.length < 2) return {};
  const [first, second] = starts.map((start) => gridWalks(grid, start, "from"));
  let [soonest, least] = [-1, Infinity];
  for (let sample = 0; sample < grid.count; sample++) {
    const length = Math.max(first[sample], second[sample]);
    if (length < least) [soonest, least] = [sample, length];
  }
  const walks = soonest < 0 ? [] : spawns.flatMap((cell) => walkToSample(query, cell, grid, soonest) ?? []);
  if (walks.length < 2) return {};

  // The grid picks the way. Its lengths are rougher than the navmesh's, so one team may have a little further to go.
  const value = (walks[0].length + walks[1].length) / 2;
  const position = pointAlong(walks[walks[0].length > value ? 0 : 1], value);
  const nearest = findNearestRoom(query, position);
  return {
    value,
    position,
    ...(nearest && { room: nearest.id, remark: `, ${nearest.isInside ? "in" : "near"} "${nearest.id}"` }),
    lines: walks.map(({ points }) => points),
  };
}

/** The rest of the attackers' walk from the first place that the defenders reach as soon. It may have no length. */
export function findHeldStretch(
  query: LevelQuery,
  { grid }: ReachedFloor,
  attack: Walk,
  defenders: number,
): Pick<Walk, "length" | "points"> {
  // Defenders who are first at one place can go on along the walk, so they are first at every later place too.
  let [open, held] = [0, attack.length];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (open + held) / 2;
    const point = pointAlong(attack, middle);
    const sample = grid.sampleAt(point);
    const walk =
      sample === undefined
        ? undefined
        : query.walkToSpot(defenders, { polygon: grid.polygons[sample], point });
    if (walk && walk.length <= middle) held = middle;
    else open = middle;
  }
  let walked = 0;
  const rest = attack.points.filter((point, at, all) => {
    walked += distanceBetween(all[Math.max(0, at - 1)], point);
    return walked > held;
  });
  return { length: attack.length - held, points: [pointAlong(attack, held), ...rest] };
}

function walkToSample(query: LevelQuery, from: number, grid: FloorGrid, sample: number): Walk | undefined {
  return query.walkToSpot(from, { polygon: grid.polygons[sample], point: grid.footOf(sample) });
}

function findNearestRoom({ level }: LevelQuery, point: Vec3): { id: string; isInside: boolean } | undefined {
  const { cellSize, agent } = level.kit;
  let nearest: { id: string; gap: number } | undefined;
  for (const { id, cells } of listRooms(level)) {
    for (const cell of cells) {
      const [x, y, z] = centreOfCell(level, cell).map((at, axis) => point[axis] - at);
      const gap = Math.hypot(
        Math.max(0, Math.abs(x) - cellSize[0] / 2),
        // A floor may lie a little below the bottom of its storey.
        Math.max(0, y - cellSize[1], -y - agent.climb),
        Math.max(0, Math.abs(z) - cellSize[2] / 2),
      );
      if (gap < (nearest?.gap ?? Infinity)) nearest = { id, gap };
    }
  }
  return nearest && { id: nearest.id, isInside: nearest.gap === 0 };
}
