import type { Vec3 } from "../topology/space.ts";
import type { FloorGrid } from "./floor-grid.ts";
import { gridWalks, groupSamples } from "./grid-walks.ts";

/** In metres of walk from the goal: where the ways in are counted. A single ring might cut through a crate. */
const RINGS = [8, 10, 12, 14, 16];
/** In metres: how wide a ring is, and how far beyond it a way must lead to be no mere pocket. */
const RING_WIDTH = 4;
const ONWARD = 15;
/** In metres: how near to a limit a piece of floor must come to count as reaching it. */
const SLACK = 1;

/** One separate way in, as a line across the ring that it was counted on, from the outside inwards. */
export type Approach = readonly [Vec3, Vec3];

/** The separate ways to a sample, on the ring that has the median number of them. */
export function findApproaches(grid: FloorGrid, goal: number): Approach[] {
  const lengths = gridWalks(grid, goal, "to", RINGS[RINGS.length - 1] + RING_WIDTH + ONWARD);
  const near: number[] = [];
  for (let sample = 0; sample < grid.count; sample++) if (lengths[sample] < Infinity) near.push(sample);
  const between = (samples: readonly number[], from: number, to: number): number[] =>
    samples.filter((sample) => lengths[sample] >= from && lengths[sample] < to);
  const spans = (piece: readonly number[], from: number, to: number): boolean =>
    piece.some((sample) => lengths[sample] < from + SLACK) &&
    piece.some((sample) => lengths[sample] > to - SLACK);

  const counts = RINGS.map((inner) => {
    const [outer, end] = [inner + RING_WIDTH, inner + RING_WIDTH + ONWARD];
    return groupSamples(grid, between(near, inner, end))
      .filter((piece) => spans(piece, inner, end))
      .flatMap((piece) => groupSamples(grid, between(piece, inner, outer)))
      .filter((piece) => spans(piece, inner, outer));
  });
  const median = counts.sort((a, b) => a.length - b.length)[RINGS.length >> 1];
  return median.map((piece) => lineAcross(grid, piece, lengths));
}

/** From the middle of the piece's outer edge to the nearest sample of its inner edge. */
function lineAcross(grid: FloorGrid, piece: readonly number[], lengths: Float64Array): Approach {
  const sorted = piece.toSorted((a, b) => lengths[a] - lengths[b]);
  const edge = (length: number): number[] => piece.filter((at) => Math.abs(lengths[at] - length) < SLACK);
  const nearestTo = (samples: readonly number[], x: number, z: number): number => {
    const gap = (at: number): number => (grid.x[at] - x) ** 2 + (grid.z[at] - z) ** 2;
    return samples.reduce((best, at) => (gap(at) < gap(best) ? at : best));
  };
  const outer = edge(lengths[sorted[sorted.length - 1]]);
  const mean = (columns: Int32Array): number =>
    outer.reduce((sum, at) => sum + columns[at], 0) / outer.length;
  const from = nearestTo(outer, mean(grid.x), mean(grid.z));
  return [grid.footOf(from), grid.footOf(nearestTo(edge(lengths[sorted[0]]), grid.x[from], grid.z[from]))];
}
