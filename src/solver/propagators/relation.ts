import type { Domains } from "../constraint.ts";
import { Rules } from "../rules.ts";
import type { VariantSet, VariantSets } from "../variant-sets.ts";

/** The pairs are stored as rules with one label, from the first cell to the second, and its reverse. */
const FORWARD = 0;
const LABEL_COUNT = 2;

/** The pairs of variants, in two given cells, for which something holds. */
export class Relation {
  readonly isEmpty: boolean = true;
  private readonly pairs: Rules;

  constructor(variantCount: number, holds: (first: number, second: number) => boolean) {
    this.pairs = new Rules(new Float64Array(variantCount), LABEL_COUNT);
    for (let first = 0; first < variantCount; first++) {
      for (let second = 0; second < variantCount; second++) {
        if (!holds(first, second)) continue;
        this.pairs.allow(first, FORWARD, second);
        this.isEmpty = false;
      }
    }
  }

  holds(first: number, second: number): boolean {
    return this.pairs.allows(first, FORWARD, second);
  }

  /** Applies the relation to the domains of one solve. */
  bind(domains: Domains): BoundRelation {
    const { sets } = domains;
    const [allowedSeconds, allowedFirsts] = this.pairs.allowed.map((rows) => cachedSupport(rows, sets));
    return {
      canHold: (first, second) => sets.overlaps(allowedSeconds(domains.get(first)), domains.get(second)),
      enforce: (first, second) =>
        domains.restrict(second, allowedSeconds(domains.get(first))) &&
        domains.restrict(first, allowedFirsts(domains.get(second))),
    };
  }
}

/** A relation applied to the domains of one solve. `first` and `second` are cells, not variants. */
export interface BoundRelation {
  canHold(first: number, second: number): boolean;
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
