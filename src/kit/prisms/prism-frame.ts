import { ROW_PITCH } from "../../topology/hex.ts";
import type { Vec3 } from "../../topology/space.ts";
import { type CellShape, type CellShapeName, cellShapeOf } from "../cell-shape.ts";
import type { CellFrame } from "../fitting/frame.ts";
import { roundWithin } from "../fitting/planes.ts";
import { guessScale } from "../fitting/units.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";

/** How far a tile's corner may be from its cell's, in cell widths. Bevels take some of it. */
const CORNER_TOLERANCE = 0.04;
/** The share of a guessed cell width that may be rounded away. */
const WIDTH_ROUNDING = 1e-4;

/** Hex or triangle if most meshes, around their origin, have the corners of one. Else square. */
export function guessCellShape(meshes: readonly Mesh[]): CellShapeName {
  const solid = meshes.filter((mesh) => mesh.length > 0);
  const isMostly = (cell: CellShapeName): boolean =>
    solid.filter((mesh) => fillsCell(mesh, cellShapeOf({ cell }))).length > solid.length / 2;
  return (["hex", "triangle"] as const).find(isMostly) ?? "square";
}

function fillsCell(mesh: Mesh, shape: CellShape): boolean {
  const bounds = boundsOf(mesh);
  if (!bounds) return false;
  const width = bounds.max[0] - bounds.min[0];
  const gap = CORNER_TOLERANCE * width;
  const size = sizeOf(shape, width, 0);
  if (Math.abs(bounds.max[2] - bounds.min[2] - size[2]) >= gap) return false;
  return shape
    .cornersOf(size)
    .every(([x, , z]) =>
      mesh.some(({ positions }) =>
        positions.some(
          (at, index) =>
            index % 3 === 0 && Math.abs(at - x) < gap && Math.abs(positions[index + 2] - z) < gap,
        ),
      ),
    );
}

/** Guesses what `given` leaves open, for hex or triangle tiles that are modelled around their origin. */
export function guessPrismFrame(
  meshes: readonly Mesh[],
  shape: CellShape,
  given: Partial<CellFrame>,
): CellFrame {
  const { pivot = [0, 0, 0] } = given;
  const widths = meshes
    .flatMap((mesh) => boundsOf(mesh) ?? [])
    .map(({ min, max }) => max[0] - min[0])
    .sort((a, b) => a - b);
  const inFileUnits = widths[widths.length >> 1] || 1;
  const scale = given.scale ?? guessScale(inFileUnits, given.cellSize?.[0]);
  const typical = inFileUnits * scale;
  const width = given.cellSize?.[0] ?? roundWithin(typical, typical * WIDTH_ROUNDING);
  return { scale, pivot, cellSize: sizeOf(shape, width, given.cellSize?.[1] ?? width) };
}

/** The cells are regular, so their width along x decides their depth. */
function sizeOf({ name }: CellShape, width: number, height: number): Vec3 {
  return [width, height, name === "hex" ? width / ROW_PITCH : width * ROW_PITCH];
}
