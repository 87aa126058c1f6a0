import { DOWN, SIDES, UP, type Vec3 } from "../../topology/space.ts";
import { type Bounds, boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";
import { ORIENTATIONS } from "../orientation.ts";
import { fieldFor, indexFor, isSameOutline, maxStrayDots } from "../sockets/compare.ts";
import { cellWidth } from "../sockets/cut.ts";
import type { DistanceField } from "../sockets/distance-field.ts";
import { groupIntoFamilies } from "../sockets/families.ts";
import { matchingFor } from "../sockets/matching.ts";
import type { Outline } from "../sockets/outline.ts";
import { traceFace } from "../sockets/trace.ts";
import { roundWithin } from "./planes.ts";

/** Tiles that lie side by side on the ground, or blocks that also stand on each other. */
export const LAYOUTS = ["flat", "stacked"] as const;
export type KitLayout = (typeof LAYOUTS)[number];

/** How far from the cell's centre, as a share of the cell, a mesh must go to reach a side, and to reach a corner. */
const SIDE_REACH = 0.49;
const CORNER_REACH = 0.45;
/** Farther from the centre than this share of the cell lies the rim of a top or bottom. */
const RIM_START = 0.48;
/** For a kit to stack, more than one in this many shaped tops must match the bottom of some module. */
const TOPS_PER_MATCH = 4;
/** So must the tops of more than one in this many of all its floors and walls. */
const STRUCTURES_PER_MATCH = 20;
/** How far a tile may stick out of the top of its cell, in cell widths. */
const HEIGHT_TOLERANCE = 0.01;
/** In cell widths: enough to round away floating-point error. */
const HEIGHT_ROUNDING = 1e-6;

/** A kit lies flat if its modules mostly fill their cells from side to side, and no storey fits on their tops. */
export function guessLayout(meshes: readonly Mesh[], cellSize: Vec3): KitLayout {
  const reached = meshes.map((mesh) => sidesReached(boundsOf(mesh), cellSize)).filter((sides) => sides > 0);
  const areTiles = reached.filter((sides) => sides === SIDES.length).length >= reached.length / 2;
  return areTiles && !continuesUpwards(meshes, cellSize) ? "flat" : "stacked";
}

function sidesReached(bounds: Bounds | undefined, cellSize: Vec3): number {
  return SIDES.filter((face) => {
    const axis = face >> 1;
    return bounds && (face & 1 ? -bounds.min[axis] : bounds.max[axis]) >= cellSize[axis] * SIDE_REACH;
  }).length;
}

/** Whether a mesh reaches a corner of its cell, as floors and walls do, and props and round towers do not. */
function reachesCorner(mesh: Mesh, [width, , depth]: Vec3): boolean {
  return mesh.some(({ positions }) => {
    for (let at = 0; at < positions.length; at += 3)
      if (
        Math.abs(positions[at]) > CORNER_REACH * width &&
        Math.abs(positions[at + 2]) > CORNER_REACH * depth
      )
        return true;
    return false;
  });
}

/**
 * Whether enough of the outlines that floors and walls have at the top of their cell match the bottom of some module.
 * Crates and towers are left out: they stack too, but make no storey.
 */
function continuesUpwards(meshes: readonly Mesh[], cellSize: Vec3): boolean {
  const matching = matchingFor("slice", { colour: false });
  const [halfX, , halfZ] = cellSize.map((length) => (RIM_START * length) / cellWidth(cellSize));
  // An outline that only follows the rim is a plain slab. Any two of those match, which proves nothing.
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
  const matchesABottom = (top: DistanceField): boolean =>
    bottoms
      .candidates(top.outline, maxStrayDots(top.outline, matching))
      .some((bottom) => isSameOutline(top, fieldFor(bottom, matching), matching));
  const matched = groupIntoFamilies(tops, ORIENTATIONS, matching)
    .filter(({ poses }) => [...poses.values()].some(matchesABottom))
    .flatMap(({ members }) => members.flatMap(({ faces }) => faces)).length;
  return matched > Math.max(tops.length / TOPS_PER_MATCH, structure.length / STRUCTURES_PER_MATCH);
}

/** A cell for tiles, as many widths high as it takes to hold the tallest. */
export function flatCell(meshes: readonly Mesh[], cellSize: Vec3): Vec3 {
  const width = cellWidth(cellSize);
  const tallest = meshes.reduce((height, mesh) => Math.max(height, boundsOf(mesh)?.max[1] ?? 0), width);
  return [
    cellSize[0],
    roundWithin(Math.ceil(tallest / width - HEIGHT_TOLERANCE) * width, width * HEIGHT_ROUNDING),
    cellSize[2],
  ];
}
