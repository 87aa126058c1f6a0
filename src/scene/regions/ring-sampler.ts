import { createVicinityFinder } from "../../topology/vicinity.ts";
import type { ConstraintContext } from "../context.ts";

/** Measures which categories of module stand in the rings around a cell. */
export class RingSampler {
  /** After `sample`, at `ring * categories + category`: the share of that ring's cells that hold that category. */
  readonly shares: Float64Array;
  private readonly categories: number;
  /** Each ring's outer radius, in cells. */
  private readonly outerRadii: number[] = [];
  /** The ring of each whole distance. */
  private readonly ringAt = [0];
  private readonly around: ReturnType<typeof createVicinityFinder>;

  constructor({ topology, grid }: ConstraintContext, widths: readonly number[], categories: number) {
    widths.forEach((width, ring) => {
      this.outerRadii.push(this.ringAt.push(...new Array(width).fill(ring)) - 1);
    });
    this.categories = categories;
    this.shares = new Float64Array(widths.length * categories);
    this.around = createVicinityFinder(topology, grid, this.ringAt.length - 1);
  }

  /** `categoryIn` gives -1 for a cell that is undecided. Returns the share of the cells around that are decided. */
  sample(cell: number, categoryIn: (cell: number) => number): number {
    const { shares, categories, ringAt, outerRadii } = this;
    const { count, cells, distances, within } = this.around(cell);
    shares.fill(0);
    let decided = 0;
    for (let at = 0; at < count; at++) {
      const category = categoryIn(cells[at]);
      if (category < 0) continue;
      shares[ringAt[Math.ceil(distances[at])] * categories + category]++;
      decided++;
    }
    for (let ring = 0; ring < outerRadii.length; ring++) {
      const size = within[outerRadii[ring]] - within[ring > 0 ? outerRadii[ring - 1] : 0] || 1;
      for (let at = ring * categories; at < (ring + 1) * categories; at++) shares[at] /= size;
    }
    return count > 0 ? decided / count : 1;
  }
}
