import { OrbitControls } from "@react-three/drei";
import { useThree } from "@react-three/fiber";
import { type ComponentRef, type ReactNode, useLayoutEffect, useRef } from "react";
import { type Box3, Matrix4, MOUSE, type PerspectiveCamera, Vector3 } from "three";
import { useView } from "../state/view-store.ts";
import { FROM_ABOVE, FROM_CORNER, fitClipPlanes, frameBounds } from "./framing.ts";

const FIELD_OF_VIEW = 30;
/** A sphere leaves the corners of its box empty, so only this share of the box need be in view. */
const SPHERE_BOUNDS_SCALE = 0.72;
/** The limits of zooming: the bounds' diagonal is divided by the first, and multiplied by the second. */
const [MAX_ZOOM_IN, MAX_ZOOM_OUT] = [200, 12];

interface OrbitProps {
  readonly bounds: Box3;
  /** The direction that it is first seen from. */
  readonly direction?: Vector3;
  readonly isSphere?: boolean;
}

/** The orbit camera. It frames `bounds` when they change or when asked, and on a resize unless the user moved it. */
export function Orbit({ bounds, direction = FROM_CORNER, isSphere = false }: OrbitProps): ReactNode {
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const { gl, size, invalidate } = useThree();
  const camera = useThree((state) => state.camera as PerspectiveCamera);
  const framing = useView((view) => view.framing);
  const leftButtonIsFree = useView(({ tool }) => tool === "select");
  const moved = useRef<{ bounds: Box3; framing: object }>(undefined);

  useLayoutEffect(() => {
    if (!controls.current || (moved.current?.bounds === bounds && moved.current.framing === framing)) return;
    camera.fov = FIELD_OF_VIEW;
    camera.aspect = size.width / size.height;
    const subject = bounds
      .clone()
      .applyMatrix4(new Matrix4().scale(new Vector3().setScalar(isSphere ? SPHERE_BOUNDS_SCALE : 1)));
    const target = frameBounds(camera, subject, framing.from === "above" ? FROM_ABOVE : direction);
    controls.current.target.copy(isSphere ? bounds.getCenter(target) : target);
    controls.current.update();
    // The change handler that the update has just called still has the previous bounds.
    fitClipPlanes(camera, controls.current.getDistance(), bounds);
    invalidate();
  }, [bounds, direction, isSphere, framing, size, camera, invalidate]);

  const diagonal = bounds.min.distanceTo(bounds.max);
  return (
    <OrbitControls
      ref={controls}
      domElement={gl.domElement}
      enableDamping={false}
      zoomToCursor
      minDistance={diagonal / MAX_ZOOM_IN}
      maxDistance={diagonal * MAX_ZOOM_OUT}
      mouseButtons={{
        LEFT: leftButtonIsFree ? MOUSE.ROTATE : undefined,
        MIDDLE: MOUSE.PAN,
        RIGHT: MOUSE.ROTATE,
      }}
      onStart={() => {
        moved.current = { bounds, framing };
      }}
      onChange={() => fitClipPlanes(camera, controls.current?.getDistance() ?? diagonal, bounds)}
    />
  );
}
