import { placementsTagged } from "../level/landmarks.ts";
import type { Level } from "../level/placements.ts";
import { formatCell } from "../topology/space.ts";
import type { LevelQuery } from "./level-query.ts";
import type { Path, Report, ReportFault } from "./report.ts";

/** A level with more pairs of a spawn and an objective than this is reported without paths. */
const MAX_PATHS = 5000;
/** The most broken paths to find the obstacle of, since each takes a search voxel by voxel. */
const MAX_EXPLAINED = 8;

export function countLandmarks(level: Level): Report["counts"] {
  const count = (tag: string): number => placementsTagged(level, tag).length;
  return { spawns: count("spawn"), objectives: count("objective"), chokes: count("choke") };
}

export function hasPaths({ spawns, objectives }: Report["counts"]): boolean {
  return spawns * objectives > 0 && spawns * objectives <= MAX_PATHS;
}

/** The shortest walk from each spawn to each objective. */
export function findPaths(query: LevelQuery): Path[] {
  const [objectives, chokes] = [query.cellsTagged("objective"), query.cellsCoveredBy("choke")];
  let explained = 0;
  return query.cellsTagged("spawn").flatMap((spawn) =>
    objectives.map((objective) => {
      const walk = query.walk(spawn, objective);
      return {
        spawn: query.grid.cellAt(spawn),
        objective: query.grid.cellAt(objective),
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
  const [{ spawn, objective, obstacle }] = broken;
  const first = `The spawn at ${formatCell(spawn)} cannot reach the objective at ${formatCell(objective)}: ${obstacle?.message}.`;
  const message =
    broken.length > 1 ? `${broken.length} of ${paths.length} paths are broken. ${first}` : first;
  return [{ message, cells: [spawn, objective], obstacle }];
}
