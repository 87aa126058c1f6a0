import { Box3, Sphere, Vector3 } from "three";
import { createGeometry } from "../io/three/geometry.ts";
import type { Materials } from "../io/three/materials.ts";
import type { Drawable } from "../io/three/objects.ts";
import type { Bounds } from "../kit/geometry/bounds.ts";
import type { Kit } from "../kit/kit.ts";
import type { Batch } from "../level/batches.ts";
import type { ColourBaker } from "../level/colour-baker.ts";
import { drawnBody, toDrawnParts } from "../level/drawn-bodies.ts";
import type { DrawnPart } from "../level/drawn-part.ts";
import { type LocalNode, type Separation, toLocalNodes } from "../level/node-tree.ts";

/** A batch's nodes, and what each of them draws. */
interface NodeShapes {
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
  readonly #baker: ColourBaker | undefined;
  readonly #made = new Map<string, MadeShapes>();

  constructor(materials: Materials, baker?: ColourBaker) {
    this.#materials = materials;
    this.#baker = baker;
  }

  body(kit: Kit, batch: Batch, separation: Separation): Drawable[] {
    const { bodies } = this.#shapesOf(batch);
    bodies[separation] ??= this.#toDrawables(drawnBody(kit, batch, separation, this.#baker));
    return bodies[separation];
  }

  nodes(batch: Batch, separation: Separation): NodeShapes {
    const made = this.#shapesOf(batch).nodes;
    if (!made[separation]) {
      const nodes = batch.hasNodes ? toLocalNodes(batch.content(), separation) : [];
      made[separation] = {
        nodes,
        drawables: nodes.map(({ mesh }) => this.#toDrawables(toDrawnParts(mesh, this.#baker))),
      };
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

  #toDrawables(parts: readonly DrawnPart[]): Drawable[] {
    return parts.map((part) => {
      const geometry = createGeometry(part);
      // Otherwise three.js goes through every vertex for a slightly smaller sphere, in the first frame.
      if (part.bounds) geometry.boundingSphere = sphereAround(part.bounds);
      return [geometry, this.#materials.of(part)];
    });
  }
}

function sphereAround({ min, max }: Bounds): Sphere {
  return new Box3(new Vector3(...min), new Vector3(...max)).getBoundingSphere(new Sphere());
}
