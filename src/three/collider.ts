import { BufferAttribute, BufferGeometry, Mesh, MeshBasicMaterial } from "three";
import { acceleratedRaycast, MeshBVH } from "three-mesh-bvh";
import type { Level } from "../kit/placements.ts";
import { solidsOf, worldTriangles } from "../navigation/triangles.ts";

/**
 * The triangles that the navmesh is built from, as one indexed mesh with a BVH. It is invisible, and shows as
 * a wireframe when made visible.
 */
export class LevelCollider extends Mesh<BufferGeometry, MeshBasicMaterial> {
  /** For `shapecast`, `closestPointToPoint` and the other queries of three-mesh-bvh. */
  readonly bvh: MeshBVH;

  constructor(level: Level) {
    const positions = new BufferAttribute(worldTriangles(solidsOf(level)), 3);
    super(
      new BufferGeometry().setAttribute("position", positions),
      new MeshBasicMaterial({ wireframe: true }),
    );
    this.name = "Collider";
    this.visible = false;
    this.bvh = this.geometry.boundsTree = new MeshBVH(this.geometry);
    this.raycast = acceleratedRaycast;
  }

  override dispose(): void {
    // Older releases of three.js have no such method.
    super.dispose?.();
    this.geometry.dispose();
    this.material.dispose();
  }
}
