import { DOWN, SIDES, UP, type Vec3 } from "../../topology/space.ts";
import { type Bounds, boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";
import { ORIENTATIONS } from "../orientation.ts";
import { fieldFor, forgivenDots, indexFor, isSameOutline } from "../sockets/compare.ts";
import { cellWidth } from "../sockets/cut.ts";
import type { DistanceField } from "../sockets/distance-field.ts";
import { familiesOf } from "../sockets/families.ts";
import { matchingFor } from "../sockets/matching.ts";
import type { Outline } from "../sockets/outline.ts";
import { traceFace } from "../sockets/trace.ts";
import { neaten } from "./planes.ts";

/** Tiles that lie side by side on the ground, or blocks that also stand on each other. */
export const LAYOUTS = ["flat", "stacked"] as const;
export type KitLayout = (typeof LAYOUTS)[number];

/** A kit lies flat if its modules mostly fill their cells from side to side, and their tops lead to no storey. */
export function guessLayout(meshes: readonly Mesh[], cellSize: Vec3): KitLayout {
  const reached = meshes.map((mesh) => sidesReached(boundsOf(mesh), cellSize)).filter((sides) => sides > 0);
  const areTiles = reached.filter((sides) => sides === SIDES.length).length >= reached.length / 2;
  return areTiles && !carriesOnUpwards(meshes, cellSize) ? "flat" : "stacked";
}

function sidesReached(bounds: Bounds | undefined, cellSize: Vec3): number {
  return SIDES.filter((face) => {
    const axis = face >> 1;
    return bounds && (face & 1 ? -bounds.min[axis] : bounds.max[axis]) >= cellSize[axis] * 0.49;
  }).length;
}

/** Floors and walls do. Props and round towers do not. */
function reachesCorner(mesh: Mesh, [width, , depth]: Vec3): boolean {
  return mesh.some(({ positions }) => {
    for (let at = 0; at < positions.length; at += 3)
      if (Math.abs(positions[at]) > 0.45 * width && Math.abs(positions[at + 2]) > 0.45 * depth) return true;
    return false;
  });
}

/**
 * Whether a fair share of the shapes with which floors and walls reach the top of a cell are taken up by
 * the bottom of some module. Crates and towers stack too, and make no storey.
 */
function carriesOnUpwards(meshes: readonly Mesh[], cellSize: Vec3): boolean {
  const matching = matchingFor("slice", { colour: false });
  const [halfX, , halfZ] = cellSize.map((length) => (0.48 * length) / cellWidth(cellSize));
  // Any slab would stand on any other, which proves nothing.
  const isShaped = ({ u, v }: Outline): boolean =>
    u.some((at, dot) => Math.abs(at) < halfX && Math.abs(v[dot]) < halfZ);
  const shapesOn = (some: readonly Mesh[], face: number): Outline[] =>
    some
      .map((mesh) =>
        traceFace({ mesh, cellSize, cells: [1, 1, 1], offset: [0, 0, 0], face }, matching, () => undefined),
      )
      .filter(isShaped);
  const structure = meshes.filter((mesh) => reachesCorner(mesh, cellSize));
  const tops = shapesOn(structure, UP);
  if (tops.length === 0) return false;
  const bottoms = indexFor<Outline>(matching);
  for (const bottom of shapesOn(meshes, DOWN)) bottoms.add(bottom, bottom);
  const isTakenUp = (top: DistanceField): boolean =>
    bottoms
      .candidates(top.outline, forgivenDots(top.outline, matching))
      .some((bottom) => isSameOutline(top, fieldFor(bottom, matching), matching));
  const carriedOn = familiesOf(tops, ORIENTATIONS, matching)
    .filter(({ poses }) => [...poses.values()].some(isTakenUp))
    .flatMap(({ members }) => members.flatMap(({ faces }) => faces)).length;
  return carriedOn > Math.max(tops.length / 4, structure.length / 20);
}

/** A cell for tiles, as many widths high as it takes to hold the tallest. */
export function flatCell(meshes: readonly Mesh[], cellSize: Vec3): Vec3 {
  const width = cellWidth(cellSize);
  const tallest = meshes.reduce((height, mesh) => Math.max(height, boundsOf(mesh)?.max[1] ?? 0), width);
  return [cellSize[0], neaten(Math.ceil(tallest / width - 0.01) * width, width * 1e-6), cellSize[2]];
}
