import { Matrix4 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { quantile } from "../../util/lists.ts";
import { countTriangles, type ModelContent } from "../mesh.ts";
import { type Bounds, boundsOf, EMPTY_BOUNDS, sizeOfBounds } from "./bounds.ts";
import { DepthMap } from "./depth-map.ts";
import { moveContent } from "./move-mesh.ts";
import type { Colour, TextureReader } from "./surface-colour.ts";
import { transformPart } from "./transform-part.ts";

/** The faces that a model is seen from, as indices into `FACES`. */
export const [RIGHT, LEFT, TOP, BOTTOM, FRONT, BACK] = [0, 1, 2, 3, 4, 5];
/** The side of a view, in pixels. */
export const PIXELS = 48;

/** Colours that agree in these bits count as one. */
const COLOUR_BUCKET = 0xe0e0e0;
/** Every so many pixels are sampled for colour. */
const COLOUR_STEP = 3;

/** A model that stands centred on its origin, whatever its pivot was, with what it looks like from each side. */
export class MeasuredModel {
  readonly name: string;
  readonly content: ModelContent;
  readonly size: Vec3;
  readonly #views: (DepthMap | undefined)[] = [];

  constructor(name: string, content: ModelContent) {
    const { min, max } = boundsOf(content.mesh) ?? EMPTY_BOUNDS;
    this.name = name;
    this.content = moveContent(content, { by: [-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2] });
    this.size = sizeOfBounds({ min, max });
  }

  get box(): Bounds {
    const [width, height, depth] = this.size;
    return { min: [-width / 2, 0, -depth / 2], max: [width / 2, height, depth / 2] };
  }

  get triangles(): number {
    return countTriangles(this.content.mesh);
  }

  view(face: number): DepthMap {
    this.#views[face] ??= new DepthMap(this.content.mesh, face, this.box, PIXELS);
    return this.#views[face];
  }

  turned(turns: number): MeasuredModel {
    return turns % 4 === 0 ? this : new MeasuredModel(this.name, moveContent(this.content, { turns }));
  }

  /** Turned so that its longer side runs along x. */
  lengthwise(): MeasuredModel {
    return this.turned(Number(this.size[2] > this.size[0]));
  }

  /** Stretched to this size. An axis without a length, or along which it is flat, stays as it is. */
  resized(size: readonly (number | undefined)[]): MeasuredModel {
    const [x, y, z] = this.size.map((own, axis) => (own > 0 ? (size[axis] ?? own) / own : 1));
    return new MeasuredModel(this.name, transformContent(this.content, new Matrix4().makeScale(x, y, z)));
  }

  /** The colour that covers most of a view. */
  colour(face: number, pixelsOf: TextureReader): Colour {
    const colours: Colour[] = [];
    for (let row = 1; row < PIXELS; row += COLOUR_STEP)
      for (let column = 1; column < PIXELS; column += COLOUR_STEP)
        colours.push(this.view(face).colourAt(column, row, pixelsOf) ?? -1);
    const buckets = groupBy(
      colours.filter((colour) => colour >= 0),
      (colour) => colour & COLOUR_BUCKET,
    );
    const [commonest = [0]] = [...buckets.values()].sort((a, b) => b.length - a.length);
    return quantile(
      commonest.sort((a, b) => a - b),
      0.5,
    );
  }
}

export function transformContent({ mesh, nodes, extras }: ModelContent, matrix: Matrix4): ModelContent {
  return {
    mesh: mesh.map((part) => transformPart(part, matrix)),
    ...(nodes && {
      nodes: nodes.map((node) => ({
        ...node,
        matrix: new Matrix4().fromArray(node.matrix).premultiply(matrix).toArray(),
      })),
    }),
    ...(extras && { extras }),
  };
}

/** How far apart the depths of a view lie, leaving out the few at each end. */
export function spread(sorted: readonly number[]): number {
  return quantile(sorted, 0.95) - quantile(sorted, 0.05);
}

/** Whether two lengths differ by no more than this share of the second. */
export function isNear(length: number, other: number, share: number): boolean {
  return Math.abs(length - other) <= share * other;
}

/** The plainest first: the one with the shortest name, and then with the fewest triangles. */
export function byPlainness(a: MeasuredModel, b: MeasuredModel): number {
  return a.name.length - b.name.length || a.triangles - b.triangles;
}
