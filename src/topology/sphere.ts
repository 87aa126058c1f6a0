import type { Vec3 } from "./space.ts";
import { type Surface, surfaceOf, unit } from "./surface.ts";

const GOLDEN = (1 + Math.sqrt(5)) / 2;

export function sphereFaceCount(divisions: number, corners: number): number {
  return (corners === 3 ? 20 : 6) * divisions * divisions;
}

/** An icosahedron or a cube, cut up and blown out round. */
export function sphereOf(divisions: number, corners: number, radius: number): Surface {
  const numbers = new Map<string, number>();
  const vertices: Vec3[] = [];
  const numberOf = (direction: Vec3): number => {
    const key = direction.map((along) => Math.round(along * 1e7 + 0.123)).join();
    const [x, y, z] = direction;
    if (!numbers.has(key)) numbers.set(key, vertices.push([x * radius, y * radius, z * radius]) - 1);
    return numbers.get(key) as number;
  };
  const faces = (corners === 3 ? triangles(divisions) : quads(divisions)).map((face) => face.map(numberOf));
  return surfaceOf(vertices, faces, corners);
}

function triangles(divisions: number): Vec3[][] {
  return icosahedron().flatMap(([a, b, c]) => {
    const at = (i: number, j: number): Vec3 =>
      unit(a.map((from, axis) => from * (divisions - i - j) + b[axis] * i + c[axis] * j));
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

/** Its corners are those of three golden rectangles; its faces are the triples that lie an edge apart. */
function icosahedron(): Vec3[][] {
  const corners = [0, 1, 2].flatMap((axis) =>
    [1, -1].flatMap((short) => [GOLDEN, -GOLDEN].map((long) => cycled([0, short, long], axis))),
  );
  const touch = (a: Vec3, b: Vec3): boolean => a !== b && a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0;
  const faceOutwards = (a: Vec3, b: Vec3, c: Vec3): boolean =>
    a.reduce(
      (sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    ) > 0;
  return corners.flatMap((a, first) => {
    const later = corners.slice(first).filter((other) => touch(a, other));
    return later.flatMap((b) =>
      later.filter((c) => touch(b, c) && faceOutwards(a, b, c)).map((c) => [a, b, c]),
    );
  });
}

function quads(divisions: number): Vec3[][] {
  const faces: Vec3[][] = [];
  for (let panel = 0; panel < 6; panel++) {
    const sign = panel & 1 ? -1 : 1;
    const at = (i: number, j: number): Vec3 =>
      rounded(cycled([sign, sign * ((2 * i) / divisions - 1), (2 * j) / divisions - 1], panel >> 1));
    for (let j = 0; j < divisions; j++) {
      for (let i = 0; i < divisions; i++)
        faces.push([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return faces;
}

/** From the cube onto the sphere, more evenly than a ray from the centre would take it. */
function rounded([x, y, z]: Vec3): Vec3 {
  const factor = (a: number, b: number): number =>
    Math.sqrt(1 - (a * a) / 2 - (b * b) / 2 + (a * a * b * b) / 3);
  return [x * factor(y, z), y * factor(z, x), z * factor(x, y)];
}

function cycled(point: Vec3, by: number): Vec3 {
  return [point[by], point[(by + 1) % 3], point[(by + 2) % 3]];
}
