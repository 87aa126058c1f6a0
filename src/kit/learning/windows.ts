import { InputError } from "../../errors/input-error.ts";
import type { Vec3 } from "../../topology/space.ts";
import { type Example, UNKNOWN } from "./example.ts";

/** Stands for the cells of a window that reach beyond the example. */
const OUTSIDE = -2;

/** The memory for the rules grows with the square of the number of patterns, and is 200 MB at this limit. */
export const MAX_PATTERNS = 16_384;
/** The limit on an example's cells, times its symmetries, times the cells of a window. */
const MAX_READS = 200_000_000;

/** What a window does at the far end of an axis: stop short of it, wrap around, or reach outside. */
export type EdgeMode = "stop" | "wrap" | "outside";

/** A window's labels, in the order of a `Grid`'s cells, and how often it occurs. */
interface PatternWindow {
  readonly labels: readonly number[];
  count: number;
}

/** Throws an `InputError` if learning from the example would take too long. */
export function checkExampleSize({ cells }: Example, symmetry: number, readsPerCell: number): void {
  if (cells.length * symmetry * readsPerCell <= MAX_READS) return;
  throw new InputError(
    `An example of ${cells.length} cells is too large to learn from. Use a part of it, a smaller N or less symmetry.`,
  );
}

/** The distinct windows of some examples, in the order of their first occurrence. */
export function countWindows(
  examples: readonly Example[],
  extent: Vec3,
  edges: readonly EdgeMode[],
  maxWindows = Number.POSITIVE_INFINITY,
): PatternWindow[] {
  const windows = new Map<string, PatternWindow>();
  for (const example of examples) {
    const [width, height, depth] = example.size.map((length, axis) =>
      edges[axis] === "stop" ? length - extent[axis] + 1 : length,
    );
    for (let y = 0; y < height; y++) {
      for (let z = 0; z < depth; z++) {
        for (let x = 0; x < width; x++) {
          const labels = windowAt(example, [x, y, z], extent, edges);
          if (labels.includes(UNKNOWN)) continue;
          const key = labels.join();
          const known = windows.get(key);
          if (known) known.count++;
          else if (windows.set(key, { labels, count: 1 }).size > maxWindows) throw tooManyPatterns();
        }
      }
    }
  }
  return [...windows.values()];
}

export function tooManyPatterns(): InputError {
  return new InputError(
    `The example has more than ${MAX_PATTERNS} different patterns, which is the limit. ` +
      "Use fewer colours or labels, a smaller N or less symmetry.",
  );
}

/** The labels of the window that starts at `corner`, in the order of a `Grid`'s cells. */
export function windowAt(
  { size, cells }: Example,
  corner: Vec3,
  extent: Vec3,
  edges: readonly EdgeMode[],
): number[] {
  const along = (axis: number, offset: number): number =>
    edges[axis] === "wrap" ? (corner[axis] + offset) % size[axis] : corner[axis] + offset;
  const labels: number[] = [];
  for (let dy = 0; dy < extent[1]; dy++) {
    for (let dz = 0; dz < extent[2]; dz++) {
      for (let dx = 0; dx < extent[0]; dx++) {
        const [x, y, z] = [along(0, dx), along(1, dy), along(2, dz)];
        const inside = x < size[0] && y < size[1] && z < size[2];
        labels.push(inside ? cells[x + size[0] * (z + size[2] * y)] : OUTSIDE);
      }
    }
  }
  return labels;
}
