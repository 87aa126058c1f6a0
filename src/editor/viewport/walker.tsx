import { useFrame, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import { type Box3, Euler, MathUtils, type PerspectiveCamera, Vector3 } from "three";
import { create } from "zustand";
import { cellNear, centreOfCell, type Level, type Navmesh, type Vec3 } from "../../index.ts";
import { LevelCollider } from "../../three/index.ts";
import { sameCell } from "../scene/cells.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { useLatestCheck } from "../state/checks.ts";
import { currentProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { useDisposable } from "./use-disposable.ts";

// Lengths are multiples of the agent's height, so that walking feels the same in a kit of any scale.
const EYE_HEIGHT = 0.9;
const WALK_SPEED = 2.6;
const RUN_FACTOR = 2.2;
const GRAVITY = 8;
/** A walker who falls this far below the level starts again. */
const RESPAWN_DEPTH = 5;

const FIELD_OF_VIEW = 70;
/** How far one can look up or down, in radians. */
const MAX_PITCH = 1.5;
const RADIANS_PER_PIXEL = 0.004;
const RADIANS_PER_SECOND = 2;
/** In seconds. A slow frame is walked in several steps, and a very slow one is cut short. */
const [TIME_STEP, MAX_FRAME_TIME] = [1 / 60, 0.25];

/** The cell that the walker is in. */
export const useWalker = create<{ readonly cell?: Vec3 }>(() => ({}));

interface WalkerProps {
  readonly level: Level;
  readonly navmesh: Navmesh;
  readonly bounds: Box3;
}

/** A first-person camera that collides with the triangles that the navmesh is built from. */
export function Walker({ level, navmesh, bounds }: WalkerProps): ReactNode {
  const { gl, invalidate } = useThree();
  const camera = useThree((state) => state.camera as PerspectiveCamera);
  const collider = useDisposable(() => new LevelCollider(level), [level]);
  const { current: body } = useRef({
    feet: new Vector3(),
    rotation: new Euler(0, 0, 0, "YXZ"),
    fallSpeed: 0,
    isMoving: false,
  });
  const { current: keys } = useRef(new Set<string>());
  const { agent } = level.kit;

  const start = (): void => {
    const { feet, towards } = findStart(level, navmesh);
    body.feet.copy(feet);
    body.rotation.set(0, Math.atan2(feet.x - towards.x, feet.z - towards.z), 0);
    body.fallSpeed = 0;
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
    const cleanup = new AbortController();
    const trackKey = ({ type, code, target, ctrlKey, metaKey }: KeyboardEvent): void => {
      if (type === "keyup") keys.delete(code);
      else if (!(target instanceof HTMLInputElement || ctrlKey || metaKey)) keys.add(code);
      invalidate();
    };
    const look = ({ buttons, movementX, movementY }: PointerEvent): void => {
      if (buttons === 0) return;
      body.rotation.y -= movementX * RADIANS_PER_PIXEL;
      body.rotation.x = MathUtils.clamp(
        body.rotation.x - movementY * RADIANS_PER_PIXEL,
        -MAX_PITCH,
        MAX_PITCH,
      );
      invalidate();
    };
    addEventListener("keydown", trackKey, cleanup);
    addEventListener("keyup", trackKey, cleanup);
    addEventListener("blur", () => keys.clear(), cleanup);
    gl.domElement.addEventListener("pointermove", look, cleanup);
    return () => {
      cleanup.abort();
      useWalker.setState({ cell: undefined });
    };
  }, [gl, body, keys, invalidate]);

  useFrame((_, elapsed) => {
    const held = (...codes: string[]): number => Number(codes.some((code) => keys.has(code)));
    const turn = held("ArrowLeft") - held("ArrowRight");
    const velocity = new Vector3(
      held("KeyD") - held("KeyA"),
      0,
      held("KeyS", "ArrowDown") - held("KeyW", "ArrowUp"),
    );
    velocity.setLength(WALK_SPEED * agent.height * (held("ShiftLeft", "ShiftRight") ? RUN_FACTOR : 1));
    // After standing still, the time since the last frame is not time spent walking.
    for (
      let left = body.isMoving ? Math.min(elapsed, MAX_FRAME_TIME) : TIME_STEP;
      left > 0;
      left -= TIME_STEP
    ) {
      const time = Math.min(left, TIME_STEP);
      body.rotation.y += turn * RADIANS_PER_SECOND * time;
      body.fallSpeed += GRAVITY * agent.height * time;
      const step = velocity
        .clone()
        .applyEuler(new Euler(0, body.rotation.y, 0))
        .setY(-body.fallSpeed)
        .multiplyScalar(time);
      if (collider.moveCapsule(body.feet, step, agent)) body.fallSpeed = 0;
    }
    if (body.feet.y < bounds.min.y - RESPAWN_DEPTH * agent.height) start();
    camera.position.copy(body.feet).y += EYE_HEIGHT * agent.height;
    camera.quaternion.setFromEuler(body.rotation);
    const cell = cellNear(level, [body.feet.x, body.feet.y + agent.climb, body.feet.z]);
    if (!sameCell(cell, useWalker.getState().cell)) useWalker.setState({ cell });
    body.isMoving = keys.size > 0 || body.fallSpeed > 0;
    if (body.isMoving) invalidate();
  });
  return null;
}

/** On the floor nearest the selected cell or the first landmark, facing the way that its path leads. */
function findStart(level: Level, { polygons }: Navmesh): { feet: Vector3; towards: Vector3 } {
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
  const path = useLatestCheck.getState().check?.report?.paths.find(({ spawn }) => sameCell(spawn, cell));
  const ahead = path?.points
    .map((point) => new Vector3(...point))
    .find((point) => point.distanceTo(feet) > kit.cellSize[0]);
  return { feet, towards: ahead ?? new Vector3(...centreOfCell(level, middle)) };
}
