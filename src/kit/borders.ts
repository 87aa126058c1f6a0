import { DOWN, UP } from "../topology/space.ts";
import type { CompiledKit } from "./compile.ts";
import { type Borders, INSIDE } from "./kit.ts";

/**
 * The variants that may stand where the level ends beyond `face`: those that fit the border there, and never
 * one whose module would be cut. With no borders, that is what may stand beside a masked cell.
 */
export function allowedAtBorder({ kit, variants }: CompiledKit, borders: Borders, face: number): number[] {
  const beyond = face === UP ? borders.sky : face === DOWN ? borders.ground : borders.sides;
  const fitting = beyond && new Set(beyond.flatMap((socket) => [...(kit.sockets.get(socket)?.fits ?? [])]));
  return variants.flatMap(({ sockets }, index) =>
    sockets[face] !== INSIDE && (!fitting || fitting.has(sockets[face])) ? [index] : [],
  );
}
