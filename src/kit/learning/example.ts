import type { Vec3 } from "../../topology/space.ts";
import type { Module } from "../kit.ts";
import { compose, MIRROR, type Orientation, orientPoint } from "../orientation.ts";

/** A cell of an example that holds nothing to learn from. */
export const UNKNOWN = -1;

/** What one value of an example's cells stands for: the module to show there. */
export interface Label
  extends Pick<Module, "name" | "tags" | "category" | "mesh" | "collision" | "nodes" | "extras" | "data"> {
  readonly orientation?: Orientation;
}

/** A box of labels to learn from: the pixels of an image, a label volume, or the variants of a level. */
export interface Example {
  readonly size: Vec3;
  /** Indices into `labels`, in the order of a `Grid`'s cells. */
  readonly cells: Int32Array;
  readonly labels: readonly Label[];
  /** What a label becomes when the example is turned or mirrored. Itself, if this is left out. */
  orient?(label: number, orientation: Orientation): number;
}

/** The first `symmetry` of: the example, its mirror image, a quarter turn, that turn's mirror image, and so on. */
export function orientedCopies(example: Example, symmetry: number): Example[] {
  return Array.from({ length: symmetry }, (_, index) => {
    const turn = { turns: index >> 1, mirrored: false };
    return index === 0 ? example : oriented(example, index & 1 ? compose(turn, MIRROR) : turn);
  });
}

function oriented(example: Example, orientation: Orientation): Example {
  const [width, height, depth] = example.size;
  const far = orientPoint([width - 1, 0, depth - 1], orientation);
  const size: Vec3 = [Math.abs(far[0]) + 1, height, Math.abs(far[2]) + 1];
  const labels = example.labels.map((_, label) => example.orient?.(label, orientation) ?? label);
  const cells = new Int32Array(example.cells.length);
  example.cells.forEach((label, cell) => {
    const row = Math.floor(cell / width);
    const [x, y, z] = orientPoint([cell % width, Math.floor(row / depth), row % depth], orientation);
    const index = x - Math.min(0, far[0]) + size[0] * (z - Math.min(0, far[2]) + size[2] * y);
    cells[index] = label === UNKNOWN ? UNKNOWN : labels[label];
  });
  return { ...example, size, cells };
}
