import { Ray, Triangle, Vector3 } from "three";
import type { Kit, Module } from "../../index.ts";

/** Shares of a module's cell, seen from above. */
interface ModuleCover {
  /** Where one could stand, low in the cell. */
  readonly open: number;
  /** Where it has anything at all. */
  readonly covered: number;
}

/** Along each side of the cell, in cell widths from its middle. They are uneven, so that none lies on a seam. */
const SAMPLES = [-0.31, -0.11, 0.13, 0.33];

const known = new WeakMap<Module, ModuleCover>();

/** A rough measure from a few vertical lines, which is quick enough to take of a whole kit on the page. */
export function measureCover({ cellSize, agent }: Kit, module: Module): ModuleCover {
  const cached = known.get(module);
  if (cached) return cached;
  const highestFloor = Math.max(agent.climb, cellSize[1] / 4);
  const columns = SAMPLES.flatMap((x) =>
    SAMPLES.map((z) => surfacesAt(module, x * cellSize[0], z * cellSize[2])),
  );
  const open = columns.filter((surfaces) =>
    surfaces.some(({ height, facesUp }) => {
      const next = surfaces.find((other) => other.height > height + agent.climb);
      // Under a surface that faces up, one is inside a solid.
      return (
        facesUp &&
        height <= highestFloor &&
        (!next || (!next.facesUp && next.height >= height + agent.height))
      );
    }),
  );
  const covered = columns.filter((surfaces) => surfaces.length > 0);
  const cover = { open: open.length / columns.length, covered: covered.length / columns.length };
  known.set(module, cover);
  return cover;
}

/** The lowest first. */
function surfacesAt({ mesh }: Module, x: number, z: number): { height: number; facesUp: boolean }[] {
  const ray = new Ray(new Vector3(x, 1e4, z), new Vector3(0, -1, 0));
  const [triangle, hit] = [new Triangle(), new Vector3()];
  const surfaces = [];
  for (const { positions, indices } of mesh) {
    for (let at = 0; at < indices.length; at += 3) {
      triangle.a.fromArray(positions, 3 * indices[at]);
      triangle.b.fromArray(positions, 3 * indices[at + 1]);
      triangle.c.fromArray(positions, 3 * indices[at + 2]);
      if (ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, hit))
        surfaces.push({ height: hit.y, facesUp: triangle.isFrontFacing(ray.direction) });
    }
  }
  return surfaces.sort((a, b) => a.height - b.height);
}
