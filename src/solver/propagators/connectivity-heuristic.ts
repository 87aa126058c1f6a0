import type { Decision, Domains, LocalWeights } from "../constraint.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import { chancesOf } from "./chances.ts";
import type { Network } from "./network.ts";

/** The cells to draw for sowing, or one in `SOWING_GAP` of a small level. */
const SOWINGS = 12;
const SOWING_GAP = 8;
/** If the search starts over after the network has come apart this often, it is grown instead. */
const MOST_SETBACKS = 300;

/**
 * Proposes the decisions that make a connected network likely, and worth having.
 *
 * At first it sows a few members, each as likely as the weights make it. Otherwise the first few cells might close
 * the network off and leave the level bare. But some pieces hardly ever join, such as rivers that cannot fork. Then
 * it sows one member, and grows the network outwards from there before any other cell is decided.
 */
export class ConnectivityHeuristic {
  setbacks = 0;
  private readonly domains: Domains;
  private readonly network: Network;
  private readonly members: VariantSet;
  /** 1 for each link that may still hold. */
  private readonly possible: Uint8Array;
  /** The members that there were before any decision. */
  private given?: number;
  private sown = 0;
  private grows = false;
  /** While it grows: the cells that may be members or be linked to one, the oldest first. */
  private readonly shoots = new Set<number>();

  constructor(domains: Domains, network: Network, members: VariantSet, possible: Uint8Array) {
    this.domains = domains;
    this.network = network;
    this.members = members;
    this.possible = possible;
  }

  /** A cell has changed. With that it may have become a member (a `gain` of 1) or ceased to (-1), leaving `count`. */
  notice(cell: number, gain: number, count: number): void {
    if (gain < 0 && count < (this.given ?? 0) + SOWINGS) {
      this.sown = 0;
      this.grows ||= this.setbacks > MOST_SETBACKS;
    }
    if (!this.grows) return;
    this.shoots.add(cell);
    if (gain > 0) for (const other of this.linkedTo(cell)) this.shoots.add(other);
  }

  propose(count: number, random: Random, localWeights?: LocalWeights): Decision | undefined {
    const { domains, members } = this;
    const { sets, topology } = domains;
    const isMember = (cell: number): boolean => sets.within(domains.get(cell), members);
    this.given ??= count;
    const sowings = Math.min(SOWINGS, Math.floor(topology.cellCount / SOWING_GAP));
    while (this.sown < sowings && count < (this.grows ? 1 : sowings)) {
      this.sown++;
      const cell = random.below(topology.cellCount);
      if (isMember(cell)) continue;
      if (random.next() < chancesOf(domains, members, localWeights)(cell)) return { cell, variants: members };
    }
    for (const cell of this.shoots) {
      const isShoot = sets.size(domains.get(cell)) > 1 && [cell, ...this.linkedTo(cell)].some(isMember);
      const variant = isShoot ? this.draw(cell, random, localWeights?.(cell)) : undefined;
      if (variant !== undefined) return { cell, variants: sets.only(variant) };
      this.shoots.delete(cell);
    }
    return undefined;
  }

  private linkedTo(cell: number): number[] {
    const { network } = this;
    const cells: number[] = [];
    network.forEachLinkOf(cell, (link) => {
      if (this.possible[link])
        cells.push(network.cellOf(network.from[link]) + network.cellOf(network.to[link]) - cell);
    });
    return cells;
  }

  /** One of a cell's variants by weight, unless none has any. */
  private draw(
    cell: number,
    random: Random,
    weights: ArrayLike<number> = this.domains.sets.rules.weights,
  ): number | undefined {
    const variants = this.domains.sets.members(this.domains.get(cell));
    let share = random.next() * variants.reduce((sum, variant) => sum + weights[variant], 0);
    return variants.find((variant) => {
      share -= weights[variant];
      return share < 0;
    });
  }
}
