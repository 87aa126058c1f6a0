import { InputError } from "../errors/input-error.ts";
import { type Level, toVariants } from "../level/placements.ts";
import { type Area, allCells, cellsIn } from "../scene/area.ts";
import { compileScene } from "../scene/compile-scene.ts";
import type { ConstraintContext } from "../scene/context.ts";
import { createContext } from "../scene/create-context.ts";
import { categoriesOf, categoryOf } from "../scene/regions/categories.ts";
import { RegionWeights } from "../scene/regions/region-weights.ts";
import { RingSampler } from "../scene/regions/ring-sampler.ts";
import { DEFAULT_RINGS, expectValidRegions, type WeightTable } from "../scene/regions/settings.ts";
import type { SceneSettings } from "../scene/scene.ts";
import { solve } from "../solver/solver.ts";
import { toProblem } from "./problem.ts";

/** A level, and the settings of its scene that say what its cells, borders and regions are. */
export type ExampleLevel = Level &
  Pick<SceneSettings, "wrap" | "borders" | "regions" | "rules" | "groups" | "solver">;

export interface TableOptions {
  /** The `rings` of the scene that will use the table. @default [2, 2] */
  readonly rings?: readonly number[];
  /** The part of the example to learn from. @default all of it */
  readonly in?: Area;
  /** Is told the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

const ROUNDS = 16;
/** The cells to solve in a round, in as many levels of the example's size as that takes. */
const CELLS_PER_ROUND = 3000;
/** The share of a statistic's error that the first round corrects. */
const GAIN = 0.8;
/** After this many rounds the gain has halved, so that the entries settle. */
const GAIN_HALVING_ROUNDS = 8;
/** The largest factor by which one round changes an entry. */
const MAX_CHANGE = 3;
const LARGEST_ENTRY = 100;
const ENTRY_DIGITS = 2;

/**
 * A table with which levels come out like the example. It starts from how often categories meet in the example.
 * The kit's rules skew what weights achieve, so it then solves with the table, compares and corrects, in rounds.
 */
export async function learnTable(example: ExampleLevel, options: TableOptions = {}): Promise<WeightTable> {
  const { rings = DEFAULT_RINGS } = options;
  const { kit, size, topology, wrap, borders, regions, rules, groups, solver } = example;
  expectValidRegions({ rings });
  const wanted = ringStatistics(example, options);
  if (!wanted.some((share) => share > 0))
    throw new InputError("The example has no two placements within the rings of each other.");
  const unweighted = regions?.map(({ name, centre, area }) => ({ name, centre, area }));
  const scene = await compileScene(kit, {
    size,
    topology,
    wrap,
    borders,
    regions: unweighted,
    rules,
    groups,
  });
  const problem = toProblem(scene);
  const everywhere = {
    ...scene,
    regions: { names: ["learning"], ofCell: new Int32Array(scene.grid.cellCount) },
  };
  const cells = allCells(scene.grid);
  const categories = categoriesOf(kit);
  const levels = Math.ceil(CELLS_PER_ROUND / cells.length);

  let entries = firstGuess(wanted, scene, categories);
  let best = { entries, error: Number.POSITIVE_INFINITY };
  for (let round = 0; round < ROUNDS; round++) {
    options.onProgress?.(round / ROUNDS);
    const table = toWeightTable(entries, categories);
    const { weightsAt } = new RegionWeights(everywhere, { rings, regions: [{ name: "learning", table }] });
    const solved = Array.from({ length: levels }, (_, level) =>
      solve(problem, { ...kit.solver, ...solver, seed: round * levels + level, weightsAt }),
    ).filter(({ status }) => status === "solved");
    if (solved.length === 0) break;
    const each = solved.map(({ variants }) => measureRings(scene, variants, cells, rings));
    const found = wanted.map((_, at) => each.reduce((sum, one) => sum + one[at], 0) / each.length);
    const error = found.reduce((sum, share, at) => sum + Math.abs(share - wanted[at]), 0);
    if (error < best.error) best = { entries, error };
    // One cell's worth on both sides keeps the ratio finite where a pair was never found.
    const smoothing = 1 / (cells.length * solved.length);
    entries = entries.map((entry, at) => {
      const ratio = (wanted[at] + smoothing) / (found[at] + smoothing);
      const change = 1 + (GAIN * 2 * (ratio - 1)) / (ratio + 1) / (1 + round / GAIN_HALVING_ROUNDS);
      return entry * Math.min(MAX_CHANGE, Math.max(1 / MAX_CHANGE, change));
    });
  }
  return toWeightTable(best.entries, categories);
}

/**
 * How often each category stands in each ring around each other category, as a share of all such meetings in that
 * ring. Indexed by the centre's category, then the ring, then the category in the ring.
 */
export function ringStatistics(
  example: ExampleLevel,
  { rings = DEFAULT_RINGS, in: area }: TableOptions = {},
): Float64Array {
  const context = createContext(example.kit, { ...example, constraints: [] });
  const { variants, faults } = toVariants(
    context.compiled,
    context.grid,
    example.placements.filter(({ fallback }) => !fallback),
  );
  if (faults.length > 0) throw new InputError(`Cannot learn from this level: ${faults[0].message}`);
  const cells = area ? cellsIn(area, context) : allCells(context.grid);
  return measureRings(
    context,
    variants,
    cells.filter((cell) => variants[cell] >= 0),
    rings,
  );
}

function measureRings(
  context: ConstraintContext,
  variants: Int32Array,
  cells: readonly number[],
  widths: readonly number[],
): Float64Array {
  const categories = categoriesOf(context.compiled.kit);
  const ofVariant = context.compiled.variants.map(({ module }) => categories.indexOf(categoryOf(module)));
  const ofCell = new Int32Array(variants.length).fill(-1);
  for (const cell of cells) ofCell[cell] = ofVariant[variants[cell]];
  const rings = new RingSampler(context, widths, categories.length);
  const { shares } = rings;
  const sums = new Float64Array(categories.length * shares.length);
  for (const cell of cells) {
    rings.sample(cell, (other) => ofCell[other]);
    for (let at = 0; at < shares.length; at++) sums[ofCell[cell] * shares.length + at] += shares[at];
  }
  // Each ring sums to 1, so that examples of any size and shape compare.
  const ringOf = (at: number): number => Math.floor(at / categories.length) % widths.length;
  const totals = widths.map((_, ring) =>
    sums.reduce((sum, share, at) => sum + (ringOf(at) === ring ? share : 0), 0),
  );
  return sums.map((share, at) => share / (totals[ringOf(at)] || 1));
}

/** Each entry is the candidate's chance given the placed category, divided by its weight in the kit. */
function firstGuess(
  statistics: Float64Array,
  { compiled }: ConstraintContext,
  categories: readonly string[],
): Float64Array {
  const row = statistics.length / categories.length;
  const masses = categories.map((category) =>
    compiled.variants.reduce(
      (sum, { module, weight }) => sum + (categoryOf(module) === category ? weight : 0),
      0,
    ),
  );
  return statistics.map((share, at) => {
    const column = categories.reduce(
      (sum, _, candidate) => sum + statistics[candidate * row + (at % row)],
      0,
    );
    const mass = masses[Math.floor(at / row)];
    return share > 0 && mass > 0 ? share / column / mass : 0;
  });
}

/** Only ratios matter, so the entries are scaled to be easy to read. */
function toWeightTable(entries: Float64Array, categories: readonly string[]): WeightTable {
  const largest = entries.reduce((most, entry) => Math.max(most, entry), 0);
  const rings = entries.length / categories.length ** 2;
  const rows = categories.map((candidate, first) => {
    const row = Array.from({ length: rings }, (_, ring) =>
      categories.flatMap((placed, second) => {
        const entry = entries[(first * rings + ring) * categories.length + second];
        return entry > 0
          ? [[placed, Number(((LARGEST_ENTRY * entry) / largest).toPrecision(ENTRY_DIGITS))] as const]
          : [];
      }),
    );
    return [candidate, row] as const;
  });
  return Object.fromEntries(
    rows
      .filter(([, row]) => row.flat().length > 0)
      .map(([name, row]) => [name, row.map((ring) => Object.fromEntries(ring))]),
  );
}
