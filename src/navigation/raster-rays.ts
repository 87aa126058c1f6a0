import { type Ray, Triangle, Vector3 } from "three";
import type { Raster } from "./raster.ts";
import { readTriangle } from "./triangle-lists.ts";

/** In voxels: a triangle on the line between two columns is listed in only one of them. */
const PADDING = 0.01;

const corners = new Triangle();
const end = new Vector3();
const hit = new Vector3();

/** The first point within `far` at which a short ray meets a raster's triangles. It needs no tree to be built. */
export function castInRaster(raster: Raster, ray: Ray, far: number): Vector3 | undefined {
  const { width, originX, originZ, columns, rows } = raster;
  const { starts, polygon, low, high } = raster.fragments;
  const { triangles, bounds } = raster.shape;
  const { origin } = ray;
  const length = Math.min(far, bounds.distanceToPoint(origin) + bounds.min.distanceTo(bounds.max));
  ray.at(length, end);
  const fromX = Math.max(0, Math.floor(Math.min(origin.x, end.x) / width + originX - PADDING));
  const fromZ = Math.max(0, Math.floor(Math.min(origin.z, end.z) / width + originZ - PADDING));
  const toX = Math.min(columns - 1, Math.floor(Math.max(origin.x, end.x) / width + originX + PADDING));
  const toZ = Math.min(rows - 1, Math.floor(Math.max(origin.z, end.z) / width + originZ + PADDING));
  const bottom = Math.min(origin.y, end.y) - PADDING * width;
  const top = Math.max(origin.y, end.y) + PADDING * width;

  let nearest: Vector3 | undefined;
  for (let z = fromZ; z <= toZ && fromX <= toX; z++) {
    const last = starts[z * columns + toX + 1];
    for (let fragment = starts[z * columns + fromX]; fragment < last; fragment++) {
      if (high[fragment] < bottom || low[fragment] > top) continue;
      const { a, b, c } = readTriangle(triangles, polygon[fragment], corners);
      if (!ray.intersectTriangle(a, b, c, false, hit)) continue;
      if (hit.distanceTo(origin) <= (nearest?.distanceTo(origin) ?? length)) nearest = hit.clone();
    }
  }
  return nearest;
}
