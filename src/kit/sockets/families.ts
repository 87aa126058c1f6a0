import { groupIndices } from "../../util/grouping.ts";
import { compose, ORIENTATIONS, type Orientation, orientationIndex } from "../orientation.ts";
import { bearsMark, fieldFor, forgivenDots, indexFor, isMark, isSameOutline } from "./compare.ts";
import type { DistanceField } from "./distance-field.ts";
import type { Matching } from "./matching.ts";
import { fingerprintOf, type Outline, orientOutline } from "./outline.ts";

/** Outlines that are the same once turned or mirrored. Each of its distinct poses is a socket. */
export interface Family {
  /** The commonest of them, in each pose. Others join by matching it, so likeness cannot drift along a chain. */
  readonly poses: ReadonlyMap<Orientation, DistanceField>;
  /** The poses that leave it the same. */
  readonly symmetries: readonly Orientation[];
  readonly members: Member[];
}

export interface Member {
  readonly outline: Outline;
  /** The pose of the family that it shows. */
  readonly pose: Orientation;
  /** Where in the input it occurs. */
  readonly faces: readonly number[];
}

export const SIDE_POSES: readonly Orientation[] = [ORIENTATIONS[0], ORIENTATIONS[4]];

/** A mark outweighs what else is on a face only if it stands alone this many times as often. A pipe's end does not. */
const MARK_RATIO = 8;

/** Sorts outlines into families. The result does not depend on their order. */
export function familiesOf(
  outlines: readonly Outline[],
  poses: readonly Orientation[],
  matching: Matching,
): Family[] {
  const distinct = [...groupIndices(outlines, (outline) => fingerprintOf(outline))]
    .map(([fingerprint, faces]) => ({ fingerprint, faces, outline: outlines[faces[0]] }))
    .sort(
      (a, b) =>
        // Nothing at all goes first, so that specks join it and it joins nothing.
        Number(b.outline.u.length === 0) - Number(a.outline.u.length === 0) ||
        b.faces.length - a.faces.length ||
        a.outline.u.length - b.outline.u.length ||
        a.fingerprint - b.fingerprint,
    );
  const families: Family[] = [];
  const index = indexFor<Posed>(matching);
  const marks: Posed[] = [];
  for (const { outline, faces } of distinct) {
    const field = fieldFor(outline, matching);
    const match =
      index
        .candidates(outline, forgivenDots(outline, matching))
        .find((posed) => isSameOutline(field, posed.field, matching)) ??
      marks.find(
        (mark) =>
          mark.family.members[0].faces.length >= MARK_RATIO * faces.length &&
          bearsMark(field, mark.field, matching),
      );
    if (match) {
      match.family.members.push({ outline, faces, pose: match.pose });
      continue;
    }
    const family = foundFamily({ outline, faces, pose: poses[0] }, field, poses, matching);
    families.push(family);
    for (const [pose, posed] of family.poses) {
      index.add(posed.outline, { family, pose, field: posed });
      if (isMark(posed.outline, matching)) marks.push({ family, pose, field: posed });
    }
  }
  return families;
}

interface Posed {
  readonly family: Family;
  readonly pose: Orientation;
  readonly field: DistanceField;
}

function foundFamily(
  founder: Member,
  field: DistanceField,
  poses: readonly Orientation[],
  matching: Matching,
): Family {
  const fields = poses.map((pose, index) =>
    index === 0 ? field : fieldFor(orientOutline(founder.outline, pose), matching),
  );
  const symmetries = new Set(
    poses.filter((_, index) => index === 0 || isSameOutline(field, fields[index], matching)),
  );
  // A tolerant match need not be transitive, but symmetries must be. A set's loop visits what is added to it.
  for (const a of symmetries) for (const b of symmetries) symmetries.add(poseAfter(a, b));
  const distinct = new Map<Orientation, DistanceField>();
  poses.forEach((pose, index) => {
    if (![...symmetries].some((symmetry) => distinct.has(poseAfter(symmetry, pose))))
      distinct.set(pose, fields[index]);
  });
  return { poses: distinct, symmetries: [...symmetries], members: [founder] };
}

/** `compose`, giving one of `ORIENTATIONS` itself so that it can be a key. */
export function poseAfter(first: Orientation, second: Orientation): Orientation {
  return ORIENTATIONS[orientationIndex(compose(first, second))];
}
