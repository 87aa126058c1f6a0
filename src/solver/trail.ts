import type { VariantSet } from "./variant-sets.ts";

/** Entries kept for each contradiction that the search may backtrack from, and at most: 8 bytes each. */
const ENTRIES_PER_BACKTRACK = 1 << 11;
const MOST_ENTRIES = 1 << 20;

/** The latest guesses and the changes that followed each, newest last, so that they can be taken back. */
export class Trail {
  length = 0;
  /** How many of the entries are guesses. */
  guesses = 0;
  /** Whether it reaches back to the root, so that running out of guesses proves something. */
  whole = true;
  /** (cell, earlier domain) for a change, (~cell, guessed variants) for a guess. */
  private entries = new Int32Array(256);
  private kept = MOST_ENTRIES;

  /** Keeps a length that suits this much backtracking. Past it, the older half is forgotten. */
  reachBack(backtracks: number): void {
    this.kept = Math.min(ENTRIES_PER_BACKTRACK * (backtracks + 1), MOST_ENTRIES);
  }

  pushChange(cell: number, before: VariantSet): void {
    if (2 * this.length === this.entries.length) this.grow();
    this.entries[2 * this.length] = cell;
    this.entries[2 * this.length++ + 1] = before;
  }

  pushGuess(cell: number, variants: VariantSet): void {
    if (this.length > this.kept) this.forgetOlderHalf();
    this.guesses++;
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
    if (this.isGuess(--this.length)) this.guesses--;
    return this.length;
  }

  clear(whole: boolean): void {
    this.length = 0;
    this.guesses = 0;
    this.whole = whole;
  }

  renumber(numberOf: (set: VariantSet) => VariantSet): void {
    for (let index = 0; index < this.length; index++) this.entries[2 * index + 1] = numberOf(this.set(index));
  }

  private forgetOlderHalf(): void {
    const forgotten = this.length - (this.kept >> 1);
    for (let index = 0; index < forgotten; index++) if (this.isGuess(index)) this.guesses--;
    this.entries.copyWithin(0, 2 * forgotten, 2 * this.length);
    this.length -= forgotten;
    this.whole = false;
  }

  private grow(): void {
    const entries = new Int32Array(this.entries.length * 2);
    entries.set(this.entries);
    this.entries = entries;
  }
}
