import type { Domains } from "../constraint.ts";
import type { Random } from "../random.ts";
import type { VariantChoice } from "../settings.ts";
import type { VariantSet, VariantSets } from "../variant-sets.ts";
import type { Wave } from "../wave.ts";

/**
 * Every variant's weight at a cell that is about to be decided; the array may be reused. Where it returns
 * nothing, or gives all that the cell may become a weight of 0, the rules' weights apply.
 */
export type WeightsAt = (cell: number, domains: Domains) => ArrayLike<number> | undefined;

/** Says which variant an undecided cell gets. One of weight 0 is only picked where no other is left. */
export interface VariantPicker {
  pick(cell: number): number;
}

export function createVariantPicker(
  choice: VariantChoice,
  wave: Wave,
  random: Random,
  weightsAt?: WeightsAt,
): VariantPicker {
  if (choice === "weighted") return new WeightedVariants(wave, random, weightsAt);
  if (choice === "first") return new BestVariants(wave, random, (variant) => -variant, weightsAt);
  const uses = countUses(wave);
  const sign = choice === "rarest" ? -1 : 1;
  return new BestVariants(wave, random, (variant) => sign * uses[variant], weightsAt);
}

class WeightedVariants implements VariantPicker {
  protected readonly wave: Wave;
  protected readonly candidates: Int32Array;
  private readonly random: Random;
  private readonly weightsAt: WeightsAt | undefined;

  constructor(wave: Wave, random: Random, weightsAt?: WeightsAt) {
    this.wave = wave;
    this.random = random;
    this.weightsAt = weightsAt;
    this.candidates = new Int32Array(wave.sets.rules.variantCount);
  }

  pick(cell: number): number {
    const { sets } = this.wave;
    const domain = this.wave.get(cell);
    const local = this.weightsAt?.(cell, this.wave);
    const weights = local && hasWeightedMember(sets, domain, local) ? local : sets.rules.weights;
    return this.choose(sets.list(domain, this.candidates), weights);
  }

  /** Draws one of the first `count` candidates. */
  protected choose(count: number, weights: ArrayLike<number>): number {
    const { candidates } = this;
    let total = 0;
    for (let index = 0; index < count; index++) total += weights[candidates[index]];
    let remaining = this.random.next() * total;
    // Counting spares a branch that the processor cannot predict.
    let beyond = 0;
    for (let index = 0; index < count; index++) {
      remaining -= weights[candidates[index]];
      beyond += Number(remaining < 0);
    }
    return candidates[beyond > 0 ? count - beyond : this.random.below(count)];
  }
}

/** Picks the variant with the highest score, and draws by weight among those that tie. */
export class BestVariants extends WeightedVariants {
  private readonly scoreOf: (variant: number) => number;

  constructor(wave: Wave, random: Random, scoreOf: (variant: number) => number, weightsAt?: WeightsAt) {
    super(wave, random, weightsAt);
    this.scoreOf = scoreOf;
  }

  protected override choose(count: number, weights: ArrayLike<number>): number {
    const { candidates } = this;
    let best = Number.NEGATIVE_INFINITY;
    let ties = 0;
    for (let index = 0; index < count; index++) {
      const variant = candidates[index];
      const score = weights[variant] > 0 ? this.scoreOf(variant) : Number.NEGATIVE_INFINITY;
      if (score > best) ties = 0;
      if (score >= best) candidates[ties++] = variant;
      best = Math.max(best, score);
    }
    return super.choose(ties, weights);
  }
}

function hasWeightedMember(sets: VariantSets, domain: VariantSet, weights: ArrayLike<number>): boolean {
  for (let variant = sets.next(domain, -1); variant >= 0; variant = sets.next(domain, variant)) {
    if (weights[variant] > 0) return true;
  }
  return false;
}

/** How many cells each variant holds, kept up to date. */
function countUses(wave: Wave): Int32Array {
  const uses = new Int32Array(wave.sets.rules.variantCount);
  const count = (domain: VariantSet, change: number): void => {
    if (wave.sets.size(domain) === 1) uses[wave.sets.next(domain, -1)] += change;
  };
  for (let cell = 0; cell < wave.topology.cellCount; cell++) count(wave.get(cell), 1);
  wave.listeners.push({
    changed(_cell, before, after): void {
      count(before, -1);
      count(after, 1);
    },
  });
  return uses;
}
