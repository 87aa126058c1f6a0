import { Box3, DoubleSide, FrontSide, Line3, Ray, type Triangle, Vector3 } from "three";
import type { MeshBVH } from "three-mesh-bvh";
import type { Agent } from "../kit/agent.ts";
import { gradientOf, type Limits, strictLimits } from "../navigation/limits.ts";
import { type FindHit, findSteepNosings } from "../navigation/steep-stairs.ts";
import { findContact } from "./contact.ts";

const DOWNWARDS = new Vector3(0, -1, 0);
/** In radii. It is short enough that the walker cannot pass through a wall. */
const MAX_SUBSTEP = 0.25;
/** Feet count as on the ground up to `agent.climb / GROUND_TOLERANCE_DIVISOR` above it. */
const GROUND_TOLERANCE_DIVISOR = 10;
const EPSILON = 1e-4;
/** In a corner, one wall pushes the walker into the next, so it takes a few pushes to get free. */
const MAX_PUSHES = 6;
/** In radii: how far from the centre rays also look for the ground, so that the walker cannot fall into a crack. */
const FOOT = 0.5;
const GROUND_RAY_OFFSETS = [
  [0, 0],
  [FOOT, 0],
  [-FOOT, 0],
  [0, FOOT],
  [0, -FOOT],
];

/**
 * Moves `feet` by `step`, and says whether they end on the ground. The body floats above the highest step, so that
 * walls stop it and stairs do not; under it, rays find the floor. It is flat at both ends, as the navmesh takes it
 * to be, and passes the same steps, slopes and stairs.
 */
export function moveCapsule(bvh: MeshBVH, feet: Vector3, step: Vector3, agent: Agent): boolean {
  const walker = new Walker(bvh, agent);
  const substeps = Math.max(1, Math.ceil(step.length() / (agent.radius * MAX_SUBSTEP)));
  const substep = step.clone().divideScalar(substeps);
  const groundTolerance = agent.climb / GROUND_TOLERANCE_DIVISOR;
  let isGrounded = step.y <= 0 && walker.groundUnder(feet, groundTolerance) !== undefined;
  for (let done = 0; done < substeps; done++) isGrounded = walker.move(feet, substep, isGrounded);
  return isGrounded;
}

class Walker {
  readonly #bvh: MeshBVH;
  readonly #radius: number;
  readonly #limits: Limits;
  /** The most that the ground can rise or fall in one substep. */
  readonly #reach: number;
  /** The least `y` of a floor's normal. */
  readonly #flatness: number;

  constructor(bvh: MeshBVH, agent: Agent) {
    this.#bvh = bvh;
    this.#radius = agent.radius;
    this.#limits = strictLimits(agent);
    const { climb, slope } = this.#limits;
    this.#reach = Math.max(climb, agent.radius * MAX_SUBSTEP * Math.min(4, Math.max(1, gradientOf(slope))));
    this.#flatness = Math.cos((Math.min(slope, 89) * Math.PI) / 180);
  }

  /** Takes one substep, or as much of it as there is room for. Returns whether the feet end on the ground. */
  move(feet: Vector3, substep: Vector3, isGrounded: boolean): boolean {
    // Under a ceiling only the level part of a jump may be left, and at a wall only a fall.
    for (const part of [substep, substep.clone().setY(0), new Vector3(0, substep.y, 0)]) {
      const { end, isOnGround, fits } = this.#attempt(feet, part, isGrounded, substep.y > 0);
      // A walker that was put inside something may move, so that it can get out.
      if (!fits && this.#pushOut(feet.clone())) continue;
      feet.copy(end);
      return isOnGround;
    }
    return isGrounded;
  }

  /** The height of a floor that is not too steep, from a step above the feet to `below` under them. */
  groundUnder(feet: Vector3, below: number): number | undefined {
    for (const [x, z] of GROUND_RAY_OFFSETS) {
      const hit = this.#castDown(new Vector3(x, 0, z).multiplyScalar(this.#radius).add(feet), below);
      if (hit && hit.normal.y >= this.#flatness) return hit.y;
    }
    return undefined;
  }

  #attempt(
    start: Vector3,
    step: Vector3,
    isGrounded: boolean,
    isRising: boolean,
  ): { end: Vector3; isOnGround: boolean; fits: boolean } {
    // A walker on the ground follows it up and down stairs, and falls only where it ends.
    const height = isGrounded ? start.y : start.y + step.y;
    const findGround = (at: Vector3): number | undefined =>
      isRising ? undefined : this.groundUnder(at.clone().setY(height), isGrounded ? this.#reach : 0);
    const end = start.clone().add(step);
    end.y = findGround(end) ?? end.y;
    let fits = this.#pushOut(end);
    const ground = findGround(end);
    end.y = ground ?? start.y + step.y;
    if (ground === undefined) this.#slideOffSlope(end);
    else if (ground > start.y + EPSILON && this.#isAtSteepNosing(end)) fits = false;
    return { end, isOnGround: ground !== undefined, fits };
  }

  /** Pushes the body out of walls, the deepest first, or the seams of a flat wall would deflect it. */
  #pushOut(feet: Vector3): boolean {
    for (let push = 0; push <= MAX_PUSHES; push++) {
      const away = findContact(this.#bvh, feet, this.#radius, this.#limits);
      if (!away) return true;
      if (away.lengthSq() === 0) return false;
      feet.add(away.setLength(this.#radius - away.length()));
    }
    return false;
  }

  /** Feet that have sunk into a steep slope move downhill until they are on it. */
  #slideOffSlope(feet: Vector3): void {
    const hit = this.#castDown(feet, 0);
    if (!hit || hit.normal.y >= this.#flatness) return;
    const { x, y, z } = hit.normal;
    feet.addScaledVector(new Vector3(x, 0, z), ((hit.y - feet.y) * y) / (x * x + z * z));
  }

  #isAtSteepNosing(feet: Vector3): boolean {
    const near = this.#radius * (FOOT + MAX_SUBSTEP);
    const box = new Box3(feet.clone(), feet.clone()).expandByVector(new Vector3(near, near / 6, near));
    const treads: Triangle[] = [];
    this.#bvh.shapecast({
      intersectsBounds: (bounds) => bounds.intersectsBox(box),
      intersectsTriangle: (triangle) => {
        if (triangle.getNormal(new Vector3()).y >= this.#flatness && triangle.intersectsBox(box))
          treads.push(triangle.clone());
      },
    });
    const findHit: FindHit = (ray, far) => this.#bvh.raycastFirst(ray, DoubleSide, 0, far)?.point;
    return treads
      .flatMap((tread) => findSteepNosings(findHit, tread, this.#limits))
      .some(
        ({ from, to }) =>
          new Line3(from, to).closestPointToPoint(feet, true, new Vector3()).distanceTo(feet) <= near,
      );
  }

  #castDown(feet: Vector3, below: number): { y: number; normal: Vector3 } | undefined {
    const origin = feet.clone().setY(feet.y + this.#reach);
    const hit = this.#bvh.raycastFirst(
      new Ray(origin, DOWNWARDS),
      FrontSide,
      0,
      this.#reach + below + EPSILON,
    );
    return hit?.face ? { y: hit.point.y, normal: hit.face.normal } : undefined;
  }
}
