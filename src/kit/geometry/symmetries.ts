import { Triangle, Vector3 } from "three";
import type { Vec3 } from "../../topology/space.ts";
import type { CellShape } from "../cell-shape.ts";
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
/** In triangles, as many as a box has: a mirror image of the next probe often lies just before the last. */
const LOOK_BACK = 12;

/**
 * The orientations that leave a model the same, within `gap`: its nodes, and its meshes in shape and colour, however
 * they are triangulated.
 */
export function findSymmetries(
  content: ModelContent,
  gap: number,
  pixelsOf: TextureReader,
  shape: CellShape,
): Orientation[] {
  const { orientations } = shape;
  const mesh = [...content.mesh, ...(content.collision ?? [])];
  const everyProbe = probesOn(mesh, pixelsOf);
  const isOnSurface = surfaceTestFor(mesh, gap, pixelsOf);
  const isSymmetry = (orientation: Orientation): boolean =>
    areNodesSymmetric(content, (point) => shape.orientPoint(point, orientation), gap) &&
    everyProbe(({ point, colour }) => isOnSurface(shape.orientPoint(point, orientation), colour));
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

interface SurfacePoint {
  readonly point: Vec3;
  readonly colour: Colour;
}

/** Tests points all over the mesh. Each is made when it is first reached, since most tests fail early. */
function probesOn(mesh: Mesh, pixelsOf: TextureReader): (test: (probe: SurfacePoint) => boolean) => boolean {
  const made: SurfacePoint[][] = mesh.map(() => []);
  return (test) =>
    mesh.every((part, at) => {
      const spots = (part.indices.length / 3) * PROBE_SPOTS.length;
      const count = Math.min(spots, Math.ceil(PROBE_COUNT / mesh.length));
      for (let probe = 0; probe < count; probe++) {
        const triangle = Math.floor((probe * spots) / count / PROBE_SPOTS.length);
        made[at][probe] ??= probeOn(part, triangle, PROBE_SPOTS[probe % PROBE_SPOTS.length], pixelsOf);
        if (!test(made[at][probe])) return false;
      }
      return true;
    });
}

function probeOn(
  part: MeshPart,
  triangle: number,
  spot: readonly number[],
  pixelsOf: TextureReader,
): SurfacePoint {
  const { positions, indices } = part;
  const u = spot[0];
  const v = spot[1];
  const along = (axis: number): number =>
    positions[indices[triangle * 3] * 3 + axis] * (1 - u - v) +
    positions[indices[triangle * 3 + 1] * 3 + axis] * u +
    positions[indices[triangle * 3 + 2] * 3 + axis] * v;
  return { point: [along(0), along(1), along(2)], colour: colourAt(part, triangle, u, v, pixelsOf) };
}

/**
 * Tests whether a point of some colour lies on the mesh. Most symmetries fail at the first few probes, well before a
 * spatial index would have paid for itself. Probes come in the order of the triangles, so each search starts where
 * the last one ended.
 */
function surfaceTestFor(
  mesh: Mesh,
  gap: number,
  pixelsOf: TextureReader,
): (point: Vec3, colour: Colour) => boolean {
  let [lastPart, lastTriangle] = [0, 0];
  return (point, colour) =>
    mesh.some((_, step) => {
      const at = (lastPart + step) % mesh.length;
      const part = mesh[at];
      const count = part.indices.length / 3;
      const start = step === 0 ? Math.max(0, lastTriangle - LOOK_BACK) : 0;
      for (let tried = 0; tried < count; tried++) {
        const triangle = (start + tried) % count;
        const spot =
          isNearTriangle(part, triangle * 3, point, gap) && locateOnTriangle(part, triangle * 3, point, gap);
        if (!spot || colourDistance(colour, colourAt(part, triangle, ...spot, pixelsOf)) > COLOUR_TOLERANCE)
          continue;
        [lastPart, lastTriangle] = [at, triangle];
        return true;
      }
      return false;
    });
}

/** Whether a point lies within `gap` of the box round a triangle. */
function isNearTriangle({ positions, indices }: MeshPart, first: number, point: Vec3, gap: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const low = point[axis] - gap;
    const high = point[axis] + gap;
    const a = positions[indices[first] * 3 + axis];
    const b = positions[indices[first + 1] * 3 + axis];
    const c = positions[indices[first + 2] * 3 + axis];
    if ((a < low && b < low && c < low) || (a > high && b > high && c > high)) return false;
  }
  return true;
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
