import { cellShapeOf } from "../kit/cell-shape.ts";
import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import { createFloor, type Floor, type Portal, placeInRectangle, polygonsOn } from "./floors.ts";
import { connectedGroups, lerp } from "./polygon.ts";
import type { Recast } from "./recast.ts";
import { shapeOfTriangles } from "./triangles.ts";
import { voxelsFor } from "./voxels.ts";

/** The area ids of polygons inside the hex, and of those in its reflections. */
const OWN_AREA = 1;
const REFLECTED_AREA = 2;
/** In voxels: how much of the reflections is built, for floors to lead into. */
const MARGIN = 4;
/** In metres: a face that sticks out by less is not clipped. */
const CLIP_TOLERANCE = 1e-4;

/** `findFloors` for a hex. Its sides do not follow the voxels, so a portal is where a floor leads on beyond them. */
export function findHexFloors(recast: Recast, kit: Kit, triangles: Float32Array): Floor[] {
  const [shape, voxels] = [cellShapeOf(kit), voxelsFor(kit)];
  const [width, , depth] = kit.cellSize;
  const beyond = (point: Vec3, side: number): number => shape.sideToFront(point, side)[0] - width / 2;
  const own = Array.from({ length: triangles.length / 9 }, (_, triangle) => {
    const corners = [0, 3, 6]
      .map((at) => triangle * 9 + at)
      .map((at): Vec3 => [triangles[at], triangles[at + 1], triangles[at + 2]]);
    return shape.sides.reduce((face, side) => clipFace(face, (point) => beyond(point, side)), corners);
  }).filter((corners) => corners.length >= 3);
  if (own.length === 0) return [];
  const reflections = shape.sides.flatMap((side, turns) => {
    const [outX, , outZ] = shape.orientPoint([1, 0, 0], { turns, mirrored: false });
    const reflected = (point: Vec3): Vec3 => {
      const by = -2 * beyond(point, side);
      return [point[0] + by * outX, point[1], point[2] + by * outZ];
    };
    const reach = (MARGIN + voxels.border) * voxels.width;
    return own
      .filter((corners) => corners.some((corner) => beyond(corner, side) > -reach))
      .map((corners) => corners.map(reflected).reverse());
  });

  const count = Math.ceil(depth / voxels.width) + 2 * MARGIN;
  const isInside = (x: number, z: number): boolean =>
    shape.sides.every((side) => beyond([x, 0, z], side) <= 0);
  const areaAt = (x: number, z: number): number => (isInside(x, z) ? OWN_AREA : REFLECTED_AREA);
  const faces = shapeOfTriangles(triangulate([...own, ...reflections]));
  const polygons = polygonsOn(
    recast,
    kit,
    [placeInRectangle(faces, [count, count], voxels)],
    [count, count],
    areaAt,
  );

  const isOwn = (polygon: number): boolean => polygons[polygon].area === OWN_AREA;
  const findPortals = (polygon: number): Portal[] =>
    polygons[polygon].links.flatMap(({ to, left, right }) => {
      const middle = lerp(left, right, 0.5);
      const face = shape.sides.reduce((best, side) =>
        beyond(middle, side) > beyond(middle, best) ? side : best,
      );
      return isOwn(to) ? [] : [{ face, ends: [left, right] as const }];
    });
  return connectedGroups(polygons, [...polygons.keys()].filter(isOwn))
    .map((piece) =>
      createFloor(
        piece.map((polygon) => ({ vertices: polygons[polygon].vertices })),
        piece.flatMap(findPortals),
      ),
    )
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area);
}

/** A convex face, cut off where `outside` turns positive. */
function clipFace(corners: Vec3[], outside: (point: Vec3) => number): Vec3[] {
  if (corners.every((corner) => outside(corner) < CLIP_TOLERANCE)) return corners;
  return corners.flatMap((corner, index) => {
    const next = corners[(index + 1) % corners.length];
    const [here, there] = [outside(corner), outside(next)];
    return [
      ...(here <= 0 ? [corner] : []),
      ...(here * there < 0 ? [lerp(corner, next, here / (here - there))] : []),
    ];
  });
}

function triangulate(faces: readonly Vec3[][]): Float32Array {
  const triangles = new Float32Array(faces.reduce((sum, corners) => sum + (corners.length - 2) * 9, 0));
  let at = 0;
  for (const corners of faces) {
    for (let last = 2; last < corners.length; last++, at += 9) {
      triangles.set(corners[0], at);
      triangles.set(corners[last - 1], at + 3);
      triangles.set(corners[last], at + 6);
    }
  }
  return triangles;
}
