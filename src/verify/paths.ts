import type { Level } from "../level/placements.ts";
import { describeMarker, findMarkers } from "./find-markers.ts";
import type { LevelQuery } from "./level-query.ts";
import type { Path, Report, ReportFault } from "./report.ts";

/** A level with more pairs of a spawn and an objective than this is reported without paths. */
const MAX_PATHS = 5000;
/** The most broken paths to find the obstacle of, since each takes a search voxel by voxel. */
const MAX_EXPLAINED = 8;

export function countLandmarks(level: Level): Report["counts"] {
  const markers = findMarkers(level, ["spawn", "objective", "choke"]);
  const count = (tag: string): number => markers.filter((marker) => marker.tag === tag).length;
  return { spawns: count("spawn"), objectives: count("objective"), chokes: count("choke") };
}

export function hasPaths({ spawns, objectives }: Report["counts"]): boolean {
  return spawns * objectives > 0 && spawns * objectives <= MAX_PATHS;
}

/** The shortest walk from each spawn to each objective. */
export function findPaths(query: LevelQuery): Path[] {
  const [objectives, chokes] = [query.markersNamed("objective"), query.cellsCoveredBy("choke")];
  let explained = 0;
  return query.markersNamed("spawn").flatMap((start) =>
    objectives.map((goal) => {
      const [spawn, objective] = [start.cell, goal.cell];
      const [from, to] = [start, goal].map(({ name, team }) => name ?? team);
      const walk = query.walk(spawn, objective);
      return {
        spawn: query.grid.cellAt(spawn),
        objective: query.grid.cellAt(objective),
        ...(from !== undefined && { from }),
        ...(to !== undefined && { to }),
        complete: walk !== undefined,
        length: walk?.length ?? null,
        chokes: query.coordinates(query.cellsOf(walk?.polygons ?? []).filter((cell) => chokes.has(cell))),
        points: walk?.points ?? [],
        ...(!walk && explained++ < MAX_EXPLAINED && { obstacle: query.obstacleBetween(spawn, objective) }),
      };
    }),
  );
}

/** One warning, if a spawn cannot reach an objective. */
export function warnOfBrokenPaths(paths: readonly Path[]): ReportFault[] {
  const broken = paths.filter(({ complete }) => !complete);
  if (broken.length === 0) return [];
  const [{ spawn, objective, from, to, obstacle }] = broken;
  const first = `The ${describeMarker("spawn", from, spawn)} cannot reach the ${describeMarker("objective", to, objective)}: ${obstacle?.message}.`;
  const message =
    broken.length > 1 ? `${broken.length} of ${paths.length} paths are broken. ${first}` : first;
  return [{ message, cells: [spawn, objective], obstacle }];
}
