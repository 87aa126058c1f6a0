import type { Vec3 } from "../topology/space.ts";

/** How much the ratio of two walks may differ between two navmeshes of one level. */
export const NAVMESH_ERROR = 0.05;

/** Whether, along x or z, one cell's centre is in the first `share` of the level and the other's in the last. */
export function atOppositeEnds(a: Vec3, b: Vec3, size: Vec3, share: number): boolean {
  return [0, 2].some((axis) => {
    const [low, high] = [Math.min(a[axis], b[axis]) + 0.5, Math.max(a[axis], b[axis]) + 0.5];
    return low < size[axis] * share && high > size[axis] * (1 - share);
  });
}

/** The distance between two cells over the ground, as a share of the level's shorter side. */
export function shareApart(a: Vec3, b: Vec3, size: Vec3, cellSize: Vec3): number {
  const [x, z] = [0, 2].map((axis) => (a[axis] - b[axis]) * cellSize[axis]);
  return Math.sqrt(x * x + z * z) / Math.min(size[0] * cellSize[0], size[2] * cellSize[2]);
}

/**
 * Compares two teams' walks, given as `lengths[team][goal]`. The team with less to walk in all defends.
 * `shares` has, for each goal, the defenders' walk divided by the attackers'.
 * `spread` is how much the attackers' longest walk exceeds their shortest, as a share of the shortest.
 */
export function compareWalks(lengths: readonly (readonly number[])[]): {
  attackers: number;
  shares: number[];
  spread: number;
} {
  const [first, second] = lengths.map((walks) => walks.reduce((sum, length) => sum + length, 0));
  const attackers = first >= second ? 0 : 1;
  const attack = lengths[attackers];
  return {
    attackers,
    shares: lengths[1 - attackers].map((length, goal) => length / attack[goal]),
    spread: Math.max(...attack) / Math.min(...attack) - 1,
  };
}
