import { Triangle, Vector3 } from "three";
import type { Mesh, MeshPart } from "../../src/index.ts";

/** In metres: well within the tolerance of a socket. */
const SINK = 0.015;

/**
 * Draws the faces that lie in the cell's sides back from the surfaces that they meet.
 * The next module hides these caps, all but their very edges, which would flicker through as seams.
 */
export function hideSeams(mesh: Mesh, half: number): Mesh {
  const capAxis = (face: Triangle): "x" | "z" | undefined =>
    (["x", "z"] as const).find(
      (axis) =>
        Math.abs(face.a[axis]) === half && face.a[axis] === face.b[axis] && face.a[axis] === face.c[axis],
    );
  const normalsAt = new Map<string, Vector3[]>();
  for (const face of mesh.flatMap(facesOf).filter((face) => !capAxis(face))) {
    const normal = face.getNormal(new Vector3());
    // Nobody sees the underside, and its socket is what keeps the module on the ground.
    if (normal.y < -0.99) continue;
    for (const corner of [face.a, face.b, face.c]) {
      const normals = normalsAt.get(keyOf(corner)) ?? [];
      if (normals.every((known) => known.dot(normal) < 0.99)) normals.push(normal);
      normalsAt.set(keyOf(corner), normals);
    }
  }

  return mesh.map((part) =>
    withCorners(
      part,
      facesOf(part).flatMap((face) =>
        [face.a, face.b, face.c].map((corner) => {
          const axis = capAxis(face);
          if (!axis) return corner;
          const sunk = corner.clone();
          for (const normal of normalsAt.get(keyOf(corner)) ?? []) sunk.addScaledVector(normal, -SINK);
          sunk[axis] = corner[axis];
          return sunk;
        }),
      ),
    ),
  );
}

function keyOf(point: Vector3): string {
  return String(point.toArray());
}

function facesOf({ positions, indices }: MeshPart): Triangle[] {
  const cornerAt = (at: number): Vector3 => new Vector3().fromArray(positions, indices[at] * 3);
  return Array.from(
    { length: indices.length / 3 },
    (_, face) => new Triangle(cornerAt(face * 3), cornerAt(face * 3 + 1), cornerAt(face * 3 + 2)),
  );
}

function withCorners(part: MeshPart, corners: readonly Vector3[]): MeshPart {
  const distinct = new Map(corners.map((corner) => [keyOf(corner), corner]));
  const numbers = new Map([...distinct.keys()].map((key, number) => [key, number]));
  return {
    ...part,
    positions: new Float32Array([...distinct.values()].flatMap((corner) => corner.toArray())),
    indices: Uint32Array.from(corners, (corner) => numbers.get(keyOf(corner)) ?? 0),
  };
}
