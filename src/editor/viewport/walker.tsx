import { useFrame, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { type Box3, Euler, MathUtils, type PerspectiveCamera, Vector3 } from "three";
import { create } from "zustand";
import { cellNear, type Level, LevelDoors, type Navmesh, type Vec3 } from "../../index.ts";
import { LevelCollider } from "../../three/index.ts";
import { sameCell } from "../scene/cells.ts";
import { useView } from "../state/view-store.ts";
import { useDisposable } from "./use-disposable.ts";
import { findWalkStart } from "./walk-start.ts";

// Lengths are multiples of the agent's height, so that walking feels the same in a kit of any scale.
const EYE_HEIGHT = 0.9;
const WALK_SPEED = 2.6;
const RUN_FACTOR = 2.2;
const GRAVITY = 8;
/** A walker who falls this far below the level starts again. */
const RESPAWN_DEPTH = 5;
/** A door opens when the walker is this near, locked or not. */
const DOOR_REACH = 1.6;

/** In seconds. */
const SWING_TIME = 0.35;

/** Makes up for the sun, which does not reach under a ceiling. */
const INDOOR_LIGHT = 1.2;

const FIELD_OF_VIEW = 70;
/** How far one can look up or down, in radians. */
const MAX_PITCH = 1.5;
const RADIANS_PER_PIXEL = 0.004;
const RADIANS_PER_SECOND = 2;
/** In seconds. A slow frame is walked in several steps, and a very slow one is cut short. */
const [TIME_STEP, MAX_FRAME_TIME] = [1 / 60, 0.25];

/** The cell that the walker is in, and its position and heading as text. */
export const useWalker = create<{ readonly cell?: Vec3; readonly pose?: string }>(() => ({}));

interface WalkerProps {
  readonly level: Level;
  readonly navmesh: Navmesh;
  readonly bounds: Box3;
  readonly doors?: LevelDoors;
}

/** A first-person camera that collides with the triangles that the navmesh is built from. */
export function Walker({ level, navmesh, bounds, doors }: WalkerProps): ReactNode {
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
    const { feet, towards } = findWalkStart(level, navmesh, useView.getState().selected);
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
      useWalker.setState({ cell: undefined, pose: undefined });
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
    const frameTime = body.isMoving ? Math.min(elapsed, MAX_FRAME_TIME) : TIME_STEP;
    for (let left = frameTime; left > 0; left -= TIME_STEP) {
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
    useWalker.setState({ pose: describePose(body.feet, body.rotation) });
    for (const door of doors?.all ?? [])
      if (!door.isOpen && door.position.distanceTo(body.feet) < DOOR_REACH * agent.height)
        door.open(body.feet);
    const isSwinging = doors?.update(frameTime);
    if (isSwinging) gl.shadowMap.needsUpdate = true;
    body.isMoving = keys.size > 0 || body.fallSpeed > 0;
    if (body.isMoving || isSwinging) invalidate();
  });
  return level.kit.parts?.ceilings.length ? <ambientLight intensity={INDOOR_LIGHT} /> : null;
}

/** The level's doors while it is walked through. */
export function useDoorsToWalk(level: Level, isWalking: boolean): LevelDoors | undefined {
  return useMemo(
    () => (isWalking ? new LevelDoors(level, { swingTime: SWING_TIME }) : undefined),
    [level, isWalking],
  );
}

/** The heading is a compass's: clockwise from -z. */
function describePose(feet: Vector3, { y: turn }: Euler): string {
  const place = feet.toArray().map((metres) => metres.toFixed(1));
  const heading = MathUtils.euclideanModulo(Math.round(MathUtils.radToDeg(-turn)), 360);
  return `${place.join(", ")} · facing ${heading}°`;
}
