import type { Socket } from "../kit.ts";
import { MIRROR, ORIENTATIONS, type Orientation } from "../orientation.ts";
import { type Family, groupIntoFamilies, poseAfter, SIDE_POSES } from "./families.ts";
import type { Matching } from "./matching.ts";
import { fingerprintOf, type Outline, orientOutline } from "./outline.ts";

/** The socket of a face that nothing reaches. */
export const OPEN_SOCKET = "open";

export interface DerivedSockets {
  /** The socket of each outline that was given. */
  readonly names: readonly string[];
  readonly sockets: ReadonlyMap<string, Socket>;
  /** What each socket looks like. */
  readonly outlines: ReadonlyMap<string, Outline>;
}

const QUARTER_TURN = ORIENTATIONS[1];
/** Names depend only on the high bits of each colour channel. */
const NAME_COLOUR_MASK = 0xf0f0f0;
const NAME_RADIX = 36;
const NAME_DIGITS = 4;

/** Turns the outlines of sides, or those of tops and bottoms, into named sockets. */
export function deriveSockets(
  traced: readonly Outline[],
  kind: "side" | "top",
  matching: Matching,
): DerivedSockets {
  const poses = kind === "side" ? SIDE_POSES : ORIENTATIONS;
  const names: string[] = [];
  const sockets = new Map<string, Socket>();
  const outlines = new Map<string, Outline>();
  for (const family of groupIntoFamilies(traced, poses, matching)) {
    const { digits, upright } = nameFamily(family, poses);
    let stem =
      family.members[0].outline.u.length === 0 ? OPEN_SOCKET : (kind === "side" ? "s" : "v") + digits;
    while (sockets.has(stem)) stem += "x";

    const nameOf = new Map<Orientation, string>();
    for (const change of poses) {
      if (nameOf.has(poseAfter(upright, change))) continue;
      const name = poseName(stem, change);
      for (const same of family.symmetries) nameOf.set(poseAfter(same, poseAfter(upright, change)), name);
    }
    for (const [pose, { outline }] of family.poses) {
      const after = (change: Orientation): string => nameOf.get(poseAfter(pose, change)) ?? stem;
      const name = after(poses[0]);
      // Sides are seen from opposite directions when they meet; tops and bottoms are both seen from above.
      const fits = new Set([kind === "side" ? after(MIRROR) : name]);
      sockets.set(name, {
        fits,
        mirrored: after(MIRROR),
        turned: kind === "side" ? name : after(QUARTER_TURN),
      });
      outlines.set(name, outline);
    }
    for (const { faces, pose } of family.members)
      for (const face of faces) names[face] = nameOf.get(pose) ?? stem;
  }
  return { names, sockets, outlines };
}

/** The name of a socket's pose, such as "s3fa2~" for a mirror image and "shaft@1" for a quarter turn. */
export function poseName(stem: string, { turns, mirrored }: Orientation): string {
  return stem + (mirrored ? "~" : "") + (turns > 0 ? `@${turns}` : "");
}

export function parsePoseName(name: string): { stem: string; pose: Orientation } {
  const [, stem = name, mirror, turns = 0] = /^(.+?)(~)?(?:@([0-3]))?$/s.exec(name) ?? [];
  return { stem, pose: { turns: Number(turns), mirrored: mirror !== undefined } };
}

/** The hash of an outline that its socket is named after. */
export function nameFingerprint(outline: Outline): number {
  return fingerprintOf(outline, NAME_COLOUR_MASK);
}

/** The "3fa2" of "s3fa2". */
export function nameDigits(fingerprint: number): string {
  return (fingerprint % NAME_RADIX ** NAME_DIGITS).toString(NAME_RADIX).padStart(NAME_DIGITS, "0");
}

/**
 * The digits of a family's name, and the pose that gets that name without a suffix. Both come from its outline with
 * the fewest dots, never from a count or a position in a list, so that names stay when other modules come and go.
 */
function nameFamily(
  { members }: Family,
  poses: readonly Orientation[],
): { digits: string; upright: Orientation } {
  const fewestDots = Math.min(...members.map(({ outline }) => outline.u.length));
  let best = { fingerprint: Infinity, upright: poses[0] };
  for (const { outline, pose } of members) {
    if (outline.u.length > fewestDots) continue;
    for (const change of poses) {
      const fingerprint = nameFingerprint(orientOutline(outline, change));
      if (fingerprint < best.fingerprint) best = { fingerprint, upright: poseAfter(pose, change) };
    }
  }
  return { digits: nameDigits(best.fingerprint), upright: best.upright };
}
