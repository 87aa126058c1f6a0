import type { Material, Mesh, Vec3 } from "../../../src/index.ts";
import { mergeParts } from "../../../src/kit/geometry/merge-parts.ts";
import { Random } from "../../../src/solver/index.ts";

/** One step of the way from one kind of ground to another. */
export interface Band {
  /** Where it ends, from 0 to 1. */
  readonly to: number;
  /** The ground's height there. */
  readonly height: number;
  readonly paint: Material;
}

/** How one kind of ground, at 0, gives way to another, at 1. */
export interface Slope {
  readonly height: number;
  readonly bands: readonly Band[];
}

export interface Patch {
  readonly corners: readonly Vec3[];
  /** Where on the slope each corner is. A side's shape follows from its two corners alone, so tiles join. */
  readonly values: readonly number[];
  readonly slope: Slope;
  /** The facets from the centre to a corner. */
  readonly detail: number;
  /** Makes the lines wander inside the tile. */
  readonly seed?: number;
  /** Paints the ground wherever `outside` is negative. */
  readonly marking?: { readonly paint: Material; outside(x: number, z: number): number };
}

/** x, z, the place on the slope, and how far outside the marking. */
type Spot = readonly number[];
const [VALUE, OUTSIDE] = [2, 3];
const WANDER = 0.13;

/** Ground that is cut along its contour lines, with a colour between each two. */
export function terrain(patch: Patch): Mesh {
  const { slope, marking } = patch;
  const faces = new Map<Material, Vec3[][]>();
  const add = (paint: Material, face: readonly Spot[]): void => {
    const points = face.map(([x, z, value]): Vec3 => [x, heightAt(slope, value), z]);
    if (face.length >= 3) faces.set(paint, [...(faces.get(paint) ?? []), points]);
  };
  for (const facet of facetsOf(patch)) {
    let rest = facet;
    slope.bands.forEach(({ to, paint }, index) => {
      const [band, higher] = index === slope.bands.length - 1 ? [rest, []] : split(rest, VALUE, to);
      const [marked, plain] = marking ? split(band, OUTSIDE, 0) : [[], band];
      add(paint, plain);
      if (marking) add(marking.paint, marked);
      rest = higher;
    });
  }
  return [...faces].map(([paint, polygons]) => partOf(paint, polygons));
}

export function heightAt({ height, bands }: Slope, value: number): number {
  let before = { to: 0, height };
  for (const band of bands) {
    if (value <= band.to)
      return before.height + ((band.height - before.height) * (value - before.to)) / (band.to - before.to);
    before = band;
  }
  return before.height;
}

/** Where on the slope a point of the tile is, before any wandering. */
export function valueAt(
  { corners, values }: Pick<Patch, "corners" | "values">,
  x: number,
  z: number,
): number {
  // Wachspress coordinates: smooth inside, and linear along each side.
  const areas = corners.map(([ax, , az], side) => {
    const [bx, , bz] = corners[(side + 1) % corners.length];
    return Math.abs((ax - x) * (bz - z) - (az - z) * (bx - x));
  });
  const shares = corners.map((_, corner) =>
    areas.reduce(
      (product, area, side) =>
        side === corner || (side + 1) % corners.length === corner ? product : product * area,
      1,
    ),
  );
  return (
    shares.reduce((sum, share, at) => sum + share * values[at], 0) /
    shares.reduce((sum, share) => sum + share)
  );
}

function facetsOf(patch: Patch): Spot[][] {
  const { corners, detail, seed, marking } = patch;
  const spotAt = (x: number, z: number, isInside: boolean): Spot => {
    const value = valueAt(patch, x, z);
    const chance =
      new Random(seed ?? 0, Math.round(x * 50 + 0.3) * 1009 + Math.round(z * 50 + 0.3)).next() * 2 - 1;
    const wander = isInside && seed !== undefined ? chance * WANDER * 4 * value * (1 - value) : 0;
    return [x, z, value + wander, marking?.outside(x, z) ?? 1];
  };
  return corners.flatMap(([ax, , az], side) => {
    const [bx, , bz] = corners[(side + 1) % corners.length];
    const at = (i: number, j: number): Spot =>
      spotAt((ax * i + bx * j) / detail, (az * i + bz * j) / detail, i + j < detail);
    const facets: Spot[][] = [];
    for (let j = 0; j < detail; j++) {
      for (let i = 0; i + j < detail; i++) {
        facets.push([at(i, j), at(i + 1, j), at(i, j + 1)]);
        if (i + j < detail - 1) facets.push([at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
      }
    }
    return facets;
  });
}

/** The parts of a convex face where one of its numbers is under and over a threshold. */
function split(face: readonly Spot[], key: number, threshold: number): [Spot[], Spot[]] {
  const parts: [Spot[], Spot[]] = [[], []];
  face.forEach((spot, index) => {
    const next = face[(index + 1) % face.length];
    const isOver = spot[key] > threshold;
    parts[Number(isOver)].push(spot);
    if (isOver === next[key] > threshold) return;
    const share = (threshold - spot[key]) / (next[key] - spot[key]);
    for (const part of parts) part.push(spot.map((from, at) => from + (next[at] - from) * share));
  });
  return parts;
}

function partOf(material: Material, polygons: readonly Vec3[][]): Mesh[number] {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const indices = polygons.flatMap((points) => {
    const corners = points.map((point) => {
      const rounded = point.map((at) => Math.round(at * 1e4) / 1e4 + 0);
      if (!numbers.has(String(rounded))) numbers.set(String(rounded), positions.push(...rounded) / 3 - 1);
      return numbers.get(String(rounded)) ?? 0;
    });
    const distinct = [...new Set(corners)];
    return distinct.slice(2).flatMap((last, at) => [distinct[0], distinct[at + 1], last]);
  });
  return {
    name: material.name,
    material,
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
  };
}

/** The corners' values, in each way that `count` of them in a row can be 1. */
export function runsOf(corners: number): number[][] {
  return Array.from({ length: corners - 1 }, (_, last) =>
    Array.from({ length: corners }, (_, at) => Number(at <= last)),
  );
}

/** Level ground of one colour. */
export function plain(corners: readonly Vec3[], height: number, paint: Material): Mesh {
  return [partOf(paint, [corners.map(([x, , z]) => [x, height, z])])];
}

export function together(...meshes: Mesh[]): Mesh {
  return mergeParts(meshes.flat()).filter(({ indices }) => indices.length > 0);
}
