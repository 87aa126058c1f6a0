import {
  type BufferGeometry,
  Group,
  InstancedMesh,
  type Intersection,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
} from "three";
import { createGeometry } from "../io/three/geometry.ts";
import { Materials } from "../io/three/materials.ts";
import { mergeParts } from "../kit/geometry/merge-parts.ts";
import type { MeshPart } from "../kit/mesh.ts";
import { type Batch, groupIntoBatches, placementMatrix } from "../level/batches.ts";
import type { Level, Placement } from "../level/placements.ts";
import { isBent } from "../level/poses.ts";
import { type BentPart, bentParts } from "./bent-parts.ts";
import { ColourBaker } from "./colour-baker.ts";
import { decodeInto } from "./textures.ts";

export interface LevelObjectOptions {
  /** Whether modules cast and receive shadows. @default true */
  readonly shadows?: boolean;
  /**
   * Keep each of the kit's materials, under its name. Otherwise those that differ only in a plain colour
   * become one, with vertex colours, which takes far fewer draw calls. @default false
   */
  readonly keepMaterials?: boolean;
}

/** Buffers are this many times as large as needed, so that an edit can add instances without new ones. */
const SPARE_CAPACITY = 1.5;

/**
 * A level as three.js draws it: an `InstancedMesh` for each material of each module in use, and another for
 * its mirror image. Each has its module's name and tags in `userData`. Modules that are bent over a surface
 * share no shape, so they are merged into a mesh for each material.
 */
export class LevelObject extends Group {
  readonly #shadows: boolean;
  readonly #prepare: (part: MeshPart) => MeshPart;
  readonly #materials = new Materials((texture, picture) => {
    this.#ready = Promise.all([this.#ready, decodeInto(texture, picture)]).then(() => undefined);
  });
  readonly #meshesByBatch = new Map<string, InstancedMesh[]>();
  #bentMeshes: Mesh[] = [];
  /** Each mesh's placements, by instance or, on a bent level, by triangle. */
  readonly #placements = new WeakMap<Object3D, readonly Placement[]>();
  #level: Level | undefined;
  #ready: Promise<void> = Promise.resolve();

  constructor(level?: Level, { shadows = true, keepMaterials = false }: LevelObjectOptions = {}) {
    super();
    this.name = "Level";
    this.#shadows = shadows;
    const baker = new ColourBaker();
    this.#prepare = keepMaterials ? (part) => part : (part) => baker.bake(part);
    if (level) this.update(level);
  }

  /** What it shows. */
  get level(): Level | undefined {
    return this.#level;
  }

  /** Resolves when the textures are decoded. Until then, textured modules are black. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /**
   * Shows another level. While `level.kit` is the same object, geometries, materials and textures are kept.
   * Placements of modules that the kit does not have show nothing.
   */
  update(level: Level): this {
    if (level.kit !== this.#level?.kit) this.#release();
    this.#level = level;
    const batches = isBent(level) ? [] : groupIntoBatches(level);
    const inUse = new Set(batches.map(({ key }) => key));
    for (const key of this.#meshesByBatch.keys()) if (!inUse.has(key)) this.#drop(key);
    for (const batch of batches) this.#show(level, batch);
    this.#showBent(isBent(level) ? bentParts(level, this.#prepare) : []);
    return this;
  }

  /** The placement that a raycast or a pointer event hit, if it hit this level. */
  placementAt(hit: Pick<Intersection, "object" | "instanceId" | "faceIndex">): Placement | undefined {
    return this.#placements.get(hit.object)?.[hit.instanceId ?? hit.faceIndex ?? -1];
  }

  /** Frees everything that it made. A later `update` makes it anew. */
  override dispose(): void {
    // Older releases of three.js have no such method.
    super.dispose?.();
    this.#release();
    this.#level = undefined;
  }

  #release(): void {
    for (const key of this.#meshesByBatch.keys()) this.#drop(key);
    this.#showBent([]);
    this.#materials.dispose();
  }

  #drop(key: string): void {
    for (const mesh of this.#meshesByBatch.get(key) ?? []) {
      mesh.removeFromParent().dispose();
      mesh.geometry.dispose();
    }
    this.#meshesByBatch.delete(key);
  }

  #show(level: Level, batch: Batch): void {
    const { key, placements } = batch;
    const meshes =
      this.#meshesByBatch.get(key)?.map((mesh) => this.#ensureCapacity(mesh, batch)) ??
      mergeParts(batch.mesh().map(this.#prepare)).map((part) =>
        this.#addMesh(createGeometry(part), this.#materials.of(part), batch),
      );
    this.#meshesByBatch.set(key, meshes);
    const matrix = new Matrix4();
    placements.forEach((placement, instance) => {
      placementMatrix(level, placement, matrix);
      for (const mesh of meshes) mesh.setMatrixAt(instance, matrix);
    });
    for (const mesh of meshes) {
      mesh.count = placements.length;
      mesh.instanceMatrix.needsUpdate = true;
      // three.js works the bounds out again when it next needs them.
      mesh.boundingBox = mesh.boundingSphere = null;
      this.#placements.set(mesh, placements);
    }
  }

  #showBent(parts: readonly BentPart[]): void {
    for (const mesh of this.#bentMeshes) mesh.removeFromParent().geometry.dispose();
    this.#bentMeshes = parts.map(({ part, placements }) => {
      const mesh = new Mesh(createGeometry(part), this.#materials.of(part));
      mesh.name = part.name;
      mesh.castShadow = mesh.receiveShadow = this.#shadows;
      this.#placements.set(mesh, placements);
      this.add(mesh);
      return mesh;
    });
  }

  #ensureCapacity(mesh: InstancedMesh, batch: Batch): InstancedMesh {
    if (mesh.instanceMatrix.count >= batch.placements.length) return mesh;
    mesh.removeFromParent().dispose();
    return this.#addMesh(mesh.geometry, mesh.material, batch);
  }

  #addMesh(geometry: BufferGeometry, material: Material | Material[], batch: Batch): InstancedMesh {
    const mesh = new InstancedMesh(geometry, material, Math.floor(batch.placements.length * SPARE_CAPACITY));
    mesh.name = batch.name;
    mesh.userData = { module: batch.module.name, tags: batch.module.tags };
    mesh.castShadow = mesh.receiveShadow = this.#shadows;
    this.add(mesh);
    return mesh;
  }
}
