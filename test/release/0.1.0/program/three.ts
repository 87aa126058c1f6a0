import assert from "node:assert/strict";
import { centreOfCell, type Level, type Placement } from "levelwave";
import {
  LevelCollider,
  LevelObject,
  type LevelObjectOptions,
  type Marker,
  markersOf,
  NavmeshHelper,
  type NavmeshHelperOptions,
  PathHelper,
  type PathHelperOptions,
} from "levelwave/three";
import { Box3, type Group, type Quaternion, Raycaster, Scene, Vector3 } from "three";
import { checkedClassic, numbers, same } from "../shared.ts";

const DOWN = new Vector3(0, -1, 0);
const above = (point: Vector3, height: number): Vector3 => point.clone().setY(point.y + height);

export async function showingALevel(): Promise<void> {
  const { level } = await checkedClassic();
  const markers: Marker[] = markersOf(level, "spawn");
  assert.ok(markers.length === 2 && markersOf(level).length > 2);
  const [spawn] = markers;
  const position: Vector3 = spawn.position;
  const quaternion: Quaternion = spawn.quaternion;
  assert.ok(spawn.tags.includes("spawn"));
  assert.deepEqual(position.toArray(), centreOfCell(level, spawn.placement.cell));
  numbers(quaternion.w);

  const options: LevelObjectOptions = { shadows: false, keepMaterials: true };
  const object = new LevelObject(level, options);
  const group: Group = object;
  await object.ready;
  new Scene().add(group).updateMatrixWorld();
  const [hit] = new Raycaster(above(position, 20), DOWN).intersectObject(object);
  const placement: Placement | undefined = object.placementAt(hit);
  assert.deepEqual(placement, spawn.placement);

  const less: Level = { ...level, placements: level.placements.slice(0, 3) };
  same<Level | undefined>(object.update(less).level, less);
  assert.equal(new LevelObject().level, undefined);
  object.dispose();
}

export async function walking(): Promise<void> {
  const { level, report } = await checkedClassic();
  const collider = new LevelCollider(level);
  const feet = above(new Vector3(...report.paths[0].points[0]), 0.2);
  assert.ok(collider.bvh.closestPointToPoint(feet));
  assert.ok(collider.geometry.attributes.position.count > 0 && collider.material.wireframe);
  const stands: boolean = collider.moveCapsule(feet, DOWN);
  assert.ok(stands);
  assert.equal(collider.moveCapsule(above(feet, 50), DOWN, level.kit.agent), false);
  collider.dispose();
}

export async function helpers(): Promise<void> {
  const { navmesh, report } = await checkedClassic();
  assert.ok(navmesh);
  const floor: NavmeshHelperOptions = { color: "#ff0000", opacity: 0.5 };
  const ribbon: PathHelperOptions = { color: 0xff0000, width: 0.5 };
  for (const helper of [new NavmeshHelper(navmesh, floor), new PathHelper(report.paths, ribbon)]) {
    assert.equal(helper.material.color.getHex(), 0xff0000);
    assert.ok(!new Box3().setFromObject(helper).isEmpty());
    helper.dispose();
  }
}
