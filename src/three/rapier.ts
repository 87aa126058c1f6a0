import { Matrix4, Quaternion, type QuaternionLike, Vector3, type Vector3Like } from "three";
import type { Level } from "../level/placements.ts";
import { listShown } from "../level/shown.ts";
import { collectSolids, worldTriangles } from "../navigation/triangles.ts";
import { expectDoorsOf, type LevelDoors } from "../query/doors.ts";

// Only what is used of Rapier is declared here, so that any of its packages will do and none has to be installed.

/** Rapier's `ColliderDesc`. */
export interface RapierShape {
  setTranslation(x: number, y: number, z: number): unknown;
  setRotation(rotation: QuaternionLike): unknown;
  setEnabled(enabled: boolean): unknown;
}

/** Rapier's module, once it has been initialised. */
export interface RapierLibrary {
  readonly TriMeshFlags: {
    readonly FIX_INTERNAL_EDGES: number;
    readonly FIX_INTERNAL_EDGES_TWO_SIDED?: number;
  };
  readonly RigidBodyDesc: { fixed(): object };
  readonly ColliderDesc: {
    trimesh(vertices: Float32Array, indices: Uint32Array, flags?: number): object;
    cuboid(halfX: number, halfY: number, halfZ: number): RapierShape;
  };
}

/** Rapier's `RigidBody`. */
export interface RapierBody {
  readonly handle: number;
  setTranslation(translation: Vector3Like, wakeUp: boolean): void;
  setRotation(rotation: QuaternionLike, wakeUp: boolean): void;
}

/** Rapier's `World`. */
export interface RapierWorld<Body extends RapierBody> {
  createRigidBody(description: object): Body;
  getRigidBody(handle: number): Body;
  removeRigidBody(body: Body): void;
  createCollider(description: object, body?: Body): { setEnabled(enabled: boolean): void };
}

export interface LevelBodyOptions {
  /** Each gets a box that is solid while it is shut. Without them, doors stop nothing. */
  readonly doors?: LevelDoors;
  /** Where the level stands, such as the `matrixWorld` of its `LevelObject`. */
  readonly matrix?: Matrix4;
}

export interface LevelBodyHandle<Body> {
  /** The fixed body. Its first collider is the level's, and the others are the doors', in their order. */
  readonly body: Body;
  /** Takes it out of the world. */
  dispose(): void;
}

/**
 * Adds a level to a Rapier world, as one fixed body. Its shape is that of the navmesh and of `LevelCollider`: a
 * module's collision meshes if it has any, or else what it shows.
 */
export function createLevelBody<Body extends RapierBody>(
  { RigidBodyDesc, ColliderDesc, TriMeshFlags }: RapierLibrary,
  world: RapierWorld<Body>,
  level: Level,
  { doors, matrix = new Matrix4() }: LevelBodyOptions = {},
): LevelBodyHandle<Body> {
  expectDoorsOf(level, doors);
  const [position, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
  matrix.decompose(position, rotation, scale);
  const body = world.createRigidBody(RigidBodyDesc.fixed());
  body.setTranslation(position, false);
  body.setRotation(rotation, false);

  // Rapier cannot scale a body.
  const vertices = worldTriangles(collectSolids(level)).map(
    (value, at) => value * scale.getComponent(at % 3),
  );
  const indices = new Uint32Array(vertices.length / 3).map((_, at) => at);
  // Without a flag, bodies bump on the seams of a flat floor. The older flag lets them through the back of a face.
  const flags =
    TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED ??
    (hasTwoSidedFaces(level) ? 0 : TriMeshFlags.FIX_INTERNAL_EDGES);
  if (indices.length > 0) world.createCollider(ColliderDesc.trimesh(vertices, indices, flags), body);

  const boxes = new Map(
    doors?.all.map((door) => {
      const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), door.heading);
      const [x, y, z] = [0, 1, 2].map((axis) =>
        new Vector3()
          .setComponent(axis, door.size.getComponent(axis) / 2)
          .applyQuaternion(turn)
          .multiply(scale)
          .length(),
      );
      const centre = door.position
        .clone()
        .setY(door.position.y + door.size.y / 2)
        .multiply(scale);
      const box = ColliderDesc.cuboid(x, y, z);
      box.setTranslation(centre.x, centre.y, centre.z);
      box.setRotation(turn);
      box.setEnabled(!door.isOpen);
      return [door, world.createCollider(box, body)];
    }),
  );
  const unsubscribe = doors?.subscribe((door) => boxes.get(door)?.setEnabled(!door.isOpen));
  return {
    body,
    dispose(): void {
      unsubscribe?.();
      // In React, the world may have been freed and replaced first.
      if (world.getRigidBody(body.handle) === body) world.removeRigidBody(body);
    },
  };
}

function hasTwoSidedFaces(level: Level): boolean {
  return listShown(level).some(({ module }) =>
    (module.collision ?? module.mesh).some(({ material }) => material.doubleSided),
  );
}
