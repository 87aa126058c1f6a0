import type { Generated } from "../../generate/generated.ts";
import { findLandmarks, type Landmarks } from "../../level/landmarks.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { MapMeasure } from "../../verify/map-measures/map-measure.ts";
import type { Report, Verdict } from "../../verify/report.ts";
import { measureColumns, snakeCase } from "./measure-columns.ts";

const FNV_OFFSET_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const GOLDEN_RATIO_BITS = 0x9e3779b9;
const MURMUR_MULTIPLIER = 0x85ebca6b;

/** What one seed of a batch gave, without the level. Plain JSON, and small enough to keep thousands. */
export interface SeedRun {
  readonly seed: number;
  readonly ok: boolean;
  readonly status: Generated["status"];
  readonly solveMs: number;
  readonly checkMs: number;
  readonly attempts: number;
  /** The level's size, which differs by seed if it is picked. None without a level. */
  readonly size?: Vec3;
  /** Counts of landmarks, faults and fallback cells, and the paths' lengths. None without a level. */
  readonly measures: Readonly<Record<string, number | null>>;
  readonly requirements: readonly Pick<Verdict, "name" | "ok" | "measured" | "wanted" | "measures">[];
  /** The report's measures, without their lines. Their numbers are in `measures` too. */
  readonly mapMeasures?: readonly MapMeasure[];
  readonly landmarks: Landmarks;
  /** Equal for levels with the same placements. */
  readonly fingerprint?: string;
  /** Why there is no level, or else its first fault. */
  readonly message?: string;
}

/** Reduces a result to what a batch keeps of it. */
export function measureRun(seed: number, generated: Generated): SeedRun {
  const { ok, status, solveMs, checkMs, attempts, level, report, failure } = generated;
  const effort = { seed, ok, status, solveMs, checkMs, attempts };
  if (failure) return { ...effort, measures: {}, requirements: [], landmarks: {}, message: failure.message };
  return {
    ...effort,
    size: level.size,
    measures: {
      ...measuresOf(report),
      ...measureRooms(report, level),
      ...(report.measures && measureColumns(report.measures)),
    },
    ...(report.measures && { mapMeasures: report.measures.map(({ lines: _, ...measure }) => measure) }),
    requirements: report.requirements.map(({ name, ok, measured, wanted, measures }) => ({
      name,
      ok,
      measured,
      wanted,
      measures,
    })),
    landmarks: findLandmarks(level),
    fingerprint: hashPlacements(level),
    message: report.faults[0]?.message,
  };
}

/** A run's times, attempts and measures by column name. A requirement's measure is named like "routes_most". */
export function allMeasuresOf(run: SeedRun): Map<string, number | null> {
  const { solveMs, checkMs, attempts, measures, requirements } = run;
  return new Map([
    ...Object.entries({ solve_ms: solveMs, check_ms: checkMs, attempts, ...measures }),
    ...requirements.flatMap(({ name, measures }) =>
      Object.entries(measures).map(([measure, value]) => [`${name}_${snakeCase(measure)}`, value] as const),
    ),
  ]);
}

function measuresOf({ counts, paths, faults, fallbackCells }: Report): SeedRun["measures"] {
  const lengths = paths.flatMap(({ length }) => length ?? []);
  return {
    faults: faults.length,
    fallback_cells: fallbackCells.length,
    spawn_cells: counts.spawns,
    objective_cells: counts.objectives,
    choke_cells: counts.chokes,
    paths: paths.length,
    complete_paths: lengths.length,
    shortest_path_m: lengths.length > 0 ? Math.min(...lengths) : null,
    longest_path_m: lengths.length > 0 ? Math.max(...lengths) : null,
  };
}

function measureRooms({ rooms }: Report, { size: [x, y, z] }: Level): SeedRun["measures"] {
  return rooms.length > 0 ? { rooms: rooms.length, size_x: x, size_y: y, size_z: z } : {};
}

/** Two multiplicative hashes side by side, as one alone would collide within a hundred thousand seeds. */
function hashPlacements({ placements }: Level): string {
  let [low, high] = [FNV_OFFSET_BASIS, GOLDEN_RATIO_BITS];
  for (const { cell, module, turns, mirrored, markers = [] } of placements) {
    const text = `${cell} ${module} ${turns} ${mirrored}${markers.map(({ tag }) => ` ${tag}`)};`;
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), FNV_PRIME);
      high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(at), MURMUR_MULTIPLIER);
    }
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
