import type { Vec3 } from "./space.ts";
import { createSurface, normalise, type Surface } from "./surface.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const ICOSAHEDRON_FACES = 20;
const CUBE_FACES = 6;
/** Vertices of the unit sphere are merged if their coordinates, times this, round to the same integers. */
const WELD_SCALE = 1e7;
/** Shifts the point at which that rounding goes up instead of down. */
const WELD_OFFSET = 0.123;

export function sphereFaceCount(divisions: number, corners: number): number {
  return (corners === 3 ? ICOSAHEDRON_FACES : CUBE_FACES) * divisions * divisions;
}

/** An icosahedron (for faces of 3 `corners`) or a cube (for 4), subdivided and projected onto a sphere. */
export function createSphere(divisions: number, corners: number, radius: number): Surface {
  const vertexIndices = new Map<string, number>();
  const vertices: Vec3[] = [];
  const vertexIndexOf = (direction: Vec3): number => {
    const key = direction.map((along) => Math.round(along * WELD_SCALE + WELD_OFFSET)).join();
    const [x, y, z] = direction;
    if (!vertexIndices.has(key))
      vertexIndices.set(key, vertices.push([x * radius, y * radius, z * radius]) - 1);
    return vertexIndices.get(key) as number;
  };
  const faces = (corners === 3 ? icosphereFaces(divisions) : cubeSphereFaces(divisions)).map((face) =>
    face.map(vertexIndexOf),
  );
  return createSurface(vertices, faces, corners);
}

function icosphereFaces(divisions: number): Vec3[][] {
  return icosahedron().flatMap(([a, b, c]) => {
    const at = (i: number, j: number): Vec3 =>
      normalise(a.map((from, axis) => from * (divisions - i - j) + b[axis] * i + c[axis] * j));
    const faces: Vec3[][] = [];
    for (let j = 0; j < divisions; j++) {
      for (let i = 0; i + j < divisions; i++) {
        faces.push([at(i, j), at(i + 1, j), at(i, j + 1)]);
        if (i + j < divisions - 1) faces.push([at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
      }
    }
    return faces;
  });
}

/** The faces of an icosahedron. Its corners are those of three golden rectangles, and a face is three adjacent ones. */
function icosahedron(): Vec3[][] {
  const corners = [0, 1, 2].flatMap((axis) =>
    [1, -1].flatMap((short) =>
      [GOLDEN_RATIO, -GOLDEN_RATIO].map((long) => cycleAxes([0, short, long], axis)),
    ),
  );
  const areAdjacent = (a: Vec3, b: Vec3): boolean => a !== b && a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0;
  const faceOutwards = (a: Vec3, b: Vec3, c: Vec3): boolean =>
    a.reduce(
      (sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    ) > 0;
  return corners.flatMap((a, first) => {
    const later = corners.slice(first).filter((other) => areAdjacent(a, other));
    return later.flatMap((b) =>
      later.filter((c) => areAdjacent(b, c) && faceOutwards(a, b, c)).map((c) => [a, b, c]),
    );
  });
}

function cubeSphereFaces(divisions: number): Vec3[][] {
  const faces: Vec3[][] = [];
  for (let cubeFace = 0; cubeFace < CUBE_FACES; cubeFace++) {
    const sign = cubeFace & 1 ? -1 : 1;
    const at = (i: number, j: number): Vec3 =>
      cubeToSphere(
        cycleAxes([sign, sign * ((2 * i) / divisions - 1), (2 * j) / divisions - 1], cubeFace >> 1),
      );
    for (let j = 0; j < divisions; j++) {
      for (let i = 0; i < divisions; i++)
        faces.push([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return faces;
}

/** Maps a point of the cube onto the unit sphere, more evenly than normalising it would. */
function cubeToSphere([x, y, z]: Vec3): Vec3 {
  const factor = (a: number, b: number): number =>
    Math.sqrt(1 - (a * a) / 2 - (b * b) / 2 + (a * a * b * b) / 3);
  return [x * factor(y, z), y * factor(z, x), z * factor(x, y)];
}

function cycleAxes(point: Vec3, by: number): Vec3 {
  return [point[by], point[(by + 1) % 3], point[(by + 2) % 3]];
}
