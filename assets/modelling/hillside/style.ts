import type { Material, MeshPart } from "../../../src/kit/mesh.ts";
import type { Vec3 } from "../../../src/topology/space.ts";
import { material } from "../solids.ts";

/** Half a cell's side, a storey's height, and the height of a storey's floor, in metres. */
export const HALF = 1.25;
export const STOREY = 1;
export const FLOOR = 0.25;

export const PAINT = {
  cobble: material("cobble", "#c9b99c"),
  darkCobble: material("dark cobble", "#b9a88b"),
  paving: material("paving", "#eadfc8"),
  darkPaving: material("dark paving", "#ded1b6"),
  brick: material("brick", "#d9997a"),
  darkBrick: material("dark brick", "#cf8d6e"),
  slate: material("slate", "#a5bcc0"),
  darkSlate: material("dark slate", "#98b0b5"),
  boards: material("boards", "#c79c6b"),
  darkBoards: material("dark boards", "#b98e5f"),
  stone: material("stone", "#d0bc9c"),
  darkStone: material("dark stone", "#bda988"),
  plaster: material("plaster", "#f3e6cb"),
  trim: material("trim", "#f6eddb"),
  tile: material("roof tile", "#c8623c"),
  darkTile: material("dark roof tile", "#b25333"),
  terrace: material("terrace", "#cfa88a"),
  grass: material("grass", "#93a858"),
  dryGrass: material("dry grass", "#a3b062"),
  cypress: material("cypress", "#3f6b3f"),
  olive: material("olive", "#6f9450"),
  wood: material("wood", "#86593a"),
  glass: material("glass", "#3b4452"),
  iron: material("iron", "#3c3a3a"),
  green: material("green", "#3d7d63"),
  blue: material("blue", "#3a6fae"),
  red: material("red", "#c43d2b"),
  gold: material("gold", "#e8b02f"),
  teal: material("teal", "#2b8a8f"),
  linen: material("linen", "#f7f0e0"),
  water: material("water", "#49b4cf"),
  blossom: material("blossom", "#d9578c"),
};

/** Each style of house: its plaster, and the paint on its doors and shutters. */
export const STYLES = {
  white: [material("white plaster", "#f8f2e4"), PAINT.blue],
  ochre: [material("ochre plaster", "#efc378"), PAINT.green],
  rose: [material("rose plaster", "#e5a68a"), PAINT.wood],
  cream: [material("cream plaster", "#f1dfb6"), PAINT.teal],
} as const;

/** One flat, convex face, seen from where its corners run anticlockwise. Walls and floors are faces, so nothing hidden shows as a seam. */
export function face(paint: Material, corners: readonly Vec3[]): MeshPart {
  const triangles = corners.slice(2).map((_, at) => [0, at + 1, at + 2]);
  return {
    name: paint.name,
    material: paint,
    positions: new Float32Array(corners.flat()),
    indices: new Uint32Array(triangles.flat()),
  };
}

/** A level rectangle that is seen from above. */
export function level(
  paint: Material,
  y: number,
  [left, right] = [-HALF, HALF],
  [near, far] = [-HALF, HALF],
): MeshPart {
  return face(paint, [
    [left, y, near],
    [left, y, far],
    [right, y, far],
    [right, y, near],
  ]);
}

/** An upright rectangle that is seen from +z. */
export function upright(
  paint: Material,
  [left, right]: readonly number[],
  [bottom, top]: readonly number[],
  z = 0,
): MeshPart {
  return face(paint, [
    [left, bottom, z],
    [right, bottom, z],
    [right, top, z],
    [left, top, z],
  ]);
}
