import { Color } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { Material, MeshPart } from "../mesh.ts";
import type { Colour } from "./surface-colour.ts";

/** The corners of each side of a box, anticlockwise from outside. A corner's bits say at which end of x, y and z it lies. */
const BOX_SIDES = [
  [1, 3, 7, 5],
  [0, 4, 6, 2],
  [2, 6, 7, 3],
  [0, 1, 5, 4],
  [4, 5, 7, 6],
  [0, 2, 3, 1],
];

/** A matt material of one colour, for what a kit lacks. */
export function createPlainMaterial(name: string, colour: Colour): Material {
  const { r, g, b } = new Color(colour);
  return { name, colour: [r, g, b, 1] };
}

/** With `shear`, its +z end is that much higher than its -z end. */
export function createBox(min: Vec3, max: Vec3, material: Material, shear = 0): MeshPart {
  const cornerAt = (corner: number): number[] => [
    (corner & 1 ? max : min)[0],
    (corner & 2 ? max : min)[1] + (corner & 4 ? shear : 0),
    (corner & 4 ? max : min)[2],
  ];
  return {
    name: material.name,
    positions: Float32Array.from(BOX_SIDES.flat().flatMap(cornerAt)),
    indices: Uint32Array.from(BOX_SIDES.flatMap((_, side) => [0, 1, 2, 0, 2, 3].map((at) => 4 * side + at))),
    material,
  };
}
