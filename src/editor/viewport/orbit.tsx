import { OrbitControls } from "@react-three/drei";
import { useThree } from "@react-three/fiber";
import { type ComponentRef, type ReactNode, useLayoutEffect, useRef } from "react";
import { type Box3, Matrix4, MOUSE, type PerspectiveCamera, Vector3 } from "three";
import { useView } from "../state/view-store.ts";
import { clipAround, FROM_ABOVE, FROM_CORNER, frame } from "./framing.ts";

const FIELD_OF_VIEW = 30;
/** A ball leaves the corners of its box empty, so only this share of the box need be in view. */
const BALL = 0.72;

interface OrbitProps {
  readonly bounds: Box3;
  /** The direction that it is first seen from. */
  readonly corner?: Vector3;
  readonly isRound?: boolean;
}

/** The designer's camera. It frames `bounds` when they change or when asked, and on a resize until it has been moved. */
export function Orbit({ bounds, corner = FROM_CORNER, isRound = false }: OrbitProps): ReactNode {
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
      .applyMatrix4(new Matrix4().scale(new Vector3().setScalar(isRound ? BALL : 1)));
    const target = frame(camera, subject, framing.from === "above" ? FROM_ABOVE : corner);
    controls.current.target.copy(isRound ? bounds.getCenter(target) : target);
    controls.current.update();
    // The change handler that the update has just called still has the last bounds.
    clipAround(camera, controls.current.getDistance(), bounds);
    invalidate();
  }, [bounds, corner, isRound, framing, size, camera, invalidate]);

  const reach = bounds.min.distanceTo(bounds.max);
  return (
    <OrbitControls
      ref={controls}
      domElement={gl.domElement}
      enableDamping={false}
      zoomToCursor
      minDistance={reach / 200}
      maxDistance={reach * 12}
      mouseButtons={{
        LEFT: leftButtonIsFree ? MOUSE.ROTATE : undefined,
        MIDDLE: MOUSE.PAN,
        RIGHT: MOUSE.ROTATE,
      }}
      onStart={() => {
        moved.current = { bounds, framing };
      }}
      onChange={() => clipAround(camera, controls.current?.getDistance() ?? reach, bounds)}
    />
  );
}
