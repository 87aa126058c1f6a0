import type { Bounds } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";

/** A mesh that has triangles, and the box around them. */
export interface MeasuredMesh extends Bounds {
  readonly mesh: Mesh;
}

/** A value that several models share, and how many do. */
export interface Vote {
  readonly at: number;
  readonly votes: number;
}

/** How far past its cell a module's decoration is expected to reach, as a share of the cell. */
export const MAX_OVERHANG = 0.3;
/** How far a vertex may lie off a plane and still be on it, as a share of the cell. */
export const PLANE_TOLERANCE = 0.0025;

/** A group's value may be rounded by `gap` divided by this, plus a multiple of the group's interquartile range. */
const EXACT_PRECISION = 10;
const ROUNDING_PER_SPREAD = 50;
const MAX_DECIMALS = 8;
/** How many of the commonest planes `sharedPlanes` looks at. */
const MAX_PLANES = 6;

/** Groups values that lie within `gap` of a common one, and gives each group's rounded median, the commonest first. */
export function tallyNearValues(values: readonly number[], gap: number): Vote[] {
  const sorted = [...values].sort((a, b) => a - b);
  const groups: Vote[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] - sorted[start] <= 2 * gap) end++;
    const quarter = (end - start) >> 2;
    // The better the values agree, the less they are rounded: turning an exact 10.16 into 10.2 would open seams.
    const noise = ROUNDING_PER_SPREAD * (sorted[end - 1 - quarter] - sorted[start + quarter]);
    const at = roundWithin(sorted[(start + end) >> 1], Math.min(gap, gap / EXACT_PRECISION + noise));
    groups.push({ at, votes: end - start });
  }
  return groups.sort((a, b) => b.votes - a.votes || Math.abs(b.at) - Math.abs(a.at));
}

/** The shortest decimal within `gap`: 4.9996 was meant as 5. */
export function roundWithin(value: number, gap: number): number {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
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
  models: readonly MeasuredMesh[],
  axis: number,
  end: "min" | "max",
  gap: number,
): Vote[] {
  const candidates = tallyNearValues(
    models.map((model) => model[end][axis]),
    gap,
  ).slice(0, MAX_PLANES);
  const supported = candidates.map(({ at, votes }) => {
    const crossing = models.filter(({ mesh, min, max }) => {
      const beyond = end === "max" ? max[axis] - at : at - min[axis];
      return (
        beyond > 2 * gap &&
        beyond <= MAX_OVERHANG * (max[axis] - min[axis] - beyond) &&
        hasVertexAt(mesh, axis, at, gap)
      );
    });
    return { at, votes: votes + crossing.length / 2 };
  });
  return supported.sort((a, b) => b.votes - a.votes);
}
