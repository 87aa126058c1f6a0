import { InputError } from "../../errors/input-error.ts";
import type { Vec3 } from "../../topology/space.ts";
import { type Example, orientedCopies } from "./example.ts";
import { adjacentPatterns, overlappingPatterns, type Patterns } from "./patterns.ts";
import { checkExampleSize, type EdgeMode } from "./windows.ts";

export const MAX_N = 6;
/** Four turns, each also mirrored. */
export const MAX_SYMMETRY = 8;
/** Learning adjacency reads each cell alone, and then in a pair along each of the three axes. */
const ADJACENCY_READS_PER_CELL = 7;

export interface LearnOptions {
  /**
   * 1 learns which labels stand side by side. More learns every window of N×N cells, or N×N×N where the
   * example has storeys. @default 3 for an image, else 1
   */
  readonly n?: number;
  /**
   * How many of these to learn from: the example, its mirror image, a quarter turn, that turn's mirror image,
   * and so on up to 8. @default 8, but 2 for an image with ground and 1 for a label volume
   */
  readonly symmetry?: number;
  /** Whether the example continues across its sides. @default true for an image, else false */
  readonly wrapInput?: boolean;
}

/** The size of an example's windows: N×N×N, or one cell high if the example is. */
export function windowSizeOf({ size }: Example, n: number): Vec3 {
  return [n, size[1] > 1 ? n : 1, n];
}

export function learnPatterns(
  example: Example,
  n: number,
  symmetry: number,
  edges: readonly EdgeMode[],
): Patterns {
  checkRange("N", n, MAX_N);
  checkRange("symmetry", symmetry, MAX_SYMMETRY);
  const extent = windowSizeOf(example, n);
  checkExampleSize(example, symmetry, n === 1 ? ADJACENCY_READS_PER_CELL : extent[0] * extent[1] * extent[2]);
  const views = orientedCopies(example, symmetry);
  // A flat example says nothing about what may lie above it.
  const flatEdges = example.size[1] > 1 ? edges : edges.with(1, "stop");
  const learned =
    n === 1 ? adjacentPatterns(views, flatEdges) : overlappingPatterns(views, extent, flatEdges);
  if (learned.patterns.length > 0) return learned;
  throw new InputError(
    n === 1
      ? "The example is empty."
      : `The example has no whole window of ${n}×${n} cells. Use a smaller N.`,
  );
}

function checkRange(name: string, value: number, max: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= max) return;
  throw new InputError(`${name} must be a whole number from 1 to ${max}, not ${value}.`);
}

/**
 * The edge modes for a level or a volume, which let windows reach outside it. Otherwise no pattern would start near
 * its top or far sides, so what stands there could stand nowhere, and not even the example could be generated.
 */
export function openEdgeModes(wrapInput = false): EdgeMode[] {
  return wrapInput ? ["wrap", "outside", "wrap"] : ["outside", "outside", "outside"];
}
