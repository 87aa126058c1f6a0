import { groupIndices } from "../../util/grouping.ts";
import { compose, MIRROR, ORIENTATIONS, type Orientation, orientationIndex } from "../orientation.ts";
import { bearsMark, fieldFor, indexFor, isMark, isSameOutline, maxStrayDots } from "./compare.ts";
import type { DistanceField } from "./distance-field.ts";
import type { Matching } from "./matching.ts";
import { fingerprintOf, type Outline, orientOutline } from "./outline.ts";

/** Outlines that are the same once turned or mirrored. Each distinct pose (turn or mirror image) is a socket. */
export interface Family {
  /**
   * The commonest of them, in each pose. Others join only by matching this one, so two unlike outlines are never
   * joined through a chain of similar ones.
   */
  readonly poses: ReadonlyMap<Orientation, DistanceField>;
  /** The poses that leave it the same. */
  readonly symmetries: readonly Orientation[];
  readonly members: FamilyMember[];
}

interface FamilyMember {
  readonly outline: Outline;
  /** The pose of the family that it shows. */
  readonly pose: Orientation;
  /** The indices at which it occurs in the input. */
  readonly faces: readonly number[];
}

/** Turning a module does not change how a side looks, but mirroring does. */
export const SIDE_POSES: readonly Orientation[] = [ORIENTATIONS[0], MIRROR];

/**
 * A face that shows a mark among other things joins the mark's family, but only if the mark alone is this many times
 * as common as that face. This keeps a small shape such as a pipe's end from being taken for a label.
 */
const MIN_MARK_RATIO = 8;

/** Sorts outlines into families. The result does not depend on their order. */
export function groupIntoFamilies(
  outlines: readonly Outline[],
  poses: readonly Orientation[],
  matching: Matching,
): Family[] {
  const distinct = [...groupIndices(outlines, (outline) => fingerprintOf(outline))]
    .map(([fingerprint, faces]) => ({ fingerprint, faces, outline: outlines[faces[0]] }))
    .sort(
      (a, b) =>
        // The empty outline goes first, so that tiny outlines join its family and not the other way round.
        Number(b.outline.u.length === 0) - Number(a.outline.u.length === 0) ||
        b.faces.length - a.faces.length ||
        a.outline.u.length - b.outline.u.length ||
        a.fingerprint - b.fingerprint,
    );
  const families: Family[] = [];
  const index = indexFor<FamilyPose>(matching);
  const marks: FamilyPose[] = [];
  for (const { outline, faces } of distinct) {
    const field = fieldFor(outline, matching);
    const match =
      index
        .candidates(outline, maxStrayDots(outline, matching))
        .find((posed) => isSameOutline(field, posed.field, matching)) ??
      marks.find(
        (mark) =>
          mark.family.members[0].faces.length >= MIN_MARK_RATIO * faces.length &&
          bearsMark(field, mark.field, matching),
      );
    if (match) {
      match.family.members.push({ outline, faces, pose: match.pose });
      continue;
    }
    const family = startFamily({ outline, faces, pose: poses[0] }, field, poses, matching);
    families.push(family);
    for (const [pose, posed] of family.poses) {
      index.add(posed.outline, { family, pose, field: posed });
      if (isMark(posed.outline, matching)) marks.push({ family, pose, field: posed });
    }
  }
  return families;
}

interface FamilyPose {
  readonly family: Family;
  readonly pose: Orientation;
  readonly field: DistanceField;
}

function startFamily(
  first: FamilyMember,
  field: DistanceField,
  poses: readonly Orientation[],
  matching: Matching,
): Family {
  const fields = poses.map((pose, index) =>
    index === 0 ? field : fieldFor(orientOutline(first.outline, pose), matching),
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
  return { poses: distinct, symmetries: [...symmetries], members: [first] };
}

/** `compose`, giving one of `ORIENTATIONS` itself so that it can be a key in a map. */
export function poseAfter(first: Orientation, second: Orientation): Orientation {
  return ORIENTATIONS[orientationIndex(compose(first, second))];
}
