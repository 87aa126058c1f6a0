import { Box3, Sphere } from "three";
import { createGeometry } from "../io/three/geometry.ts";
import type { Materials } from "../io/three/materials.ts";
import type { Drawable } from "../io/three/objects.ts";
import { mergeParts } from "../kit/geometry/merge-parts.ts";
import type { Mesh, MeshPart } from "../kit/mesh.ts";
import type { Batch } from "../level/batches.ts";
import { bodyOf, type LocalNode, type Separation, toLocalNodes } from "../level/node-tree.ts";

/** A batch's nodes, and what each of them draws. */
export interface NodeShapes {
  readonly nodes: readonly LocalNode[];
  readonly drawables: readonly (readonly Drawable[])[];
}

interface MadeShapes {
  readonly bodies: Partial<Record<Separation, Drawable[]>>;
  readonly nodes: Partial<Record<Separation, NodeShapes>>;
}

/** The geometries of one kit's batches, each made when it is first needed. */
export class BatchShapes {
  readonly #materials: Materials;
  readonly #prepare: (part: MeshPart) => MeshPart;
  readonly #made = new Map<string, MadeShapes>();

  constructor(materials: Materials, prepare: (part: MeshPart) => MeshPart) {
    this.#materials = materials;
    this.#prepare = prepare;
  }

  body(batch: Batch, separation: Separation): Drawable[] {
    const { bodies } = this.#shapesOf(batch);
    bodies[separation] ??= this.#toDrawables(bodyOf(batch.content(), separation));
    return bodies[separation];
  }

  nodes(batch: Batch, separation: Separation): NodeShapes {
    const made = this.#shapesOf(batch).nodes;
    if (!made[separation]) {
      const nodes = batch.hasNodes ? toLocalNodes(batch.content(), separation) : [];
      made[separation] = { nodes, drawables: nodes.map(({ mesh }) => this.#toDrawables(mesh)) };
    }
    return made[separation];
  }

  /** Frees the geometries of all other batches. */
  keepOnly(batches: readonly Batch[]): void {
    const inUse = new Set(batches.map(({ key }) => key));
    for (const [key, { bodies, nodes }] of this.#made) {
      if (inUse.has(key)) continue;
      const lists = [...Object.values(bodies), ...Object.values(nodes).flatMap(({ drawables }) => drawables)];
      for (const [geometry] of lists.flat()) geometry.dispose();
      this.#made.delete(key);
    }
  }

  #shapesOf({ key }: Batch): MadeShapes {
    const shapes = this.#made.get(key) ?? { bodies: {}, nodes: {} };
    this.#made.set(key, shapes);
    return shapes;
  }

  #toDrawables(mesh: Mesh): Drawable[] {
    return mergeParts(mesh.map(this.#prepare)).map((part) => {
      // three.js would take several times as long to find a slightly smaller sphere, in the first frame.
      const boundingSphere = new Box3().setFromArray(part.positions).getBoundingSphere(new Sphere());
      return [Object.assign(createGeometry(part), { boundingSphere }), this.#materials.of(part)];
    });
  }
}
