import RAPIER from "@dimforge/rapier3d-compat";
import { Object3D } from "three";
import { describe, expect, test } from "vitest";
import { generate, LevelDoors, LevelMap, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { createLevelBody, LevelObject } from "../../src/three/index.ts";
import { samplePath } from "./samples.ts";

await RAPIER.init();

describe("a dungeon of kaykit-dungeon", async () => {
  const kit = await loadKit(diskFiles, samplePath("downloads", "kaykit-dungeon"));
  const { level, navmesh } = await generate(kit, { requirements: ["dungeon"], seed: 1 });
  const open = new LevelMap(level, { navmesh });
  const [entrance, key, exit] = ["entrance", "key", "exit"].map((tag) => open.markers(tag)[0].position);

  test("has a way to the key, and none to the exit until the locked doors are open", () => {
    const doors = new LevelDoors(level);
    const map = new LevelMap(level, { navmesh, doors });
    for (const door of doors.all) if (!door.needsKey) door.open();
    expect(map.findPath(entrance, key).complete).toBe(true);
    expect(map.findPath(entrance, exit).blockedBy.name).toBe(map.markers("key")[0].name);
    for (const door of doors.all) door.open();
    expect(map.findPath(entrance, exit).complete).toBe(true);
  });

  test("has a thousand points that can be reached", () => {
    const points = open.scatter(1000);
    expect(points.filter((point) => open.findPath(entrance, point).complete)).toHaveLength(1000);
  });

  test("has chests to swap", () => {
    const object = new LevelObject(level, { replace: { "chest*": new Object3D() } });
    const swapped = object.getObjectsByProperty("name", "chest*").map(({ position }) => position);
    expect(swapped.length).toBeGreaterThan(0);
    expect(swapped).toEqual(expect.arrayContaining(open.markers("chest*").map(({ position }) => position)));
  });

  test("holds a ball", () => {
    const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
    createLevelBody(RAPIER, world, level);
    const { x, y, z } = entrance;
    const ball = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(x, y + 2, z));
    world.createCollider(RAPIER.ColliderDesc.ball(0.5), ball);
    for (let step = 0; step < 120; step++) world.step();
    expect(Math.abs(ball.translation().y - 0.5 - y)).toBeLessThan(0.1);
    world.free();
  });
});
