import { Box3, FrontSide, Ray, type Triangle, Vector3 } from "three";
import type { MeshBVH } from "three-mesh-bvh";
import { clipPolygon } from "../navigation/clip-polygon.ts";
import { gradientOf, type Limits } from "../navigation/limits.ts";

const DOWNWARDS = new Vector3(0, -1, 0);
/** In radii: a body that overlaps a wall by less only touches it. */
const TOUCH = 1e-3;
/** In radii: how far in front of a step its foot is looked for. A bevel or an open riser may lie in between. */
const FOOT_DISTANCES = [0.005, 0.25, 0.5];
/** A face whose normal has a smaller `y` is upright. */
const UPRIGHT = 0.01;

/** In metres. */
const ROUNDING = 1e-5;

/** The point of a triangle that is nearest to the body's axis, relative to the feet. */
interface Contact {
  readonly point: Vector3;
  /** From the axis. */
  readonly distance: number;
}

/**
 * The level vector to the axis of a walker's body from the nearest thing that it overlaps, which is zero if the axis
 * itself passes through something. The stairs or the slope ahead do not count, since the feet will rise over them.
 */
export function findContact(
  bvh: MeshBVH,
  feet: Vector3,
  radius: number,
  limits: Limits,
): Vector3 | undefined {
  const box = new Box3(
    new Vector3(-radius, limits.climb, -radius),
    new Vector3(radius, limits.headroom, radius),
  );
  box.translate(feet);
  const flatness = Math.cos((limits.slope * Math.PI) / 180);
  const contacts: Contact[] = [];
  bvh.shapecast({
    intersectsBounds: (bounds) => bounds.intersectsBox(box),
    intersectsTriangle: (triangle) => {
      const contact = nearestPart(triangle, feet, limits);
      if (!contact || contact.distance >= radius * (1 - TOUCH)) return;
      // A steep slope can only be stepped over whole.
      const { y } = triangle.getNormal(new Vector3());
      if (y > UPRIGHT && y < flatness)
        contact.point.y = Math.max(triangle.a.y, triangle.b.y, triangle.c.y) - feet.y;
      contacts.push(contact);
    },
  });

  const isClimbable = ({ point, distance }: Contact): boolean =>
    distance > 0 &&
    point.y <= limits.climb + distance * gradientOf(limits.slope) &&
    FOOT_DISTANCES.some((share) => {
      const scale = Math.max(0, 1 - (share * radius) / distance);
      const origin = new Vector3(point.x * scale, point.y + radius * TOUCH, point.z * scale).add(feet);
      const hit = bvh.raycastFirst(
        new Ray(origin, DOWNWARDS),
        FrontSide,
        0,
        limits.climb + 2 * radius * TOUCH,
      );
      return (hit?.face?.normal.y ?? 0) >= flatness;
    });
  const nearest = contacts.sort((a, b) => a.distance - b.distance).find((contact) => !isClimbable(contact));
  return nearest?.point.setY(0).negate();
}

const corners = new Float64Array(9);
const clipped = new Float64Array(24);

/** Of the part of a triangle that lies at the body's height. Of an upright face, the highest such point. */
function nearestPart({ a, b, c }: Triangle, feet: Vector3, { climb, headroom }: Limits): Contact | undefined {
  for (const [at, corner] of [a, b, c].entries())
    corners.set([corner.x - feet.x, corner.y - feet.y, corner.z - feet.z], 3 * at);
  const count = clipPolygon(corners, 3, 1, climb, headroom, clipped);
  const polygon = Array.from({ length: count }, (_, at) => new Vector3().fromArray(clipped, 3 * at));
  const sides = new Set<number>();
  let nearest: Contact | undefined;
  for (const [at, from] of polygon.entries()) {
    const to = polygon[(at + 1) % count];
    const [x, z] = [to.x - from.x, to.z - from.z];
    const length = x * x + z * z;
    if (length > ROUNDING ** 2) sides.add(Math.sign(from.x * z - from.z * x));
    const share = length > ROUNDING ** 2 ? -(from.x * x + from.z * z) / length : Number(to.y > from.y);
    const point = from.clone().lerp(to, Math.max(0, Math.min(1, share)));
    const distance = Math.hypot(point.x, point.z);
    const gain = (nearest?.distance ?? Infinity) - distance;
    if (!nearest || gain > ROUNDING || (gain > -ROUNDING && point.y > nearest.point.y))
      nearest = { point, distance };
  }
  const surroundsAxis = sides.size === 1 && !sides.has(0);
  return nearest && surroundsAxis ? { point: new Vector3(), distance: 0 } : nearest;
}
