import type { Domains } from "../constraint.ts";
import { Rules } from "../rules.ts";
import type { VariantSet, VariantSets } from "../variant-sets.ts";

/** The pairs of variants, in two given cells, for which something holds. */
export class Relation {
  readonly isEmpty: boolean = true;
  private readonly pairs: Rules;

  constructor(variantCount: number, holds: (first: number, second: number) => boolean) {
    this.pairs = new Rules(new Float64Array(variantCount), 2);
    for (let first = 0; first < variantCount; first++) {
      for (let second = 0; second < variantCount; second++) {
        if (!holds(first, second)) continue;
        this.pairs.allow(first, 0, second);
        this.isEmpty = false;
      }
    }
  }

  holds(first: number, second: number): boolean {
    return this.pairs.allows(first, 0, second);
  }

  /** The relation at work in one solve. */
  on(domains: Domains): BoundRelation {
    const { sets } = domains;
    const [ahead, behind] = this.pairs.allowed.map((rows) => partnersIn(rows, sets));
    return {
      canHold: (first, second) => sets.overlaps(ahead(domains.get(first)), domains.get(second)),
      enforce: (first, second) =>
        domains.restrict(second, ahead(domains.get(first))) &&
        domains.restrict(first, behind(domains.get(second))),
    };
  }
}

/** Both take cells. */
export interface BoundRelation {
  canHold(first: number, second: number): boolean;
  /** Keeps in each cell only what has a partner in the other. False if that leaves nothing. */
  enforce(first: number, second: number): boolean;
}

function partnersIn(rows: Int32Array, sets: VariantSets): (set: VariantSet) => VariantSet {
  const known = new Map<VariantSet, VariantSet>();
  return (set) => {
    let partners = known.get(set);
    if (partners === undefined) {
      partners = sets.unionOfRows(set, rows);
      known.set(set, partners);
    }
    return partners;
  };
}
