import RAPIER from "@dimforge/rapier3d-compat";
import { Matrix4, Quaternion, Raycaster, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { centreOfCell, LevelDoors, LevelMap } from "../../src/index.ts";
import { createLevelBody, LevelCollider } from "../../src/three/index.ts";
import { bundled } from "../generate/bundled.ts";
import { tower } from "../level/tower.ts";
import { BOTH, before, dungeon, throughOf } from "../query/levels.ts";

await RAPIER.init();
const RADIUS = 0.25;

function simulate(level, options, use) {
  const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
  const made = createLevelBody(RAPIER, world, level, options);
  /** Where a ball is some time after it was let go. */
  const drop = (from, seconds, velocity = new Vector3()) => {
    const ball = world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(...from)
        .setLinvel(...velocity)
        .setAngularDamping(5),
    );
    world.createCollider(RAPIER.ColliderDesc.ball(RADIUS), ball);
    for (let step = 0; step < 60 * seconds; step++) world.step();
    const [position, speed] = [
      new Vector3().copy(ball.translation()),
      new Vector3().copy(ball.linvel()).length(),
    ];
    world.removeRigidBody(ball);
    return { position, speed };
  };
  use(drop, made);
  world.free();
}

describe.each(BOTH)("in the %s", (_, { level, navmesh }) => {
  it("a ball rests on the floor, until the body is disposed of", () =>
    simulate(level, {}, (drop, { dispose }) => {
      const spots = new LevelMap(level, { navmesh }).scatter(5, { spacing: 5 });
      for (const spot of spots) {
        const { position, speed } = drop(spot.clone().setY(spot.y + 1.5), 3);
        expect(position.y - RADIUS).toBeCloseTo(spot.y, 0.7);
        expect(speed).toBeLessThan(0.05);
      }
      dispose();
      dispose();
      expect(drop(spots[0], 1).position.y).toBeLessThan(-2);
    }));

  it("a ball passes a door only while it is open", () => {
    const doors = new LevelDoors(level);
    const door = doors.all.find(({ needsKey }) => needsKey);
    simulate(level, { doors }, (drop) => {
      const passes = () => {
        const { position } = drop(before(door, 0.8, 1), 0.4, throughOf(door).multiplyScalar(-4));
        return position.sub(door.position).dot(throughOf(door)) < 0;
      };
      expect(passes()).toBe(false);
      door.open();
      expect(passes()).toBe(true);
      door.shut();
      expect(passes()).toBe(false);
    });
  });
});

it("collision meshes stand in for what is shown", () => {
  const [floor, statue] = ["floor", "statue"].map((name) =>
    tower.kit.modules.find((each) => each.name === name),
  );
  const heightOn = (module) => {
    const level = { ...tower, kit: { ...tower.kit, modules: [module] }, placements: [tower.placements[1]] };
    let height = 0;
    simulate(level, {}, (drop) => {
      height = drop([6.1, 2.5, 2], 2).position.y - RADIUS;
    });
    return height;
  };
  expect(heightOn(statue)).toBeCloseTo(1.5, 1);
  expect(heightOn({ ...statue, collision: floor.mesh })).toBeCloseTo(0.2, 1);
});

it("the buildings round a street stop a ball, and the collider's rays", async () => {
  const { kit } = await bundled("bomb");
  const placements = [5, 6, 7].map((x) => ({ module: "street", cell: [x, 1, 5], turns: 0, mirrored: false }));
  const level = { kit, size: [13, 6, 11], placements };
  const from = new Vector3(0, 1, 0).add(new Vector3(...centreOfCell(level, [6, 1, 5])));
  const across = new Vector3(0, 0, 1);
  const stops = (level) => {
    const hit = new Raycaster(from, across, 0, kit.cellSize[2]).intersectObject(new LevelCollider(level));
    let flown = 0;
    simulate(level, {}, (drop) => {
      flown = drop(from, 0.4, across.clone().setLength(15)).position.z - from.z;
    });
    return [hit.length > 0, flown < kit.cellSize[2]];
  };
  expect(stops(level)).toEqual([true, true]);
  expect(stops({ ...level, kit: { ...kit, buildings: undefined } })).toEqual([false, false]);
});

it("follows a level that is moved, turned and scaled", () => {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), 1);
  const matrix = new Matrix4().compose(new Vector3(-90, 7, 0), turn, new Vector3(2, 2, 2));
  const doors = new LevelDoors(dungeon.level);
  const [door] = doors.all;
  simulate(dungeon.level, { matrix, doors }, (drop) => {
    expect(drop(before(door, 1.2, 1).applyMatrix4(matrix), 1).position.y - RADIUS).toBeCloseTo(7.4, 0.7);
    const thrown = drop(
      before(door, 0.5, 1).applyMatrix4(matrix),
      0.4,
      throughOf(door).applyQuaternion(turn).multiplyScalar(-6),
    );
    expect(
      thrown.position.applyMatrix4(matrix.clone().invert()).sub(door.position).dot(throughOf(door)),
    ).toBeGreaterThan(0);
  });
});
