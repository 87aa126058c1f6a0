import { InputError } from "../errors/input-error.ts";
import type { Vec3 } from "./space.ts";

/** A side of a face. Side n runs from its corner n to the next corner. */
interface FaceSide {
  readonly face: number;
  readonly side: number;
}

/** A mesh whose faces are cells. */
export interface Surface {
  readonly vertices: readonly Vec3[];
  readonly faces: readonly (readonly number[])[];
  /** Which way is up at each vertex. */
  readonly normals: readonly Vec3[];
  /** The sides that touch, each pair once. */
  readonly seams: readonly (readonly [FaceSide, FaceSide])[];
}

/**
 * Computes the normals and seams of a mesh. Throws an `InputError` for a faulty face, such as one that does not have
 * this many `corners`.
 */
export function createSurface(
  vertices: Surface["vertices"],
  faces: Surface["faces"],
  corners: number,
): Surface {
  if (faces.length === 0) throw new InputError("The surface has no faces.");
  const normalSums = vertices.map(() => [0, 0, 0]);
  const sides = new Map<number, FaceSide>();
  const seams: [FaceSide, FaceSide][] = [];
  faces.forEach((faceVertices, face) => {
    const fault = findFault(faceVertices, vertices, corners);
    if (fault) throw new InputError(`Face ${face} of the surface ${fault}.`);
    const normal = areaVector(faceVertices.map((vertex) => vertices[vertex]));
    faceVertices.forEach((from, side) => {
      for (let axis = 0; axis < 3; axis++) normalSums[from][axis] += normal[axis];
      const to = faceVertices[(side + 1) % corners];
      const sameDirection = sides.get(from * vertices.length + to);
      if (sameDirection) {
        throw new InputError(
          `Faces ${sameDirection.face} and ${face} of the surface run the same way along an edge: one is upside down, or more than two meet there.`,
        );
      }
      sides.set(from * vertices.length + to, { face, side });
      const twin = sides.get(to * vertices.length + from);
      if (twin) seams.push([twin, { face, side }]);
    });
  });
  return { vertices, faces, normals: normalSums.map(normalise), seams };
}

function findFault(
  faceVertices: readonly number[],
  vertices: Surface["vertices"],
  corners: number,
): string | undefined {
  if (faceVertices.length !== corners)
    return `has ${faceVertices.length} corners, and the kit's cells have ${corners}`;
  const missing = faceVertices.find((vertex) => vertices[vertex] === undefined);
  if (missing !== undefined) return `names vertex ${missing}, and there are ${vertices.length}`;
  if (new Set(faceVertices).size < corners) return "names a vertex twice";
  return lengthOf(areaVector(faceVertices.map((vertex) => vertices[vertex]))) > 0 ? undefined : "has no area";
}

/** A polygon's normal, scaled to the polygon's area. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  const along = (a: number, b: number): number =>
    points.reduce((sum, point, at) => {
      const next = points[(at + 1) % points.length];
      return sum + (point[a] * next[b] - point[b] * next[a]) / 2;
    }, 0);
  return [along(1, 2), along(2, 0), along(0, 1)];
}

export function lengthOf([x, y, z]: readonly number[]): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function normalise(vector: readonly number[]): Vec3 {
  const length = lengthOf(vector) || 1;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
