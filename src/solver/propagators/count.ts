import type { Constraint, Decision, Domains, LocalWeights, Propagator } from "../constraint.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import { chancesOf } from "./chances.ts";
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

/** What to place at random in a group, before the search goes its usual way. */
interface Scatter {
  readonly amount: number;
  /** Where weights differ from cell to cell: for each of the group's cells, the chance to accept it. */
  readonly appeal?: readonly number[];
}

/** Draws for each cell of a group, after which any open cell will do. */
const PATIENCE = 8;

class Tally implements Propagator {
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

  propose(random: Random, localWeights?: LocalWeights): Decision | undefined {
    const { groups } = this.options;
    this.scatter ??= groups.map(this.scatterPlanner(localWeights));
    const { scatter, sure, possible } = this;
    let group = 0;
    const isDone = this.unscattered.drain((next) => {
      group = next;
      return sure[group] >= Math.min(scatter[group].amount, possible[group]);
    });
    if (isDone) return undefined;
    const [cells, { appeal }] = [groups[group], scatter[group]];
    for (let draws = 0; ; draws++) {
      const place = random.below(cells.length);
      if (!this.isOpen(cells[place])) continue;
      if (!appeal || draws > PATIENCE * cells.length || random.next() < appeal[place])
        return { cell: cells[place], variants: this.counted };
    }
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
  private scatterPlanner(localWeights?: LocalWeights): (cells: readonly number[]) => Scatter {
    const { min, max } = this.options;
    const chanceAt = chancesOf(this.domains, this.counted, localWeights);
    return (cells) => {
      const chances = cells.map(chanceAt);
      const expected = chances.reduce((sum, chance) => sum + chance, 0);
      const amount = expected > max ? max : expected > 2 * min ? 0 : min;
      // A cell that is sure already has a chance of 1, which says nothing about the weights.
      const best = chances.reduce((most, chance) => (chance < 1 ? Math.max(most, chance) : most), 0);
      return {
        amount,
        appeal: localWeights && best > 0 ? chances.map((chance) => chance / best) : undefined,
      };
    };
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
