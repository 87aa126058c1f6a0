import { BufferAttribute, BufferGeometry, Mesh, MeshBasicMaterial, type Vector3 } from "three";
import { acceleratedRaycast, MeshBVH } from "three-mesh-bvh";
import type { Agent } from "../kit/agent.ts";
import type { Level } from "../level/placements.ts";
import { collectSolids, placeShape, shapeOfTriangles, worldTriangles } from "../navigation/triangles.ts";
import { expectDoorsOf, type LevelDoors } from "../query/doors.ts";
import { moveCapsule } from "./capsule.ts";
import { doorTriangles, followDoors } from "./door-boxes.ts";

export interface LevelColliderOptions {
  /** Each is a box that stops walkers and rays while it is shut. Without them, doors stop nothing. */
  readonly doors?: LevelDoors;
}

/**
 * The triangles that the navmesh is built from, as one indexed mesh with a BVH. It is invisible, and shows as
 * a wireframe when made visible.
 */
export class LevelCollider extends Mesh<BufferGeometry, MeshBasicMaterial> {
  /** For `shapecast`, `closestPointToPoint` and the other queries of three-mesh-bvh. */
  readonly bvh: MeshBVH;
  readonly #agent: Agent;

  constructor(level: Level, { doors }: LevelColliderOptions = {}) {
    expectDoorsOf(level, doors);
    const boxes = placeShape(shapeOfTriangles(doorTriangles(doors?.all ?? [])), [0, 0, 0]);
    const positions = new BufferAttribute(worldTriangles([...collectSolids(level), boxes]), 3);
    super(
      new BufferGeometry().setAttribute("position", positions),
      new MeshBasicMaterial({ wireframe: true }),
    );
    this.#agent = level.kit.agent;
    this.name = "Collider";
    this.visible = false;
    this.bvh = this.geometry.boundsTree = new MeshBVH(this.geometry);
    this.raycast = acceleratedRaycast;
    if (doors) followDoors(positions, doors);
  }

  /**
   * Moves a walker's `feet` by `step`, in the level's own space: along walls, and up and down stairs. Add
   * gravity to the step. Returns whether the walker, by default the kit's agent, stands on the ground.
   */
  moveCapsule(feet: Vector3, step: Vector3, agent: Agent = this.#agent): boolean {
    return moveCapsule(this.bvh, feet, step, agent);
  }

  override dispose(): void {
    // Older releases of three.js have no such method.
    super.dispose?.();
    this.geometry.dispose();
    this.material.dispose();
  }
}
