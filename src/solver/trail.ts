import type { VariantSet } from "./variant-sets.ts";

/** The entries to keep for each contradiction that the search may backtrack from. An entry takes 8 bytes. */
const ENTRIES_PER_BACKTRACK = 1 << 11;
const MAX_ENTRIES = 1 << 20;
const INITIAL_ENTRIES = 128;

/** The latest guesses and the changes that followed each, newest last, so that they can be taken back. */
export class Trail {
  length = 0;
  /** Whether it holds every guess since the start. Only then does running out of guesses prove that no level exists. */
  reachesRoot = true;
  /** (cell, earlier domain) for a change, (~cell, guessed variants) for a guess. */
  private entries = new Int32Array(2 * INITIAL_ENTRIES);
  private maxLength = MAX_ENTRIES;
  /** The index of the oldest guess, or -1. */
  private firstGuess = -1;

  get hasGuess(): boolean {
    return this.firstGuess >= 0;
  }

  /** Sets a maximum length that suits this many backtracks. When the trail outgrows it, the older half is dropped. */
  limitLength(backtracks: number): void {
    this.maxLength = Math.min(ENTRIES_PER_BACKTRACK * (backtracks + 1), MAX_ENTRIES);
  }

  pushChange(cell: number, before: VariantSet): void {
    if (2 * this.length === this.entries.length) this.grow();
    this.entries[2 * this.length] = cell;
    this.entries[2 * this.length++ + 1] = before;
  }

  pushGuess(cell: number, variants: VariantSet): void {
    if (this.length > this.maxLength) this.forgetOlderHalf();
    if (this.firstGuess < 0) this.firstGuess = this.length;
    this.pushChange(~cell, variants);
  }

  isGuess(index: number): boolean {
    return this.entries[2 * index] < 0;
  }

  cell(index: number): number {
    const cell = this.entries[2 * index];
    return cell < 0 ? ~cell : cell;
  }

  set(index: number): VariantSet {
    return this.entries[2 * index + 1];
  }

  /** Removes the newest entry and returns its index, which can be read until the next push. */
  pop(): number {
    if (--this.length === this.firstGuess) this.firstGuess = -1;
    return this.length;
  }

  clear(reachesRoot: boolean): void {
    this.length = 0;
    this.firstGuess = -1;
    this.reachesRoot = reachesRoot;
  }

  renumber(numberOf: (set: VariantSet) => VariantSet): void {
    for (let index = 0; index < this.length; index++) this.entries[2 * index + 1] = numberOf(this.set(index));
  }

  private forgetOlderHalf(): void {
    const forgotten = this.length - (this.maxLength >> 1);
    this.entries.copyWithin(0, 2 * forgotten, 2 * this.length);
    this.length -= forgotten;
    this.firstGuess = this.entries.subarray(0, 2 * this.length).findIndex((value) => value < 0) >> 1;
    this.reachesRoot = false;
  }

  private grow(): void {
    const entries = new Int32Array(this.entries.length * 2);
    entries.set(this.entries);
    this.entries = entries;
  }
}
