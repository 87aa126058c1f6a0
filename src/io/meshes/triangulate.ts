import { ShapeUtils, Vector2, Vector3 } from "three";

/** The corners of triangles that fill a polygon, wound as it is. It may be concave. */
export function triangulate(points: readonly Vector3[]): number[] {
  const normal = new Vector3();
  const cross = new Vector3();
  for (const [at, point] of points.entries())
    normal.add(cross.crossVectors(point, points[(at + 1) % points.length]));
  const turnsLeft = (a: number, b: number, c: number): number =>
    cross.subVectors(points[b], points[a]).cross(points[c].clone().sub(points[b])).dot(normal);
  const count = points.length;
  if (points.every((_, at) => turnsLeft(at, (at + 1) % count, (at + 2) % count) >= 0))
    return points.slice(2).flatMap((_, at) => [0, at + 1, at + 2]);

  const sizes = normal.toArray().map(Math.abs);
  const across = sizes.indexOf(Math.max(...sizes));
  const flat = points.map(
    (point) => new Vector2(point.getComponent((across + 1) % 3), point.getComponent((across + 2) % 3)),
  );
  return ShapeUtils.triangulateShape(flat, []).flatMap(([a, b, c]) =>
    turnsLeft(a, b, c) >= 0 ? [a, b, c] : [a, c, b],
  );
}
