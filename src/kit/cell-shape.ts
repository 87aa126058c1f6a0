import { FACES, type Vec3 } from "../topology/space.ts";
import type { Orientation } from "./orientation.ts";

export const CELL_SHAPES = ["square", "hex", "triangle"] as const;
export type CellShapeName = (typeof CELL_SHAPES)[number];

/** The faces of a hex prism. Its "+z" side leans to +x, and its "+w" side faces +z and leans to -x. */
const HEX_FACES = [...FACES, "+w", "-w"] as const;

/** Angles are in hours, twelve to a circle, from +x towards -z. A table gives the same numbers on every engine. */
const HOURS = 12;
const ROOT = Math.sqrt(3) / 2;
const COSINES = [1, ROOT, 0.5, 0, -0.5, -ROOT, -1, -ROOT, -0.5, 0, 0.5, ROOT];
const wrapped = (value: number, count: number): number => ((value % count) + count) % count;
const cos = (hour: number): number => COSINES[wrapped(hour, HOURS)];
const sin = (hour: number): number => cos(hour - 3);

/** The floor plan of a kit's cells, and the ways in which a module can stand in one. */
export class CellShape {
  readonly name: CellShapeName;
  /** A face's number is its place here. The top and the bottom are `UP` and `DOWN` in every shape. */
  readonly faces: readonly string[];
  /** The upright faces, anticlockwise from above: a turn takes each to the next. */
  readonly sides: readonly number[];
  /** The same, clockwise from -z. */
  readonly clockwise: readonly number[];
  /** The unmirrored ones first. */
  readonly orientations: readonly Orientation[];
  private readonly firstHour: number;
  private readonly hoursPerTurn: number;

  constructor(name: CellShapeName, sides: readonly (typeof HEX_FACES)[number][], firstHour: number) {
    this.name = name;
    this.faces = HEX_FACES.slice(0, sides.length + 2);
    this.sides = sides.map((side) => HEX_FACES.indexOf(side));
    this.orientations = [false, true].flatMap((mirrored) => sides.map((_, turns) => ({ turns, mirrored })));
    this.firstHour = firstHour;
    this.hoursPerTurn = HOURS / sides.length;
    const after = this.sides.filter((side) => this.hourOf(side) <= HOURS / 4).length;
    this.clockwise = [...this.sides.slice(after), ...this.sides.slice(0, after)].reverse();
  }

  /** Its place in `orientations`. */
  indexOf({ turns, mirrored }: Orientation): number {
    return wrapped(turns, this.sides.length) + (mirrored ? this.sides.length : 0);
  }

  /** `first`, and then `second` applied to the result. */
  compose(first: Orientation, second: Orientation): Orientation {
    const turns = second.turns + (second.mirrored ? -first.turns : first.turns);
    return this.orientations[this.indexOf({ turns, mirrored: first.mirrored !== second.mirrored })];
  }

  orientPoint([x, y, z]: Vec3, { turns, mirrored }: Orientation): Vec3 {
    return turned([mirrored ? -x : x, y, z], turns * this.hoursPerTurn);
  }

  /** The way a module's face points once the module is oriented. */
  orientFace(face: number, { turns, mirrored }: Orientation): number {
    if (!this.sides.includes(face)) return face;
    const hour = (mirrored ? HOURS / 2 - this.hourOf(face) : this.hourOf(face)) - this.firstHour;
    return this.sides[wrapped(hour / this.hoursPerTurn + turns, this.sides.length)];
  }

  /** A point of a module that is turned so that this side faces +x. */
  sideToFront(point: Vec3, side: number): Vec3 {
    return turned(point, -this.hourOf(side));
  }

  /** As a quaternion: x, y, z, w. */
  rotationOf(turns: number): [number, number, number, number] {
    const hour = turns * this.hoursPerTurn;
    return [0, (sin(hour) < 0 ? -1 : 1) * Math.sqrt((1 - cos(hour)) / 2), 0, Math.sqrt((1 + cos(hour)) / 2)];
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
    return this.sides.map((side) => turned([radius, 0, 0], this.hourOf(side) - this.hoursPerTurn / 2));
  }

  private hourOf(side: number): number {
    return this.firstHour + this.sides.indexOf(side) * this.hoursPerTurn;
  }
}

function turned([x, y, z]: Vec3, hours: number): Vec3 {
  // Adding 0 makes a negative zero plain.
  return [x * cos(hours) + z * sin(hours) + 0, y, z * cos(hours) - x * sin(hours) + 0];
}

const SHAPES: Record<CellShapeName, CellShape> = {
  square: /* @__PURE__ */ new CellShape("square", ["+x", "-z", "-x", "+z"], 0),
  hex: /* @__PURE__ */ new CellShape("hex", ["+x", "-w", "-z", "-x", "+w", "+z"], 0),
  triangle: /* @__PURE__ */ new CellShape("triangle", ["+x", "-x", "+z"], 1),
};

export function cellShapeOf({ cell = "square" }: { readonly cell?: CellShapeName }): CellShape {
  return SHAPES[cell];
}
