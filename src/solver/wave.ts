import type { Topology } from "../topology/topology.ts";
import type { Domains, Watcher } from "./constraint.ts";
import { EMPTY, type VariantSet, type VariantSets } from "./variant-sets.ts";

/** Every cell's domain, the propagation that keeps neighbours in agreement, and the trail that undoes it. */
export class Wave implements Domains {
  readonly topology: Topology;
  readonly sets: VariantSets;
  readonly watchers: Watcher[] = [];
  /** The cell of the latest contradiction, or -1 if it had none. */
  conflict = -1;
  private failed = false;
  private readonly leavesHoles: boolean;
  private readonly domains: Int32Array;
  /** (cell, earlier domain) pairs. */
  private readonly trail: number[] = [];
  /** Cells whose neighbours have not seen their change yet, as a ring. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private queueStart = 0;
  private queueLength = 0;

  constructor(topology: Topology, sets: VariantSets, leavesHoles: boolean) {
    this.topology = topology;
    this.sets = sets;
    this.leavesHoles = leavesHoles;
    this.domains = new Int32Array(topology.cellCount);
    this.queue = new Int32Array(topology.cellCount);
    this.queued = new Uint8Array(topology.cellCount);
    for (let cell = 0; cell < topology.cellCount; cell++) {
      if (topology.masked?.[cell]) continue;
      this.domains[cell] = sets.all;
      this.enqueue(cell);
      if (sets.all === EMPTY) this.fail(cell);
    }
  }

  get(cell: number): VariantSet {
    return this.domains[cell];
  }

  restrict(cell: number, allowed: VariantSet): boolean {
    const before = this.domains[cell];
    const after = this.sets.intersect(before, allowed);
    if (after === before) return true;
    if (after === EMPTY && !this.leavesHoles) return this.fail(cell);
    this.trail.push(cell, before);
    this.write(cell, after);
    this.enqueue(cell);
    return true;
  }

  fail(cell = -1): false {
    if (!this.failed) this.conflict = cell;
    this.failed = true;
    return false;
  }

  /** Narrows domains until the rules and the constraints have nothing to add. False on a contradiction. */
  propagate(): boolean {
    do {
      this.spread();
      for (const watcher of this.watchers) {
        if (this.failed || this.queueLength > 0) break;
        if (!watcher.propagate()) this.fail();
      }
    } while (!this.failed && this.queueLength > 0);
    return !this.failed;
  }

  /** A point that `undo` can return to. */
  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.queueLength > 0) this.dequeue();
    for (let entry = this.trail.length - 2; entry >= mark; entry -= 2) {
      this.write(this.trail[entry], this.trail[entry + 1]);
    }
    this.trail.length = mark;
    this.failed = false;
  }

  private spread(): void {
    const { firstEdge, edgeTarget, edgeLabel } = this.topology;
    while (this.queueLength > 0 && !this.failed) {
      const cell = this.dequeue();
      const domain = this.domains[cell];
      if (domain === EMPTY) continue;
      for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
        if (!this.restrict(edgeTarget[edge], this.sets.support(domain, edgeLabel[edge]))) return;
      }
    }
  }

  private write(cell: number, domain: VariantSet): void {
    const before = this.domains[cell];
    this.domains[cell] = domain;
    for (const watcher of this.watchers) watcher.changed?.(cell, before, domain);
  }

  private enqueue(cell: number): void {
    if (this.queued[cell]) return;
    this.queued[cell] = 1;
    this.queue[(this.queueStart + this.queueLength++) % this.queue.length] = cell;
  }

  private dequeue(): number {
    const cell = this.queue[this.queueStart];
    this.queueStart = (this.queueStart + 1) % this.queue.length;
    this.queueLength--;
    this.queued[cell] = 0;
    return cell;
  }
}
