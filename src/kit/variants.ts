import type { Face, Vec3 } from "../topology/space.ts";
import { cellShapeOf } from "./cell-shape.ts";
import { cellsOf, type Kit, type Module, type ModuleCell } from "./kit.ts";
import type { Orientation } from "./orientation.ts";

/** One cell of a module, turned or mirrored: one of the values that the solver chooses among. */
export interface Variant extends Orientation {
  readonly module: Module;
  /** Which of the module's cells it is. The anchor is 0, and the variants of the others follow it in order. */
  readonly part: number;
  /** Its cell relative to the anchor's, in the level's axes. */
  readonly offset: Vec3;
  readonly weight: number;
  /** The socket that points each way in the level, in the order of its cell shape's faces. */
  readonly sockets: readonly string[];
  /** Every orientation that gives this same variant, as indices into its cell shape's orientations. */
  readonly sameAs: readonly number[];
}

type OrientedCell = Pick<Variant, "offset" | "sockets">;

/** A module's distinct variants. Orientations that agree in sockets and in geometry are one. */
export function listVariants(module: Module, kit: Pick<Kit, "sockets" | "cell">): Variant[] {
  const shape = cellShapeOf(kit);
  const cells = cellsOf(module);
  const orientCells = (orientation: Orientation): OrientedCell[] =>
    cells.map((cell) => ({
      offset: shape.orientPoint(cell.offset, orientation),
      sockets: orientSockets(cell, orientation, kit),
    }));
  const distinct: { orientation: Orientation; oriented: OrientedCell[]; sameAs: number[] }[] = [];
  for (const orientation of module.orientations) {
    const index = shape.indexOf(orientation);
    if (distinct.some(({ sameAs }) => sameAs.includes(index))) continue;
    const oriented = orientCells(orientation);
    const hasSameSockets = (other: number): boolean =>
      other === index ||
      orientCells(shape.orientations[other]).every((cell) => oriented.some((own) => isSameCell(own, cell)));
    const sameAs = module.symmetries
      .map((symmetry) => shape.indexOf(shape.compose(symmetry, orientation)))
      .filter(hasSameSockets);
    distinct.push({ orientation, oriented, sameAs });
  }
  const weight = module.weight / (distinct.length * cells.length);
  return distinct.flatMap(({ orientation: { turns, mirrored }, oriented, sameAs }) =>
    oriented.map(({ offset, sockets }, part) => ({
      module,
      turns,
      mirrored,
      offset,
      sockets,
      part,
      sameAs,
      weight,
    })),
  );
}

function isSameCell(a: OrientedCell, b: OrientedCell): boolean {
  return (
    a.offset.every((at, axis) => at === b.offset[axis]) &&
    a.sockets.every((socket, face) => socket === b.sockets[face])
  );
}

function orientSockets(
  cell: ModuleCell,
  orientation: Orientation,
  kit: Pick<Kit, "sockets" | "cell">,
): string[] {
  const shape = cellShapeOf(kit);
  const sockets: string[] = [];
  const ofSide = { turns: 0, mirrored: orientation.mirrored };
  shape.faces.forEach((name, face) => {
    const seen = shape.sides.includes(face) ? ofSide : orientation;
    sockets[shape.orientFace(face, orientation)] = orientSocket(kit, cell.sockets[name as Face], seen);
  });
  return sockets;
}

/** What a socket becomes when its module is oriented. For a side, pass no turns: only mirroring changes it. */
export function orientSocket(
  { sockets }: Pick<Kit, "sockets">,
  socket: string,
  orientation: Orientation,
): string {
  let oriented = orientation.mirrored ? (sockets.get(socket)?.mirrored ?? socket) : socket;
  for (let turn = 0; turn < orientation.turns; turn++) oriented = sockets.get(oriented)?.turned ?? oriented;
  return oriented;
}
