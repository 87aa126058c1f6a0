import type { Domains } from "../constraint.ts";
import { wordsFor } from "../rules.ts";
import type { VariantSet, VariantSets } from "../variant-sets.ts";

export type VariantPairTest = (first: number, second: number) => boolean;

/** A relation as plain data: for each first variant a bitset of the seconds, and for each second one of the firsts. */
export type RelationRows = readonly [seconds: Int32Array, firsts: Int32Array];

/** The pairs for which `holds` is true. With `among`, which has a bitset for each first variant, only those are tried. */
export function findPairs(variantCount: number, holds: VariantPairTest, among?: Int32Array): RelationRows {
  const words = wordsFor(variantCount);
  const [seconds, firsts] = [new Int32Array(variantCount * words), new Int32Array(variantCount * words)];
  for (let first = 0; first < variantCount; first++) {
    for (let word = 0; word < words; word++) {
      for (let left = among ? among[first * words + word] : -1; left !== 0; left &= left - 1) {
        const second = word * 32 + 31 - Math.clz32(left & -left);
        if (second >= variantCount || !holds(first, second)) continue;
        seconds[first * words + word] |= 1 << second;
        firsts[second * words + (first >> 5)] |= 1 << first;
      }
    }
  }
  return [seconds, firsts];
}

/** The pairs of variants, in two given cells, for which something holds. */
export class Relation {
  private readonly rows: RelationRows;
  private readonly words: number;

  constructor(variantCount: number, pairs: VariantPairTest | RelationRows) {
    this.rows = typeof pairs === "function" ? findPairs(variantCount, pairs) : pairs;
    this.words = wordsFor(variantCount);
  }

  get isEmpty(): boolean {
    return this.rows[0].every((word) => word === 0);
  }

  holds(first: number, second: number): boolean {
    return (this.rows[0][first * this.words + (second >> 5)] & (1 << second)) !== 0;
  }

  /** Whether `first` pairs with some second variant that passes a test. */
  holdsForSome(first: number, test: (second: number) => boolean): boolean {
    for (let word = 0; word < this.words; word++) {
      for (let left = this.rows[0][first * this.words + word]; left !== 0; left &= left - 1)
        if (test(word * 32 + 31 - Math.clz32(left & -left))) return true;
    }
    return false;
  }

  /** Applies the relation to the domains of one solve. */
  bind(domains: Domains): BoundRelation {
    const { sets } = domains;
    const [allowedSeconds, allowedFirsts] = this.rows.map((rows) => cachedSupport(rows, sets));
    return {
      canHold: (first, second) => sets.overlaps(allowedSeconds(domains.get(first)), domains.get(second)),
      secondsFor: (first) => allowedSeconds(domains.get(first)),
      firstsFor: (second) => allowedFirsts(domains.get(second)),
      enforce: (first, second) =>
        domains.restrict(second, allowedSeconds(domains.get(first))) &&
        domains.restrict(first, allowedFirsts(domains.get(second))),
    };
  }
}

/** A relation applied to the domains of one solve. `first` and `second` are cells, not variants. */
export interface BoundRelation {
  canHold(first: number, second: number): boolean;
  /** The variants that pair with one that the given cell has left. */
  secondsFor(first: number): VariantSet;
  firstsFor(second: number): VariantSet;
  /** Keeps in each cell only the variants that pair with one in the other. False if that leaves nothing. */
  enforce(first: number, second: number): boolean;
}

/** Returns a function for the variants that pair with some member of a set, according to `rows`. */
function cachedSupport(rows: Int32Array, sets: VariantSets): (set: VariantSet) => VariantSet {
  const known = new Map<VariantSet, VariantSet>();
  return (set) => {
    let support = known.get(set);
    if (support === undefined) {
      support = sets.unionOfRows(set, rows);
      known.set(set, support);
    }
    return support;
  };
}
