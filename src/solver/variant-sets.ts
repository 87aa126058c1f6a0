import { reverse } from "../topology/topology.ts";
import { scramble } from "./random.ts";
import type { Rules } from "./rules.ts";
import { SupportTable } from "./support-table.ts";

/** A set of variants, as its number in a `VariantSets`. Equal sets have equal numbers. */
export type VariantSet = number;

export const EMPTY: VariantSet = 0;

const UNKNOWN = -1;
/** The cache of intersections has 2 to the power of this many entries. */
const CACHE_BITS = 15;
/** Large odd multipliers for hashing. */
const HASH_A = 0x9e3779b1;
const HASH_B = 0x85ebca6b;
const INITIAL_CAPACITY = 256;
/** A pool of this size is no longer handed to new solves. */
const FULL_BYTES = 32 << 20;

const pools = new WeakMap<Rules, VariantSets>();

/**
 * Every distinct bitset of variants, stored once.
 *
 * A level has many cells but few distinct domains. Numbering them makes a domain one integer however many
 * variants there are, and lets intersections and supports be remembered instead of computed again.
 */
export class VariantSets {
  readonly rules: Rules;
  readonly all: VariantSet;
  /** Sets are numbered from 0 up to this. @internal */
  count = 0;
  /** Roughly what one set takes in memory. @internal */
  readonly bytesPerSet: number;
  /** @internal */
  readonly labelCount: number;
  /** Each set's size. Adding a set may replace this array and `supports`. @internal */
  sizes = new Int32Array(0);
  /** For each set and label, the result of `support`, or -1 until that has been asked for. @internal */
  supports = new Int32Array(0);
  private readonly words: number;
  private readonly supportTables: (SupportTable | undefined)[];
  private readonly singletons: Int32Array;
  private bits = new Int32Array(0);
  /** For each set, its only member, or -1. */
  private soleMembers = new Int32Array(0);
  /** For each set, a superset from which an intersection produced it, or EMPTY. */
  private parents = new Int32Array(0);
  /** Open-addressed table from a bitset's hash to its number. */
  private hashTable = new Int32Array(0);
  /**
   * A cache of recent intersections as (a, b, result, unused). It starts all zero, which is right for two empty sets.
   * @internal
   */
  readonly intersections = new Int32Array(4 << CACHE_BITS);
  private readonly scratch: Int32Array;

  /** The pool that solves of these rules share, so that each starts with what the last ones worked out. @internal */
  static sharedBy(rules: Rules): VariantSets {
    const known = pools.get(rules);
    if (known && !known.full) return known;
    const fresh = new VariantSets(rules, known?.supportTables);
    pools.set(rules, fresh);
    return fresh;
  }

  /** @internal */
  constructor(rules: Rules, supportTables: (SupportTable | undefined)[] = []) {
    this.rules = rules;
    // 4 bytes for each word, each support, the size, the sole member, the parent and two slots of the hash table.
    this.bytesPerSet = 4 * (rules.words + rules.labelCount + 5);
    this.supportTables = supportTables;
    this.singletons = new Int32Array(rules.variantCount);
    this.words = rules.words;
    this.labelCount = rules.labelCount;
    this.scratch = new Int32Array(rules.words);
    this.grow(INITIAL_CAPACITY);
    // `scratch` is all zero, so the empty set gets the number EMPTY.
    this.intern();
    this.all = this.where(() => true);
  }

  /** @internal */
  get full(): boolean {
    return this.count * this.bytesPerSet > FULL_BYTES;
  }

  /** The set of one variant. */
  only(variant: number): VariantSet {
    if (this.singletons[variant] === EMPTY) this.singletons[variant] = this.of([variant]);
    return this.singletons[variant];
  }

  /** This pool's number for a set of another pool. @internal */
  adopt(set: VariantSet, from: VariantSets): VariantSet {
    for (let word = 0; word < this.words; word++) this.scratch[word] = from.bits[set * this.words + word];
    return this.intern();
  }

  of(variants: Iterable<number>): VariantSet {
    const members = [...variants];
    this.scratch.fill(0);
    for (const variant of members) this.scratch[variant >> 5] |= 1 << variant;
    return this.intern();
  }

  where(test: (variant: number) => boolean): VariantSet {
    // Not in `scratch`, since the test may use this pool.
    const bits = new Int32Array(this.words);
    for (let variant = 0; variant < this.rules.variantCount; variant++)
      if (test(variant)) bits[variant >> 5] |= 1 << variant;
    this.scratch.set(bits);
    return this.intern();
  }

  size(set: VariantSet): number {
    return this.sizes[set];
  }

