import { cellShapeOf } from "../kit/cell-shape.ts";
import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { Floor } from "./floors.ts";
import { strictLimits } from "./limits.ts";
import { voxelsFor } from "./voxels.ts";

/** Whether a walker can step from `a` to `b`, in the cell beyond `face` and `rise` storeys higher (-1, 0 or 1). */
export type JoinTest = (a: Floor, face: number, rise: number, b: Floor) => boolean;

/** A portal's two ends, turned so that it runs along z, the lower z first. */
type AlignedPortal = readonly Vec3[];

export function joinTestFor(kit: Kit): JoinTest {
  const [voxels, shape] = [voxelsFor(kit), cellShapeOf(kit)];
  const climb = kit.agent.climb + voxels.height / 2;
  const { gap } = strictLimits(kit.agent);
  const known = new WeakMap<Floor, { out: AlignedPortal[][]; into: AlignedPortal[][] }>();
  /** For each face that a walker crosses: the floor's portals where it is left, and where it is entered. */
  const alignedPortalsOf = (floor: Floor): { out: AlignedPortal[][]; into: AlignedPortal[][] } => {
    let aligned = known.get(floor);
    if (aligned) return aligned;
    const on = (own: number, crossed: number): AlignedPortal[] =>
      floor.portals
        .filter(({ face }) => face === own)
        .map(({ ends }) => ends.map((end) => shape.sideToFront(end, crossed)).sort((a, b) => a[2] - b[2]));
    aligned = {
      out: shape.faces.map((_, face) => on(face, face)),
      into: shape.faces.map((_, face) => on(reverse(face), face)),
    };
    known.set(floor, aligned);
    return aligned;
  };

  const meet = (a: AlignedPortal, b: AlignedPortal, lift: number): boolean => {
    const from = Math.max(a[0][2], b[0][2]);
    const to = Math.min(a[1][2], b[1][2]);
    if (to - from < voxels.width / 2) return false;
    const first = heightAt(b, from) + lift - heightAt(a, from);
    const last = heightAt(b, to) + lift - heightAt(a, to);
    const [low, high] = [Math.min(first, last), Math.max(first, last)];
    if (low >= -climb && high <= climb) return true;
    // Along the side of a ramp, the stretch with a low enough step must be wide enough by itself.
    return ((Math.min(high, climb) - Math.max(low, -climb)) / (high - low)) * (to - from) >= gap;
  };
  return (a, face, rise, b) => {
    const entries = alignedPortalsOf(b).into[face];
    for (const exit of alignedPortalsOf(a).out[face]) {
      for (const entry of entries) if (meet(exit, entry, rise * kit.cellSize[1])) return true;
    }
    return false;
  };
}

function heightAt(ends: AlignedPortal, z: number): number {
  return ends[0][1] + ((ends[1][1] - ends[0][1]) * (z - ends[0][2])) / (ends[1][2] - ends[0][2]);
}
