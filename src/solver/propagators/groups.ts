import type { Constraint, Domains, Propagator } from "../constraint.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import type { VariantPairTest } from "./relation.ts";
import { Worklist } from "./worklist.ts";

export interface GroupOptions {
  /** Lists of cells, which do not overlap. */
  readonly groups: readonly (readonly number[])[];
  /** Whether the relation joins every two cells of one group, or every two of different groups. */
  readonly joins: "within" | "between";
  /** Whether two variants may stand in two joined cells. It must hold for both orders of the pair. */
  readonly allows: VariantPairTest;
}

/**
 * Makes a relation hold between every two joined cells. It narrows domains as an edge for each pair would, but its
 * memory grows only with the number of cells.
 */
export function relateGroups(options: GroupOptions): Constraint {
  return { start: (domains) => new GroupPropagator(options, domains) };
}

/**
 * A cell bans the variants that are compatible with nothing in its domain. Bans are counted for each scope. For
 * "within", a scope is a group and its members are cells. For "between", the one scope is the whole level and its
 * members are the groups. A member loses each variant that another member of its scope bans.
 */
class GroupPropagator implements Propagator {
  private readonly domains: Domains;
  private readonly isWithin: boolean;
  /** For each variant, a bitset of the variants that are compatible with it. */
  private readonly compatible: Int32Array;
  private readonly bansByDomain: VariantSet[] = [EMPTY];
  private readonly complements: VariantSet[] = [];
  private readonly groupOf: Int32Array;
  /** The cells of each scope. */
  private readonly scopes: readonly (readonly number[] | Int32Array)[];
  /** For each group and variant, how many of its cells ban the variant. */
  private readonly banningCells: VariantCounts;
  /** For "between": for each variant, how many groups ban it. */
  private readonly banningGroups: VariantCounts;
  private readonly pendingScopes: Worklist;
  private readonly pendingCells: Worklist;

  constructor({ groups, joins, allows }: GroupOptions, domains: Domains) {
    const { variantCount, words } = domains.sets.rules;
    this.domains = domains;
    this.isWithin = joins === "within";
    this.compatible = new Int32Array(variantCount * words);
    for (let a = 0; a < variantCount; a++) {
      for (let b = 0; b < variantCount; b++)
        if (allows(a, b) && allows(b, a)) this.compatible[a * words + (b >> 5)] |= 1 << b;
    }
    this.groupOf = new Int32Array(domains.topology.cellCount).fill(-1);
    this.scopes = this.isWithin ? groups : [this.groupOf.map((_, cell) => cell)];
    this.banningCells = new VariantCounts(groups.length, domains);
    this.banningGroups = new VariantCounts(1, domains);
    this.pendingScopes = new Worklist(this.scopes.length);
    this.pendingCells = new Worklist(this.groupOf.length);
    // A worklist starts full. No cell needs to be listed by itself yet, since every scope is pending.
    this.pendingCells.drain(() => true);
    groups.forEach((cells, group) => {
      for (const cell of cells) {
        this.groupOf[cell] = group;
        this.countBans(group, this.bansOf(domains.get(cell)), 1);
      }
    });
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const group = this.groupOf[cell];
    if (group < 0) return;
    const { sets } = this.domains;
    if (sets.size(after) >= sets.size(before)) this.pendingCells.add(cell);
    const oldBans = this.bansOf(before);
    const newBans = this.bansOf(after);
    if (oldBans === newBans) return;
    this.countBans(group, sets.intersect(newBans, this.complement(oldBans)), 1);
    this.countBans(group, sets.intersect(oldBans, this.complement(newBans)), -1);
  }

  propagate(): boolean {
    return (
      this.pendingCells.drain(this.revise) &&
      this.pendingScopes.drain((scope) => this.scopes[scope].every(this.revise))
    );
  }

  private readonly revise = (cell: number): boolean => {
    const { domains, isWithin, banningCells } = this;
    const group = this.groupOf[cell];
    const domain = domains.get(cell);
    if (group < 0 || domain === EMPTY) return true;
    const { sets } = domains;
    const { none, fewerThanTwo } = isWithin ? banningCells.setsOf(group) : this.banningGroups.setsOf(0);
    if (sets.within(domain, none)) return true;
    const ownBans = isWithin ? this.bansOf(domain) : this.complement(banningCells.setsOf(group).none);
    const bannedByAnother = sets.intersect(this.complement(none), this.complement(ownBans));
    return domains.restrict(cell, sets.intersect(fewerThanTwo, this.complement(bannedByAnother)));
  };

  private bansOf(domain: VariantSet): VariantSet {
    this.bansByDomain[domain] ??= this.complement(this.domains.sets.unionOfRows(domain, this.compatible));
    return this.bansByDomain[domain];
  }

  private complement(set: VariantSet): VariantSet {
    this.complements[set] ??= this.domains.sets.complement(set);
    return this.complements[set];
  }

  private countBans(group: number, bans: VariantSet, change: 1 | -1): void {
    if (bans === EMPTY) return;
    const { sets } = this.domains;
    for (let variant = sets.next(bans, -1); variant >= 0; variant = sets.next(bans, variant)) {
      let members = this.banningCells.add(group, variant, change);
      if (!this.isWithin) {
        if (members !== (change > 0 ? 1 : 0)) continue;
        members = this.banningGroups.add(0, variant, change);
      }
      // Only two bans can change anything: the first applies to all other members, and the second to the first member
      // too.
      if (change > 0 && members <= 2) this.pendingScopes.add(this.isWithin ? group : 0);
    }
  }
}

/** Rows of one count for each variant. `setsOf` gives the variants whose count in a row is 0, or below 2. */
class VariantCounts {
  private readonly domains: Domains;
  private readonly counts: Int32Array;
  private readonly cachedSets: ({ none: VariantSet; fewerThanTwo: VariantSet } | undefined)[];

  constructor(rows: number, domains: Domains) {
    this.domains = domains;
    this.counts = new Int32Array(rows * domains.sets.rules.variantCount);
    this.cachedSets = new Array(rows).fill(undefined);
  }

  /** Returns the new count. */
  add(row: number, variant: number, change: number): number {
    const at = row * this.domains.sets.rules.variantCount + variant;
    this.counts[at] += change;
    if (this.counts[at] <= 2) this.cachedSets[row] = undefined;
    return this.counts[at];
  }

  setsOf(row: number): { none: VariantSet; fewerThanTwo: VariantSet } {
    const { sets } = this.domains;
    const first = row * sets.rules.variantCount;
    this.cachedSets[row] ??= {
      none: sets.where((variant) => this.counts[first + variant] === 0),
      fewerThanTwo: sets.where((variant) => this.counts[first + variant] < 2),
    };
    return this.cachedSets[row];
  }
}
