import {
  type BufferAttribute,
  type BufferGeometry,
  Material,
  Matrix4,
  type Mesh,
  Object3D,
  type Scene,
  type WebGLRenderer,
} from "three";
import { groupBy } from "../util/grouping.ts";
import { HiddenBatch } from "./hidden-batch.ts";
import type { ModuleMesh } from "./module-mesh.ts";

/** A batch tests each instance against the view in every frame. With more than this, instancing is quicker. */
const MAX_INSTANCES = 32_768;

const IDENTITY = /* @__PURE__ */ new Matrix4();

/** A mesh that a batch draws. */
interface BatchMember {
  readonly mesh: ModuleMesh;
  readonly state: readonly unknown[];
  readonly firstInstance: number;
  readonly count: number;
}

/**
 * Draws the meshes of a level that share a material with one `BatchedMesh`, which leaves out the instances that are
 * not in view. The meshes stay in the scene, for rays to hit and for the game to change. One that it changes draws
 * itself again.
 */
export class MeshBatcher {
  readonly #parent: Object3D;
  readonly #members = new Map<HiddenBatch, Set<BatchMember>>();
  #waiting: readonly ModuleMesh[] = [];
  #suitsRenderer = true;

  constructor(parent: Object3D) {
    this.#parent = parent;
  }

  /** They are batched before the next frame, so the game may first give them other materials. */
  setMeshes(meshes: readonly ModuleMesh[]): void {
    for (const [batch, members] of this.#members) for (const member of members) this.#release(batch, member);
    this.#waiting = countInstances(meshes) <= MAX_INSTANCES ? meshes : [];
  }

  /** Call it before each frame, when the meshes' matrices are up to date. */
  update(): void {
    this.#parent.traverseAncestors((ancestor) => {
      if ("isScene" in ancestor) this.#suitsRenderer &&= suitsScene(ancestor as Scene);
    });
    for (const [batch, members] of this.#members) {
      // A game that loops over the level's children may change a batch, which must not affect the meshes that it draws.
      const isIntact = batch.parent === this.#parent && !batch.isSwitchedOff && batch.matrix.equals(IDENTITY);
      const settings = settingsOf(batch);
      for (const member of members) {
        const { mesh, state } = member;
        const isUnchanged = stateOf(mesh).every((value, at) => value === state[at]);
        const isAlike = settingsOf(mesh).every((value, at) => value === settings[at]);
        if (!(isIntact && isUnchanged && isAlike && this.#canBatch(mesh))) this.#release(batch, member);
      }
    }
    const waiting = this.#waiting.filter((mesh) => this.#canBatch(mesh));
    this.#waiting = [];
    for (const alike of groupBy(waiting, batchKey).values()) this.#addBatch(alike);
  }

  #canBatch(mesh: ModuleMesh): boolean {
    return this.#suitsRenderer && mesh.parent === this.#parent && isPlain(mesh);
  }

  #addBatch(meshes: readonly ModuleMesh[]): void {
    const batch = createBatch(meshes);
    const members = new Set<BatchMember>();
    const matrix = new Matrix4();
    for (const mesh of meshes) {
      mesh.isPassedOver = true;
      members.add({ mesh, state: stateOf(mesh), firstInstance: batch.instanceCount, count: mesh.count });
      const geometry = batch.addGeometry(mesh.geometry);
      for (let at = 0; at < mesh.count; at++) {
        mesh.getMatrixAt(at, matrix);
        batch.setMatrixAt(batch.addInstance(geometry), matrix);
      }
    }
    batch.hideVertices();
    batch.onBeforeRender = (renderer, scene, ...rest) => {
      if (!(hasMultiDraw(renderer) && suitsScene(scene))) this.#stopAfterFrame();
      HiddenBatch.prototype.onBeforeRender.call(batch, renderer, scene, ...rest);
    };
    this.#members.set(batch, members);
    this.#parent.add(batch);
    batch.updateMatrixWorld();
  }

  #stopAfterFrame(): void {
    this.#suitsRenderer = false;
    // A scene that does not update its matrices would never call it again.
    queueMicrotask(() => this.update());
  }

  #release(batch: HiddenBatch, member: BatchMember): void {
    const { mesh, firstInstance, count } = member;
    mesh.isPassedOver = false;
    for (let at = 0; at < count; at++) batch.setVisibleAt(firstInstance + at, false);
    const members = this.#members.get(batch);
    members?.delete(member);
    if (members?.size) return;
    this.#members.delete(batch);
    batch.removeFromParent().dispose();
  }
}

