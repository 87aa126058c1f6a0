import type { Kit } from "../kit.ts";
import { ORIENTATIONS } from "../orientation.ts";
import { countStrays } from "../sockets/compare.ts";
import { cellWidth } from "../sockets/cut.ts";
import { type DistanceField, distanceField } from "../sockets/distance-field.ts";
import type { Matching } from "../sockets/matching.ts";
import { orientOutline } from "../sockets/outline.ts";
import { OutlineIndex } from "../sockets/outline-index.ts";
import type { FaceReference, SocketReference } from "../sockets/reference.ts";
import { orientSocket } from "../variants.ts";

/** Two sockets that do not fit, but nearly. */
export interface NearMiss {
  readonly sockets: readonly [string, string];
  readonly differsIn: "shape" | "colour";
  /** How far apart the two outlines lie, in metres. */
  readonly distance: number;
  /** Added to the kit file's "overrides", this joins them. */
  readonly override: { readonly allow: [[SocketReference, SocketReference]] };
}

/** A miss is near up to this many tolerances. */
const NEAR = 5;
/** The share of an outline that may lie farther off even than that. */
const OUTLIERS = 0.1;
/** Nobody reads more findings than this, and in a large kit each has many near outlines to measure. */
const MOST_SOCKETS = 200;

interface Candidate {
  readonly socket: string;
  readonly isSide: boolean;
  readonly own: DistanceField;
  /** As the socket opposite sees it. */
  readonly facing: DistanceField;
}

/** The nearest miss of each of the rarest derived sockets. Those of `stranded` sockets come first, then the nearest. */
export function findNearMisses(
  kit: Kit,
  facesWith: ReadonlyMap<string, FaceReference[]>,
  stranded: ReadonlySet<string>,
): NearMiss[] {
  if (!kit.analysis) return [];
  const { outlines, matching } = kit.analysis;
  const candidates = [...outlines].flatMap(([socket, outline]): Candidate[] => {
    const face = posesOf(kit, socket).flatMap((pose) => facesWith.get(pose) ?? [])[0]?.face;
    if (!face || outline.u.length === 0) return [];
    const isSide = !face.endsWith("y");
    const own = distanceField(outline, NEAR * matching.tolerance);
    const facing = isSide
      ? distanceField(orientOutline(outline, ORIENTATIONS[4]), NEAR * matching.tolerance)
      : own;
    return [{ socket, isSide, own, facing }];
  });

  const index = new OutlineIndex<Candidate>(NEAR * matching.tolerance);
  for (const candidate of candidates) index.add(candidate.facing.outline, candidate);
  const rarity = ({ socket }: Candidate): number =>
    stranded.has(socket) ? 0 : (facesWith.get(socket)?.length ?? 0);
  const examined = candidates
    .filter(({ socket }) => facesWith.has(socket))
    .sort((a, b) => rarity(a) - rarity(b))
    .slice(0, MOST_SOCKETS);

  const misses: NearMiss[] = [];
  const told = new Set<string>();
  for (const from of examined) {
    let nearest: { socket: string; gap: number } | undefined;
    for (const { socket, isSide, facing } of index.candidates(
      from.own.outline,
      OUTLIERS * from.own.outline.u.length,
    )) {
      if (isSide !== from.isSide || kit.sockets.get(from.socket)?.fits.has(socket)) continue;
      const gap = gapBetween(from.own, facing, matching, stranded.has(from.socket), nearest?.gap);
      if (gap < (nearest?.gap ?? Infinity)) nearest = { socket, gap };
    }
    if (!nearest || told.has(JSON.stringify([from.socket, nearest.socket]))) continue;
    const sockets = [from.socket, nearest.socket] as const;
    // The override holds for every pose of the pair, so one of them is enough.
    const [first, second] = sockets.map((socket) => posesOf(kit, socket));
    for (const [pose, a] of first.entries())
      told.add(JSON.stringify([a, second[pose]])).add(JSON.stringify([second[pose], a]));
    const [a, b] = sockets.map((socket) => facesWith.get(socket)?.[0] ?? socket);
    misses.push({
      sockets,
      differsIn: nearest.gap < matching.tolerance / 2 ? "colour" : "shape",
      distance: Number((nearest.gap * cellWidth(kit.cellSize)).toFixed(4)),
      override: { allow: [[a, b]] },
    });
  }
  const isUrgent = ({ sockets }: NearMiss): number => Number(sockets.some((socket) => stranded.has(socket)));
  return misses.sort((a, b) => isUrgent(b) - isUrgent(a) || a.distance - b.distance);
}

/** In cell widths; Infinity unless near, and nearer than `best`. Quite another colour is near only for a socket that is stranded. */
function gapBetween(
  a: DistanceField,
  b: DistanceField,
  matching: Matching,
  inAnyColour: boolean,
  best = Infinity,
): number {
  const directions = [
    [a, b],
    [b, a],
  ];
  const agree = (reach: number, colourTolerance: number, share: number): boolean =>
    directions.every(([{ outline }, other]) => {
      const limit = outline.u.length * share;
      return countStrays(outline, other, reach, colourTolerance, limit) <= limit;
    });
  const reach = NEAR * matching.tolerance;
  if (!agree(reach, inAnyColour ? Infinity : 1.5 * matching.colourTolerance, OUTLIERS)) return Infinity;
  let [widest, isWhole] = [0, true];
  for (const [{ outline }, other] of directions) {
    for (let dot = 0; dot < outline.u.length; dot++) {
      const gap = other.distanceTo(outline.u[dot], outline.v[dot]);
      if (gap === Infinity) isWhole = false;
      else if (gap >= best) return Infinity;
      else widest = Math.max(widest, gap);
    }
  }
  // Two that match in shape and colour were kept apart on purpose.
  return isWhole && widest < matching.tolerance && agree(matching.tolerance, matching.colourTolerance, 0)
    ? Infinity
    : widest;
}

function posesOf(kit: Kit, socket: string): string[] {
  return ORIENTATIONS.map((orientation) => orientSocket(kit, socket, orientation));
}
