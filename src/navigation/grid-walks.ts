import type { FloorGrid } from "./floor-grid.ts";
import { distanceBetween } from "./polygon.ts";

/**
 * Each sample's walk in metres from a sample, or to it, in steps along the grid and its diagonals. It is Infinity
 * where there is none within `limit`. Drops and jumps lead one way.
 */
export function gridWalks(grid: FloorGrid, end: number, way: "from" | "to", limit = Infinity): Float64Array {
  const { steps, heights, hasLeaps, spacing } = grid;
  const leaps = way === "from" ? grid.leapsFrom : grid.leapsTo;
  const lengths = new Float64Array(grid.count).fill(Infinity);
  const isDone = new Uint8Array(grid.count);
  // No step is shorter than a bucket is wide, so the order within a bucket does not matter.
  const buckets: number[][] = [];
  const reach = (sample: number, length: number): void => {
    if (length >= lengths[sample] || length > limit) return;
    lengths[sample] = length;
    const bucket = Math.floor(length / spacing);
    while (buckets.length <= bucket) buckets.push([]);
    buckets[bucket].push(sample);
  };
  const step = (from: number, to: number, squares: number): void => {
    if (isDone[to]) return;
    const rise = heights[to] - heights[from];
    reach(to, lengths[from] + Math.sqrt(squares * spacing * spacing + rise * rise));
  };
  reach(end, 0);
  for (const bucket of buckets) {
    for (const sample of bucket) {
      if (isDone[sample]) continue;
      isDone[sample] = 1;
      for (let direction = 0; direction < 4; direction++) {
        const ahead = steps[4 * sample + direction];
        if (ahead < 0) continue;
        step(sample, ahead, 1);
        const turn = (direction + 1) & 3;
        const beside = steps[4 * sample + turn];
        const across = steps[4 * ahead + turn];
        if (across >= 0 && beside >= 0 && across === steps[4 * beside + direction]) step(sample, across, 2);
      }
      if (!hasLeaps[sample]) continue;
      for (const other of leaps.get(sample) ?? [])
        reach(other, lengths[sample] + distanceBetween(grid.pointOf(sample), grid.pointOf(other)));
    }
  }
  return lengths;
}

/** Splits samples into the groups that are joined among themselves by steps, drops and jumps. */
export function groupSamples(grid: FloorGrid, members: readonly number[]): number[][] {
  const isLeft = new Uint8Array(grid.count);
  for (const member of members) isLeft[member] = 1;
  const groups: number[][] = [];
  for (const member of members) if (isLeft[member]) groups.push(takeGroup(grid, member, isLeft));
  return groups;
}

function takeGroup(grid: FloorGrid, first: number, isLeft: Uint8Array): number[] {
  const { steps, hasLeaps } = grid;
  const group: number[] = [];
  const take = (sample: number): void => {
    if (sample < 0 || !isLeft[sample]) return;
    isLeft[sample] = 0;
    group.push(sample);
  };
  take(first);
  for (let at = 0; at < group.length; at++) {
    const sample = group[at];
    for (let direction = 0; direction < 4; direction++) take(steps[4 * sample + direction]);
    if (!hasLeaps[sample]) continue;
    grid.leapsFrom.get(sample)?.forEach(take);
    grid.leapsTo.get(sample)?.forEach(take);
  }
  return group;
}
