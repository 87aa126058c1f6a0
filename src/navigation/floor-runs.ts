import type { Heightfield } from "./heightfield.ts";
import { Scratch } from "./scratch.ts";
import type { Voxels } from "./voxels.ts";

/** The spans of a heightfield that are floor. */
export interface MarkedField {
  /** The corner of the heightfield without its border, along x and z. */
  readonly corner: readonly [number, number];
  readonly field: Heightfield;
  /** Each span's area id, from 1 to 62, or 0 to leave it out. Recast never merges polygons of different ids. */
  readonly areas: Uint8Array;
}

/** One triangle for each run. `lowest` and `highest` are in voxels. */
interface DrawnRuns {
  readonly corners: Float32Array;
  readonly areaIds: Uint8Array;
  readonly lowest: number;
  readonly highest: number;
}

/** A run is its first column's x and z, its length, its height in voxels and its area id. */
const RUN_SIZE = 5;
const runMemory = new Scratch(Int32Array);

/**
 * Recast takes only triangles, so each run of spans along x with one height and one area id is drawn as a thin
 * triangle. The outermost `margin` columns are left out.
 */
export function drawRuns({ field, areas, corner }: MarkedField, voxels: Voxels, margin: number): DrawnRuns {
  const runs = runMemory.take(RUN_SIZE * areas.length);
  const undrawn = areas.slice();
  let end = 0;
  for (let z = margin; z < field.rows - margin; z++)
    end = findRuns(field, undrawn, z, margin, voxels.height, runs, end);
  return drawTriangles(runs, end / RUN_SIZE, corner, voxels);
}

/** Writes the runs of a row from `start` on, and returns where they end. */
function findRuns(
  { columns, starts, top }: Heightfield,
  undrawn: Uint8Array,
  z: number,
  margin: number,
  height: number,
  runs: Int32Array,
  start: number,
): number {
  const last = (z + 1) * columns - margin - 1;
  let end = start;
  for (let column = z * columns + margin; column <= last; column++) {
    for (let span = starts[column]; span < starts[column + 1]; span++) {
      const area = undrawn[span];
      if (area === 0) continue;
      const level = Math.round(top[span] / height);
      let next = column + 1;
      for (let other = starts[next]; next <= last && other < starts[next + 1]; ) {
        if (
          undrawn[other] === area &&
          (top[other] === top[span] || Math.round(top[other] / height) === level)
        ) {
          undrawn[other] = 0;
          other = starts[++next];
        } else other++;
      }
      runs[end++] = column - z * columns;
      runs[end++] = z;
      runs[end++] = next - column;
      runs[end++] = level;
      runs[end++] = area;
    }
  }
  return end;
}

function drawTriangles(
  runs: Int32Array,
  count: number,
  [cornerX, cornerZ]: MarkedField["corner"],
  { width, height, border }: Voxels,
): DrawnRuns {
  const corners = new Float32Array(9 * count);
  const areaIds = new Uint8Array(count);
  let lowest = Infinity;
  let highest = -Infinity;
  for (let run = 0, from = 0, at = 0; run < count; run++, from += RUN_SIZE, at += 9) {
    const left = cornerX + (runs[from] - border + 0.25) * width;
    const back = cornerZ + (runs[from + 1] - border + 0.25) * width;
    const level = runs[from + 3];
    corners[at] = corners[at + 3] = left;
    corners[at + 6] = left + (runs[from + 2] - 0.5) * width;
    // Recast rounds a surface up to the top of its voxel.
    corners[at + 1] = corners[at + 4] = corners[at + 7] = (level - 0.5) * height;
    corners[at + 2] = corners[at + 8] = back;
    corners[at + 5] = back + width / 2;
    areaIds[run] = runs[from + 4];
    if (level < lowest) lowest = level;
    if (level > highest) highest = level;
  }
  return { corners, areaIds, lowest, highest };
}
