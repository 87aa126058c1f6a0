import type { Kit } from "../kit/kit.ts";
import type { Variant } from "../kit/variants.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Floor } from "./floors.ts";
import { centreOf, lerp } from "./polygon.ts";
import { castRay, isInsideSolid } from "./rays.ts";
import { collisionShapeOf, placeShape } from "./triangles.ts";
import { voxelsFor } from "./voxels.ts";

/** How far from the centre of a polygon to its corners headroom is tested. The corners touch the next cells. */
const TOWARDS_CORNERS = 0.8;

/** Whether a walker on this floor reaches into the cell above. */
export function reachesUp(floor: Floor, kit: Kit): boolean {
  return pointsThatReachUp(floor, kit).length > 0;
}

/**
 * Whether a variant, in the cell above a floor, takes the headroom from all of it that `reachesUp`. A walker may get
 * round what covers only a part, so that is left for the navmesh to judge.
 */
export function isCoveredBy(floor: Floor, above: Variant, kit: Kit): boolean {
  const shape = collisionShapeOf(above.module, above, kit);
  if (shape.triangles.length === 0) return false;
  const [x, y, z] = above.offset.map((cells, axis) => -cells * kit.cellSize[axis]);
  const solids = [placeShape(shape, [x, y + kit.cellSize[1], z])];
  const { height } = kit.agent;
  // The floor's heights are rounded to voxels, and what stands on it may start exactly at it.
  const rounding = voxelsFor(kit).height;
  return pointsThatReachUp(floor, kit).every(
    ([x, y, z]) =>
      castRay(solids, [x, y - rounding, z], [x, y + height - rounding, z], "any") ||
      isInsideSolid(solids, [x, y + height / 2, z]),
  );
}

function pointsThatReachUp({ polygons }: Floor, { agent, cellSize }: Kit): Vec3[] {
  return polygons
    .flatMap((polygon) => {
      const centre = centreOf(polygon);
      return [centre, ...polygon.vertices.map((vertex) => lerp(centre, vertex, TOWARDS_CORNERS))];
    })
    .filter(([, y]) => y + agent.height > cellSize[1]);
}
