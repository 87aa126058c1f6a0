import type { Rules } from "./rules.ts";

/**
 * One label's rules, arranged to find quickly what a whole set of variants allows.
 *
 * Variants with the same socket have the same row in the rules. They form a group, whose row is taken once
 * however many of them the set holds, and only that row's non-zero words are stored.
 */
export class SupportTable {
  private readonly groupOf: Int32Array;
  /** Group g's row is in `spans` from `starts[2g]`, and its members from `starts[2g + 1]` to `starts[2g + 2]`. */
  private readonly starts: Int32Array;
  /** Bitsets as (word index, bits) pairs. */
  private readonly spans: Int32Array;
  private readonly remaining: Int32Array;

  constructor({ allowed, variantCount, words }: Rules, label: number) {
    const groups = new Map<string, { index: number; row: number[]; members: Int32Array }>();
    this.groupOf = new Int32Array(variantCount);
    for (let variant = 0; variant < variantCount; variant++) {
      const row = nonZeroWords(allowed[label].subarray(variant * words, (variant + 1) * words));
      const key = row.join();
      const group = groups.get(key) ?? { index: groups.size, row, members: new Int32Array(words) };
      groups.set(key, group);
      group.members[variant >> 5] |= 1 << variant;
      this.groupOf[variant] = group.index;
    }
    const spans = [...groups.values()].flatMap(({ row, members }) => [row, nonZeroWords(members)]);
    this.spans = Int32Array.from(spans.flat());
    this.starts = new Int32Array(spans.length + 1);
    for (const [index, span] of spans.entries()) this.starts[index + 1] = this.starts[index] + span.length;
    this.remaining = new Int32Array(words);
  }

  /** Writes to `union` all that is allowed by some member of the bitset at `source[start]`. */
  unite(source: Int32Array, start: number, union: Int32Array): void {
    const { groupOf, remaining, spans, starts } = this;
    for (let word = 0; word < remaining.length; word++) {
      remaining[word] = source[start + word];
      union[word] = 0;
    }
    for (let word = 0; word < remaining.length; word++) {
      while (remaining[word] !== 0) {
        const group = groupOf[word * 32 + 31 - Math.clz32(remaining[word])];
        const membersAt = starts[2 * group + 1];
        const end = starts[2 * group + 2];
        for (let at = starts[2 * group]; at < membersAt; at += 2) union[spans[at]] |= spans[at + 1];
        for (let at = membersAt; at < end; at += 2) remaining[spans[at]] &= ~spans[at + 1];
      }
    }
  }
}

function nonZeroWords(bitset: Int32Array): number[] {
  const pairs: number[] = [];
  for (let word = 0; word < bitset.length; word++) if (bitset[word] !== 0) pairs.push(word, bitset[word]);
  return pairs;
}
