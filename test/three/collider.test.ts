import { Raycaster, Vector3 } from "three";
import { expect, it } from "vitest";
import { levelOf } from "../../src/index.ts";
import { LevelCollider, LevelObject } from "../../src/three/index.ts";
import { handBuilt } from "../navigation/hand-built.ts";
import { cornersOf, drawnTriangles, level, post } from "./posts.ts";

function colliderOf(...storeys) {
  const { kit, scene } = handBuilt(...storeys);
  return new LevelCollider(levelOf(kit, scene));
}

/** Takes `count` steps under gravity. */
function walk(collider, from, [x, z], count, agent = undefined) {
  const feet = new Vector3(...from);
  const grounded = Array.from({ length: count }, () =>
    collider.moveCapsule(feet, new Vector3(x, -0.05, z), agent),
  );
  return { feet, grounded };
}

it("holds the triangles that are drawn, and is hit although invisible", () => {
  const collider = new LevelCollider(level);
  const centres = (object) =>
    drawnTriangles(object).map((one) => ({
      a: one.getMidpoint(new Vector3()).multiplyScalar(3),
      b: one.getNormal(new Vector3()),
      c: [],
    }));
  expect(cornersOf(centres(collider))).toEqual(cornersOf(centres(new LevelObject(level))));
  const [hit] = new Raycaster(new Vector3(1.6, 9, 10.6), new Vector3(0, -1, 0)).intersectObject(collider);
  expect([collider.visible, hit.point.y]).toEqual([false, 4]);
});

it("uses a module's collision mesh, and can be empty", () => {
  const withoutCollision = { ...level.kit, modules: [{ ...post, collision: [] }] };
  const collider = new LevelCollider({ ...level, kit: withoutCollision });
  expect(drawnTriangles(collider)).toEqual([]);
  expect(
    collider.moveCapsule(new Vector3(), new Vector3(0, -1, 0), {
      radius: 0.4,
      height: 1.8,
      climb: 0.4,
      slope: 45,
    }),
  ).toBe(false);
});

it.each(["#", "~"])("a capsule slides along %s and never climbs it", (wall) => {
  const { feet, grounded } = walk(colliderOf([`.${wall}`, `.${wall}`]), [2, 0.2, 1], [0.1, 0.05], 100);
  expect(feet.toArray()).toEqual([3.6, 0.2, 6].map((value) => expect.closeTo(value, 2)));
  expect(grounded).not.toContain(false);
});

it("a capsule takes a ledge only if it is no higher than its step", () => {
  const agent = { radius: 0.4, height: 1.8, slope: 45 };
  const heightAfter = (climb) =>
    walk(colliderOf([".~"]), [2, 0.2, 2], [0.1, 0], 40, { ...agent, climb }).feet.y;
  expect([0.7, 0.9, 1.05].map(heightAfter)).toEqual([0.2, 0.2, 1.2].map((y) => expect.closeTo(y, 3)));
});

it("a capsule goes up and down a ramp on the ground, unless it is too steep", () => {
  const collider = colliderOf(["./ "], ["  ."]);
  const up = walk(collider, [2, 0.2, 2], [0.1, 0], 80);
  expect(up.feet.toArray()).toEqual([10, 3.2, 2].map((value) => expect.closeTo(value, 1)));
  expect(walk(collider, up.feet.toArray(), [-0.1, 0], 80).grounded).not.toContain(false);
  const timid = { radius: 0.4, height: 1.8, climb: 0.4, slope: 20 };
  expect(walk(collider, [2, 0.2, 2], [0.1, 0], 80, timid).feet.x).toBeLessThan(5);
});

it("a capsule passes no thin wall or floor in one long step, and no low ceiling", () => {
  expect(walk(colliderOf([".", "=", "."]), [2, 0.2, 2], [0, 8], 1).feet.z).toBeCloseTo(5.5);
  const falling = new Vector3(2, 30, 2);
  expect(colliderOf(["."]).moveCapsule(falling, new Vector3(0, -100, 0))).toBe(true);
  expect(falling.y).toBeCloseTo(0.2);
  expect(walk(colliderOf([".h."]), [2, 0.2, 2], [0.1, 0], 80).feet.x).toBeCloseTo(10);
  expect(walk(colliderOf([".l."]), [2, 0.2, 2], [0.1, 0], 80).feet.x).toBeLessThan(4);
});
