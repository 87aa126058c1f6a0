import type { Kit } from "../kit.ts";
import { MIRROR, ORIENTATIONS } from "../orientation.ts";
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

/** Outlines up to this many tolerances apart are a near miss. */
const NEAR_TOLERANCES = 5;
/** Likewise for their colours, in colour tolerances. */
const NEAR_COLOUR_TOLERANCES = 1.5;
/** The share of an outline that may lie farther off even than that. */
const MAX_OUTLIER_SHARE = 0.1;
/** How many sockets are examined. Nobody reads more findings, and in a large kit each takes many comparisons. */
const MAX_SOCKETS = 200;

interface TracedSocket {
  readonly socket: string;
  readonly isSide: boolean;
  readonly own: DistanceField;
  /** The outline as a neighbour sees it: for a side, mirrored. */
  readonly facing: DistanceField;
}

/**
 * The nearest miss of each of the rarest derived sockets. `stranded` are the sockets that have no partner or belong to
 * an island. Their misses come first, then the others, each by distance.
 */
export function findNearMisses(
  kit: Kit,
  facesWith: ReadonlyMap<string, FaceReference[]>,
  stranded: ReadonlySet<string>,
): NearMiss[] {
  if (!kit.analysis) return [];
  const { outlines, matching } = kit.analysis;
  const candidates = [...outlines].flatMap(([socket, outline]): TracedSocket[] => {
    const face = posesOf(kit, socket).flatMap((pose) => facesWith.get(pose) ?? [])[0]?.face;
    if (!face || outline.u.length === 0) return [];
    const isSide = !face.endsWith("y");
    const own = distanceField(outline, NEAR_TOLERANCES * matching.tolerance);
    const facing = isSide
      ? distanceField(orientOutline(outline, MIRROR), NEAR_TOLERANCES * matching.tolerance)
      : own;
    return [{ socket, isSide, own, facing }];
  });

  const index = new OutlineIndex<TracedSocket>(NEAR_TOLERANCES * matching.tolerance);
  for (const candidate of candidates) index.add(candidate.facing.outline, candidate);
  const rarity = ({ socket }: TracedSocket): number =>
    stranded.has(socket) ? 0 : (facesWith.get(socket)?.length ?? 0);
  const examined = candidates
    .filter(({ socket }) => facesWith.has(socket))
    .sort((a, b) => rarity(a) - rarity(b))
    .slice(0, MAX_SOCKETS);

  const misses: NearMiss[] = [];
  const reported = new Set<string>();
  for (const from of examined) {
    let nearest: { socket: string; gap: number } | undefined;
    for (const { socket, isSide, facing } of index.candidates(
      from.own.outline,
      MAX_OUTLIER_SHARE * from.own.outline.u.length,
    )) {
      if (isSide !== from.isSide || kit.sockets.get(from.socket)?.fits.has(socket)) continue;
      const gap = gapBetween(from.own, facing, matching, stranded.has(from.socket), nearest?.gap);
      if (gap < (nearest?.gap ?? Infinity)) nearest = { socket, gap };
    }
    if (!nearest || reported.has(JSON.stringify([from.socket, nearest.socket]))) continue;
    const sockets = [from.socket, nearest.socket] as const;
    // The override holds for every pose of the pair, so one of them is enough.
    const [first, second] = sockets.map((socket) => posesOf(kit, socket));
    for (const [pose, a] of first.entries())
      reported.add(JSON.stringify([a, second[pose]])).add(JSON.stringify([second[pose], a]));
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

/**
 * How far apart two outlines lie, in cell widths. Infinity unless they are a near miss, and nearer than `best`.
 * With `inAnyColour`, their colours need not be near.
 */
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
  const reach = NEAR_TOLERANCES * matching.tolerance;
  if (
    !agree(
      reach,
      inAnyColour ? Infinity : NEAR_COLOUR_TOLERANCES * matching.colourTolerance,
      MAX_OUTLIER_SHARE,
    )
  )
    return Infinity;
  let [widest, isAllInReach] = [0, true];
  for (const [{ outline }, other] of directions) {
    for (let dot = 0; dot < outline.u.length; dot++) {
      const gap = other.distanceTo(outline.u[dot], outline.v[dot]);
      if (gap === Infinity) isAllInReach = false;
      else if (gap >= best) return Infinity;
      else widest = Math.max(widest, gap);
    }
  }
  // Two that match in shape and colour were kept apart on purpose.
  return isAllInReach && widest < matching.tolerance && agree(matching.tolerance, matching.colourTolerance, 0)
    ? Infinity
    : widest;
}

function posesOf(kit: Kit, socket: string): string[] {
  return ORIENTATIONS.map((orientation) => orientSocket(kit, socket, orientation));
}
