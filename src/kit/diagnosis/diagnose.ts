import type { Face } from "../../topology/space.ts";
import { addToGroup } from "../../util/grouping.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { compileKit } from "../compile.ts";
import { findIslands } from "../islands.ts";
import { cellsOf, INSIDE, type Kit, sideSocketsOf } from "../kit.ts";
import { isSide } from "../sockets/cut.ts";
import type { FaceReference } from "../sockets/reference.ts";
import { findGaps, type MissingPiece } from "./gaps.ts";
import { findNearMisses, type NearMiss } from "./near-misses.ts";
import { eliminateVariants, findUnmatched, findUnplaceable, type Unplaceable } from "./unplaceable.ts";

/** What keeps a kit from making better levels. Plain data. */
export interface Diagnosis {
  readonly unplaceable: readonly Unplaceable[];
  /** Groups of modules whose sides never meet those of the largest group. */
  readonly islands: readonly (readonly string[])[];
  /** Sockets with no partner, and the faces that have them. */
  readonly unmatched: readonly { readonly socket: string; readonly faces: readonly FaceReference[] }[];
  readonly nearMisses: readonly NearMiss[];
  /** Pairs of sockets of which the first lists the second, but not the second the first. */
  readonly oneWay: readonly (readonly [string, string])[];
  /** The combinations of sockets that most often have no module. */
  readonly gaps: readonly MissingPiece[];
}

export function diagnoseKit(kit: Kit): Diagnosis {
  if (kit.cell) return diagnosePrisms(kit);
  const compiled = compileKit(kit);
  const facesWith = facesBySocket(kit);
  const unmatched = findUnmatched(compiled);
  const islands =
    kit.analysis?.layout === "flat"
      ? findIslands(
          kit,
          kit.modules.filter(({ pass }) => !pass),
        ).slice(1)
      : [];
  const stranded = new Set([...unmatched, ...islands.flat().flatMap(sideSocketsOf)]);
  return {
    islands: islands.map((island) => island.map(({ name }) => name)),
    unplaceable: findUnplaceable(compiled),
    unmatched: [...facesWith].flatMap(([socket, faces]) =>
      unmatched.has(socket) ? [{ socket, faces }] : [],
    ),
    nearMisses: findNearMisses(kit, facesWith, stranded),
    oneWay: kit.analysis?.oneWay ?? [],
    gaps: findGaps(compiled, eliminateVariants(compiled, kit.borders.sides !== undefined)),
  };
}

/** For hex and triangle kits, only single sides are checked: for missing partners and near misses. */
function diagnosePrisms(kit: Kit): Diagnosis {
  const facesWith = facesBySocket(kit);
  const sides = compileKit(kit).variants.flatMap(({ sockets }) => sockets.filter((_, face) => isSide(face)));
  const shown = new Set([...sides, ...(kit.borders.sides ?? [])]);
  const unmatched = [...facesWith].flatMap(([socket, faces]) =>
    shown.has(socket) && ![...(kit.sockets.get(socket)?.fits ?? [])].some((other) => shown.has(other))
      ? [{ socket, faces }]
      : [],
  );
  const nearMisses = findNearMisses(kit, facesWith, new Set(unmatched.map(({ socket }) => socket)));
  return {
    islands: [],
    unplaceable: [],
    unmatched,
    nearMisses,
    oneWay: kit.analysis?.oneWay ?? [],
    gaps: [],
  };
}

/** For each socket, the faces that have it as their modules are modelled. Raised copies are left out. */
export function facesBySocket(kit: Kit): Map<string, FaceReference[]> {
  const faces = new Map<string, FaceReference[]>();
  for (const module of kit.modules.filter(({ raisedFrom }) => raisedFrom === undefined)) {
    for (const { offset, sockets } of cellsOf(module)) {
      for (const face of (cellShapeOf(kit).faces as Face[]).filter((each) => sockets[each] !== INSIDE)) {
        addToGroup(faces, sockets[face], {
          module: module.name,
          face,
          ...(module.otherCells && { cell: [...offset] }),
        });
      }
    }
  }
  return faces;
}
