import {
  BufferGeometry,
  type ColorRepresentation,
  DoubleSide,
  Float32BufferAttribute,
  Mesh,
  MeshBasicMaterial,
} from "three";
import type { Vec3 } from "../topology/space.ts";

/** Unlit triangles laid over a level, which no raycast hits. */
export class Overlay extends Mesh<BufferGeometry, MeshBasicMaterial> {
  /** `corners` has three points for each triangle. */
  constructor(corners: readonly Vec3[], color: ColorRepresentation, opacity: number) {
    super(
      geometryThrough(corners),
      new MeshBasicMaterial({
        color,
        opacity,
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
        forceSinglePass: true,
        toneMapped: false,
        polygonOffset: true,
        polygonOffsetFactor: -2,
        polygonOffsetUnits: -2,
      }),
    );
  }

  override raycast(): void {}

  override dispose(): void {
    // Older releases of three.js have no such method.
    super.dispose?.();
    this.geometry.dispose();
    this.material.dispose();
  }
}

/** The corners of the triangles that fill a convex polygon. */
export function triangleFan(polygon: readonly Vec3[]): Vec3[] {
  return polygon.slice(2).flatMap((last, at) => [polygon[0], polygon[at + 1], last]);
}

export function geometryThrough(points: readonly Vec3[]): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points.flat(), 3));
}
