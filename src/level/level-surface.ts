import { InputError } from "../errors/input-error.ts";
import { checkLimit } from "../errors/limits.ts";
import { cellShapeOf } from "../kit/cell-shape.ts";
import type { Warp } from "../kit/geometry/warp-mesh.ts";
import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import type { SphereSpec, SurfaceSpec } from "../topology/spec.ts";
import { createSphere, sphereFaceCount } from "../topology/sphere.ts";
import { areaVector, createSurface, lengthOf, type Surface } from "../topology/surface.ts";
import type { Level } from "./placements.ts";

const surfaceCache = new WeakMap<SurfaceSpec | SphereSpec, { kit: Kit; surface: Surface }>();

/** The mesh that a level's cells stand on, if its topology is a surface or a sphere. */
export function surfaceUnder({ kit, topology }: Pick<Level, "kit" | "topology">): Surface | undefined {
  if (!topology || topology.type === "graph") return undefined;
  const known = surfaceCache.get(topology);
  if (known?.kit === kit) return known.surface;
  const surface = buildSurface(topology, kit);
  surfaceCache.set(topology, { kit, surface });
  return surface;
}

function buildSurface(spec: SurfaceSpec | SphereSpec, kit: Kit): Surface {
  const corners = cellShapeOf(kit).cornersOf(kit.cellSize);
  if (corners.length > 4) throw new InputError(`A ${spec.type} takes a kit of square or triangle cells.`);
  if (spec.type === "surface") return createSurface(spec.vertices ?? [], spec.faces ?? [], corners.length);
  const faces = sphereFaceCount(spec.divisions, corners.length);
  checkLimit("cells", faces);
  const radius = spec.radius ?? Math.sqrt((faces * lengthOf(areaVector(corners))) / (4 * Math.PI));
  return createSphere(spec.divisions, corners.length, radius);
}

/**
 * Bends a cell over its face. Along a side, the result depends on that side's two vertices alone, so modules
 * that meet in the kit meet on the surface too.
 */
export function warpOnto({ vertices, normals, faces }: Surface, kit: Kit, [face, storey]: Vec3): Warp {
  const [width, height, depth] = kit.cellSize;
  const around = faces[face];
  const corners = cellShapeOf(kit).cornersOf(kit.cellSize);
  // A corner's weight at a point: barycentric in a triangle, bilinear in a square.
  const shareOf = ([cornerX, , cornerZ]: Vec3, x: number, z: number): number =>
    corners.length === 3
      ? 1 / 3 + (2 * (cornerX * x + cornerZ * z)) / (width * width)
      : (0.5 + (Math.sign(cornerX) * x) / width) * (0.5 + (Math.sign(cornerZ) * z) / depth);
  return ([x, y, z]) => {
    const bent: [number, number, number] = [0, 0, 0];
    corners.forEach((corner, at) => {
      const share = shareOf(corner, x, z);
      for (let axis = 0; axis < 3; axis++)
        bent[axis] +=
          share * (vertices[around[at]][axis] + (y + storey * height) * normals[around[at]][axis]);
    });
    return bent;
  };
}
