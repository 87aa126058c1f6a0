import { FACES, SIDES, type Vec3 } from "../topology/space.ts";
import { cellsOf, type Kit, type Module, type ModuleCell } from "./kit.ts";
import { compose, type Orientation, orientationIndex, orientFace, orientPoint } from "./orientation.ts";

/** One cell of a module, turned or mirrored: one of the values that the solver chooses among. */
export interface Variant extends Orientation {
  readonly module: Module;
  /** Which of the module's cells it is. The anchor is 0, and the variants of the others follow it in order. */
  readonly part: number;
  /** Its cell, from the anchor's, in the level's axes. */
  readonly offset: Vec3;
  readonly weight: number;
  /** The socket that points each way in the level, in the order of `FACES`. */
  readonly sockets: readonly string[];
  /** Every orientation that comes out as this variant, as `orientationIndex` numbers them. */
  readonly sameAs: readonly number[];
}

type OrientedCell = Pick<Variant, "offset" | "sockets">;

/** A module's distinct variants. Orientations that agree in sockets and in geometry are one. */
export function variantsOf(module: Module, kit: Pick<Kit, "sockets">): Variant[] {
  const cells = cellsOf(module);
  const orientCells = (orientation: Orientation): OrientedCell[] =>
    cells.map((cell) => ({
      offset: orientPoint(cell.offset, orientation),
      sockets: orientSockets(cell, orientation, kit),
    }));
  const distinct: Omit<Variant, "weight">[] = [];
  for (const orientation of module.orientations) {
    if (distinct.some(({ sameAs }) => sameAs.includes(orientationIndex(orientation)))) continue;
    const oriented = orientCells(orientation);
    const sameAs = module.symmetries
      .map((symmetry) => compose(symmetry, orientation))
      .filter((other) => orientCells(other).every((cell) => oriented.some((own) => isSameCell(own, cell))))
      .map(orientationIndex);
    distinct.push(...oriented.map((cell, part) => ({ module, ...orientation, ...cell, part, sameAs })));
  }
  return distinct.map((variant) => ({ ...variant, weight: module.weight / distinct.length }));
}

function isSameCell(a: OrientedCell, b: OrientedCell): boolean {
  return (
    a.offset.every((at, axis) => at === b.offset[axis]) &&
    a.sockets.every((socket, face) => socket === b.sockets[face])
  );
}

function orientSockets(cell: ModuleCell, orientation: Orientation, kit: Pick<Kit, "sockets">): string[] {
  const sockets: string[] = [];
  FACES.forEach((name, face) => {
    const seen = SIDES.includes(face) ? { ...orientation, turns: 0 } : orientation;
    sockets[orientFace(face, orientation)] = orientSocket(kit, cell.sockets[name], seen);
  });
  return sockets;
}

/** What the socket of a top or bottom becomes. That of a side only feels the mirror. */
export function orientSocket(
  { sockets }: Pick<Kit, "sockets">,
  socket: string,
  orientation: Orientation,
): string {
  let oriented = orientation.mirrored ? (sockets.get(socket)?.mirrored ?? socket) : socket;
  for (let turn = 0; turn < orientation.turns; turn++) oriented = sockets.get(oriented)?.turned ?? oriented;
  return oriented;
}
