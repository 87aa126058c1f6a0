import { type Seed, seedToNumber } from "./seed.ts";

/** What the state advances by at each draw: 2^32 divided by the golden ratio. */
const STATE_INCREMENT = 0x9e3779b9;

/** Seeded random numbers from integer arithmetic alone, so that every engine draws the same ones. */
export class Random {
  private state: number;

  /** Different `stream`s of one seed are independent of each other. */
  constructor(seed: Seed, stream = 0) {
    const number = seedToNumber(seed);
    const high = Math.floor(number / 2 ** 32);
    this.state = scramble(scramble(scramble(number | 0) ^ high) + stream);
  }

  /** In [0, 1). */
  next(): number {
    this.state = (this.state + STATE_INCREMENT) | 0;
    return (scramble(this.state) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, not including, `count`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** A seed for another generator. */
  nextSeed(): number {
    return this.below(2 ** 32);
  }

  /** A whole number from `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  pick<T>(items: ArrayLike<T>): T | undefined {
    return items[this.below(items.length)];
  }

  /** Shuffles in place. */
  shuffle<T extends { length: number; [index: number]: unknown }>(items: T): T {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}

/** A one-to-one hash of 32 bits, in which every input bit affects every output bit. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}
