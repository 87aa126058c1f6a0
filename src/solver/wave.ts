import type { Topology } from "../topology/topology.ts";
import { CellQueue } from "./cell-queue.ts";
import type { Constraint, Domains, Propagator } from "./constraint.ts";
import type { Rules } from "./rules.ts";
import { Trail } from "./trail.ts";
import { EMPTY, intersectionSlot, type VariantSet, VariantSets } from "./variant-sets.ts";

/** Told of every change of a domain. */
export interface Listener {
  changed(cell: number, before: VariantSet, after: VariantSet): void;
}

/** Every cell's domain, the propagation that keeps neighbouring domains consistent, and the means to undo both. */
export class Wave implements Domains {
  readonly topology: Topology;
  readonly propagators: Propagator[] = [];
  readonly listeners: Listener[] = [];
  /** Told only of the changes that undo or overwrite a domain, not of those that narrow it. */
  readonly wideningListeners: Listener[] = [];
  readonly trail = new Trail();
  sets: VariantSets;
  /** The cell of the latest contradiction, or -1 if it had none. */
  conflict = -1;
  /** The cells that have more than one variant left. */
  undecided = 0;
  /** While set, a clash between neighbours empties one of them instead of being a contradiction. */
  allowsHoles: boolean;
  /** A narrowed domain is propagated only if it has at most this many variants. Any value from 1 gives valid levels. */
  maxPropagatedSize: number;
  private readonly domains: Int32Array;
  /** Each cell's domain before the first guess, which `reopen` restores. Undefined until `start` has set it. */
  private rootDomains: Int32Array | undefined;
  /** Cells whose neighbours have not seen their change yet. */
  private readonly queue: CellQueue;
  /** Cells that have been reopened since the last successful propagation. */
  private reopened: number[] = [];
  /** The length of the trail to roll back to if the next propagation fails. */
  private consistentTrailLength = 0;
  private failed = false;
  /** Cells that must not become holes. */
  private readonly spared = new Set<number>();

  constructor(topology: Topology, rules: Rules, allowsHoles: boolean) {
    this.topology = topology;
    this.sets = VariantSets.sharedBy(rules);
    this.allowsHoles = allowsHoles;
    this.maxPropagatedSize = Math.max(1, rules.variantCount);
    this.domains = new Int32Array(topology.cellCount);
    this.queue = new CellQueue(topology.cellCount);
    const { domains, sets } = this;
    const { cellCount, edgeLabel, masked } = topology;
    domains.fill(sets.all);
    let unmasked = cellCount;
    for (let cell = 0; masked && cell < cellCount; cell++) {
      if (!masked[cell]) continue;
      domains[cell] = EMPTY;
      unmasked--;
    }
    if (rules.variantCount > 1) this.undecided = unmasked;
    if (rules.variantCount === 0 && unmasked > 0 && !allowsHoles) this.fail(masked?.indexOf(0) ?? 0);
    const rulesOut = (label: number): boolean =>
      sets.support(sets.all, label) !== sets.all && edgeLabel.includes(label);
    if (rules.allowed.some((_, label) => rulesOut(label))) this.queue.addAll();
  }

  /** Applies the constraints and propagates for the first time. False on a contradiction. */
  start(constraints: readonly Constraint[]): boolean {
    for (const constraint of constraints) {
      const propagator = constraint.start(this);
      if (propagator) this.propagators.push(propagator);
      if (propagator?.changed) this.listeners.push(propagator as Listener);
    }
    // With holes, the root domains are taken before propagating: a neighbour that becomes a hole rules nothing out.
    if (this.allowsHoles) this.rootDomains = this.domains.slice();
    if (!this.propagate()) return false;
    this.rootDomains ??= this.domains.slice();
    return true;
  }

  get(cell: number): VariantSet {
    return this.domains[cell];
  }

  rootDomainOf(cell: number): VariantSet {
    return (this.rootDomains ?? this.domains)[cell];
  }

  isUndecided(cell: number): boolean {
    return this.sets.size(this.domains[cell]) > 1;
  }

