import { Group, type Light, type Object3D, Quaternion, Vector3, type Vector3Like } from "three";
import { placementExtras } from "../io/export/contents.ts";
import { addNodeObjects, createMeshes } from "../io/three/objects.ts";
import { type Batch, placementMatrix } from "../level/batches.ts";
import type { LocalNode, Separation } from "../level/node-tree.ts";
import type { Level, Placement } from "../level/placements.ts";
import type { BatchShapes } from "./batch-shapes.ts";

/** The group that stands for one placement, with an object for each node of its module. */
export class PlacementObject {
  readonly group = new Group();
  readonly lights: Light[] = [];
  /** Which of its nodes draw their own triangles. Those of the others are drawn with the module's body. */
  separation: Separation = "marked";
  readonly #batch: Batch;
  readonly #shapes: BatchShapes;
  readonly #shadows: boolean;
  readonly #nodes: readonly LocalNode[];
  readonly #objects: readonly Object3D[];
  /** The nodes that have triangles in the body, at or below them. */
  #merged: readonly number[];

  constructor(batch: Batch, shapes: BatchShapes, shadows: boolean) {
    this.#batch = batch;
    this.#shapes = shapes;
    this.#shadows = shadows;
    const { nodes, drawables } = shapes.nodes(batch, "marked");
    this.#nodes = nodes;
    this.#objects = addNodeObjects(this.group, nodes, (node) => createMeshes(drawables[node], shadows));
    this.#merged = nodes.flatMap(({ isMerged }, at) => (isMerged ? [at] : []));
    this.group.name = batch.module.name;
    this.group.traverse((object) => "isLight" in object && this.lights.push(object as Light));
  }

  moveTo(level: Level, placement: Placement): void {
    const { group } = this;
    placementMatrix(level, placement, group.matrix).decompose(group.position, group.quaternion, group.scale);
    Object.assign(group.userData, placementExtras(placement, this.#batch.module));
  }

  /** Turns a node about the module's upright axis, from how it was modelled. */
  swing(node: number, angle: number): void {
    const up = new Vector3(0, 1, 0);
    const above = new Quaternion();
    for (let at = this.#nodes[node].parent; at !== undefined; at = this.#nodes[at].parent)
      above.premultiply(this.#objects[at].quaternion);
    const turn = new Quaternion().setFromAxisAngle(up.applyQuaternion(above.invert()), angle);
    this.#objects[node].quaternion.fromArray(this.#nodes[node].rotation).premultiply(turn);
  }

  /**
   * If the game has moved, hidden or removed a node whose triangles are in the body, gives every node its own.
   * Returns whether it did, in which case the body has to be drawn without them.
   */
  separateIfChanged(): boolean {
    if (!this.#merged.some((node) => this.#hasChanged(node))) return false;
    const { drawables } = this.#shapes.nodes(this.#batch, "all");
    for (const node of this.#merged)
      for (const mesh of createMeshes(drawables[node], this.#shadows)) this.#objects[node].add(mesh);
    this.#merged = [];
    this.separation = "all";
    return true;
  }

  #hasChanged(node: number): boolean {
    const { translation, rotation, scale, parent } = this.#nodes[node];
    const object = this.#objects[node];
    return (
      !object.visible ||
      object.parent !== (parent === undefined ? this.group : this.#objects[parent]) ||
      !isAt(object.position, translation) ||
      !isAt(object.quaternion, rotation) ||
      !isAt(object.scale, scale)
    );
  }
}

function isAt({ x, y, z }: Vector3Like, values: readonly number[]): boolean {
  return x === values[0] && y === values[1] && z === values[2];
}
