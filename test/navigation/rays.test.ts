import fc from "fast-check";
import { Ray, Vector3 } from "three";
import { expect, it } from "vitest";
import { castRay } from "../../src/navigation/rays.ts";
import { readTriangle } from "../../src/navigation/triangle-lists.ts";
import { placeShape, shapeOfTriangles } from "../../src/navigation/triangles.ts";

/** Whole numbers, so that many rays run along an axis, or graze a box. */
const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -3, max: 3 })));

it("a ray stops at the nearest of all the triangles", () => {
  const corners = fc.array(fc.tuple(point, point, point), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(corners, point, point, (all, from, to) => {
      const triangles = new Float32Array(all.flat(2));
      const [start, end] = [from, to].map((each) => new Vector3(...each));
      const ray = new Ray(start, end.clone().sub(start).normalize());
      const distances = all.flatMap((_, triangle) => {
        const { a, b, c } = readTriangle(triangles, 9 * triangle);
        const distance = ray.intersectTriangle(a, b, c, false, new Vector3())?.distanceTo(start);
        return distance <= end.distanceTo(start) ? distance : [];
      });
      const hit = castRay([placeShape(shapeOfTriangles(triangles), [0, 0, 0])], from, to, "nearest");
      expect(hit?.distance ?? Infinity).toBe(Math.min(...distances));
    }),
    { seed: 1, numRuns: 500 },
  );
});
