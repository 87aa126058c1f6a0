import { InputError } from "../errors/input-error.ts";
import type { Vec3 } from "./space.ts";

/** A side of a face: the one from its corner of this number to the next. */
export interface FaceSide {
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

/** Every face must have this many `corners`. */
export function surfaceOf(vertices: Surface["vertices"], faces: Surface["faces"], corners: number): Surface {
  if (faces.length === 0) throw new InputError("The surface has no faces.");
  const sums = vertices.map(() => [0, 0, 0]);
  const sides = new Map<number, FaceSide>();
  const seams: [FaceSide, FaceSide][] = [];
  faces.forEach((around, face) => {
    const fault = faultIn(around, vertices, corners);
    if (fault) throw new InputError(`Face ${face} of the surface ${fault}.`);
    const normal = areaVector(around.map((vertex) => vertices[vertex]));
    around.forEach((from, side) => {
      for (let axis = 0; axis < 3; axis++) sums[from][axis] += normal[axis];
      const to = around[(side + 1) % corners];
      const rival = sides.get(from * vertices.length + to);
      if (rival) {
        throw new InputError(
          `Faces ${rival.face} and ${face} of the surface run the same way along an edge: one is upside down, or more than two meet there.`,
        );
      }
      sides.set(from * vertices.length + to, { face, side });
      const twin = sides.get(to * vertices.length + from);
      if (twin) seams.push([twin, { face, side }]);
    });
  });
  return { vertices, faces, normals: sums.map(unit), seams };
}

function faultIn(
  around: readonly number[],
  vertices: Surface["vertices"],
  corners: number,
): string | undefined {
  if (around.length !== corners) return `has ${around.length} corners, and the kit's cells have ${corners}`;
  const missing = around.find((vertex) => vertices[vertex] === undefined);
  if (missing !== undefined) return `names vertex ${missing}, and there are ${vertices.length}`;
  if (new Set(around).size < corners) return "names a vertex twice";
  return lengthOf(areaVector(around.map((vertex) => vertices[vertex]))) > 0 ? undefined : "has no area";
}

/** Stands upright on a polygon, and is as long as its area. */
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

export function unit(vector: readonly number[]): Vec3 {
  const length = lengthOf(vector) || 1;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
