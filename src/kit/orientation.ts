import { FACE_STEPS, type Vec3 } from "../topology/space.ts";

/** How a module stands in its cell: mirrored along x first, then given quarter turns about +Y. */
export interface Orientation {
  readonly turns: number;
  readonly mirrored: boolean;
}

/** All eight, the unmirrored ones first. */
export const ORIENTATIONS: readonly Orientation[] = [false, true].flatMap((mirrored) =>
  [0, 1, 2, 3].map((turns) => ({ turns, mirrored })),
);

/** Mirrored, and not turned. */
export const MIRROR: Orientation = ORIENTATIONS[4];

/** Its index in `ORIENTATIONS`. */
export function orientationIndex({ turns, mirrored }: Orientation): number {
  return (turns & 3) + (mirrored ? 4 : 0);
}

/** `first`, and then `second` applied to the result. */
export function compose(first: Orientation, second: Orientation): Orientation {
  const turns = second.turns + (second.mirrored ? -first.turns : first.turns);
  return { turns: turns & 3, mirrored: first.mirrored !== second.mirrored };
}

export function orientPoint(point: Vec3, { turns, mirrored }: Orientation): Vec3 {
  // `0 - x` rather than `-x`, which would give a negative zero.
  let x = mirrored ? 0 - point[0] : point[0];
  let z = point[2];
  for (let turn = 0; turn < (turns & 3); turn++) [x, z] = [z, 0 - x];
  return [x, point[1], z];
}

/** The way a module's face points once the module is oriented. */
export function orientFace(face: number, orientation: Orientation): number {
  const step = orientPoint(FACE_STEPS[face], orientation);
  return FACE_STEPS.findIndex((other) => other.every((value, axis) => value === step[axis]));
}
