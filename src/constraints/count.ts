import type { Constraint, Decision, Domains, Watcher } from "../solver/constraint.ts";
import type { Random } from "../solver/random.ts";
import type { VariantSet } from "../solver/variant-sets.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

export interface CountOptions {
  readonly variants: VariantTest;
  readonly min: number;
  readonly max: number;
  /** The count holds in each of these groups of cells, which do not overlap. */
  readonly groups: readonly (readonly number[])[];
}

export function countCells(options: CountOptions): Constraint {
  return { start: (domains) => new Tally(options, domains) };
}

class Tally implements Watcher {
  private readonly options: CountOptions;
  private readonly domains: Domains;
  private readonly counted: VariantSet;
  private readonly others: VariantSet;
  private readonly groupOf: Int32Array;
  /** Per group, the cells that are sure to count, and those that are or still may. */
  private readonly sure: Int32Array;
  private readonly possible: Int32Array;
  private readonly pending: Worklist;
  /** Per group, how many to place at random before the search goes its usual way. */
  private scatter?: number[];
  private firstUnscattered = 0;

  constructor(options: CountOptions, domains: Domains) {
    this.options = options;
    this.domains = domains;
    this.counted = domains.sets.where(options.variants);
    this.others = domains.sets.complement(this.counted);
    this.groupOf = new Int32Array(domains.topology.cellCount).fill(-1);
    this.sure = new Int32Array(options.groups.length);
    this.possible = new Int32Array(options.groups.length);
    this.pending = new Worklist(options.groups.length);
    options.groups.forEach((cells, group) => {
      for (const cell of cells) {
        this.groupOf[cell] = group;
        this.tally(group, domains.get(cell), 1);
      }
    });
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const group = this.groupOf[cell];
    if (group < 0) return;
    this.tally(group, before, -1);
    this.tally(group, after, 1);
    this.pending.add(group);
    this.firstUnscattered = Math.min(this.firstUnscattered, group);
  }

  propagate(): boolean {
    const { min, max, groups } = this.options;
    return this.pending.drain((group) => {
      const [sure, possible] = [this.sure[group], this.possible[group]];
      if (sure > max || possible < min) return this.domains.fail();
      if (sure === possible || (sure < max && possible > min)) return true;
      const rest = sure === max ? this.others : this.counted;
      return groups[group].every((cell) => !this.isOpen(cell) || this.domains.restrict(cell, rest));
    });
  }

  propose(random: Random): Decision | undefined {
    const { groups } = this.options;
    this.scatter ??= groups.map((cells) => this.amountToScatter(cells));
    for (; this.firstUnscattered < groups.length; this.firstUnscattered++) {
      const group = this.firstUnscattered;
      if (this.sure[group] >= Math.min(this.scatter[group], this.possible[group])) continue;
      for (;;) {
        const cell = groups[group][random.below(groups[group].length)];
        if (this.isOpen(cell)) return { cell, variants: this.counted };
      }
    }
    return undefined;
  }

  /** Left to the search, a maximum would be spent on the first cells and a minimum made up in the last. */
  private amountToScatter(cells: readonly number[]): number {
    const { sets } = this.domains;
    const weightOf = (set: VariantSet): number =>
      sets.members(set).reduce((sum, variant) => sum + sets.rules.weights[variant], 0);
    const chances = new Map<VariantSet, number>();
    let expected = 0;
    for (const cell of cells) {
      const domain = this.domains.get(cell);
      const chance =
        chances.get(domain) ?? (weightOf(sets.intersect(domain, this.counted)) / weightOf(domain) || 0);
      chances.set(domain, chance);
      expected += chance;
    }
    const { min, max } = this.options;
    if (expected > max) return max;
    return expected > 2 * min ? 0 : min;
  }

  private isOpen(cell: number): boolean {
    const { sets } = this.domains;
    const domain = this.domains.get(cell);
    return sets.overlaps(domain, this.counted) && sets.overlaps(domain, this.others);
  }

  private tally(group: number, domain: VariantSet, sign: number): void {
    const { sets } = this.domains;
    if (sets.overlaps(domain, this.counted)) this.possible[group] += sign;
    if (sets.within(domain, this.counted)) this.sure[group] += sign;
  }
}
