import { Triangle, Vector3 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import { cellShapeOf } from "../cell-shape.ts";
import type { Mesh, MeshPart, ModelContent } from "../mesh.ts";
import type { Orientation } from "../orientation.ts";
import { areNodesSymmetric } from "./node-symmetry.ts";
import { type Colour, colourAt, colourDistance, type TextureReader } from "./surface-colour.ts";

/** About how many points of a mesh's surface are tested. */
const PROBE_COUNT = 192;
/** Where those points lie within a triangle, as the weights of its second and third corners. */
const PROBE_SPOTS = [
  [0.1, 0.12],
  [0.78, 0.1],
  [0.12, 0.78],
  [0.31, 0.36],
];
/** A distance in sRGB, as `colourDistance` gives it. */
const COLOUR_TOLERANCE = 12;

/**
 * The orientations that leave a model the same, within `gap`: its nodes, and its meshes in shape and colour, however
 * they are triangulated.
 */
export function findSymmetries(
  content: ModelContent,
  gap: number,
  pixelsOf: TextureReader,
  shape = cellShapeOf({}),
): Orientation[] {
  const { orientations } = shape;
  const mesh = [...content.mesh, ...(content.collision ?? [])];
  const probes = probesOn(mesh, pixelsOf);
  const isSymmetry = (orientation: Orientation): boolean =>
    areNodesSymmetric(content, (point) => shape.orientPoint(point, orientation), gap) &&
    probes.every(({ point, colour }) =>
      isOnSurface(mesh, shape.orientPoint(point, orientation), colour, gap, pixelsOf),
    );
  const found = new Set([0]);
  orientations.forEach((orientation, index) => {
    if (found.has(index) || !isSymmetry(orientation)) return;
    found.add(index);
    // Two symmetries composed are a symmetry, and need no test. A set's loop visits what is added to it.
    for (const a of found)
      for (const b of found) found.add(shape.indexOf(shape.compose(orientations[a], orientations[b])));
  });
  return orientations.filter((_, index) => found.has(index));
}

function probesOn(mesh: Mesh, pixelsOf: TextureReader): { point: Vec3; colour: Colour }[] {
  return mesh.flatMap((part) => {
    const spots = (part.indices.length / 3) * PROBE_SPOTS.length;
    const count = Math.min(spots, Math.ceil(PROBE_COUNT / mesh.length));
    return Array.from({ length: count }, (_, probe) => {
      const triangle = Math.floor((probe * spots) / count / PROBE_SPOTS.length);
      const [u, v] = PROBE_SPOTS[probe % PROBE_SPOTS.length];
      const [a, b, c] = [0, 1, 2].map((corner) => part.indices[triangle * 3 + corner] * 3);
      const along = (axis: number): number =>
        part.positions[a + axis] * (1 - u - v) + part.positions[b + axis] * u + part.positions[c + axis] * v;
      return {
        point: [along(0), along(1), along(2)] as const,
        colour: colourAt(part, triangle, u, v, pixelsOf),
      };
    });
  });
}

// Most tests fail at the first few probes, well before a spatial index would have paid for itself.
function isOnSurface(mesh: Mesh, point: Vec3, colour: Colour, gap: number, pixelsOf: TextureReader): boolean {
  for (const part of mesh) {
    const { positions, indices } = part;
    for (let first = 0; first < indices.length; first += 3) {
      const a = indices[first] * 3;
      const b = indices[first + 1] * 3;
      const c = indices[first + 2] * 3;
      let isNear = true;
      for (let axis = 0; axis < 3 && isNear; axis++) {
        const [low, high] = [point[axis] - gap, point[axis] + gap];
        const [p, q, r] = [positions[a + axis], positions[b + axis], positions[c + axis]];
        isNear = !((p < low && q < low && r < low) || (p > high && q > high && r > high));
      }
      const spot = isNear && locateOnTriangle(part, first, point, gap);
      if (spot && colourDistance(colour, colourAt(part, first / 3, ...spot, pixelsOf)) <= COLOUR_TOLERANCE)
        return true;
    }
  }
  return false;
}

const triangle = /* @__PURE__ */ new Triangle();
const target = /* @__PURE__ */ new Vector3();
const nearest = /* @__PURE__ */ new Vector3();

/** The weights of a triangle's second and third corners at a point, if that lies within `gap` of it. */
function locateOnTriangle(
  { positions, indices }: MeshPart,
  first: number,
  point: Vec3,
  gap: number,
): [number, number] | undefined {
  triangle.a.fromArray(positions, indices[first] * 3);
  triangle.b.fromArray(positions, indices[first + 1] * 3);
  triangle.c.fromArray(positions, indices[first + 2] * 3);
  triangle.closestPointToPoint(target.fromArray(point), nearest);
  const weights = nearest.distanceTo(target) <= gap && triangle.getBarycoord(nearest, target);
  return weights ? [weights.y, weights.z] : undefined;
}
