import { Matrix4 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { Mesh, ModelContent, ModuleNode } from "../mesh.ts";
import { type Orientation, orientPoint } from "../orientation.ts";
import { mapTangents, reverseWinding, scaleVolume } from "./transform-part.ts";

/** Applied in this order: scale, mirror, turn, move. */
interface MeshTransform extends Partial<Orientation> {
  /** A change of units, so it also applies to a light's range and to the lengths of a material's volume. */
  readonly scale?: number;
  readonly by?: Vec3;
}

/** Moves a model's mesh, collision and nodes together, and keeps whatever else it has. */
export function moveContent<Content extends ModelContent>(
  content: Content,
  transform: MeshTransform,
): Content {
  const { mesh, collision, nodes } = content;
  return {
    ...content,
    mesh: moveMesh(mesh, transform),
    ...(collision && { collision: moveMesh(collision, transform) }),
    ...(nodes && { nodes: moveNodes(nodes, transform) }),
  };
}

export function moveMesh(
  mesh: Mesh,
  { scale = 1, turns = 0, mirrored = false, by = [0, 0, 0] }: MeshTransform,
): Mesh {
  const isOriented = turns !== 0 || mirrored;
  if (!isOriented && scale === 1 && by.every((distance) => distance === 0)) return mesh;
  const [xx, , xz] = orientPoint([1, 0, 0], { turns, mirrored });
  const [zx, , zz] = orientPoint([0, 0, 1], { turns, mirrored });
  const apply = (from: Float32Array, factor: number, shift: Vec3): Float32Array => {
    const to = new Float32Array(from.length);
    for (let at = 0; at < from.length; at += 3) {
      to[at] = (from[at] * xx + from[at + 2] * zx) * factor + shift[0];
      to[at + 1] = from[at + 1] * factor + shift[1];
      to[at + 2] = (from[at] * xz + from[at + 2] * zz) * factor + shift[2];
    }
    return to;
  };
  const orientTangents = (tangents: Float32Array): Float32Array =>
    mapTangents(tangents, (to) => to.set(to.x * xx + to.z * zx, to.y, to.x * xz + to.z * zz), mirrored);
  return mesh.map((part) => ({
    ...part,
    material: scaleVolume(scaleVolume(part.material, "thicknessFactor", scale), "attenuationDistance", scale),
    positions: apply(part.positions, scale, by),
    ...(isOriented && part.normals && { normals: apply(part.normals, 1, [0, 0, 0]) }),
    ...(isOriented && part.tangents && { tangents: orientTangents(part.tangents) }),
    ...(mirrored && { indices: reverseWinding(part.indices) }),
  }));
}

export function moveNodes(
  nodes: readonly ModuleNode[],
  { scale = 1, turns = 0, mirrored = false, by = [0, 0, 0] }: MeshTransform,
): ModuleNode[] {
  const column = (axis: Vec3): number[] => [...orientPoint(axis, { turns, mirrored }), 0];
  const columns = [column([scale, 0, 0]), column([0, scale, 0]), column([0, 0, scale]), [...by, 1]];
  const move = new Matrix4().fromArray(columns.flat());
  return nodes.map(({ light, ...node }) => ({
    ...node,
    matrix: new Matrix4().fromArray(node.matrix).premultiply(move).toArray(),
    ...(light && { light: light.range ? { ...light, range: light.range * scale } : light }),
  }));
}
