import { connectedGroups, distanceBetween, lerp } from "../../navigation/polygon.ts";
import { castRay, solidsAmong } from "../../navigation/rays.ts";
import { deriveWalkability, type Walkability } from "../../navigation/walkability.ts";
import { type NavmeshPoint, walksFrom } from "../../navigation/walks.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import type { Vec3 } from "../../topology/space.ts";
import { most, pairsOf } from "../../util/lists.ts";
import { span } from "../../util/wording.ts";
import type { Finding } from "../finding.ts";
import { missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { isMeantForWalking } from "../walkable-floor.ts";

/** How many times the width is measured along the way through one cell. */
const SAMPLES_PER_CELL = 40;
/** In metres, so that float error does not fail a choke that is exactly as wide as allowed. */
const WIDTH_TOLERANCE = 1e-4;

export async function verifyWidth(
  { tag, max }: RequirementSettings<"width">,
  query: LevelQuery,
): Promise<Finding> {
  const { cellSize } = query.level.kit;
  const limit = max * Math.min(cellSize[0], cellSize[2]);
  const metres = (length: number): string => `${length.toFixed(2)} m`;
  const wanted = `passable, at most ${metres(limit)} wide`;
  const missing = missingTag(query, [tag], wanted, ["widest", "blocked"]);
  if (missing) return missing;
  const walkability = await deriveWalkability(query.compiled);
  const chokes = query
    .cellsTagged(tag)
    .map((cell) => ({ cell, gap: measureClearWidth(cell, query, walkability) }));
  const gaps = chokes.flatMap(({ gap }) => (gap ? [gap] : []));
  const widths = gaps.map((gap) => distanceBetween(...gap));
  const blocked = chokes.length - gaps.length;
  const faulty = chokes.filter(({ gap }) => !gap || distanceBetween(...gap) > limit + WIDTH_TOLERANCE);
  return {
    ok: faulty.length === 0,
    measured: [blocked > 0 && `${blocked} blocked`, gaps.length > 0 && `${span(widths, metres)} wide`]
      .filter(Boolean)
      .join(", "),
    wanted,
    measures: { widest: gaps.length > 0 ? most(widths) : null, blocked },
    cells: query.coordinates((faulty.length > 0 ? faulty : chokes).map(({ cell }) => cell)),
    lines: gaps,
  };
}

/** The two ends of a line from wall to wall. */
type ClearWidth = [Vec3, Vec3];

const byWidth = (a: ClearWidth, b: ClearWidth): number => distanceBetween(...a) - distanceBetween(...b);

/** The narrowest place on the widest way through a cell, from wall to wall. Nothing if there is no way through. */
function measureClearWidth(
  cell: number,
  query: LevelQuery,
  walkability: Walkability,
): ClearWidth | undefined {
  const { polygons } = query.navmesh;
  const floor = query.polygonsIn(cell).filter((polygon) => isMeantForWalking(polygon, query, walkability));
  const gaps = connectedGroups(polygons, floor).flatMap((piece) =>
    pairsOf(findExits(piece, cell, query)).flatMap(([entry, exit]) => {
      const walk = walksFrom(polygons, entry, (polygon) => query.cellOf[polygon] === cell)(exit);
      return walk ? widthsAlong(walk.points, query).sort(byWidth).slice(0, 1) : [];
    }),
  );
  return gaps.sort(byWidth).at(-1);
}

/** The middle of the widest link to each neighbouring cell. */
function findExits(piece: readonly number[], cell: number, query: LevelQuery): NavmeshPoint[] {
  const widest = new Map<number, NavmeshPoint & { width: number }>();
  for (const polygon of piece) {
    for (const { to, left, right, landing } of query.navmesh.polygons[polygon].links) {
      const width = distanceBetween(left, right);
      if (landing || query.cellOf[to] === cell || width <= (widest.get(query.cellOf[to])?.width ?? -1))
        continue;
      widest.set(query.cellOf[to], { polygon, point: lerp(left, right, 0.5), width });
    }
  }
  return [...widest.values()];
}

/** Casts rays to both sides at even steps along a walk, at half the agent's height. */
function widthsAlong(points: readonly Vec3[], query: LevelQuery): ClearWidth[] {
  const { cellSize, agent } = query.level.kit;
  const reach = Math.max(cellSize[0], cellSize[2]);
  const around = points.flatMap(([x, y, z]): Vec3[] => [
    [x - reach, y, z - reach],
    [x + reach, y + agent.height, z + reach],
  ]);
  const solids = solidsAmong(query.solids, around);
  return points.slice(1).flatMap((to, leg) => {
    const from = points[leg];
    const length = distanceBetween([from[0], 0, from[2]], [to[0], 0, to[2]]);
    const samples = Math.ceil((length / reach) * SAMPLES_PER_CELL);
    const [x, z] = [(to[2] - from[2]) / length, (from[0] - to[0]) / length];
    // A walk may cross a doorway at an angle, which makes it seem wider. So it is also measured along an axis.
    const directions = [[x, z], Math.abs(x) > Math.abs(z) ? [1, 0] : [0, 1]];
    return Array.from({ length: samples }, (_, sample) => {
      const feet = lerp(from, to, (sample + 0.5) / samples);
      const eye: Vec3 = [feet[0], feet[1] + agent.height / 2, feet[2]];
      const wall = (dx: number, dz: number): Vec3 => {
        const far: Vec3 = [eye[0] + dx * reach, eye[1], eye[2] + dz * reach];
        return lerp(eye, far, (castRay(solids, eye, far, "nearest")?.distance ?? reach) / reach);
      };
      return directions.map(([dx, dz]): ClearWidth => [wall(dx, dz), wall(-dx, -dz)]);
    }).flat();
  });
}
