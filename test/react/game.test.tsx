import { readFile } from "node:fs/promises";
import { useLoader } from "@react-three/fiber";
import { BallCollider, Physics, RigidBody, useRapier } from "@react-three/rapier";
import { createRef, Suspense, useEffect } from "react";
import { NavMeshQuery } from "recast-navigation";
import { Vector3 } from "three";
import { expect, it, vi } from "vitest";
import { Level, LevelBody, useCollider, useDetour, useDoorOpen, useDoors } from "../../src/react/index.ts";
import { LevelLoader, markersOf } from "../../src/three/index.ts";
import { serveFiles } from "../io/fixtures/serve-files.ts";
import { tower } from "../level/tower.ts";
import { before, dungeon, throughOf } from "../query/levels.ts";
import { drawnTriangles } from "../three/posts.ts";
import { render, state, until, withCanvas } from "./canvas.tsx";

withCanvas();
const { level, navmesh } = dungeon;
const positionOf = (name) => state.scene.getObjectByName(name).getWorldPosition(new Vector3());

it("a component stands in for a marker, and stays mounted when `replace` is written anew", async () => {
  const onMount = vi.fn();
  function Key({ marker }) {
    useEffect(() => void onMount(), []);
    return <group name={`my ${marker.name}`} />;
  }
  const ref = createRef();
  await render(<Level level={level} />);
  const whole = drawnTriangles(state.scene).length;
  await render(<Level ref={ref} level={level} position={[0, 5, 0]} replace={{ key: Key }} />);
  const [object, mounts] = [ref.current, onMount.mock.calls.length];
  expect(drawnTriangles(state.scene).length).toBeLessThan(whole);
  expect(positionOf("my Lock 1").distanceTo(markersOf(level, "key")[0].position.setY(5.2))).toBeLessThan(
    1e-5,
  );

  await render(<Level ref={ref} level={level} position={[0, 5, 0]} replace={{ key: Key }} />);
  expect([ref.current === object, onMount.mock.calls.length]).toEqual([true, mounts]);
  await render(<Level level={level} />);
  expect([drawnTriangles(state.scene).length, state.scene.getObjectByName("my Lock 1")]).toEqual([
    whole,
    undefined,
  ]);
});

it("a door opens for the component, its own leaf, the collider and Detour", async () => {
  let seen = {};
  const Leaf = () => <group name="tip" position-x={2} />;
  function Game() {
    const doors = useDoors(level, { swingTime: 0.05 });
    const [door] = doors.all;
    seen = {
      door,
      isOpen: useDoorOpen(doors, door),
      collider: useCollider(level, { doors }),
      detour: useDetour(navmesh, { doors }),
    };
    return <Level level={level} doors={doors} replace={{ door: Leaf }} />;
  }
  await render(<Game />);
  await until(() => seen.detour);
  await render(<Game />);
  const { door, collider, detour } = seen;
  const query = new NavMeshQuery(detour);
  const passes = () => {
    const feet = before(door, 1);
    collider.moveCapsule(feet, throughOf(door).multiplyScalar(-2));
    const end = query.computePath(before(door, 1), before(door, -1)).path.at(-1);
    return [feet, end].map((point) => before(door, -1).distanceTo(point) < 0.3);
  };
  expect(passes()).toEqual([false, false]);
  const shut = positionOf("tip");
  door.open();
  await until(() => seen.isOpen);
  for (const time of [1, 2]) state.advance(time);
  expect(passes()).toEqual([true, true]);
  expect(positionOf("tip").distanceTo(shut)).toBeCloseTo(2 * Math.SQRT2);
  query.destroy();
});

/** The height of a ball, two seconds after it was let go over the last cell of `tower`'s ground floor. */
async function dropBallOn(Ground) {
  const ball = createRef();
  let physics = {};
  const floors = { ...tower, placements: tower.placements.slice(0, 3) };
  function World() {
    physics = useRapier();
    return (
      <>
        <Ground level={floors} physics={physics} />
        <RigidBody ref={ball} position={[10.1, 4, 2]} colliders={false}>
          <BallCollider args={[0.25]} />
        </RigidBody>
      </>
    );
  }
  await render(
    <Suspense>
      <Physics paused>
        <World />
      </Physics>
    </Suspense>,
  );
  await until(() => ball.current && physics.world.colliders.len() > 1);
  for (let step = 0; step < 120; step++) physics.step(1 / 60);
  return ball.current.translation().y;
}

it("a ball rests on a <LevelBody>, where its <Level> stands", async () => {
  const Ground = ({ level, physics }) => (
    <Level level={level} position={[0, 2, 0]}>
      <LevelBody level={level} physics={physics} />
    </Level>
  );
  expect(await dropBallOn(Ground)).toBeCloseTo(2.45, 1);
});

it('a ball falls through colliders="trimesh", which ignores where instances stand, as the docs warn', async () => {
  const Ground = ({ level }) => (
    <RigidBody type="fixed" colliders="trimesh">
      <Level level={level} />
    </RigidBody>
  );
  expect(await dropBallOn(Ground)).toBeLessThan(-5);
});

it("useLoader gives a level to show", async () => {
  const server = await serveFiles((path) =>
    readFile(new URL(`../..${path}`, import.meta.url)).catch(() => 404),
  );
  const Loaded = () => (
    <primitive object={useLoader(LevelLoader, `${server.home}/scenes/classic.json`).scene} />
  );
  await render(
    <Suspense>
      <Loaded />
    </Suspense>,
  );
  await until(() => state.scene.getObjectByName("Level"));
  server.close();
  expect(drawnTriangles(state.scene).length).toBeGreaterThan(1000);
});
