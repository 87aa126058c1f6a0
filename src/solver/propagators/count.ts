import type { Constraint, Decision, Domains, LocalWeights, Propagator } from "../constraint.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import { createChanceEstimator } from "./chances.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

export interface CountOptions {
  readonly variants: VariantTest;
  readonly min: number;
  readonly max: number;
  /** The count holds in each of these groups of cells, which do not overlap. */
  readonly groups: readonly (readonly number[])[];
}

/** In each group, from `min` to `max` cells hold one of the variants. */
export function countCells(options: CountOptions): Constraint {
  return {
    start(domains) {
      const propagator = new CountPropagator(options, domains);
      const others = countsBySolve.get(domains) ?? [];
      if (others.some((other) => propagator.exceedsMaxOf(other) || other.exceedsMaxOf(propagator)))
        domains.fail();
      countsBySolve.set(domains, [...others, propagator]);
      return propagator;
    },
  };
}

/**
 * The count propagators of each solve, so that two counts that contradict each other are found at the start. A search
 * would have to try every arrangement to find that out.
 */
const countsBySolve = new WeakMap<Domains, CountPropagator[]>();

/** How many counted variants to place at random cells of a group, before the usual cell order takes over. */
interface Scatter {
  readonly amount: number;
  /** Where weights differ from cell to cell: for each of the group's cells, the chance to accept it. */
  readonly acceptChances?: readonly number[];
}

/** After this many draws for each of a group's cells, `acceptChances` is ignored and any undecided cell is taken. */
const MAX_DRAWS_PER_CELL = 8;

class CountPropagator implements Propagator {
  private readonly options: CountOptions;
  private readonly domains: Domains;
  private readonly counted: VariantSet;
  private readonly others: VariantSet;
  private readonly groupOf: Int32Array;
  /** Per group, the cells that are sure to count, and those that are or still may. */
  private readonly sure: Int32Array;
  private readonly possible: Int32Array;
  private readonly pending: Worklist;
  private scatter?: Scatter[];
  private readonly groupsToScatter: Worklist;
  /** The cell that most recently became sure to count. */
  private lastSureCell = -1;

  constructor(options: CountOptions, domains: Domains) {
    this.options = options;
    this.domains = domains;
    this.counted = domains.sets.where(options.variants);
    this.others = domains.sets.complement(this.counted);
    this.groupOf = new Int32Array(domains.topology.cellCount).fill(-1);
    this.sure = new Int32Array(options.groups.length);
    this.possible = new Int32Array(options.groups.length);
    this.pending = new Worklist(options.groups.length);
    this.groupsToScatter = new Worklist(options.groups.length);
    options.groups.forEach((cells, group) => {
      for (const cell of cells) {
        this.groupOf[cell] = group;
        this.countDomain(group, domains.get(cell), 1);
      }
    });
  }

  changed(cell: number, before: VariantSet, after: VariantSet): void {
    const group = this.groupOf[cell];
    if (group < 0) return;
    const sure = this.sure[group];
    this.countDomain(group, before, -1);
    this.countDomain(group, after, 1);
    if (this.sure[group] > sure) this.lastSureCell = cell;
    this.pending.add(group);
    this.groupsToScatter.add(group);
  }

  propagate(): boolean {
    const { min, max, groups } = this.options;
    return this.pending.drain((group) => {
      const sure = this.sure[group];
      const possible = this.possible[group];
      if (sure > max) return this.blameExcess(group);
      if (possible < min) return this.domains.fail(groups.length > 1 ? groups[group][0] : undefined);
      if (sure === possible || (sure < max && possible > min)) return true;
      const rest = sure === max ? this.others : this.counted;
      return groups[group].every((cell) => !this.isUndecided(cell) || this.domains.restrict(cell, rest));
    });
  }

  propose(random: Random, localWeights?: LocalWeights): Decision | undefined {
    const { groups } = this.options;
    this.scatter ??= groups.map(this.createScatterChooser(localWeights));
    const { scatter, sure, possible } = this;
    let group = 0;
    const isDone = this.groupsToScatter.drain((next) => {
      group = next;
      return sure[group] >= Math.min(scatter[group].amount, possible[group]);
    });
    if (isDone) return undefined;
    const [cells, { acceptChances }] = [groups[group], scatter[group]];
    for (let draws = 0; ; draws++) {
      const index = random.below(cells.length);
      if (!this.isUndecided(cells[index])) continue;
      if (!acceptChances || draws > MAX_DRAWS_PER_CELL * cells.length || random.next() < acceptChances[index])
        return { cell: cells[index], variants: this.counted };
    }
  }

  /** Whether this minimum needs more cells than the other's maximum allows in the groups that cover them. */
  exceedsMaxOf(other: CountPropagator): boolean {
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

  /** Blames every counted cell of a group that has too many, the latest first, since recovery starts there. */
  private blameExcess(group: number): false {
    const { domains } = this;
    if (this.groupOf[this.lastSureCell] === group) domains.fail(this.lastSureCell);
    for (const cell of this.options.groups[group])
      if (domains.sets.within(domains.get(cell), this.counted)) domains.fail(cell);
    return false;
  }

  /** Without scattering, the search would use up a maximum in the first cells and make up a minimum in the last. */
  private createScatterChooser(localWeights?: LocalWeights): (cells: readonly number[]) => Scatter {
    const { min, max } = this.options;
    const chanceAt = createChanceEstimator(this.domains, this.counted, localWeights);
    return (cells) => {
      const chances = cells.map(chanceAt);
      const expected = chances.reduce((sum, chance) => sum + chance, 0);
      // Nothing is scattered if the weights alone should give well over the minimum, and no more than the maximum.
      const amount = expected > max ? max : expected > 2 * min ? 0 : min;
      // A cell that is sure already has a chance of 1, which says nothing about the weights.
      const best = chances.reduce((most, chance) => (chance < 1 ? Math.max(most, chance) : most), 0);
      return {
        amount,
        acceptChances: localWeights && best > 0 ? chances.map((chance) => chance / best) : undefined,
      };
    };
  }

  /** Whether the cell may still either count or not. */
  private isUndecided(cell: number): boolean {
    return this.domains.sets.splits(this.domains.get(cell), this.counted);
  }

  private countDomain(group: number, domain: VariantSet, sign: number): void {
    const { sets } = this.domains;
    if (sets.overlaps(domain, this.counted)) this.possible[group] += sign;
    if (sets.within(domain, this.counted)) this.sure[group] += sign;
  }
}
