import { areaOf, distanceBetween, lerp, type Polygon } from "../navigation/polygon.ts";
import type { Random } from "../solver/random.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";

/** After this many refusals in a row, the floor is taken to be full. */
const MAX_MISSES = 2000;
const AROUND = [-1, 0, 1];

/** Up to `count` points, spread evenly by area, that are at least `spacing` apart and that `accepts` lets pass. */
export function scatterOn(
  polygons: readonly Polygon[],
  { count, spacing, accepts }: { count: number; spacing: number; accepts: (point: Vec3) => boolean },
  random: Random,
): Vec3[] {
  const draw = createSampler(polygons, random);
  const points: Vec3[] = [];
  const bySquare = new Map<string, Vec3[]>();
  const squareOf = (point: Vec3, alongX = 0, alongZ = 0): string =>
    `${Math.floor(point[0] / spacing) + alongX} ${Math.floor(point[2] / spacing) + alongZ}`;
  const isCrowded = (point: Vec3): boolean =>
    AROUND.some((x) =>
      AROUND.some((z) =>
        bySquare.get(squareOf(point, x, z))?.some((other) => distanceBetween(point, other) < spacing),
      ),
    );
  for (let misses = 0; polygons.length > 0 && points.length < count && misses < MAX_MISSES; misses++) {
    const point = draw();
    if (isCrowded(point) || !accepts(point)) continue;
    points.push(point);
    if (spacing > 0) addToGroup(bySquare, squareOf(point), point);
    misses = 0;
  }
  return points;
}

function createSampler(polygons: readonly Polygon[], random: Random): () => Vec3 {
  const triangles = polygons.flatMap(({ vertices: [first, ...rest] }) =>
    rest.slice(1).map((last, at) => [first, rest[at], last]),
  );
  const areasUpTo: number[] = [];
  for (const vertices of triangles) areasUpTo.push((areasUpTo.at(-1) ?? 0) + areaOf({ vertices }));
  return () => {
    const area = random.next() * areasUpTo[triangles.length - 1];
    let [low, high] = [0, triangles.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (areasUpTo[middle] > area) high = middle;
      else low = middle + 1;
    }
    const [a, b, c] = triangles[low];
    return lerp(a, lerp(b, c, random.next()), Math.sqrt(random.next()));
  };
}
