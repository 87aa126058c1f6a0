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
  return {
    start(domains) {
      const tally = new Tally(options, domains);
      const others = tallies.get(domains) ?? [];
      if (others.some((other) => tally.overfills(other) || other.overfills(tally))) domains.fail();
      tallies.set(domains, [...others, tally]);
      return tally;
    },
  };
}

/** Those of each solve. A search would have to try every arrangement to learn that two counts disagree. */
const tallies = new WeakMap<Domains, Tally[]>();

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
  private readonly unscattered: Worklist;
  /** The cell that was last to become sure. */
  private latest = -1;

  constructor(options: CountOptions, domains: Domains) {
    this.options = options;
    this.domains = domains;
    this.counted = domains.sets.where(options.variants);
    this.others = domains.sets.complement(this.counted);
    this.groupOf = new Int32Array(domains.topology.cellCount).fill(-1);
    this.sure = new Int32Array(options.groups.length);
    this.possible = new Int32Array(options.groups.length);
    this.pending = new Worklist(options.groups.length);
    this.unscattered = new Worklist(options.groups.length);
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
    const sure = this.sure[group];
    this.tally(group, before, -1);
    this.tally(group, after, 1);
    if (this.sure[group] > sure) this.latest = cell;
    this.pending.add(group);
    this.unscattered.add(group);
  }

  propagate(): boolean {
    const { min, max, groups } = this.options;
    return this.pending.drain((group) => {
      const [sure, possible] = [this.sure[group], this.possible[group]];
      if (sure > max) return this.blameExcess(group);
      if (possible < min) return this.domains.fail(groups.length > 1 ? groups[group][0] : undefined);
      if (sure === possible || (sure < max && possible > min)) return true;
      const rest = sure === max ? this.others : this.counted;
      return groups[group].every((cell) => !this.isOpen(cell) || this.domains.restrict(cell, rest));
    });
  }

  propose(random: Random): Decision | undefined {
    const { groups } = this.options;
    this.scatter ??= groups.map((cells) => this.amountToScatter(cells));
    const { scatter, sure, possible } = this;
    let cells: readonly number[] = [];
    const isDone = this.unscattered.drain((group) => {
      cells = groups[group];
      return sure[group] >= Math.min(scatter[group], possible[group]);
    });
    while (!isDone) {
      const cell = cells[random.below(cells.length)];
      if (this.isOpen(cell)) return { cell, variants: this.counted };
    }
    return undefined;
  }

  /** Whether the least that this asks for is more than the other allows, in the groups that cover it. */
  overfills(other: Tally): boolean {
    const { min, groups } = this.options;
    const { max } = other.options;
    if (min * groups.length <= max || !this.domains.sets.within(this.counted, other.counted)) return false;
    const demands = new Map<number, number>();
    return groups.some((cells) => {
      const covering = [...new Set(cells.map((cell) => other.groupOf[cell]))];
      if (covering.includes(-1)) return false;
      if (covering.length !== 1) return min > max * covering.length;
      const demand = (demands.get(covering[0]) ?? 0) + min;
      demands.set(covering[0], demand);
      return demand > max;
    });
  }

  /** The latest comes first, since recovery starts from there. */
  private blameExcess(group: number): false {
    const { domains } = this;
    if (this.groupOf[this.latest] === group) domains.fail(this.latest);
    for (const cell of this.options.groups[group])
      if (domains.sets.within(domains.get(cell), this.counted)) domains.fail(cell);
    return false;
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
