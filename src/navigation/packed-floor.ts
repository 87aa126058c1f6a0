import type { CellShape } from "../kit/cell-shape.ts";
import type { Orientation } from "../kit/orientation.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Floor, Portal } from "./floors.ts";

/** A floor as lists of numbers, which load from a cache many times as fast as its points would. */
export interface PackedFloor extends Pick<Floor, "area" | "height"> {
  /** For each polygon, the number of its vertices and then their coordinates. */
  readonly polygons: Float64Array;
  /** For each portal, its face and then the coordinates of its ends. */
  readonly portals: Float64Array;
}

const PORTAL_LENGTH = 7;

export function packFloor({ area, height, polygons, portals }: Floor): PackedFloor {
  return {
    area,
    height,
    polygons: new Float64Array(polygons.flatMap(({ vertices }) => [vertices.length, ...vertices.flat()])),
    portals: new Float64Array(portals.flatMap(({ face, ends }) => [face, ...ends[0], ...ends[1]])),
  };
}

/** A module's floor in one of its variants. Most are never looked at closely, so points are made on first use. */
export class OrientedFloor implements Floor {
  readonly area: number;
  readonly height: number;
  readonly #packed: PackedFloor;
  readonly #orientation: Orientation;
  readonly #shape: CellShape;
  #polygons?: Floor["polygons"];
  #portals?: readonly Portal[];

  constructor(packed: PackedFloor, orientation: Orientation, shape: CellShape) {
    this.area = packed.area;
    this.height = packed.height;
    this.#packed = packed;
    this.#orientation = orientation;
    this.#shape = shape;
  }

  get polygons(): Floor["polygons"] {
    if (this.#polygons) return this.#polygons;
    const numbers = this.#packed.polygons;
    const polygons: { vertices: Vec3[] }[] = [];
    for (let at = 0; at < numbers.length; ) {
      const vertices: Vec3[] = [];
      for (let left = numbers[at++]; left > 0; left--, at += 3) vertices.push(this.#pointAt(numbers, at));
      polygons.push({ vertices });
    }
    this.#polygons = polygons;
    return polygons;
  }

  get portals(): readonly Portal[] {
    if (this.#portals) return this.#portals;
    const numbers = this.#packed.portals;
    const portals: Portal[] = [];
    for (let at = 0; at < numbers.length; at += PORTAL_LENGTH) {
      const face = this.#shape.orientFace(numbers[at], this.#orientation);
      portals.push({ face, ends: [this.#pointAt(numbers, at + 1), this.#pointAt(numbers, at + 4)] });
    }
    this.#portals = portals;
    return portals;
  }

  #pointAt(numbers: Float64Array, at: number): Vec3 {
    return this.#shape.orientPoint([numbers[at], numbers[at + 1], numbers[at + 2]], this.#orientation);
  }
}
