import type { Vec3 } from "../../topology/space.ts";
import type { SeedRun } from "./seed-run.ts";

/** The smallest size that holds every level of a batch. Undefined if no seed gave a level. */
export function enclosingSize(runs: readonly SeedRun[]): Vec3 | undefined {
  const longest = (axis: number): number =>
    runs.reduce((most, { size }) => Math.max(most, size?.[axis] ?? 0), 0);
  return longest(0) > 0 ? [longest(0), longest(1), longest(2)] : undefined;
}

/** "20×1×20", or "up to 24×2×26" if the levels differ in size. Undefined if no seed gave a level. */
export function describeSizes(runs: readonly SeedRun[]): string | undefined {
  const largest = enclosingSize(runs)?.join("×");
  return runs.some(({ size }) => size && size.join("×") !== largest) ? `up to ${largest}` : largest;
}
