import { useFrame, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import { type Box3, Euler, MathUtils, type PerspectiveCamera, Vector3 } from "three";
import { create } from "zustand";
import { cellNear, centreOfCell, type Level, type Navmesh, type Vec3 } from "../../index.ts";
import { LevelCollider } from "../../three/index.ts";
import { sameCell } from "../scene/cells.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { useFindings } from "../state/findings.ts";
import { currentProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { useOwned } from "./owned.ts";

// Lengths are in the agent's heights, so that a miniature kit walks like any other.
const EYE = 0.9;
const PACE = 2.6;
const RUN = 2.2;
const GRAVITY = 8;
const FIELD_OF_VIEW = 70;
const RADIANS_PER_PIXEL = 0.004;
const RADIANS_PER_SECOND = 2;
/** In seconds. A slow frame is walked in several steps, and a very slow one is cut short. */
const [TICK, LONGEST_FRAME] = [1 / 60, 0.25];

/** The cell that the walker is in. */
export const useWalker = create<{ readonly cell?: Vec3 }>(() => ({}));

interface WalkerProps {
  readonly level: Level;
  readonly navmesh: Navmesh;
  readonly bounds: Box3;
}

/** The camera at eye height, on the triangles that the navmesh is built from. */
export function Walker({ level, navmesh, bounds }: WalkerProps): ReactNode {
  const { gl, invalidate } = useThree();
  const camera = useThree((state) => state.camera as PerspectiveCamera);
  const collider = useOwned(() => new LevelCollider(level), [level]);
  const { current: body } = useRef({
    feet: new Vector3(),
    gaze: new Euler(0, 0, 0, "YXZ"),
    fall: 0,
    isMoving: false,
  });
  const { current: keys } = useRef(new Set<string>());
  const { agent } = level.kit;

  const start = (): void => {
    const { feet, towards } = startOf(level, navmesh);
    body.feet.copy(feet);
    body.gaze.set(0, Math.atan2(feet.x - towards.x, feet.z - towards.z), 0);
    body.fall = 0;
    Object.assign(camera, {
      fov: FIELD_OF_VIEW,
      near: agent.radius / 4,
      far: 2 * bounds.min.distanceTo(bounds.max),
    });
    camera.updateProjectionMatrix();
    invalidate();
  };
  useLayoutEffect(start, [level]);

  useEffect(() => {
    const leaving = new AbortController();
    const note = ({ type, code, target, ctrlKey, metaKey }: KeyboardEvent): void => {
      if (type === "keyup") keys.delete(code);
      else if (!(target instanceof HTMLInputElement || ctrlKey || metaKey)) keys.add(code);
      invalidate();
    };
    const look = ({ buttons, movementX, movementY }: PointerEvent): void => {
      if (buttons === 0) return;
      body.gaze.y -= movementX * RADIANS_PER_PIXEL;
      body.gaze.x = MathUtils.clamp(body.gaze.x - movementY * RADIANS_PER_PIXEL, -1.5, 1.5);
      invalidate();
    };
    addEventListener("keydown", note, leaving);
    addEventListener("keyup", note, leaving);
    addEventListener("blur", () => keys.clear(), leaving);
    gl.domElement.addEventListener("pointermove", look, leaving);
    return () => {
      leaving.abort();
      useWalker.setState({ cell: undefined });
    };
  }, [gl, body, keys, invalidate]);

  useFrame((_, elapsed) => {
    const held = (...codes: string[]): number => Number(codes.some((code) => keys.has(code)));
    const turn = held("ArrowLeft") - held("ArrowRight");
    const stride = new Vector3(
      held("KeyD") - held("KeyA"),
      0,
      held("KeyS", "ArrowDown") - held("KeyW", "ArrowUp"),
    );
    stride.setLength(PACE * agent.height * (held("ShiftLeft", "ShiftRight") ? RUN : 1));
    // After standing still, the time since the last frame is not time spent walking.
    for (let left = body.isMoving ? Math.min(elapsed, LONGEST_FRAME) : TICK; left > 0; left -= TICK) {
      const time = Math.min(left, TICK);
      body.gaze.y += turn * RADIANS_PER_SECOND * time;
      body.fall += GRAVITY * agent.height * time;
      const step = stride
        .clone()
        .applyEuler(new Euler(0, body.gaze.y, 0))
        .setY(-body.fall)
        .multiplyScalar(time);
      if (collider.moveCapsule(body.feet, step, agent)) body.fall = 0;
    }
    if (body.feet.y < bounds.min.y - 5 * agent.height) start();
    camera.position.copy(body.feet).y += EYE * agent.height;
    camera.quaternion.setFromEuler(body.gaze);
    const cell = cellNear(level, [body.feet.x, body.feet.y + agent.climb, body.feet.z]);
    if (!sameCell(cell, useWalker.getState().cell)) useWalker.setState({ cell });
    body.isMoving = keys.size > 0 || body.fall > 0;
    if (body.isMoving) invalidate();
  });
  return null;
}

/** On the floor nearest the selected cell or the first landmark, facing the way that its path leads. */
function startOf(level: Level, { polygons }: Navmesh): { feet: Vector3; towards: Vector3 } {
  const { kit, scene } = currentProject();
  const middle: Vec3 = [level.size[0] >> 1, 0, level.size[2] >> 1];
  const cell = useView.getState().selected ?? landmarksIn(kit, scene)[0]?.placement.cell ?? middle;
  const wanted = new Vector3(...centreOfCell(level, cell));
  const feet = polygons
    .map(({ vertices }) =>
      vertices
        .reduce((sum, vertex) => sum.add(new Vector3(...vertex)), new Vector3())
        .divideScalar(vertices.length),
    )
    .reduce((best, spot) => (spot.distanceTo(wanted) < best.distanceTo(wanted) ? spot : best));
  const path = useFindings.getState().findings?.report?.paths.find(({ spawn }) => sameCell(spawn, cell));
  const ahead = path?.points
    .map((point) => new Vector3(...point))
    .find((point) => point.distanceTo(feet) > kit.cellSize[0]);
  return { feet, towards: ahead ?? new Vector3(...centreOfCell(level, middle)) };
}
