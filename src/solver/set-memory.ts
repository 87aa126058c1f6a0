import { type VariantSet, VariantSets } from "./variant-sets.ts";
import type { Listener, Wave } from "./wave.ts";

/** The memory that the distinct domains of a solve with propagators may take. */
const MAX_BYTES_WITH_PROPAGATORS = 64 << 20;

/**
 * Keeps a solve's pool of sets from growing without end.
 *
 * Without propagators, the wave moves to a fresh pool whenever its own is full. Propagators hold on to sets, so
 * their wave stays, and the solve ends once it has been through too many different domains. Those are counted
 * here, because the size of a shared pool depends on earlier solves and must not decide anything.
 */
export class SetMemory implements Listener {
  private readonly wave: Wave;
  /** 1 for each set that has been the domain of some cell in this solve. */
  private seen = new Uint8Array(0);
  private seenCount = 0;
  /** The size of the pool just after the last move. The next move waits until that has doubled. */
  private countAfterMove = 0;

  constructor(wave: Wave) {
    this.wave = wave;
    if (wave.propagators.length > 0) wave.listeners.push(this);
  }

  changed(_cell: number, _before: VariantSet, after: VariantSet): void {
    if (after >= this.seen.length) {
      const seen = new Uint8Array(2 * this.wave.sets.count);
      seen.set(this.seen);
      this.seen = seen;
    }
    this.seenCount += 1 - this.seen[after];
    this.seen[after] = 1;
  }

  /** Moves to a fresh pool if that is needed and possible. False if the solve has used up its memory. */
  makeRoom(): boolean {
    const { sets, propagators } = this.wave;
    if (propagators.length > 0) return this.seenCount * sets.bytesPerSet <= MAX_BYTES_WITH_PROPAGATORS;
    if (sets.full && sets.count > 2 * this.countAfterMove) {
      this.wave.moveToPool(VariantSets.sharedBy(sets.rules));
      this.countAfterMove = this.wave.sets.count;
    }
    return true;
  }
}
