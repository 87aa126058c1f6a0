import type { Material } from "../../../src/index.ts";
import { about, box, painted, type Range, type Solid, turn, union } from "../solids.ts";
import { HALF } from "./style.ts";

/**
 * How a building runs on into the next cells. Sides count quarter turns from +z;
 * corner n lies between sides n and n + 1.
 */
export interface Footprint {
  readonly sides: readonly number[];
  readonly corners: readonly number[];
}

/** Enough for any rectangle. */
export const RECTANGLES = {
  hut: { sides: [], corners: [] },
  end: { sides: [0], corners: [] },
  row: { sides: [0, 2], corners: [] },
  corner: { sides: [0, 1], corners: [0] },
  front: { sides: [0, 1, 2], corners: [0, 1] },
  core: { sides: [0, 1, 2, 3], corners: [0, 1, 2, 3] },
} satisfies Record<string, Footprint>;

/** What bends and branches add. */
export const JUNCTIONS = {
  bend: { sides: [0, 1], corners: [] },
  fork: { sides: [0, 1, 2], corners: [] },
  "left-neck": { sides: [0, 1, 2], corners: [0] },
  "right-neck": { sides: [0, 1, 2], corners: [1] },
  nook: { sides: [0, 1, 2, 3], corners: [0, 1, 2] },
  spout: { sides: [0, 1, 2, 3], corners: [0, 1] },
  waist: { sides: [0, 1, 2, 3], corners: [0, 2] },
} satisfies Record<string, Footprint>;

/** The footprint between two heights, standing `inset` from the cell's edge wherever the building ends. */
export function mass(paint: Material, { sides, corners }: Footprint, inset: number, heights: Range): Solid {
  const inner = about(HALF - inset);
  const shape = union(
    box(paint, inner, heights, inner),
    ...sides.map((side) => turn(box(paint, inner, heights, [0, HALF]), side)),
    ...corners.map((corner) => turn(box(paint, [0, HALF], heights, [0, HALF]), corner)),
  );
  return painted(paint, shape);
}

/** A wall round the footprint's rim. */
export function parapet(
  paint: Material,
  footprint: Footprint,
  inset: number,
  thickness: number,
  heights: Range,
): Solid {
  return mass(paint, footprint, inset, heights).subtract(
    mass(paint, footprint, inset + thickness, [heights[0] - 1, heights[1] + 1]),
  );
}

/** The sides on which the building shows a face. */
export function facadesOf({ sides }: Footprint): number[] {
  return [0, 1, 2, 3].filter((side) => !sides.includes(side));
}

/** Buttresses on the outer corners. They close the slit between two buildings that stand side by side. */
export function outerCorners(footprint: Footprint, corner: Solid): Solid[] {
  const facades = facadesOf(footprint);
  return facades.filter((side) => facades.includes((side + 1) % 4)).map((side) => turn(corner, side));
}
