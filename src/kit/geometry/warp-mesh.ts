import { Matrix3, Matrix4, Vector3 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { Mesh, ModelContent, ModuleNode } from "../mesh.ts";
import { mapTangents, reverseWinding } from "./transform-part.ts";

/** Takes a point of an upright module, around the centre of its floor, to its place in the level. */
export type Warp = (point: Vec3) => Vec3;

/** In metres: the step over which a warp's derivative is measured, to transform directions. */
const STEP = 0.001;

/** What a model shows, its mesh and its nodes, with every point moved. */
export function warpContent({ mesh, nodes }: ModelContent, warp: Warp, mirrors = false): ModelContent {
  return { mesh: warpMesh(mesh, warp, mirrors), ...(nodes && { nodes: warpNodes(nodes, warp) }) };
}

/** A mesh with every point moved. Set `mirrors` if the warp does, so that triangles keep facing outwards. */
export function warpMesh(mesh: Mesh, warp: Warp, mirrors = false): Mesh {
  const [jacobian, direction] = [new Matrix3(), new Vector3()];
  return mesh.map((part) => {
    const positions = new Float32Array(part.positions.length);
    const normals = part.normals?.slice();
    const tangents = normals && part.tangents && mapTangents(part.tangents, (same) => same, mirrors);
    for (let at = 0; at < positions.length; at += 3) {
      const point: Vec3 = [part.positions[at], part.positions[at + 1], part.positions[at + 2]];
      const moved = warp(point);
      positions.set(moved, at);
      if (!normals) continue;
      measureDerivative(warp, point, moved, jacobian);
      const first = (at / 3) * 4;
      if (tangents)
        direction.fromArray(tangents, first).applyMatrix3(jacobian).normalize().toArray(tangents, first);
      direction.fromArray(normals, at).applyNormalMatrix(jacobian.invert().transpose()).toArray(normals, at);
    }
    const { indices } = part;
    return {
      ...part,
      positions,
      ...(normals && { normals }),
      ...(part.tangents && { tangents }),
      indices: mirrors ? reverseWinding(indices) : indices,
    };
  });
}

/** Nodes with their origins moved, and their axes turned and stretched as the mesh around each origin is. */
function warpNodes(nodes: readonly ModuleNode[], warp: Warp): ModuleNode[] {
  return nodes.map((node) => {
    const origin: Vec3 = [node.matrix[12], node.matrix[13], node.matrix[14]];
    const moved = warp(origin);
    const matrix = new Matrix4()
      .setFromMatrix3(measureDerivative(warp, origin, moved, new Matrix3()))
      .multiply(new Matrix4().fromArray(node.matrix))
      .setPosition(...moved);
    return { ...node, matrix: matrix.toArray() };
  });
}

function measureDerivative(warp: Warp, [x, y, z]: Vec3, moved: Vec3, target: Matrix3): Matrix3 {
  const steps: Vec3[] = [warp([x + STEP, y, z]), warp([x, y + STEP, z]), warp([x, y, z + STEP])];
  for (let entry = 0; entry < 9; entry++)
    target.elements[entry] = (steps[Math.floor(entry / 3)][entry % 3] - moved[entry % 3]) / STEP;
  return target;
}