  /** The cell's variant, or -1 unless it has exactly one left. */
  variantAt(cell: number): number {
    return this.sets.soleMember(this.domains[cell]);
  }

  variants(): Int32Array {
    const variants = new Int32Array(this.domains.length);
    for (let cell = 0; cell < variants.length; cell++) variants[cell] = this.variantAt(cell);
    return variants;
  }

  restrict(cell: number, allowed: VariantSet): boolean {
    const before = this.domains[cell];
    const after = this.sets.intersect(before, allowed);
    if (after === before) return true;
    // A cell whose own restrictions contradict each other is a hole from the start.
    if (after === EMPTY && (this.rootDomains || !this.allowsHoles)) return this.fail(cell);
    this.narrow(cell, before, after);
    return true;
  }

  spare(cell: number): void {
    this.spared.add(cell);
  }

  fail(cell = -1): false {
    if (!this.failed) this.conflict = cell;
    this.failed = true;
    return false;
  }

  /**
   * Narrows domains until the rules and the constraints have nothing to add. On a contradiction it returns
   * false, having taken back all that narrowed since it last succeeded.
   */
  propagate(): boolean {
    const { queue, propagators } = this;
    if (this.reopened.length > 0) this.queueReopened();
    do {
      if (!this.failed) this.propagateAdjacency();
      for (let index = 0; index < propagators.length && !this.failed && queue.length === 0; index++) {
        if (!propagators[index].propagate()) this.fail();
      }
    } while (!this.failed && queue.length > 0);
    if (this.failed) return this.rollBack();
    this.consistentTrailLength = this.trail.length;
    if (this.reopened.length > 0) this.reopened = [];
    return true;
  }

  /** Narrows a cell in a way that `refuteGuess` can take back. */
  guess(cell: number, variants: VariantSet): void {
    this.trail.pushGuess(cell, variants);
    this.consistentTrailLength = this.trail.length;
    this.restrict(cell, variants);
  }

  /** Like `guess`, for one of the variants of an undecided cell. It skips an intersection that is seldom cached. */
  decide(cell: number, variant: number): void {
    const only = this.sets.only(variant);
    this.trail.pushGuess(cell, only);
    this.consistentTrailLength = this.trail.length;
    this.narrow(cell, this.domains[cell], only);
  }

  /** Takes back the latest guess with all that followed, and rules it out. The trail must have one. */
  refuteGuess(): void {
    const { trail } = this;
    while (!trail.isGuess(trail.length - 1)) this.undoChange();
    const guess = trail.pop();
    this.consistentTrailLength = trail.length;
    this.restrict(trail.cell(guess), this.sets.complement(trail.set(guess)));
  }

  /** Widens cells to what they were before the first guess. No earlier guess can be taken back afterwards. */
  reopen(cells: Iterable<number>): void {
    for (const cell of cells) {
      this.overwrite(cell, this.rootDomainOf(cell));
      this.reopened.push(cell);
    }
  }

  /** Sets a domain without propagating, and clears the trail. The caller ensures that it fits its neighbours. */
  overwrite(cell: number, domain: VariantSet): void {
    if (this.domains[cell] !== domain) this.widen(cell, domain);
    this.trail.clear(false);
    this.consistentTrailLength = 0;
  }

  /** Takes back every guess. */
  restart(): void {
    this.reopened = [];
    if (this.allowsHoles) this.reopen(this.domains.keys());
    else for (let cell = 0; cell < this.domains.length; cell++) this.overwrite(cell, this.rootDomainOf(cell));
    this.trail.clear(true);
  }

  /** Moves to another pool, so that the sets which are no longer in use can be freed with the old one. */
  moveToPool(sets: VariantSets): void {
    const from = this.sets;
    const numbers = new Int32Array(from.count);
    const renumber = (set: VariantSet): VariantSet => (numbers[set] ||= sets.adopt(set, from));
    this.domains.set(this.domains.map(renumber));
    this.rootDomains = this.rootDomains?.map(renumber);
    this.trail.renumber(renumber);
    this.sets = sets;
  }

