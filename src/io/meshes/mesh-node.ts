import { Box3, type Matrix4 } from "three";
import type { Extras, Mesh, ModuleLight } from "../../kit/mesh.ts";

/** Names that are only asked about. Ask only where the answer matters: a cached kit depends on each answer. */
export type NameSet = Pick<ReadonlySet<string>, "has">;

/** A mesh file's hierarchy, as the reader of every format gives it. Cameras are left out. */
export interface MeshNode {
  readonly name: string;
  /** From its own space to its parent's. */
  readonly matrix: Matrix4;
  /** In its own space. */
  readonly parts: Mesh;
  readonly children: readonly MeshNode[];
  /** The custom properties that its author gave it. */
  readonly extras?: Extras;
  /** Its numbers are brought into range later. */
  readonly light?: ModuleLight;
  /** An animation in the file moves it. */
  readonly animated?: boolean;
  /** Its own parts are collision meshes: "only" that, or "also" drawn. */
  readonly collision?: "only" | "also";
  /** Its translation is mixed with the offset that unpacks quantised positions, so it marks no origin. */
  readonly quantised?: boolean;
  /** An OBJ group, a bone or a GPU instance, which is usually a part of something and not a thing of its own. */
  readonly isGroup?: boolean;
  /** A root of a level that Levelwave exported. */
  readonly isLevel?: boolean;
}

export function countTriangles(nodes: readonly MeshNode[]): number {
  let count = 0;
  for (const { parts, children } of nodes) {
    for (const { indices } of parts) count += indices.length / 3;
    count += countTriangles(children);
  }
  return count;
}

export function boundsOf(mesh: Mesh): Box3 {
  const box = new Box3();
  for (const { positions } of mesh) box.union(new Box3().setFromArray(positions));
  return box;
}
