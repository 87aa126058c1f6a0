import type { Bounds } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";

/** A mesh that has triangles, and the box around them. */
export interface Measured extends Bounds {
  readonly mesh: Mesh;
}

/** A value that several models share. */
export interface Vote {
  readonly at: number;
  readonly votes: number;
}

/** How far past its cell a module's decoration is expected to reach, as a share of the cell. */
export const OVERHANG = 0.3;

/** Groups values that lie within `gap`, the commonest first. */
export function tally(values: readonly number[], gap: number): Vote[] {
  const sorted = [...values].sort((a, b) => a - b);
  const groups: Vote[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] - sorted[start] <= 2 * gap) end++;
    const quarter = (end - start) >> 2;
    // Values that agree exactly are meant as they are, and rounding 10.16 to 10.2 would open seams.
    const noise = 50 * (sorted[end - 1 - quarter] - sorted[start + quarter]);
    const at = neaten(sorted[(start + end) >> 1], Math.min(gap, gap / 10 + noise));
    groups.push({ at, votes: end - start });
  }
  return groups.sort((a, b) => b.votes - a.votes || Math.abs(b.at) - Math.abs(a.at));
}

/** The shortest decimal within `gap`: 4.9996 was meant as 5. */
export function neaten(value: number, gap: number): number {
  for (let decimals = 0; decimals < 9; decimals++) {
    const rounded = Number(value.toFixed(decimals));
    if (Math.abs(rounded - value) <= gap) return rounded + 0;
  }
  return value;
}

export function hasVertexAt(mesh: Mesh, axis: number, at: number, gap: number): boolean {
  return mesh.some(({ positions, indices }) =>
    indices.some((vertex) => Math.abs(positions[vertex * 3 + axis] - at) <= gap),
  );
}

/**
 * The planes at which models end, the best supported first. A model whose decoration reaches past a plane still
 * counts for half if it has vertices on it.
 */
export function sharedPlanes(
  models: readonly Measured[],
  axis: number,
  end: "min" | "max",
  gap: number,
): Vote[] {
  const candidates = tally(
    models.map((model) => model[end][axis]),
    gap,
  ).slice(0, 6);
  const supported = candidates.map(({ at, votes }) => {
    const crossing = models.filter(({ mesh, min, max }) => {
      const beyond = end === "max" ? max[axis] - at : at - min[axis];
      return (
        beyond > 2 * gap &&
        beyond <= OVERHANG * (max[axis] - min[axis] - beyond) &&
        hasVertexAt(mesh, axis, at, gap)
      );
    });
    return { at, votes: votes + crossing.length / 2 };
  });
  return supported.sort((a, b) => b.votes - a.votes);
}