  /**
   * Most of a solve is spent here. So it reads the pool's tables itself, asks the pool only for what they lack, and
   * does the work of `narrow` in place.
   */
  private propagateAdjacency(): void {
    const { domains, queue, sets, listeners, maxPropagatedSize } = this;
    const trail = this.rootDomains && this.trail;
    const { firstEdge, edgeTarget, edgeLabel } = this.topology;
    const { all, labelCount, intersections } = sets;
    let { sizes, supports } = sets;
    while (queue.length > 0) {
      const cell = queue.take();
      const end = firstEdge[cell + 1];
      let domain = domains[cell];
      for (let edge = firstEdge[cell]; edge < end && domain !== EMPTY; edge++) {
        const target = edgeTarget[edge];
        const before = domains[target];
        // Skip a decided neighbour that has been propagated: all that is left in this cell fits it already.
        if (sizes[before] === 1 && !queue.has(target) && target !== cell) continue;
        const support = supports[domain * labelCount + edgeLabel[edge]];
        if (support === all) continue;
        const slot = intersectionSlot(before, support);
        let after = intersections[slot + 2];
        if (intersections[slot] !== before || intersections[slot + 1] !== support) {
          after = sets.intersect(before, sets.support(domain, edgeLabel[edge]));
          ({ sizes, supports } = sets);
        }
        if (after === before) continue;
        if (after !== EMPTY) {
          trail?.pushChange(target, before);
          domains[target] = after;
          if (sizes[after] === 1) this.undecided--;
          if (sizes[after] <= maxPropagatedSize) queue.add(target);
          for (let index = 0; index < listeners.length; index++)
            listeners[index].changed(target, before, after);
        } else if (!this.resolveClash(cell, target)) return;
        // The cell may be its own neighbour, or have become a hole. And a listener may have added sets.
        domain = domains[cell];
        ({ sizes, supports } = sets);
      }
    }
  }

  /**
   * Called when nothing left in `target` fits `cell`. Makes a hole of one that is not pinned, if holes are allowed.
   * Otherwise it is a contradiction, and this returns false.
   */
  private resolveClash(cell: number, target: number): boolean {
    const hole = this.allowsHoles && this.isPinned(target) ? cell : target;
    if (!this.allowsHoles || this.isPinned(hole)) return this.fail(target);
    this.narrow(hole, this.domains[hole], EMPTY);
    return true;
  }

  private isPinned(cell: number): boolean {
    const root = this.rootDomainOf(cell);
    return this.spared.has(cell) || (root !== this.sets.all && this.sets.size(root) === 1);
  }

  private queueReopened(): void {
    const { firstEdge, edgeTarget } = this.topology;
    for (const cell of this.reopened) {
      this.queue.add(cell);
      for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) this.queue.add(edgeTarget[edge]);
    }
  }

  private narrow(cell: number, before: VariantSet, after: VariantSet): void {
    if (this.rootDomains) this.trail.pushChange(cell, before);
    this.write(cell, before, after);
    if (this.sets.size(after) <= this.maxPropagatedSize) this.queue.add(cell);
  }

  private widen(cell: number, after: VariantSet): void {
    const before = this.domains[cell];
    this.write(cell, before, after);
    for (const listener of this.wideningListeners) listener.changed(cell, before, after);
  }

  private write(cell: number, before: VariantSet, after: VariantSet): void {
    const { listeners, sets } = this;
    this.domains[cell] = after;
    this.undecided += Number(sets.size(after) > 1) - Number(sets.size(before) > 1);
    for (let index = 0; index < listeners.length; index++) listeners[index].changed(cell, before, after);
  }

  private undoChange(): void {
    const change = this.trail.pop();
    this.widen(this.trail.cell(change), this.trail.set(change));
  }

  private rollBack(): false {
    this.queue.clear();
    while (this.trail.length > this.consistentTrailLength) this.undoChange();
    this.failed = false;
    return false;
  }
}
