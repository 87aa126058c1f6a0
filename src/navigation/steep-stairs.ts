import { Ray, type Triangle, Vector3 } from "three";
import { gradientOf, type Limits } from "./limits.ts";

/** The front edge of a step. */
export interface Nosing {
  readonly from: Vector3;
  readonly to: Vector3;
  /** Level, towards the tread. */
  readonly inwards: Vector3;
}

/** The first point within `far` at which a ray meets either side of a triangle. */
export type FindHit = (ray: Ray, far: number) => Vector3 | undefined;

/** As a share of the climb: how far rays keep from the surfaces that they start on. */
const OFFSET = 1e-3;
/** The steepest edge that can be a nosing, as the sine of its slope. */
const MAX_TILT = 0.2;

const DOWNWARDS = new Vector3(0, -1, 0);
const ray = new Ray();

/**
 * The edges of a floor triangle at which stairs are too steep. Each step of such stairs may be low enough, so the
 * flight is measured from nosing to nosing. The navmesh and `moveCapsule` share this rule.
 * `isCandidate` spares the rays for edges that the caller can rule out.
 */
export function findSteepNosings(
  findHit: FindHit,
  { a, b, c }: Triangle,
  limits: Pick<Limits, "climb" | "slope">,
  isCandidate: (middle: Vector3, inwards: Vector3) => boolean = () => true,
): Nosing[] {
  const nosings: Nosing[] = [];
  const corners = [a, b, c, a];
  for (let edge = 0; edge < 3; edge++) {
    const from = corners[edge];
    const to = corners[edge + 1];
    if (Math.abs(to.y - from.y) >= MAX_TILT * from.distanceTo(to)) continue;
    const inwards = new Vector3(to.z - from.z, 0, from.x - to.x).normalize();
    const middle = from.clone().lerp(to, 0.5);
    if (isCandidate(middle, inwards) && isSteep(findHit, middle, inwards, limits))
      nosings.push({ from, to, inwards });
  }
  return nosings;
}

function isSteep(
  findHit: FindHit,
  nosing: Vector3,
  inwards: Vector3,
  { climb, slope }: Pick<Limits, "climb" | "slope">,
): boolean {
  const [gradient, offset] = [gradientOf(slope), climb * OFFSET];
  const at = (ahead: number, above: number): Vector3 =>
    nosing
      .clone()
      .addScaledVector(inwards, ahead)
      .setY(nosing.y + above);
  const cast = (origin: Vector3, direction: Vector3, height: number): Vector3 | undefined =>
    findHit(ray.set(origin, direction), height / Math.abs(direction.y));

  const foot = cast(at(-offset, offset), DOWNWARDS, climb + offset);
  if (!foot || foot.y > nosing.y - offset * (1 + gradient)) return false;
  const uphill = inwards.clone().setY(gradient).normalize();
  const riser = cast(at(0, offset), uphill, climb);
  if (!riser) return false;
  const run = (riser.y - nosing.y - offset) / gradient;
  const next = cast(at(run + offset, climb + offset), DOWNWARDS, climb - offset);
  if (!next) return false;
  // One short tread is an uneven step, unless the walker's body cannot get over it.
  const isOnlyShortTread = cast(at(0, offset), uphill.negate(), climb) !== undefined;
  return !isOnlyShortTread || next.y - foot.y > climb + run * gradient + offset;
}
