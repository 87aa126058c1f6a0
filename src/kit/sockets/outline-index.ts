import type { Outline } from "./outline.ts";

/** Finds the outlines that another one may lie on, so that not every pair of a large kit has to be compared. */
export class OutlineIndex<Item> {
  readonly #reach: number;
  readonly #items: Item[] = [];
  /** For each square, the items that have a dot in it or next to it. */
  readonly #near = new Map<number, number[]>();

  constructor(reach: number) {
    this.#reach = reach;
  }

  add(outline: Outline, item: Item): void {
    const id = this.#items.push(item) - 1;
    for (const square of this.#dotsBySquare(outline).keys()) {
      for (const step of NEIGHBOURHOOD) {
        const ids = this.#near.get(square + step);
        if (!ids) this.#near.set(square + step, [id]);
        else if (ids.at(-1) !== id) ids.push(id);
      }
    }
  }

  /**
   * The items that all but `strays` of the outline's dots lie within reach of, in the order they were added.
   * May include a few that are farther off.
   */
  candidates(outline: Outline, strays: number): Item[] {
    const hits = new Int32Array(this.#items.length);
    for (const [square, dots] of this.#dotsBySquare(outline))
      for (const id of this.#near.get(square) ?? []) hits[id] += dots;
    return this.#items.filter((_, id) => hits[id] >= outline.u.length - strays);
  }

  #dotsBySquare({ u, v }: Outline): Map<number, number> {
    const counts = new Map<number, number>();
    for (let dot = 0; dot < u.length; dot++) {
      const square = Math.floor(v[dot] / this.#reach) * KEYS_PER_ROW + Math.floor(u[dot] / this.#reach);
      counts.set(square, (counts.get(square) ?? 0) + 1);
    }
    return counts;
  }
}

/** Packs a square's row and column into one key. */
const KEYS_PER_ROW = 2 ** 14;
const NEIGHBOURHOOD = [-KEYS_PER_ROW, 0, KEYS_PER_ROW].flatMap((row) => [row - 1, row, row + 1]);
