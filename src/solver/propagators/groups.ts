import type { Constraint, Domains, Propagator } from "../constraint.ts";
import { EMPTY, type VariantSet } from "../variant-sets.ts";
import { Worklist } from "./worklist.ts";

export interface GroupOptions {
  /** They do not overlap. */
  readonly groups: readonly (readonly number[])[];
  /** Whether the relation joins every two cells of one group, or every two of different groups. */
  readonly joins: "within" | "between";
  /** It joins each pair both ways, so it must hold both ways. */
  readonly allows: (first: number, second: number) => boolean;
}

/** Narrows as an edge between every two of the cells would, in memory that grows with the cells alone. */
export function relateGroups(options: GroupOptions): Constraint {
  return { start: (domains) => new GroupPropagator(options, domains) };
}

/**
 * A cell vetoes the variants that go with nothing in its domain. Vetoes are counted for each assembly: a group,
 * whose members are its cells, or the whole level, whose members are the groups. A member loses each variant
 * that some other member vetoes.
 */
class GroupPropagator implements Propagator {
  private readonly domains: Domains;
  private readonly isWithin: boolean;
  /** A bitset for each variant: those that go with it. */
  private readonly companions: Int32Array;
  private readonly vetoesOfDomain: VariantSet[] = [EMPTY];
  private readonly complements: VariantSet[] = [];
  private readonly groupOf: Int32Array;
  private readonly assemblies: readonly (readonly number[] | Int32Array)[];
  private readonly cellsAgainst: Tallies;
  private readonly groupsAgainst: Tallies;
  private readonly pendingAssemblies: Worklist;
  private readonly pendingCells: Worklist;

  constructor({ groups, joins, allows }: GroupOptions, domains: Domains) {
    const { variantCount, words } = domains.sets.rules;
    this.domains = domains;
    this.isWithin = joins === "within";
    this.companions = new Int32Array(variantCount * words);
    for (let a = 0; a < variantCount; a++) {
      for (let b = 0; b < variantCount; b++)
        if (allows(a, b) && allows(b, a)) this.companions[a * words + (b >> 5)] |= 1 << b;
    }
    this.groupOf = new Int32Array(domains.topology.cellCount).fill(-1);
    this.assemblies = this.isWithin ? groups : [this.groupOf.map((_, cell) => cell)];
    this.cellsAgainst = new Tallies(groups.length, domains);
    this.groupsAgainst = new Tallies(1, domains);
    this.pendingAssemblies = new Worklist(this.assemblies.length);
    this.pendingCells = new Worklist(this.groupOf.length);
    // The assemblies hold every cell, and are all pending.
    this.pendingCells.drain(() => true);
    groups.forEach((cells, group) => {
      for (const cell of cells) {
        this.groupOf[cell] = group;
        this.count(group, this.vetoesOf(domains.get(cell)), 1);
      }
    });
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const group = this.groupOf[cell];
    if (group < 0) return;
    const { sets } = this.domains;
    if (sets.size(after) >= sets.size(before)) this.pendingCells.add(cell);
    const was = this.vetoesOf(before);
    const is = this.vetoesOf(after);
    if (was === is) return;
    this.count(group, sets.intersect(is, this.allBut(was)), 1);
    this.count(group, sets.intersect(was, this.allBut(is)), -1);
  }

  propagate(): boolean {
    return (
      this.pendingCells.drain(this.revise) &&
      this.pendingAssemblies.drain((assembly) => this.assemblies[assembly].every(this.revise))
    );
  }

  private readonly revise = (cell: number): boolean => {
    const { domains, isWithin, cellsAgainst } = this;
    const group = this.groupOf[cell];
    const domain = domains.get(cell);
    if (group < 0 || domain === EMPTY) return true;
    const { sets } = domains;
    const { none, fewerThanTwo } = isWithin ? cellsAgainst.setsOf(group) : this.groupsAgainst.setsOf(0);
    if (sets.within(domain, none)) return true;
    const own = isWithin ? this.vetoesOf(domain) : this.allBut(cellsAgainst.setsOf(group).none);
    const byAnother = sets.intersect(this.allBut(none), this.allBut(own));
    return domains.restrict(cell, sets.intersect(fewerThanTwo, this.allBut(byAnother)));
  };

  private vetoesOf(domain: VariantSet): VariantSet {
    this.vetoesOfDomain[domain] ??= this.allBut(this.domains.sets.unionOfRows(domain, this.companions));
    return this.vetoesOfDomain[domain];
  }

  private allBut(set: VariantSet): VariantSet {
    this.complements[set] ??= this.domains.sets.complement(set);
    return this.complements[set];
  }

  private count(group: number, vetoes: VariantSet, change: 1 | -1): void {
    if (vetoes === EMPTY) return;
    const { sets } = this.domains;
    for (let variant = sets.next(vetoes, -1); variant >= 0; variant = sets.next(vetoes, variant)) {
      let members = this.cellsAgainst.add(group, variant, change);
      if (!this.isWithin) {
        if (members !== (change > 0 ? 1 : 0)) continue;
        members = this.groupsAgainst.add(0, variant, change);
      }
      // The first veto binds the other members, and the second binds the first.
      if (change > 0 && members <= 2) this.pendingAssemblies.add(this.isWithin ? group : 0);
    }
  }
}

/** Rows of a count for each variant, which can be read as sets. */
class Tallies {
  private readonly domains: Domains;
  private readonly counts: Int32Array;
  private readonly known: ({ none: VariantSet; fewerThanTwo: VariantSet } | undefined)[];

  constructor(rows: number, domains: Domains) {
    this.domains = domains;
    this.counts = new Int32Array(rows * domains.sets.rules.variantCount);
    this.known = new Array(rows).fill(undefined);
  }

  /** Returns the new count. */
  add(row: number, variant: number, change: number): number {
    const at = row * this.domains.sets.rules.variantCount + variant;
    this.counts[at] += change;
    if (this.counts[at] <= 2) this.known[row] = undefined;
    return this.counts[at];
  }

  setsOf(row: number): { none: VariantSet; fewerThanTwo: VariantSet } {
    const { sets } = this.domains;
    const first = row * sets.rules.variantCount;
    this.known[row] ??= {
      none: sets.where((variant) => this.counts[first + variant] === 0),
      fewerThanTwo: sets.where((variant) => this.counts[first + variant] < 2),
    };
    return this.known[row];
  }
}
