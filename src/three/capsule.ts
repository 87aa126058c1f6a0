import { Box3, FrontSide, Line3, Ray, Vector3 } from "three";
import type { MeshBVH } from "three-mesh-bvh";
import type { Agent } from "../kit/kit.ts";

const DOWNWARDS = new Vector3(0, -1, 0);
/** In radii: short enough that nothing is stepped through. */
const LONGEST_STRIDE = 0.25;
const SKIN = 1e-4;
/** Corners push a body from one wall into the next, so it takes a few rounds to come free. */
const ROUNDS = 4;
/** Where ground is felt for, in radii from the centre, so that a crack between floors swallows nobody. */
const FEELERS = [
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
  const strides = Math.max(1, Math.ceil(step.length() / (agent.radius * LONGEST_STRIDE)));
  const stride = step.clone().divideScalar(strides);
  const reach = agent.climb / 10;
  let isGrounded = step.y <= 0 && groundUnder(bvh, feet, agent, reach) !== undefined;
  for (let done = 0; done < strides; done++) {
    pushOut(bvh, feet.add(stride), agent);
    // Whoever is on the ground follows it downstairs.
    const ground = step.y > 0 ? undefined : groundUnder(bvh, feet, agent, isGrounded ? agent.climb : 0);
    isGrounded = ground !== undefined;
    feet.y = ground ?? feet.y;
  }
  return isGrounded;
}

/** The deepest contact goes first, so that the joints of a flat wall do not nudge the body along it. */
function pushOut(bvh: MeshBVH, feet: Vector3, { radius, height, climb }: Agent): void {
  const spine = new Line3();
  for (let round = 0; round < ROUNDS; round++) {
    spine.start.copy(feet).y += climb + radius;
    spine.end.copy(feet).y += Math.max(climb + radius, height - radius);
    const away = awayFromNearest(bvh, spine, radius);
    if (!away) return;
    // Only floors lift the body: the edge of a ledge pushes it aside.
    const rise = Math.hypot(away.x, away.z) < SKIN ? 0 : Math.max(0, away.y);
    away.y -= rise;
    feet.add(away.setLength(Math.sqrt(radius ** 2 - rise ** 2) - away.length()));
  }
}

/** From the nearest triangle to the spine, if one is within `radius`. */
function awayFromNearest(bvh: MeshBVH, spine: Line3, radius: number): Vector3 | undefined {
  const box = new Box3().setFromPoints([spine.start, spine.end]).expandByScalar(radius);
  const [onWall, onSpine] = [new Vector3(), new Vector3()];
  let away: Vector3 | undefined;
  bvh.shapecast({
    intersectsBounds: (bounds) => bounds.intersectsBox(box),
    intersectsTriangle: (triangle) => {
      if (triangle.closestPointToSegment(spine, onWall, onSpine) < (away?.length() ?? radius - SKIN))
        away = onSpine.clone().sub(onWall);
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
  const above = Math.max(climb, radius * LONGEST_STRIDE) + SKIN;
  for (const [x, z] of FEELERS) {
    const knee = new Vector3(feet.x + x * radius, feet.y + above, feet.z + z * radius);
    const hit = bvh.raycastFirst(new Ray(knee, DOWNWARDS), FrontSide, 0, above + below + SKIN);
    if (hit?.face && hit.face.normal.y >= Math.cos((slope * Math.PI) / 180) - SKIN) return hit.point.y;
  }
  return undefined;
}
