import { FACES, SIDES } from "../topology/space.ts";
import type { Kit, Module } from "./kit.ts";
import { compose, ORIENTATIONS, type Orientation, orientationIndex, orientFace } from "./orientation.ts";

/** A module, turned or mirrored: one of the values that the solver chooses among. */
export interface Variant extends Orientation {
  readonly module: Module;
  readonly weight: number;
  /** The socket that points each way in the level, in the order of `FACES`. */
  readonly sockets: readonly string[];
  /** Every orientation that comes out as this variant, as `orientationIndex` numbers them. */
  readonly sameAs: readonly number[];
}

/** A module's distinct variants. Orientations that agree in sockets and in geometry are one. */
export function variantsOf(module: Module, kit: Pick<Kit, "sockets">): Variant[] {
  const socketsIn = ORIENTATIONS.map((orientation) => orientSockets(module, orientation, kit));
  const distinct: Omit<Variant, "weight">[] = [];
  for (const orientation of module.orientations) {
    const index = orientationIndex(orientation);
    if (distinct.some(({ sameAs }) => sameAs.includes(index))) continue;
    const sockets = socketsIn[index];
    const sameAs = module.symmetries
      .map((symmetry) => orientationIndex(compose(symmetry, orientation)))
      .filter((other) => socketsIn[other].every((socket, face) => socket === sockets[face]));
    distinct.push({ module, ...orientation, sockets, sameAs });
  }
  return distinct.map((variant) => ({ ...variant, weight: module.weight / distinct.length }));
}

function orientSockets(module: Module, orientation: Orientation, kit: Pick<Kit, "sockets">): string[] {
  const sockets: string[] = [];
  FACES.forEach((name, face) => {
    let socket = module.sockets[name];
    if (orientation.mirrored) socket = kit.sockets.get(socket)?.mirrored ?? socket;
    const turns = SIDES.includes(face) ? 0 : orientation.turns;
    for (let turn = 0; turn < turns; turn++) socket = kit.sockets.get(socket)?.turned ?? socket;
    sockets[orientFace(face, orientation)] = socket;
  });
  return sockets;
}
