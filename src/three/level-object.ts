import {
  type BufferGeometry,
  Group,
  type Intersection,
  type JSONMeta,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
  type Object3DJSON,
} from "three";
import { moduleExtras } from "../io/export/contents.ts";
import { createGeometry } from "../io/three/geometry.ts";
import { Materials } from "../io/three/materials.ts";
import type { Drawable } from "../io/three/objects.ts";
import { type Batch, placementMatrix } from "../level/batches.ts";
import { ColourBaker } from "../level/colour-baker.ts";
import { toDrawnPart } from "../level/drawn-part.ts";
import type { Separation } from "../level/node-tree.ts";
import { ownerOf } from "../level/parts/placed-part.ts";
import type { Level, Placement } from "../level/placements.ts";
import { isBent } from "../level/poses.ts";
import { expectDoorsOf, type LevelDoors } from "../query/doors.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupBy } from "../util/grouping.ts";
import { BatchShapes } from "./batch-shapes.ts";
import { type BentPart, bentParts } from "./bent-parts.ts";
import { MeshBatcher } from "./mesh-batcher.ts";
import { ModuleMesh } from "./module-mesh.ts";
import { composePicture, type DoorLeaf } from "./picture.ts";
import { PlacementObjects } from "./placement-objects.ts";
import { type ObjectSource, ReplacementObjects, type Replacements } from "./replacements.ts";
import { decodeInto } from "./textures.ts";

export interface LevelObjectOptions {
  /** Whether modules cast and receive shadows. @default true */
  readonly shadows?: boolean;
  /**
   * Keep each of the kit's materials, under its name. Otherwise those that differ only in a plain colour
   * become one, with vertex colours, which takes far fewer draw calls. @default false
   */
  readonly keepMaterials?: boolean;
  /**
   * Whether the modules that share a material are drawn in one call, without the placements that are out of view.
   * Otherwise each module takes a call. @default true
   */
  readonly batched?: boolean;
  /**
   * Whether each placement gets objects for its module's named children, empties and lights. Otherwise there are
   * only the triangles, all of them instanced. @default true
   */
  readonly nodes?: boolean;
  /** How many lights of each kind shine at once: those nearest to the camera. @default 16 */
  readonly maxLights?: number;
  /** The level's doors. Their leaves then swing, and a locked door that the kit has no leaf for gets one. */
  readonly doors?: LevelDoors;
  /** Objects of your own, by the name or tag of the module, part, node or marker that each stands in for. */
  readonly replace?: Replacements<ObjectSource>;
}

/** Each light costs every lit pixel time, and takes some of the few uniforms that a shader may have. */
const MAX_LIGHTS = 16;

/** Buffers are this many times as large as needed, so that an edit can add instances without new ones. */
const SPARE_CAPACITY = 1.5;

/**
 * A level as three.js draws it: an `InstancedMesh` for each material of each module in use, and another for
 * its mirror image. Each has its module's name and tags in `userData`. From the first frame on, a `BatchedMesh` for
 * each material draws them. Modules that are bent over a surface share no shape, so they are merged by material.
 *
 * A placement whose module has named children, empties, lights, custom properties or data also has a group.
 */
