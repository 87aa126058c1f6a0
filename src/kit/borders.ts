import { DOWN, UP } from "../topology/space.ts";
import type { CompiledKit } from "./compile.ts";
import { type Borders, INSIDE } from "./kit.ts";

/**
 * The variants that may have `face` against the level's edge: those that fit the border there, and never one whose
 * module goes on beyond that face. With empty `borders`, this gives what may stand beside a masked cell.
 */
export function allowedAtBorder({ kit, variants }: CompiledKit, borders: Borders, face: number): number[] {
  const beyond = face === UP ? borders.sky : face === DOWN ? borders.ground : borders.sides;
  const fitting = beyond && new Set(beyond.flatMap((socket) => [...(kit.sockets.get(socket)?.fits ?? [])]));
  const fits = (socket: string): boolean => socket !== INSIDE && (!fitting || fitting.has(socket));
  return [...variants.keys()].filter((variant) => fits(variants[variant].sockets[face]));
}
