import { connectedGroups, distanceBetween, lerp } from "../navigation/polygon.ts";
import { castRay, solidsAmong } from "../navigation/rays.ts";
import type { Walkability } from "../navigation/walkability.ts";
import { type NavmeshPoint, walksFrom } from "../navigation/walks.ts";
import type { Vec3 } from "../topology/space.ts";
import { pairsOf } from "../util/lists.ts";
import type { LevelQuery } from "./level-query.ts";
import { findRoomFloors } from "./rooms/room-floors.ts";
import { isMeantForWalking } from "./walkable-floor.ts";

/** The width from wall to wall at one step of a walk. Lengths are in metres. */
export interface ClearWidth {
  readonly width: number;
  readonly line: readonly [Vec3, Vec3];
  /** The length of the step. */
  readonly length: number;
}

/** A walk from one side of some cells to another. */
export interface WayThrough {
  readonly points: readonly Vec3[];
  readonly inside: readonly ClearWidth[];
  /** For each end, the widths just beyond it, from near to far. */
  readonly beyond: readonly (readonly ClearWidth[])[];
}

interface CellExit extends NavmeshPoint {
  /** The cell that it leads to. */
  readonly next: number;
  readonly left: Vec3;
  readonly right: Vec3;
}

/** How many times the width is measured along the way through one cell. */
const SAMPLES_PER_CELL = 40;
/** In cell widths: how far into the next cell a doorway at the edge may reach. */
const DOORWAY_DEPTH = 1 / 8;
/** In metres, so that float error does not fail a choke that is exactly as wide as allowed. */
const WIDTH_TOLERANCE = 1e-4;

export function isNoWiderThan({ width }: ClearWidth, limit: number): boolean {
  return width <= limit + WIDTH_TOLERANCE;
}

export function narrowestOf(widths: readonly ClearWidth[]): ClearWidth | undefined {
  return widths.toSorted((a, b) => a.width - b.width).at(0);
}

/**
 * The ways through some cells, with their widths. `isBare` cells have a marker but no module that was made as a choke,
 * so the doorway may belong to a neighbour. In a room, only the ways out of that room count for them.
 */
export function findWaysThrough(
  cells: readonly number[],
  isBare: boolean,
  query: LevelQuery,
  walkability: Walkability,
): WayThrough[] {
  const { polygons } = query.navmesh;
  const floor = cells
    .flatMap((cell) => query.polygonsIn(cell))
    .filter((polygon) => isMeantForWalking(polygon, query, walkability));
  const pairs = connectedGroups(polygons, floor).flatMap((piece) => pairsOf(findExits(piece, cells, query)));
  const outOfRoom = isBare ? pairs.filter((pair) => leavesRoom(pair, query)) : [];
  return (outOfRoom.length > 0 ? outOfRoom : pairs).flatMap(([entry, exit]) => {
    const walk = walksFrom(polygons, entry, (polygon) => cells.includes(query.cellOf[polygon]))(exit);
    if (!walk) return [];
    const beyond = isBare
      ? [entry, exit].map((end) => widthsAlong([end.point, stepOut(end, query)], query))
      : [];
    return { points: walk.points, inside: widthsAlong(walk.points, query), beyond };
  });
}

function leavesRoom([entry, exit]: readonly CellExit[], query: LevelQuery): boolean {
  const { roomOfCell } = findRoomFloors(query);
  return roomOfCell[query.cellOf[entry.polygon]] >= 0 && roomOfCell[entry.next] !== roomOfCell[exit.next];
}

/** The middle of the widest link to each neighbouring cell. */
function findExits(piece: readonly number[], cells: readonly number[], query: LevelQuery): CellExit[] {
  const widest = new Map<number, CellExit>();
  for (const polygon of piece) {
    for (const { to, left, right, landing } of query.navmesh.polygons[polygon].links) {
      const next = query.cellOf[to];
      const known = widest.get(next);
      if (landing || cells.includes(next)) continue;
      if (known && distanceBetween(left, right) <= distanceBetween(known.left, known.right)) continue;
      widest.set(next, { polygon, point: lerp(left, right, 0.5), next, left, right });
    }
  }
  return [...widest.values()];
}

/** A point straight ahead of an exit, in the next cell. */
function stepOut({ point, left, right }: CellExit, query: LevelQuery): Vec3 {
  const [x, z] = [left[0] - right[0], left[2] - right[2]];
  const scale = (DOORWAY_DEPTH * query.level.kit.cellSize[0]) / (Math.hypot(x, z) || 1);
  return [point[0] - z * scale, point[1], point[2] + x * scale];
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
    const overGround = distanceBetween([from[0], 0, from[2]], [to[0], 0, to[2]]);
    const samples = Math.ceil((overGround / reach) * SAMPLES_PER_CELL);
    const length = distanceBetween(from, to) / samples;
    const [x, z] = [(to[2] - from[2]) / overGround, (from[0] - to[0]) / overGround];
    // A walk may cross a doorway at an angle, which makes it seem wider. So it is also measured along an axis.
    const directions = [[x, z], Math.abs(x) > Math.abs(z) ? [1, 0] : [0, 1]];
    return Array.from({ length: samples }, (_, sample) => {
      const feet = lerp(from, to, (sample + 0.5) / samples);
      const eye: Vec3 = [feet[0], feet[1] + agent.height / 2, feet[2]];
      const wall = (dx: number, dz: number): Vec3 => {
        const far: Vec3 = [eye[0] + dx * reach, eye[1], eye[2] + dz * reach];
        return lerp(eye, far, (castRay(solids, eye, far, "nearest")?.distance ?? reach) / reach);
      };
      const lines = directions.map(([dx, dz]) => [wall(dx, dz), wall(-dx, -dz)] as const);
      return narrowestOf(lines.map((line) => ({ line, length, width: distanceBetween(...line) }))) ?? [];
    }).flat();
  });
}