  /** The member of a set that has exactly one, or else -1. @internal */
  soleMember(set: VariantSet): number {
    return this.soleMembers[set];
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

  /** Writes the members to `into`, lowest first, and returns their number. */
  list(set: VariantSet, into: Int32Array): number {
    let count = 0;
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.bits[set * this.words + word]; bits !== 0; bits &= bits - 1) {
        into[count++] = word * 32 + 31 - Math.clz32(bits & -bits);
      }
    }
    return count;
  }

  intersect(a: VariantSet, b: VariantSet): VariantSet {
    const { intersections } = this;
    const slot = intersectionSlot(a, b);
    if (intersections[slot] !== a || intersections[slot + 1] !== b) {
      intersections[slot] = a;
      intersections[slot + 1] = b;
      intersections[slot + 2] = this.computeIntersection(a, b);
    }
    return intersections[slot + 2];
  }

  union(a: VariantSet, b: VariantSet): VariantSet {
    const { words } = this;
    for (let word = 0; word < words; word++) {
      this.scratch[word] = this.bits[a * words + word] | this.bits[b * words + word];
    }
    return this.intern();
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

  /** Whether some members of `set` are in `part`, and some are not. */
  splits(set: VariantSet, part: VariantSet): boolean {
    return this.overlaps(set, part) && !this.within(set, part);
  }

  /** What may stand across an edge with this label from at least one member of `set`. */
  support(set: VariantSet, label: number): VariantSet {
    const known = this.supports[set * this.labelCount + label];
    return known === UNKNOWN ? this.computeSupport(set, label) : known;
  }

  /** The union, over the members of `set`, of their bitsets in `rows`. @internal */
  unionOfRows(set: VariantSet, rows: Int32Array): VariantSet {
    const { bits, scratch, words } = this;
    scratch.fill(0);
    for (let own = 0; own < words; own++) {
      for (let left = bits[set * words + own]; left !== 0; left &= left - 1) {
        const row = (own * 32 + 31 - Math.clz32(left & -left)) * words;
        for (let word = 0; word < words; word++) scratch[word] |= rows[row + word];
      }
    }
    return this.intern();
  }

  private computeIntersection(a: VariantSet, b: VariantSet): VariantSet {
    const { bits, scratch, soleMembers, words } = this;
    if (soleMembers[a] >= 0) return this.has(b, soleMembers[a]) ? a : EMPTY;
    let lost = 0;
    for (let word = 0; word < words; word++) {
      const before = bits[a * words + word];
      const after = before & bits[b * words + word];
      scratch[word] = after;
      lost |= before ^ after;
    }
    if (lost === 0) return a;
    const result = this.intern();
    this.parents[result] = a;
    return result;
  }

  private computeSupport(set: VariantSet, label: number): VariantSet {
    const { bits, labelCount, parents, scratch, sizes, supports, words } = this;
    // A domain has usually lost only a few variants since its support was last computed. Then it is quicker to start
    // from the support of that superset and remove what is lost.
    let wider = parents[set];
    while (wider !== EMPTY && supports[wider * labelCount + label] === UNKNOWN) wider = parents[wider];
    let support: VariantSet;
    if (wider === EMPTY || sizes[wider] > 2 * sizes[set]) {
      this.supportTableOf(label).findSupport(bits, set * words, scratch);
      support = this.intern();
    } else {
      support = supports[wider * labelCount + label];
      if (
        this.supportTableOf(label).findLost(
          bits,
          wider * words,
          set * words,
          this.supportTableOf(reverse(label)),
          scratch,
        )
      ) {
        for (let word = 0; word < words; word++) scratch[word] ^= bits[support * words + word];
        support = this.intern();
      }
    }
    this.supports[set * labelCount + label] = support;
    return support;
  }

  private supportTableOf(label: number): SupportTable {
    this.supportTables[label] ??= new SupportTable(this.rules, label);
    return this.supportTables[label];
  }

  /** The number of the bitset in `scratch`, which is added to the pool if it is new. */
  private intern(): VariantSet {
    if (this.count === this.sizes.length) this.grow(this.count * 2);
    const { bits, scratch, hashTable, words } = this;
    const slot = this.findSlot(scratch, 0);
    if (hashTable[slot] !== UNKNOWN) return hashTable[slot];
    const set = this.count++;
    hashTable[slot] = set;
    for (let word = 0; word < words; word++) {
      bits[set * words + word] = scratch[word];
      this.sizes[set] += countBits(scratch[word]);
    }
    if (this.sizes[set] === 1) this.soleMembers[set] = this.next(set, -1);
    return set;
  }

  /** The slot of `hashTable` that holds the bitset at `source[start]`, or the free one where it belongs. */
  private findSlot(source: Int32Array, start: number): number {
    const { bits, hashTable, words } = this;
    let hash = 0;
    for (let word = 0; word < words; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ source[start + word], HASH_A);
    for (let slot = scramble(hash) & (hashTable.length - 1); ; slot = (slot + 1) & (hashTable.length - 1)) {
      if (hashTable[slot] === UNKNOWN) return slot;
      let word = 0;
      while (word < words && bits[hashTable[slot] * words + word] === source[start + word]) word++;
      if (word === words) return slot;
    }
  }

  private grow(capacity: number): void {
    this.bits = extended(this.bits, capacity * this.words, 0);
    this.sizes = extended(this.sizes, capacity, 0);
    this.soleMembers = extended(this.soleMembers, capacity, -1);
    this.parents = extended(this.parents, capacity, EMPTY);
    this.supports = extended(this.supports, capacity * this.labelCount, UNKNOWN);
    this.hashTable = new Int32Array(capacity * 2).fill(UNKNOWN);
    for (let set = 0; set < this.count; set++)
      this.hashTable[this.findSlot(this.bits, set * this.words)] = set;
  }
}

/** Where the intersection of two sets goes in a pool's cache. */
export function intersectionSlot(a: VariantSet, b: VariantSet): number {
  return ((Math.imul(a, HASH_A) + Math.imul(b, HASH_B)) >>> (32 - CACHE_BITS)) << 2;
}

function extended(array: Int32Array, length: number, filler: number): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(length);
  if (filler !== 0) longer.fill(filler, array.length);
  longer.set(array);
  return longer;
}

/** The number of 1 bits, summed in parallel over pairs, nibbles and bytes. */
export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
