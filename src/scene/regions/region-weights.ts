import { withErrorContextSync } from "../../errors/context.ts";
import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Domains } from "../../solver/constraint.ts";
import { cellsIn } from "../area.ts";
import type { ConstraintContext } from "../context.ts";
import { categoriesOf, categoryOf, variantsNamed } from "./categories.ts";
import { RingSampler } from "./ring-sampler.ts";
import { DEFAULT_RINGS, type RegionSettings, type WeightTable } from "./settings.ts";

interface Factor {
  readonly variants: readonly number[];
  readonly times: number;
}

/** Works out a cell's weights from its multipliers, and from its region's table and what stands around it. */
export class RegionWeights {
  /** For each cell, the share of its rings that was decided when it was last weighed. 1 if it never was. */
  readonly decidedShare: Float64Array;
  private readonly regionOf: Int32Array;
  private readonly rings: RingSampler;
  private readonly categoryOfVariant: Int32Array;
  /** Per region, a row like `RingSampler.shares` for each candidate's category. */
  private readonly tables: (Float64Array | undefined)[];
  /** The kit's weights times the multipliers that apply everywhere. */
  private readonly outsideRegions: Float64Array;
  /** Per region, those weights times its own multipliers. */
  private readonly inRegion: Float64Array[];
  /** The multipliers that apply only in certain areas, by cell. */
  private readonly inCell = new Map<number, Factor[]>();
  /** Scratch arrays, reused for every cell. */
  private readonly scores: Float64Array;
  private readonly multiplied: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    context: ConstraintContext,
    { regions = [], rings = DEFAULT_RINGS, multipliers = [] }: RegionSettings,
  ) {
    const { compiled, grid } = context;
    const categories = categoriesOf(compiled.kit);
    const named = new Map<string, number[]>();
    const factorsOf = (factors: Record<string, number> = {}): Factor[] =>
      Object.entries(factors).map(([name, times]) => {
        if (!named.has(name)) named.set(name, variantsNamed(name, compiled));
        return { variants: named.get(name) ?? [], times };
      });

    this.outsideRegions = compiled.rules.weights.slice();
    multipliers.forEach((multiplier, index) => {
      withErrorContextSync(`multipliers[${index}]`, () => {
        const factors = factorsOf(multiplier.times);
        if (!multiplier.in) multiply(this.outsideRegions, factors);
        for (const cell of multiplier.in ? cellsIn(multiplier.in, context) : [])
          this.inCell.set(cell, this.inCell.get(cell)?.concat(factors) ?? factors);
      });
    });
    const each = <T>(read: (region: (typeof regions)[number]) => T): T[] =>
      regions.map((region) =>
        withErrorContextSync(`region ${JSON.stringify(region.name)}`, () => read(region)),
      );
    this.inRegion = each((region) => multiply(this.outsideRegions.slice(), factorsOf(region.multipliers)));
    this.tables = each(({ table }) => table && flattenTable(table, categories, rings.length));

    this.regionOf = context.regions.ofCell;
    this.rings = new RingSampler(context, rings, categories.length);
    this.categoryOfVariant = Int32Array.from(compiled.variants, ({ module }) =>
      categories.indexOf(categoryOf(module)),
    );
    this.decidedShare = new Float64Array(grid.cellCount).fill(1);
    this.scores = new Float64Array(categories.length);
    this.multiplied = this.outsideRegions.slice();
    this.weights = this.outsideRegions.slice();
  }

  readonly weightsAt = (cell: number, domains: Domains): Float64Array => {
    const region = this.regionOf[cell] ?? -1;
    let plain = region < 0 ? this.outsideRegions : this.inRegion[region];
    const factors = this.inCell.get(cell);
    if (factors) {
      this.multiplied.set(plain);
      plain = multiply(this.multiplied, factors);
    }
    const table = region < 0 ? undefined : this.tables[region];
    if (!table) return plain;

    const { categoryOfVariant, scores, weights } = this;
    const { sets } = domains;
    this.decidedShare[cell] = this.rings.sample(cell, (other) => {
      const domain = domains.get(other);
      return sets.size(domain) === 1 ? categoryOfVariant[sets.next(domain, -1)] : -1;
    });
    this.score(table);
    const domain = domains.get(cell);
    let total = 0;
    for (let variant = sets.next(domain, -1); variant >= 0; variant = sets.next(domain, variant)) {
      weights[variant] = plain[variant] * scores[categoryOfVariant[variant]];
      total += weights[variant];
    }
    return total > 0 ? weights : plain;
  };

  private score(table: Float64Array): void {
    const { shares } = this.rings;
    for (let category = 0; category < this.scores.length; category++) {
      let sum = 0;
      for (let at = 0; at < shares.length; at++) sum += table[category * shares.length + at] * shares[at];
      this.scores[category] = Math.max(0, sum);
    }
  }
}

function multiply(weights: Float64Array, factors: readonly Factor[]): Float64Array {
  for (const { variants, times } of factors) for (const variant of variants) weights[variant] *= times;
  return weights;
}

function flattenTable(table: WeightTable, categories: readonly string[], rings: number): Float64Array {
  const numberOf = (name: string): number => {
    if (categories.includes(name)) return categories.indexOf(name);
    throw new InputError(`The kit has no category ${JSON.stringify(name)}.${didYouMean(name, categories)}`);
  };
  const flat = new Float64Array(categories.length * rings * categories.length);
  for (const [candidate, row] of Object.entries(table)) {
    if (row.length > rings)
      throw new InputError(
        `The table gives ${JSON.stringify(candidate)} ${row.length} rings, and "rings" has ${rings}.`,
      );
    const first = numberOf(candidate) * rings;
    row.forEach((entries, ring) => {
      for (const [placed, value] of Object.entries(entries))
        flat[(first + ring) * categories.length + numberOf(placed)] = value;
    });
  }
  return flat;
}
