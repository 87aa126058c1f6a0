import type { Decision, Domains, LocalWeights } from "../constraint.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import { createChanceEstimator } from "./chances.ts";
import type { Network } from "./network.ts";

/** How many cells to draw as seeds. A small level gets fewer: one for every `CELLS_PER_SEED` cells. */
const MAX_SEEDS = 12;
const CELLS_PER_SEED = 8;
/** If the search starts over after more failures than this, the network is grown from one seed instead. */
const MAX_FAILURES = 300;

/**
 * Proposes decisions that make a connected network likely, and keep it from being tiny.
 *
 * At first it seeds a few members at random cells, each as likely as the weights make it. Otherwise the first few
 * decisions might close the network off and leave the rest of the level without it. But with some modules, separate
 * parts hardly ever join, as with rivers that cannot fork. Then it seeds one member, and grows the network outwards
 * from there before any other cell is decided.
 */
export class ConnectivityHeuristic {
  /** How often the propagator has found that the members cannot be connected. */
  failures = 0;
  /** Decisions that take away a branch which has been given up. They come before any other. */
  removals: Decision[] = [];
  private readonly domains: Domains;
  private readonly network: Network;
  private readonly members: VariantSet;
  /** 1 for each link that may still hold. */
  private readonly possibleLinks: Uint8Array;
  /** How many members there were before any decision. */
  private initialMembers?: number;
  private seedDraws = 0;
  private isGrowing = false;
  /** While growing: the cells that may be members or be linked to one, the oldest first. */
  private readonly frontier = new Set<number>();

  constructor(domains: Domains, network: Network, members: VariantSet, possibleLinks: Uint8Array) {
    this.domains = domains;
    this.network = network;
    this.members = members;
    this.possibleLinks = possibleLinks;
  }

  /**
   * `gain` is 1 if the cell has become a member, -1 if it has ceased to be one, and else 0. `memberCount` includes
   * that.
   */
  cellChanged(cell: number, gain: number, memberCount: number): void {
    // So few members are left that the search has in effect started over, so seed again.
    if (gain < 0 && memberCount < (this.initialMembers ?? 0) + MAX_SEEDS) {
      this.seedDraws = 0;
      this.isGrowing ||= this.failures > MAX_FAILURES;
    }
    if (!this.isGrowing) return;
    this.frontier.add(cell);
    if (gain > 0) for (const other of this.linkedTo(cell)) this.frontier.add(other);
  }

  propose(memberCount: number, random: Random, localWeights?: LocalWeights): Decision | undefined {
    const { domains, members } = this;
    const { sets, topology } = domains;
    const isMember = (cell: number): boolean => sets.within(domains.get(cell), members);
    for (let removal = this.removals.pop(); removal; removal = this.removals.pop()) {
      if (sets.splits(domains.get(removal.cell), removal.variants)) return removal;
    }
    this.initialMembers ??= memberCount;
    const seeds = Math.min(MAX_SEEDS, Math.floor(topology.cellCount / CELLS_PER_SEED));
    while (this.seedDraws < seeds && memberCount < (this.isGrowing ? 1 : seeds)) {
      this.seedDraws++;
      const cell = random.below(topology.cellCount);
      if (isMember(cell)) continue;
      if (random.next() < createChanceEstimator(domains, members, localWeights)(cell))
        return { cell, variants: members };
    }
    for (const cell of this.frontier) {
      const isOnFrontier = sets.size(domains.get(cell)) > 1 && [cell, ...this.linkedTo(cell)].some(isMember);
      const variant = isOnFrontier ? this.drawVariant(cell, random, localWeights?.(cell)) : undefined;
      if (variant !== undefined) return { cell, variants: sets.only(variant) };
      this.frontier.delete(cell);
    }
    return undefined;
  }

  private linkedTo(cell: number): number[] {
    const { network } = this;
    const cells: number[] = [];
    network.forEachLinkAt(cell, (link) => {
      if (this.possibleLinks[link])
        cells.push(network.cellOf(network.from[link]) + network.cellOf(network.to[link]) - cell);
    });
    return cells;
  }

  /** Draws one of a cell's variants by weight. Undefined if none of them has a weight. */
  private drawVariant(
    cell: number,
    random: Random,
    weights: ArrayLike<number> = this.domains.sets.rules.weights,
  ): number | undefined {
    const variants = this.domains.sets.members(this.domains.get(cell));
    let remaining = random.next() * variants.reduce((sum, variant) => sum + weights[variant], 0);
    return variants.find((variant) => {
      remaining -= weights[variant];
      return remaining < 0;
    });
  }
}
