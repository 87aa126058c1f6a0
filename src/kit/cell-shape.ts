import { FACES, type Vec3 } from "../topology/space.ts";
import type { Orientation } from "./orientation.ts";

export const CELL_SHAPES = ["square", "hex", "triangle"] as const;
export type CellShapeName = (typeof CELL_SHAPES)[number];

/** The faces of a hex prism. Its "+z" side leans to +x, and its "+w" side faces +z and leans to -x. */
const HEX_FACES = [...FACES, "+w", "-w"] as const;

/**
 * Angles in this file count steps of 30°, from +x towards -z. Cosines come from a table, because `Math.cos` may differ
 * between JavaScript engines.
 */
const FULL_CIRCLE = 12;
const COS_30 = Math.sqrt(3) / 2;
const COSINES = [1, COS_30, 0.5, 0, -0.5, -COS_30, -1, -COS_30, -0.5, 0, 0.5, COS_30];
/** Most values are in range already, and a remainder is slow. */
const wrapped = (value: number, count: number): number =>
  value >= 0 && value < count ? value + 0 : ((value % count) + count) % count;
const cos = (angle: number): number => COSINES[wrapped(angle, FULL_CIRCLE)];
const sin = (angle: number): number => cos(angle - FULL_CIRCLE / 4);

/** The shape of a kit's cells from above, and the ways in which a module can stand in one. */
export class CellShape {
  readonly name: CellShapeName;
  /** A face's number is its index here. The top and the bottom are `UP` and `DOWN` in every shape. */
  readonly faces: readonly string[];
  /** The upright faces, anticlockwise from above: a turn takes each to the next. */
  readonly sides: readonly number[];
  /** The same, clockwise from -z. */
  readonly clockwise: readonly number[];
  /** The unmirrored ones first. */
  readonly orientations: readonly Orientation[];
  private readonly firstSideAngle: number;
  private readonly anglePerTurn: number;
  /** For each orientation, the way that each face then points. */
  private readonly orientedFaces: readonly (readonly number[])[];

  constructor(name: CellShapeName, sides: readonly (typeof HEX_FACES)[number][], firstSideAngle: number) {
    this.name = name;
    this.faces = HEX_FACES.slice(0, sides.length + 2);
    this.sides = sides.map((side) => HEX_FACES.indexOf(side));
    this.orientations = [false, true].flatMap((mirrored) => sides.map((_, turns) => ({ turns, mirrored })));
    this.firstSideAngle = firstSideAngle;
    this.anglePerTurn = FULL_CIRCLE / sides.length;
    const after = this.sides.filter((side) => this.angleOf(side) <= FULL_CIRCLE / 4).length;
    this.clockwise = [...this.sides.slice(after), ...this.sides.slice(0, after)].reverse();
    this.orientedFaces = this.orientations.map(({ turns, mirrored }) =>
      this.faces.map((_, face) => {
        if (!this.sides.includes(face)) return face;
        const angle = (mirrored ? FULL_CIRCLE / 2 - this.angleOf(face) : this.angleOf(face)) - firstSideAngle;
        return this.sides[wrapped(angle / this.anglePerTurn + turns, sides.length)];
      }),
    );
  }

  /** Its index in `orientations`. */
  indexOf({ turns, mirrored }: Orientation): number {
    return wrapped(turns, this.sides.length) + (mirrored ? this.sides.length : 0);
  }

  /** `first`, and then `second` applied to the result. */
  compose(first: Orientation, second: Orientation): Orientation {
    const turns = second.turns + (second.mirrored ? -first.turns : first.turns);
    return this.orientations[this.indexOf({ turns, mirrored: first.mirrored !== second.mirrored })];
  }

  orientPoint(point: Vec3, { turns, mirrored }: Orientation): Vec3 {
    return turned(mirrored ? [-point[0], point[1], point[2]] : point, turns * this.anglePerTurn);
  }

  /** The way a module's face points once the module is oriented. */
  orientFace(face: number, orientation: Orientation): number {
    return this.orientedFaces[this.indexOf(orientation)][face];
  }

  /** Where a point goes when its module is turned so that `side` faces +x. */
  sideToFront(point: Vec3, side: number): Vec3 {
    return turned(point, -this.angleOf(side));
  }

  /** As a quaternion: x, y, z, w. */
  rotationOf(turns: number): [number, number, number, number] {
    const angle = turns * this.anglePerTurn;
    return [
      0,
      (sin(angle) < 0 ? -1 : 1) * Math.sqrt((1 - cos(angle)) / 2),
      0,
      Math.sqrt((1 + cos(angle)) / 2),
    ];
  }

  /** The corners of a cell's floor, around its centre. Side k runs from corner k to the next. */
  cornersOf([width, , depth]: Vec3): Vec3[] {
    if (this.name === "square") {
      const [x, z] = [width / 2, depth / 2];
      return [
        [x, 0, z],
        [x, 0, -z],
        [-x, 0, -z],
        [-x, 0, z],
      ];
    }
    const radius = width / Math.sqrt(3);
    return this.sides.map((side) => turned([radius, 0, 0], this.angleOf(side) - this.anglePerTurn / 2));
  }

  private angleOf(side: number): number {
    return this.firstSideAngle + this.sides.indexOf(side) * this.anglePerTurn;
  }
}

function turned(point: Vec3, angle: number): Vec3 {
  const x = point[0];
  const z = point[2];
  // Adding 0 turns a negative zero into 0.
  return [x * cos(angle) + z * sin(angle) + 0, point[1], z * cos(angle) - x * sin(angle) + 0];
}

const SHAPES: Record<CellShapeName, CellShape> = {
  square: /* @__PURE__ */ new CellShape("square", ["+x", "-z", "-x", "+z"], 0),
  hex: /* @__PURE__ */ new CellShape("hex", ["+x", "-w", "-z", "-x", "+w", "+z"], 0),
  triangle: /* @__PURE__ */ new CellShape("triangle", ["+x", "-x", "+z"], 1),
};

export function cellShapeOf({ cell = "square" }: { readonly cell?: CellShapeName }): CellShape {
  return SHAPES[cell];
}
