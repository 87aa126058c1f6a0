import { Box3, FrontSide, Line3, Ray, Vector3 } from "three";
import type { MeshBVH } from "three-mesh-bvh";
import type { Agent } from "../kit/agent.ts";

const DOWNWARDS = new Vector3(0, -1, 0);
/** In radii. It is short enough that the capsule cannot pass through a wall. */
const MAX_SUBSTEP = 0.25;
/** Feet count as on the ground up to `agent.climb / GROUND_TOLERANCE_DIVISOR` above it. */
const GROUND_TOLERANCE_DIVISOR = 10;
const EPSILON = 1e-4;
/** In a corner, one wall pushes the capsule into the next, so it takes a few pushes to get free. */
const MAX_PUSHES = 4;
/** Where rays look for the ground, in radii from the centre. With several, the capsule cannot fall into a crack. */
const GROUND_RAY_OFFSETS = [
  [0, 0],
  [0.5, 0],
  [-0.5, 0],
  [0, 0.5],
  [0, -0.5],
];

/**
 * Moves `feet` by `step`, and says whether they end on the ground. The body is a capsule that floats above
 * the highest step, so that walls stop it and stairs do not; under it, rays find the floor.
 */
export function moveCapsule(bvh: MeshBVH, feet: Vector3, step: Vector3, agent: Agent): boolean {
  const substeps = Math.max(1, Math.ceil(step.length() / (agent.radius * MAX_SUBSTEP)));
  const substep = step.clone().divideScalar(substeps);
  const groundTolerance = agent.climb / GROUND_TOLERANCE_DIVISOR;
  let isGrounded = step.y <= 0 && groundUnder(bvh, feet, agent, groundTolerance) !== undefined;
  for (let done = 0; done < substeps; done++) {
    pushOut(bvh, feet.add(substep), agent);
    // A capsule that was on the ground snaps down by up to one step, so that it follows stairs.
    const ground = step.y > 0 ? undefined : groundUnder(bvh, feet, agent, isGrounded ? agent.climb : 0);
    isGrounded = ground !== undefined;
    feet.y = ground ?? feet.y;
  }
  return isGrounded;
}

/** Pushes the capsule out of walls. The deepest contact goes first, or the seams of a flat wall would deflect it. */
function pushOut(bvh: MeshBVH, feet: Vector3, { radius, height, climb }: Agent): void {
  const axis = new Line3();
  for (let push = 0; push < MAX_PUSHES; push++) {
    axis.start.copy(feet).y += climb + radius;
    axis.end.copy(feet).y += Math.max(climb + radius, height - radius);
    const away = awayFromNearest(bvh, axis, radius);
    if (!away) return;
    // Only floors lift the body: the edge of a ledge pushes it aside.
    const rise = Math.hypot(away.x, away.z) < EPSILON ? 0 : Math.max(0, away.y);
    away.y -= rise;
    feet.add(away.setLength(Math.sqrt(radius ** 2 - rise ** 2) - away.length()));
  }
}

/** The vector from the nearest triangle to the capsule's axis, if one is within `radius`. */
function awayFromNearest(bvh: MeshBVH, axis: Line3, radius: number): Vector3 | undefined {
  const box = new Box3().setFromPoints([axis.start, axis.end]).expandByScalar(radius);
  const [onWall, onAxis] = [new Vector3(), new Vector3()];
  let away: Vector3 | undefined;
  bvh.shapecast({
    intersectsBounds: (bounds) => bounds.intersectsBox(box),
    intersectsTriangle: (triangle) => {
      if (triangle.closestPointToSegment(axis, onWall, onAxis) < (away?.length() ?? radius - EPSILON))
        away = onAxis.clone().sub(onWall);
    },
  });
  return away;
}

/** The height of a floor that is not too steep, from a step above the feet to `below` under them. */
function groundUnder(
  bvh: MeshBVH,
  feet: Vector3,
  { radius, climb, slope }: Agent,
  below: number,
): number | undefined {
  const above = Math.max(climb, radius * MAX_SUBSTEP) + EPSILON;
  for (const [x, z] of GROUND_RAY_OFFSETS) {
    const origin = new Vector3(feet.x + x * radius, feet.y + above, feet.z + z * radius);
    const hit = bvh.raycastFirst(new Ray(origin, DOWNWARDS), FrontSide, 0, above + below + EPSILON);
    if (hit?.face && hit.face.normal.y >= Math.cos((slope * Math.PI) / 180) - EPSILON) return hit.point.y;
  }
  return undefined;
}
