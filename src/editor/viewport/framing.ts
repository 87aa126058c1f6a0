import { type Box3, MathUtils, type PerspectiveCamera, Vector3 } from "three";

/** The directions from the subject to the camera. This one is for a level. */
export const FROM_CORNER = new Vector3(0.3, 1.05, 0.85).normalize();
/** For a module. It is lower, since modules differ most in their sides. */
export const FROM_SIDE = new Vector3(0.72, 0.58, 1).normalize();
/** Not quite straight down, which would leave "up" undefined. */
export const FROM_ABOVE = new Vector3(0, 1, 1e-4).normalize();

/** How much of the view the subject fills. */
const VIEW_FILL = 0.94;
/** The camera's distance to its target, divided by its distance to the near plane. */
const NEAR_PLANE_RATIO = 20;
/** How far the far plane lies behind the target, in diagonals of the bounds. */
const FAR_PLANE_DIAGONALS = 3;

function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  );
}

/** Moves the camera as close to a box, from one direction, as still shows all of it. Returns the point it looks at. */
export function frameBounds(camera: PerspectiveCamera, bounds: Box3, direction: Vector3): Vector3 {
  const centre = bounds.getCenter(new Vector3());
  const right = new Vector3(0, 1, 0).cross(direction).normalize();
  const up = direction.clone().cross(right);
  const corners = cornersOf(bounds).map((corner) => corner.sub(centre));
  const slope = Math.tan(MathUtils.degToRad(camera.fov / 2)) * VIEW_FILL;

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
  fitClipPlanes(camera, distance, bounds);
  return target;
}

/** Sets the near and far planes around the subject, so that the depth buffer is precise enough at any zoom. */
export function fitClipPlanes(camera: PerspectiveCamera, distance: number, bounds: Box3): void {
  camera.near = distance / NEAR_PLANE_RATIO;
  camera.far = distance + FAR_PLANE_DIAGONALS * bounds.min.distanceTo(bounds.max);
  camera.updateProjectionMatrix();
}
