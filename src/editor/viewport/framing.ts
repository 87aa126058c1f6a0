import { type Box3, MathUtils, type PerspectiveCamera, Vector3 } from "three";

export const FROM_CORNER = new Vector3(0.3, 1.05, 0.85).normalize();
/** Lower, since a module is known by its sides. */
export const FROM_ASIDE = new Vector3(0.72, 0.58, 1).normalize();
/** Not quite straight down, which would leave "up" undefined. */
export const FROM_ABOVE = new Vector3(0, 1, 1e-4).normalize();

/** How much of the view the subject fills. */
const FILL = 0.94;

export function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  );
}

/** Puts the camera as close to a box, from one direction, as still shows all of it. Returns the point that it looks at. */
export function frame(camera: PerspectiveCamera, bounds: Box3, direction: Vector3): Vector3 {
  const centre = bounds.getCenter(new Vector3());
  const right = new Vector3(0, 1, 0).cross(direction).normalize();
  const up = direction.clone().cross(right);
  const corners = cornersOf(bounds).map((corner) => corner.sub(centre));
  const slope = Math.tan(MathUtils.degToRad(camera.fov / 2)) * FILL;

  // Along each axis of the screen, the two edges of the view touch the box, and meet at the camera.
  const fit = (axis: Vector3, spread: number): { shift: number; distance: number } => {
    const [high, low] = [1, -1].map((side) =>
      Math.max(...corners.map((corner) => side * corner.dot(axis) + spread * corner.dot(direction))),
    );
    return { shift: (high - low) / 2, distance: (high + low) / 2 / spread };
  };
  const [across, along] = [fit(right, slope * camera.aspect), fit(up, slope)];
  const distance = Math.max(across.distance, along.distance);
  const target = centre.addScaledVector(right, across.shift).addScaledVector(up, along.shift);
  camera.position.copy(target).addScaledVector(direction, distance);
  camera.lookAt(target);
  clipAround(camera, distance, bounds);
  return target;
}

/** Keeps the depth buffer's precision where the subject is, at any zoom. */
export function clipAround(camera: PerspectiveCamera, distance: number, bounds: Box3): void {
  camera.near = distance / 20;
  camera.far = distance + 3 * bounds.min.distanceTo(bounds.max);
  camera.updateProjectionMatrix();
}
