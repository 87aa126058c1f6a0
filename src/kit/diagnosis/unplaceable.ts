import { DOWN, FACES, type Face, UP } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { groupIndices } from "../../util/grouping.ts";
import { allowedAtBorder } from "../borders.ts";
import type { CompiledKit } from "../compile.ts";
import { cellsOf, INSIDE } from "../kit.ts";
import { orientFace } from "../orientation.ts";

/** A module that no level can hold, or only with one face against the level's edge. */
export interface Unplaceable {
  readonly module: string;
  /** The face to blame, as the module is modelled. */
  readonly face: Face;
  readonly socket: string;
  /** Nothing has a socket that fits; all that do are excluded; or none of them can be placed itself. */
  readonly cause: "no-partner" | "excluded" | "partners-unplaceable";
  /** It can still stand near the level's edge, because the kit sets no border for the sides. */
  readonly exceptAtEdge: boolean;
}

export function findUnplaceable(compiled: CompiledKit): Unplaceable[] {
  const { kit, variants, rules } = compiled;
  const anywhere = eliminateVariants(compiled, true);
  const awayFromEdge = kit.borders.sides ? anywhere : eliminateVariants(compiled, false);
  const showing = FACES.map((_, face) => groupIndices(variants, ({ sockets }) => sockets[face]));
  // For a large module, blame the cell that was removed first: its other cells went because of that one.
  const firstRemoved = new Map(
    [anywhere, awayFromEdge].map((removed) => [
      removed,
      new Map([...removed].reverse().map((fault) => [variants[fault[0]].module, fault])),
    ]),
  );
  return [...groupIndices(variants, ({ module }) => module)].flatMap(([module, own]): Unplaceable[] => {
    const removed = [anywhere, awayFromEdge].find((faults) => own.every((variant) => faults.has(variant)));
    const fault = removed && firstRemoved.get(removed)?.get(module);
    if (!fault) return [];
    const [index, label] = fault;
    const variant = variants[index];
    const face = FACES.find((_, face) => orientFace(face, variant) === label) as Face;
    const partners = [...(kit.sockets.get(variant.sockets[label])?.fits ?? [])].flatMap(
      (socket) => showing[reverse(label)].get(socket) ?? [],
    );
    const isAllowed = partners.some((other) => rules.allows(index, label, other));
    const cause = partners.length === 0 ? "no-partner" : isAllowed ? "partners-unplaceable" : "excluded";
    const socket = cellsOf(module)[variant.part].sockets[face];
    return [{ module: module.name, face, socket, cause, exceptAtEdge: removed !== anywhere }];
  });
}

/**
 * Keeps removing variants that have a face with no possible neighbour left. Maps each removed variant to that face, in
 * order of removal. With `mayFaceSides`, the level's side borders count as neighbours, as ground and sky always do.
 */
export function eliminateVariants(compiled: CompiledKit, mayFaceSides: boolean): Map<number, number> {
  const { kit, variants, rules } = compiled;
  const atBorder = FACES.map((_, face) =>
    mayFaceSides || face === UP || face === DOWN
      ? new Set(allowedAtBorder(compiled, kit.borders, face))
      : new Set(),
  );
  const left = new Int32Array(rules.words).fill(-1);
  const removed = new Map<number, number>();
  // Variants are only removed, so each search of the bit set can resume at the word where it last stopped.
  const searched = new Int32Array(variants.length * FACES.length);
  const hasPartner = (variant: number, face: number): boolean => {
    if (atBorder[face].has(variant)) return true;
    const [row, slot] = [rules.allowed[face], variant * FACES.length + face];
    let word = searched[slot];
    while (word < rules.words && !(left[word] & row[variant * rules.words + word])) word++;
    searched[slot] = word;
    return word < rules.words;
  };
  for (let before = -1; before < removed.size; ) {
    before = removed.size;
    const unsupported = variants.flatMap((_, variant) => {
      const face = removed.has(variant) ? -1 : FACES.findIndex((_, face) => !hasPartner(variant, face));
      return face < 0 ? [] : [[variant, face]];
    });
    for (const [variant, face] of unsupported) {
      removed.set(variant, face);
      left[variant >> 5] &= ~(1 << variant);
    }
  }
  return removed;
}

/** The sockets that no module and no border has a partner for. If no ground is set, undersides need none. */
export function findUnmatched({ kit, variants }: CompiledKit): Set<string> {
  const { ground, sky, sides } = kit.borders;
  const shown = new Set<string>();
  const matched = new Set([INSIDE]);
  // A kit that was learned from one storey is not meant to stack, so its tops need no partner.
  const isOneStorey = !kit.analysis && kit.defaultSize?.[1] === 1;
  FACES.forEach((_, face) => {
    const border = face === UP ? sky : face === DOWN ? ground : sides;
    const facing = new Set([...variants.map(({ sockets }) => sockets[reverse(face)]), ...(border ?? [])]);
    for (const socket of new Set(variants.map(({ sockets }) => sockets[face]))) {
      shown.add(socket);
      const partners = [...(kit.sockets.get(socket)?.fits ?? [])];
      const needsNone = (face === DOWN && !ground) || (face === UP && isOneStorey);
      if (needsNone || partners.some((other) => facing.has(other))) matched.add(socket);
    }
  });
  return new Set([...shown].filter((socket) => !matched.has(socket)));
}

/** Each cause in words, to follow the face that it is about. */
export const UNPLACEABLE_CAUSES: Readonly<Record<Unplaceable["cause"], string>> = {
  "no-partner": "fits no module",
  excluded: "fits only modules that are excluded",
  "partners-unplaceable": "fits only modules that cannot be placed either",
};
