import type { Rules } from "./rules.ts";

/** Each group has two spans: its row of the rules, and its member variants. */
const ROW = 0;
const MEMBERS = 1;

/**
 * One label's rules, arranged to find quickly what a whole set of variants allows.
 *
 * Variants with the same socket have the same row in the rules. They form a group, whose row is taken once
 * however many of them the set holds, and only that row's non-zero words are stored.
 */
export class SupportTable {
  private readonly groupOf: Int32Array;
  /** Where each span starts. Group g has the spans `2g + ROW` and `2g + MEMBERS`. */
  private readonly starts: Int32Array;
  /** Sparse bitsets, one span after another, each as (word index, bits) pairs. */
  private readonly spans: Int32Array;
  /** The variants still to look at. All zero between calls. */
  private readonly remaining: Int32Array;

  constructor({ allowed, variantCount, words }: Rules, label: number) {
    const groups = new Map<string, { index: number; row: number[]; members: Int32Array }>();
    this.groupOf = new Int32Array(variantCount);
    for (let variant = 0; variant < variantCount; variant++) {
      const row = nonZeroWords(allowed[label], variant * words, words);
      const key = row.join();
      const group = groups.get(key) ?? { index: groups.size, row, members: new Int32Array(words) };
      groups.set(key, group);
      group.members[variant >> 5] |= 1 << variant;
      this.groupOf[variant] = group.index;
    }
    const spans = [...groups.values()].flatMap(({ row, members }) => [row, nonZeroWords(members, 0, words)]);
    this.spans = Int32Array.from(spans.flat());
    this.starts = new Int32Array(spans.length + 1);
    for (const [index, span] of spans.entries()) this.starts[index + 1] = this.starts[index] + span.length;
    this.remaining = new Int32Array(words);
  }

  /** Writes to `union` all that is allowed by some member of the bitset at `bits[set]`. */
  findSupport(bits: Int32Array, set: number, union: Int32Array): void {
    const { remaining } = this;
    for (let word = 0; word < remaining.length; word++) {
      remaining[word] = bits[set + word];
      union[word] = 0;
    }
    for (let word = 0; word < remaining.length; word++) {
      while (remaining[word] !== 0) this.addSpan(2 * this.takeGroup(word) + ROW, union);
    }
  }

  /**
   * Writes to `lost` what the bitset at `bits[wider]` allows and its subset at `bits[set]` does not, looking only at
   * the variants in which they differ. Returns whether anything is lost. `opposite` is the table of the reverse
   * label.
   */
  findLost(bits: Int32Array, wider: number, set: number, opposite: SupportTable, lost: Int32Array): boolean {
    const { remaining } = this;
    const maybeLost = opposite.remaining;
    for (let word = 0; word < remaining.length; word++) {
      remaining[word] = bits[wider + word] & ~bits[set + word];
      lost[word] = 0;
    }
    for (let word = 0; word < remaining.length; word++) {
      while (remaining[word] !== 0) {
        const group = this.takeGroup(word);
        if (!this.overlaps(2 * group + MEMBERS, bits, set)) this.addSpan(2 * group + ROW, maybeLost);
      }
    }
    let found = false;
    for (let word = 0; word < maybeLost.length; word++) {
      while (maybeLost[word] !== 0) {
        const group = opposite.takeGroup(word);
        if (opposite.overlaps(2 * group + ROW, bits, set)) continue;
        opposite.addSpan(2 * group + MEMBERS, lost);
        found = true;
      }
    }
    return found;
  }

  /** Removes from `remaining` the whole group of a variant in this word, and returns that group. */
  private takeGroup(word: number): number {
    const { remaining, spans, starts } = this;
    const group = this.groupOf[word * 32 + 31 - Math.clz32(remaining[word])];
    const end = starts[2 * group + MEMBERS + 1];
    for (let at = starts[2 * group + MEMBERS]; at < end; at += 2) remaining[spans[at]] &= ~spans[at + 1];
    return group;
  }

  private addSpan(span: number, union: Int32Array): void {
    const { spans, starts } = this;
    for (let at = starts[span], end = starts[span + 1]; at < end; at += 2) union[spans[at]] |= spans[at + 1];
  }

  private overlaps(span: number, bits: Int32Array, set: number): boolean {
    const { spans, starts } = this;
    for (let at = starts[span], end = starts[span + 1]; at < end; at += 2) {
      if ((bits[set + spans[at]] & spans[at + 1]) !== 0) return true;
    }
    return false;
  }
}

/** The (word index, bits) pairs of the bitset at `bits[start]`. */
function nonZeroWords(bits: Int32Array, start: number, words: number): number[] {
  const pairs: number[] = [];
  for (let word = 0; word < words; word++) if (bits[start + word] !== 0) pairs.push(word, bits[start + word]);
  return pairs;
}
