import { flood, type Polygon } from "../../navigation/polygon.ts";
import { separateRoutes } from "../../navigation/separate-routes.ts";
import { walksFrom } from "../../navigation/walks.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { pairsOf } from "../../util/lists.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutGoals } from "../goals.ts";
import type { LandmarkCells } from "./landmarks.ts";
import type { Sketch } from "./sketch.ts";

/** The share of the timing's allowed range to avoid at each end, since props and doorways lengthen real walks. */
const TIMING_MARGIN = 0.12;
/** The share of the allowed spread that a plan leaves unused. */
const SPREAD_MARGIN = 0.25;
/** Half the width of a portal between two cells, in cells: at least, and at a gate. */
const MIN_PORTAL_HALF_WIDTH = 0.1;
const GATE_PORTAL_HALF_WIDTH = 0.15;

/**
 * Checks a sketch against the goals, far quicker than building the level and its navmesh would. Returns undefined if
 * it fails. Otherwise returns the cell of the attackers' spawn, or -1 if the goals do not define two teams. It may
 * shut edges of the sketch to block a line of sight.
 */
export function checkSketch(sketch: Sketch, placed: LandmarkCells, goals: LayoutGoals): number | undefined {
  const cellsOf = (tag: string): readonly number[] => placed.get(tag) ?? [];
  const neighbours = sketch.uses.map((_, cell) => sketch.joinedTo(cell));
  const hasRoutes = goals.routes.every(({ from, to, routes }) =>
    cellsOf(from).every((start) =>
      cellsOf(to).every((target) => separateRoutes(neighbours, start, target).length >= routes),
    ),
  );
  if (!hasRoutes) return undefined;

  const { timing, hidden } = goals;
  const teams = timing ?? hidden;
  const navmesh = goals.connected || teams ? toNavmesh(sketch) : [];
  if (goals.connected) {
    const reached = flood(navmesh, [...placed.values()].flat().slice(0, 1));
    if (sketch.uses.some((_, cell) => sketch.isFloor(cell) && !reached.has(cell))) return undefined;
  }

  let attackers = -1;
  if (teams && cellsOf(teams.from).length === 2) {
    const spot = (cell: number): { polygon: number; point: Vec3 } => ({
      polygon: cell,
      point: pointIn(sketch, cell, 0, 0),
    });
    const lengths = cellsOf(teams.from).map((start) => {
      const walkTo = walksFrom(navmesh, spot(start));
      return cellsOf(teams.to).map((target) => walkTo(spot(target))?.length ?? Number.POSITIVE_INFINITY);
    });
    const { shares, spread, ...result } = compareWalks(lengths);
    attackers = cellsOf(teams.from)[result.attackers];
    if (timing) {
      const margin = (timing.max - timing.min) * TIMING_MARGIN;
      const fair = shares.every((share) => share >= timing.min + margin && share <= timing.max - margin);
      if (!fair || spread > timing.spread * (1 - SPREAD_MARGIN)) return undefined;
    }
  }

  if (!hidden) return attackers;
  // Without a timing goal the teams' walks may be nearly equal, so in the real level either team may be the attackers.
  const viewers = timing && attackers >= 0 ? [attackers] : cellsOf(hidden.from);
  const sightLines = [
    ...pairsOf(cellsOf(hidden.from)),
    ...viewers.flatMap((from) => cellsOf(hidden.to).map((to) => [from, to])),
  ];
  return sightLines.every(([from, to]) => blockSight(sketch, from, to)) ? attackers : undefined;
}

function pointIn({ ground }: Sketch, cell: number, dx: number, dz: number): Vec3 {
  const { cellSize } = ground.compiled.kit;
  return [(ground.x(cell) + dx) * cellSize[0], 0, (ground.z(cell) + dz) * cellSize[2]];
}

/** The sketch as a navmesh of one square for each cell. */
function toNavmesh(sketch: Sketch): Polygon[] {
  const { ground } = sketch;
  const { agent, cellSize } = ground.compiled.kit;
  const usualHalfWidth = Math.max(MIN_PORTAL_HALF_WIDTH, 0.5 - agent.radius / cellSize[0]);
  return sketch.uses.map((use, cell) => ({
    vertices: [],
    links: SIDES.filter((face) => sketch.isJoined(cell, face)).map((face) => {
      const [x, , z] = FACE_STEPS[face];
      const to = ground.beside(cell, face);
      const halfWidth =
        use === "gate" || sketch.uses[to] === "gate" ? GATE_PORTAL_HALF_WIDTH : usualHalfWidth;
      const end = (side: number): Vec3 => pointIn(sketch, cell, x / 2 + side * z, z / 2 - side * x);
      return { to, left: end(halfWidth), right: end(-halfWidth) };
    }),
  }));
}

/** Whether no line of sight joins two cells. In a fenced plan, it shuts edges that are not joined to make that so. */
function blockSight(sketch: Sketch, from: number, to: number): boolean {
  for (let path = findSightPath(sketch, from, to); path.length > 0; path = findSightPath(sketch, from, to)) {
    const cells = path;
    const gap = cells.findIndex(
      (cell, index) => index > 0 && !sketch.joinedTo(cell).includes(cells[index - 1]),
    );
    if (sketch.style === "carve" || gap < 0) return false;
    sketch.shut(cells[gap - 1], cells[gap]);
  }
  return true;
}

/**
 * Finds a run of cells along which one cell might see another, or returns none. A line of sight stays within the
 * convex hull of the two cells and never turns back.
 */
function findSightPath(sketch: Sketch, from: number, to: number): number[] {
  const { ground } = sketch;
  const [dx, dz] = [ground.x(to) - ground.x(from), ground.z(to) - ground.z(from)];
  const onward = SIDES.filter((face) => FACE_STEPS[face][0] * dx + FACE_STEPS[face][2] * dz > 0);
  const inHull = (cell: number): boolean => {
    const [x, z] = [ground.x(cell) - ground.x(from), ground.z(cell) - ground.z(from)];
    return (
      Math.abs(x) <= Math.abs(dx) &&
      Math.abs(z) <= Math.abs(dz) &&
      Math.abs(x * dz - z * dx) < Math.abs(dx) + Math.abs(dz)
    );
  };
  const before = new Map([[from, -1]]);
  for (const cell of before.keys()) {
    for (const face of onward) {
      const next = ground.beside(cell, face);
      const isClear =
        next >= 0 && !sketch.isShut(cell, face) && (sketch.style === "fence" || sketch.isFloor(next));
      if (isClear && inHull(next) && !before.has(next)) before.set(next, cell);
    }
  }
  const path: number[] = [];
  for (let cell = before.has(to) ? to : -1; cell >= 0; cell = before.get(cell) ?? -1) path.push(cell);
  return path;
}
