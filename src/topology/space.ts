/** `[x, y, z]`, right-handed with +Y up: metres for a point, cells for a cell or a size. */
export type Vec3 = readonly [number, number, number];

/** A cell's faces. A face's index is the label of the grid edges that leave through it. */
export const FACES = ["+x", "-x", "+y", "-y", "+z", "-z"] as const;
export type Face = (typeof FACES)[number];

export const FACE_STEPS: readonly Vec3[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** The labels of the four upright faces. */
export const SIDES: readonly number[] = [0, 1, 4, 5];
export const UP = 2;
export const DOWN = 3;

export function formatCell(cell: Vec3): string {
  return `[${cell.join(", ")}]`;
}
