import { scramble } from "./random.ts";
import type { Rules } from "./rules.ts";

/** A set of variants, as its number in a `VariantSets`. Equal sets have equal numbers. */
export type VariantSet = number;

export const EMPTY: VariantSet = 0;

const UNKNOWN = -1;
const MEMO_SLOTS = 1 << 14;

/**
 * Every distinct bitset of variants, stored once.
 *
 * A level has many cells but few distinct domains. Numbering them makes a domain one integer however many
 * variants there are, and lets intersections and supports be remembered instead of computed again.
 */
export class VariantSets {
  readonly rules: Rules;
  readonly all: VariantSet;
  private readonly words: number;
  private count = 0;
  private bits = new Int32Array(0);
  private sizes = new Int32Array(0);
  private supports = new Int32Array(0);
  /** Open-addressed table from a bitset's hash to its number. */
  private table = new Int32Array(0);
  /** Recent intersections as (a, b, result, unused). All zero is the true entry for two empty sets. */
  private readonly memo = new Int32Array(MEMO_SLOTS * 4);
  private readonly scratch: Int32Array;

  constructor(rules: Rules) {
    this.rules = rules;
    this.words = rules.words;
    this.scratch = new Int32Array(rules.words);
    this.grow(256);
    this.intern();
    this.all = this.where(() => true);
  }

  of(variants: Iterable<number>): VariantSet {
    const members = [...variants];
    this.scratch.fill(0);
    for (const variant of members) this.scratch[variant >> 5] |= 1 << variant;
    return this.intern();
  }

  where(test: (variant: number) => boolean): VariantSet {
    return this.of(Array.from({ length: this.rules.variantCount }, (_, variant) => variant).filter(test));
  }

  size(set: VariantSet): number {
    return this.sizes[set];
  }

  has(set: VariantSet, variant: number): boolean {
    return (this.bits[set * this.words + (variant >> 5)] & (1 << variant)) !== 0;
  }

  /** The lowest member above `variant`, or -1. Pass -1 to get the first. */
  next(set: VariantSet, variant: number): number {
    const from = variant + 1;
    for (let word = from >> 5, mask = -1 << from; word < this.words; word++, mask = -1) {
      const bits = this.bits[set * this.words + word] & mask;
      if (bits !== 0) return word * 32 + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }

  members(set: VariantSet): number[] {
    const members: number[] = [];
    for (let variant = this.next(set, -1); variant >= 0; variant = this.next(set, variant))
      members.push(variant);
    return members;
  }

  intersect(a: VariantSet, b: VariantSet): VariantSet {
    const { memo, words } = this;
    const slot = ((Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b)) >>> 18) << 2;
    if (memo[slot] === a && memo[slot + 1] === b) return memo[slot + 2];
    for (let word = 0; word < words; word++) {
      this.scratch[word] = this.bits[a * words + word] & this.bits[b * words + word];
    }
    memo[slot] = a;
    memo[slot + 1] = b;
    memo[slot + 2] = this.intern();
    return memo[slot + 2];
  }

  complement(set: VariantSet): VariantSet {
    const { words } = this;
    for (let word = 0; word < words; word++) {
      this.scratch[word] = this.bits[this.all * words + word] & ~this.bits[set * words + word];
    }
    return this.intern();
  }

  overlaps(a: VariantSet, b: VariantSet): boolean {
    return this.intersect(a, b) !== EMPTY;
  }

  /** Whether `set` has members and all of them are in `outer`. */
  within(set: VariantSet, outer: VariantSet): boolean {
    return set !== EMPTY && this.intersect(set, outer) === set;
  }

  /** What may stand across an edge with this label from at least one member of `set`. */
  support(set: VariantSet, label: number): VariantSet {
    const slot = set * this.rules.labelCount + label;
    if (this.supports[slot] === UNKNOWN) {
      const support = this.unionOfRows(set, this.rules.allowed[label]);
      this.supports[slot] = support;
    }
    return this.supports[slot];
  }

  /** The union, over the members of `set`, of their bitsets in `rows`. */
  unionOfRows(set: VariantSet, rows: Int32Array): VariantSet {
    const { scratch, words } = this;
    scratch.fill(0);
    for (let variant = this.next(set, -1); variant >= 0; variant = this.next(set, variant)) {
      for (let word = 0; word < words; word++) scratch[word] |= rows[variant * words + word];
    }
    return this.intern();
  }

  /** The number of the bitset in `scratch`. */
  private intern(): VariantSet {
    if (this.count === this.sizes.length) this.grow(this.count * 2);
    const slot = this.slotOf(this.scratch, 0);
    if (this.table[slot] === UNKNOWN) {
      this.table[slot] = this.count;
      this.bits.set(this.scratch, this.count * this.words);
      this.sizes[this.count++] = this.scratch.reduce((size, word) => size + bitCount(word), 0);
    }
    return this.table[slot];
  }

  /** The slot of `table` that holds the bitset at `source[start]`, or the free one where it belongs. */
  private slotOf(source: Int32Array, start: number): number {
    const { bits, table, words } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = scramble(hash ^ source[start + word]);
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] === UNKNOWN) return slot;
      let word = 0;
      while (word < words && bits[table[slot] * words + word] === source[start + word]) word++;
      if (word === words) return slot;
    }
  }

  private grow(capacity: number): void {
    this.bits = extended(this.bits, capacity * this.words, 0);
    this.sizes = extended(this.sizes, capacity, 0);
    this.supports = extended(this.supports, capacity * this.rules.labelCount, UNKNOWN);
    this.table = new Int32Array(capacity * 2).fill(UNKNOWN);
    for (let set = 0; set < this.count; set++) this.table[this.slotOf(this.bits, set * this.words)] = set;
  }
}

function extended(array: Int32Array, length: number, filler: number): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(length).fill(filler, array.length);
  longer.set(array);
  return longer;
}

function bitCount(word: number): number {
  let count = 0;
  for (let bits = word; bits !== 0; bits &= bits - 1) count++;
  return count;
}
