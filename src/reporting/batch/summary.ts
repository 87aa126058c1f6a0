import { LANDMARK_TAGS, type LandmarkTag } from "../../level/landmarks.ts";
import { addToGroup, groupBy } from "../../util/grouping.ts";
import type { MapMeasure } from "../../verify/map-measures/map-measure.ts";
import { allMeasuresOf, type SeedRun } from "./seed-run.ts";

export interface Spread {
  readonly min: number;
  readonly median: number;
  /** The 95th percentile. */
  readonly p95: number;
  readonly max: number;
  readonly mean: number;
}

/** Where a landmark stood over a batch, seen from above. */
export interface HeatMap {
  readonly tag: LandmarkTag;
  /** The columns of cells that it stood in at least once, the most used first. */
  readonly cells: readonly { readonly x: number; readonly z: number; readonly count: number }[];
}

/** One of the report's measures over a batch. */
export interface MeasureSummary extends Pick<MapMeasure, "name" | "label" | "unit" | "professional"> {
  /** How many levels have a value, and how many of those are not outside the professional range. */
  readonly measured: number;
  readonly inside: number;
  readonly spread: Spread | null;
}

/** Statistics over all the seeds of a batch, as plain JSON. */
export interface BatchSummary {
  readonly seeds: number;
  readonly passed: number;
  /** The seeds that gave a level, and how many of those levels differ. */
  readonly levels: number;
  readonly distinct: number;
  /** How many seeds pass each requirement. A seed without a level passes none. */
  readonly requirements: readonly {
    readonly name: string;
    readonly wanted: string;
    readonly passed: number;
  }[];
  /** Each measure by its column in runs.csv, such as `solve_ms`, over the seeds that have it. */
  readonly measures: Readonly<Record<string, Spread>>;
  /** Only if the levels' reports have measures. */
  readonly mapMeasures?: readonly MeasureSummary[];
  readonly heatMaps: readonly HeatMap[];
}

export function summariseBatch(runs: readonly SeedRun[]): BatchSummary {
  const fingerprints = runs.flatMap(({ fingerprint }) => fingerprint ?? []);
  const requirements = new Map<string, BatchSummary["requirements"][number]>();
  const samples = new Map<string, number[]>();
  for (const run of runs) {
    for (const { name, wanted, ok } of run.requirements)
      requirements.set(name, { name, wanted, passed: (requirements.get(name)?.passed ?? 0) + Number(ok) });
    for (const [name, value] of allMeasuresOf(run)) if (value !== null) addToGroup(samples, name, value);
  }
  const mapMeasures = groupBy(
    runs.flatMap((run) => run.mapMeasures ?? []),
    ({ name }) => name,
  );
  return {
    seeds: runs.length,
    passed: runs.filter(({ ok }) => ok).length,
    levels: fingerprints.length,
    distinct: new Set(fingerprints).size,
    requirements: [...requirements.values()],
    measures: Object.fromEntries([...samples].map(([name, values]) => [name, measureSpread(values)])),
    ...(mapMeasures.size > 0 && { mapMeasures: [...mapMeasures.values()].map(summariseMeasure) }),
    heatMaps: LANDMARK_TAGS.map((tag) => buildHeatMap(tag, runs)).filter(({ cells }) => cells.length > 0),
  };
}

function summariseMeasure(measures: readonly MapMeasure[]): MeasureSummary {
  const [{ name, label, unit, professional }] = measures;
  const values = measures.flatMap(({ value }) => value ?? []);
  const inside = values.length - measures.filter(({ outside }) => outside).length;
  const spread = values.length > 0 ? measureSpread(values) : null;
  return { name, label, unit, professional, measured: values.length, inside, spread };
}

function measureSpread(values: readonly number[]): Spread {
  const sorted = Float64Array.from(values).sort();
  const last = sorted.length - 1;
  return {
    min: sorted[0],
    median: (sorted[last >> 1] + sorted[(last + 1) >> 1]) / 2,
    p95: sorted[Math.ceil(0.95 * sorted.length) - 1],
    max: sorted[last],
    mean: sorted.reduce((sum, value) => sum + value) / sorted.length,
  };
}

function buildHeatMap(tag: LandmarkTag, runs: readonly SeedRun[]): HeatMap {
  const cells = new Map<string, HeatMap["cells"][number]>();
  for (const { landmarks } of runs) {
    for (const [x, , z] of landmarks[tag] ?? [])
      cells.set(`${x} ${z}`, { x, z, count: (cells.get(`${x} ${z}`)?.count ?? 0) + 1 });
  }
  return { tag, cells: [...cells.values()].sort((a, b) => b.count - a.count || a.z - b.z || a.x - b.x) };
}
