import { Vector3 } from "three";
import type { Material, MeshPart } from "../../../kit/mesh.ts";

/** Triangles without a look, whose equal corners are one vertex. */
export type BareMesh = Pick<MeshPart, "positions" | "indices">;

/** Until an engine has turned a mesh into a collider, it draws it. With this material, nothing shows. */
const INVISIBLE: Material = { name: "invisible", colour: [1, 1, 1, 0], alphaMode: "MASK" };

/** Corners are rounded to this many steps a metre, so that those that differ only by rounding meet. */
const STEPS_PER_METRE = 2 ** 14;

/** From three corners for each triangle. Triangles that lose a corner by rounding are left out. */
export function weld(corners: readonly Vector3[]): BareMesh {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const numberOf = (corner: Vector3): number => {
    const rounded = new Vector3()
      .copy(corner)
      .multiplyScalar(STEPS_PER_METRE)
      .round()
      .divideScalar(STEPS_PER_METRE)
      .toArray();
    const number = numbers.get(rounded.join()) ?? positions.push(...rounded) / 3 - 1;
    numbers.set(rounded.join(), number);
    return number;
  };
  const indices: number[] = [];
  for (let at = 0; at < corners.length; at += 3) {
    const triangle = corners.slice(at, at + 3).map(numberOf);
    if (new Set(triangle).size === 3) indices.push(...triangle);
  }
  return { positions: new Float32Array(positions), indices: new Uint32Array(indices) };
}

export function invisiblePart(surface: BareMesh): MeshPart {
  return { name: INVISIBLE.name, material: INVISIBLE, ...surface };
}
