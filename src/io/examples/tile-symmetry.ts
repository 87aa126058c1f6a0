import { compose, ORIENTATIONS, type Orientation, orientationIndex } from "../../kit/orientation.ts";

/** The letter whose shape has the same symmetries as a tile. */
export type Symmetry = keyof typeof SYMMETRIES;

/** For each letter, the orientations that leave the tile as it is, as `orientationIndex` numbers them. */
const SYMMETRIES = {
  X: [0, 1, 2, 3, 4, 5, 6, 7],
  I: [0, 2, 4, 6],
  "\\": [0, 2, 5, 7],
  T: [0, 4],
  L: [0, 7],
  F: [0],
} as const;

export const SYMMETRY_LETTERS = Object.keys(SYMMETRIES) as Symmetry[];

export function symmetriesOf(symmetry: Symmetry): Orientation[] {
  return SYMMETRIES[symmetry].map((index) => ORIENTATIONS[index]);
}

export function variantCountOf(symmetry: Symmetry): number {
  return ORIENTATIONS.length / SYMMETRIES[symmetry].length;
}

/** Variant k is k quarter turns anticlockwise; 4 to 7 are 0 to 3, then mirrored left to right. */
export function orientationOf(variant: number): Orientation {
  return compose({ turns: variant & 3, mirrored: false }, { turns: 0, mirrored: variant > 3 });
}

/** The lowest variant that looks like the tile in this orientation. */
export function variantIn(symmetry: Symmetry, orientation: Orientation): number {
  const alike = symmetriesOf(symmetry).map((same) => orientationIndex(compose(same, orientation)));
  return ORIENTATIONS.findIndex((_, variant) => alike.includes(orientationIndex(orientationOf(variant))));
}
