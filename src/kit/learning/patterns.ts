import { FACES, type Vec3 } from "../../topology/space.ts";
import type { Example } from "./example.ts";
import { countWindows, type EdgeMode, MAX_PATTERNS } from "./windows.ts";

/** Something that a cell can be, learned from an example. */
export interface Pattern {
  /** The labels that it stands for. Its cell shows one of them. */
  readonly window: readonly number[];
  /** How often the example has it. */
  readonly count: number;
  /** A name for what it shows on each face, in the order of `FACES`. */
  readonly faces: readonly string[];
}

export interface Patterns {
  readonly patterns: readonly Pattern[];
  /** The pairs of faces that may meet. */
  readonly fits: readonly (readonly [string, string])[];
}

/** A pattern for each label. Two may be neighbours along an axis when they are so in an example. */
export function adjacentPatterns(examples: readonly Example[], edges: readonly EdgeMode[]): Patterns {
  const patterns = countWindows(examples, [1, 1, 1], edges, MAX_PATTERNS)
    .sort((a, b) => a.labels[0] - b.labels[0])
    .map(({ labels, count }) => ({
      window: labels,
      count,
      faces: FACES.map((face) => `${face} ${labels[0]}`),
    }));
  const pairs: Vec3[] = [
    [2, 1, 1],
    [1, 2, 1],
    [1, 1, 2],
  ];
  const fits = pairs.flatMap((pair, axis) =>
    countWindows(examples, pair, edges).map(
      ({ labels }) => [`${FACES[2 * axis]} ${labels[0]}`, `${FACES[2 * axis + 1]} ${labels[1]}`] as const,
    ),
  );
  return { patterns, fits };
}

/**
 * A pattern for each window. Two may be neighbours when they agree where they overlap, so a face is named
 * after the window without its opposite slice, and no pair of patterns has to be compared.
 */
export function overlappingPatterns(
  examples: readonly Example[],
  extent: Vec3,
  edges: readonly EdgeMode[],
): Patterns {
  const strides = [1, extent[0] * extent[2], extent[0]];
  const overlaps = [0, 1, 2].map(() => new Map<string, number>());
  const faceOf = (labels: readonly number[], face: number): string => {
    const axis = face >> 1;
    const dropped = face & 1 ? extent[axis] - 1 : 0;
    const key = labels.filter((_, at) => Math.floor(at / strides[axis]) % extent[axis] !== dropped).join();
    if (!overlaps[axis].has(key)) overlaps[axis].set(key, overlaps[axis].size);
    return `${FACES[face]} ${overlaps[axis].get(key)}`;
  };
  const patterns = countWindows(examples, extent, edges, MAX_PATTERNS).map(({ labels, count }) => ({
    window: labels,
    count,
    faces: FACES.map((_, face) => faceOf(labels, face)),
  }));
  const fits = overlaps.flatMap((numbers, axis) =>
    [...(extent[axis] > 1 ? numbers.values() : [])].map(
      (number) => [`${FACES[2 * axis]} ${number}`, `${FACES[2 * axis + 1]} ${number}`] as const,
    ),
  );
  return { patterns, fits };
}