/** An empty batch with room for these meshes, which have one `batchKey`. */
function createBatch(meshes: readonly ModuleMesh[]): HiddenBatch {
  const total = (count: (geometry: BufferGeometry) => number): number =>
    meshes.reduce((sum, { geometry }) => sum + count(geometry), 0);
  const [{ castShadow, receiveShadow, renderOrder, layers }] = meshes;
  const material = meshes[0].material as Material;
  const batch = new HiddenBatch(
    countInstances(meshes),
    total(({ attributes }) => attributes.position.count),
    total(({ index }) => index?.count ?? 0),
    material,
  );
  batch.layers.mask = layers.mask;
  return Object.assign(batch, {
    name: "Batch",
    castShadow,
    receiveShadow,
    renderOrder,
    sortObjects: material.transparent,
    // A game may read the tags of every child.
    userData: { tags: [] },
  });
}

function countInstances(meshes: readonly ModuleMesh[]): number {
  return meshes.reduce((sum, { count }) => sum + count, 0);
}

/** Equal for meshes that one call can draw. */
function batchKey(mesh: ModuleMesh): string {
  const { index, attributes } = mesh.geometry;
  const layout = Object.entries(attributes).map(([name, { itemSize }]) => `${name} ${itemSize}`);
  return `${settingsOf(mesh)} ${!index} ${layout.sort()}`;
}

function settingsOf({ material, castShadow, receiveShadow, renderOrder, layers }: Mesh): unknown[] {
  return [(material as Material).uuid, castShadow, receiveShadow, renderOrder, layers.mask];
}

/** What a batch has copied from a mesh, besides its settings. */
function stateOf(mesh: ModuleMesh): unknown[] {
  const { geometry, count, instanceMatrix, isPassedOver } = mesh;
  let edits = instanceMatrix.version;
  for (const name in geometry.attributes) edits += (geometry.attributes[name] as BufferAttribute).version;
  return [geometry, count, instanceMatrix, edits, isPassedOver];
}

/** Whether a batch would draw it as it draws itself. */
function isPlain(mesh: ModuleMesh): boolean {
  return (
    mesh.visible &&
    mesh.frustumCulled &&
    mesh.matrix.equals(IDENTITY) &&
    !(mesh.instanceColor || mesh.morphTexture || mesh.customDepthMaterial || mesh.customDistanceMaterial) &&
    mesh.onBeforeRender === Object3D.prototype.onBeforeRender &&
    mesh.onAfterRender === Object3D.prototype.onAfterRender &&
    !Array.isArray(mesh.material) &&
    suitsBatches(mesh.material)
  );
}

/** A game's own shader code may read `instanceMatrix`, which a batch does not have. */
function suitsBatches(material: Material): boolean {
  const hasOwnCode =
    "isShaderMaterial" in material || material.onBeforeCompile !== Material.prototype.onBeforeCompile;
  return !hasOwnCode || material.userData.batched === true;
}

/** Batches follow their meshes only when matrices are updated. A renderer may be given any object as its scene. */
function suitsScene({ matrixWorldAutoUpdate, overrideMaterial }: Partial<Scene>): boolean {
  return matrixWorldAutoUpdate === true && (!overrideMaterial || suitsBatches(overrideMaterial));
}

/** Without it, three.js draws a batch with a call for each instance. A `WebGPURenderer` has no `extensions`. */
function hasMultiDraw({ extensions }: Partial<WebGLRenderer>): boolean {
  return extensions?.has("WEBGL_multi_draw") ?? false;
}