export class LevelObject extends Group {
  readonly #shadows: boolean;
  readonly #baker: ColourBaker | undefined;
  readonly #materials = new Materials((texture, picture) => {
    this.#ready = Promise.all([this.#ready, decodeInto(texture, picture)]).then(() => undefined);
  });
  readonly #meshesByBatch = new Map<string, ModuleMesh[]>();
  readonly #batcher: MeshBatcher | undefined;
  readonly #shapes: BatchShapes;
  readonly #showsNodes: boolean;
  readonly #objects: PlacementObjects;
  readonly #replacements: ReplacementObjects;
  #doors: LevelDoors | undefined;
  #leaves: readonly DoorLeaf[] = [];
  #batches: readonly Batch[] = [];
  #bentMeshes: Mesh[] = [];
  /** Each mesh's placements, by instance or, on a bent level, by triangle. */
  readonly #placements = new WeakMap<Object3D, readonly Placement[]>();
  #level: Level | undefined;
  #ready: Promise<void> = Promise.resolve();

  constructor(level?: Level, options: LevelObjectOptions = {}) {
    super();
    const { shadows = true, keepMaterials = false, nodes = true, maxLights = MAX_LIGHTS } = options;
    this.name = "Level";
    this.#shadows = shadows;
    this.#baker = keepMaterials ? undefined : new ColourBaker();
    this.#shapes = new BatchShapes(this.#materials, this.#baker);
    this.#batcher = options.batched === false ? undefined : new MeshBatcher(this);
    this.#showsNodes = nodes;
    this.#objects = new PlacementObjects(this.#shapes, shadows, maxLights);
    this.#replacements = new ReplacementObjects(options.replace ?? {});
    this.#doors = options.doors;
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
   * Shows another level. While `level.kit` is the same object, geometries, materials and textures are kept, and so are
   * the objects of placements that stay. Placements of modules that the kit does not have show nothing.
   *
   * For a part of an endless world, pass its `origin`. That becomes the `position`, and tells which placements stay.
   * If it has `doors`, pass those of the new level, or null for none.
   */
  update(level: Level, origin?: Vec3, doors: LevelDoors | null | undefined = this.#doors): this {
    expectDoorsOf(level, doors ?? undefined);
    for (const { placement, node } of this.#leaves) this.#objects.of(placement)?.swing(node, 0);
    if (level.kit !== this.#level?.kit) this.#release();
    this.#level = level;
    if (origin) this.position.fromArray(origin);
    this.#doors = doors ?? undefined;
    const { batches, leaves, replaced } = composePicture(level, this.#replacements.rules, this.#doors);
    [this.#batches, this.#leaves] = [batches, leaves];
    const hinged = new Set(leaves.map(({ placement }) => placement));
    const withObjects = batches.filter(
      ({ placements }) => this.#showsNodes || placements.some((each) => hinged.has(each)),
    );
    this.#objects.update(level, withObjects, origin ?? [0, 0, 0]);
    this.#replacements.update(replaced, origin ?? [0, 0, 0]);
    this.#draw(level);
    this.#shapes.keepOnly(this.#batches);
    if (this.#objects.isEmpty) this.#objects.root.removeFromParent();
    else this.add(this.#objects.root);
    if (this.#replacements.root.children.length === 0) this.#replacements.root.removeFromParent();
    else this.add(this.#replacements.root);
    return this;
  }

  /** The placement that a raycast or a pointer event hit, if it hit this level. */
  placementAt(hit: Pick<Intersection, "object" | "instanceId" | "faceIndex">): Placement | undefined {
    const merged = this.#placements.get(hit.object);
    const shown = merged
      ? merged[hit.instanceId ?? hit.faceIndex ?? -1]
      : (this.#objects.placementOf(hit.object) ?? this.#replacements.placementOf(hit.object));
    return shown && ownerOf(shown);
  }

  /** The group that holds a placement's named children, empties and lights, if it has one. */
  objectOf(placement: Placement): Group | undefined {
    return this.#objects.of(placement)?.group;
  }

  /**
   * The renderer calls this before each frame. That is when leaves follow their doors, and when a child or a module
   * that the game has changed starts to be drawn by itself.
   */
  override updateMatrixWorld(force?: boolean): void {
    for (const { door, placement, node } of this.#leaves)
      this.#objects.of(placement)?.swing(node, door.angle);
    this.#replacements.followDoors();
    if (this.#level && this.#objects.separateChanged()) this.#draw(this.#level);
    super.updateMatrixWorld(force);
    this.#batcher?.update();
  }

  /** A copy's meshes draw themselves, so the source's batches are removed first, until its next frame. */
  override copy(source: this, recursive?: boolean): this {
    if (#batcher in source) source.#batchAgain();
    return super.copy(source, recursive);
  }

  /** As for a copy, the batches are removed first. */
  override toJSON(meta?: JSONMeta): Object3DJSON {
    this.#batchAgain();
    return super.toJSON(meta);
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
    this.#batchAgain();
    this.#showBent([]);
    this.#objects.clear();
    this.#objects.root.removeFromParent();
    this.#replacements.update([], [0, 0, 0]);
    this.#replacements.root.removeFromParent();
    [this.#batches, this.#leaves] = [[], []];
    this.#shapes.keepOnly([]);
    this.#materials.dispose();
  }

  #batchAgain(): void {
    this.#batcher?.setMeshes([...this.#meshesByBatch.values()].flat());
  }

  #drop(key: string): void {
    for (const mesh of this.#meshesByBatch.get(key) ?? []) mesh.removeFromParent().dispose();
    this.#meshesByBatch.delete(key);
  }

  /** Shows the body of each placement: all of it that its nodes do not draw themselves. */
  #draw(level: Level): void {
    const separationOf = (placement: Placement): Separation =>
      this.#objects.of(placement)?.separation ?? "none";
    const unused = new Set(this.#meshesByBatch.keys());
    for (const batch of isBent(level) ? [] : this.#batches) {
      for (const [separation, placements] of groupBy(batch.placements, separationOf)) {
        const key = `${separation} ${batch.key}`;
        unused.delete(key);
        this.#show(level, { ...batch, key, placements }, this.#shapes.body(level.kit, batch, separation));
      }
    }
    for (const key of unused) this.#drop(key);
    this.#batchAgain();
    this.#showBent(isBent(level) ? bentParts(level, this.#batches, this.#baker, separationOf) : []);
  }

  #show(level: Level, batch: Batch, body: readonly Drawable[]): void {
    const { key, placements } = batch;
    const meshes = body.map((drawable, at) => {
      const mesh = this.#meshesByBatch.get(key)?.[at];
      return mesh ? this.#ensureCapacity(mesh, batch) : this.#addMesh(...drawable, batch);
    });
    this.#meshesByBatch.set(key, meshes);
    const [first] = meshes;
    if (!first) return;
    const matrix = new Matrix4();
    placements.forEach((placement, instance) => {
      first.setMatrixAt(instance, placementMatrix(level, placement, matrix));
    });
    const matrices = first.instanceMatrix.array.subarray(0, placements.length * matrix.elements.length);
    for (const mesh of meshes) {
      if (mesh !== first) mesh.instanceMatrix.array.set(matrices);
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
      const drawn = toDrawnPart(part);
      const mesh = new Mesh(createGeometry(drawn), this.#materials.of(drawn));
      mesh.name = part.name;
      mesh.castShadow = mesh.receiveShadow = this.#shadows;
      this.#placements.set(mesh, placements);
      this.add(mesh);
      return mesh;
    });
  }

  #ensureCapacity(mesh: ModuleMesh, batch: Batch): ModuleMesh {
    if (mesh.instanceMatrix.count >= batch.placements.length) return mesh;
    mesh.removeFromParent().dispose();
    return this.#addMesh(mesh.geometry, mesh.material, batch);
  }

  #addMesh(geometry: BufferGeometry, material: Material | Material[], batch: Batch): ModuleMesh {
    const mesh = new ModuleMesh(geometry, material, Math.floor(batch.placements.length * SPARE_CAPACITY));
    mesh.name = batch.name;
    mesh.userData = moduleExtras(batch.module);
    mesh.castShadow = mesh.receiveShadow = this.#shadows;
    this.add(mesh);
    return mesh;
  }
}
