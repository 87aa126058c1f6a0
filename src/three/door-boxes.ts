import { BoxGeometry, type BufferAttribute, type TypedArray } from "three";
import type { LevelDoor, LevelDoors } from "../query/doors.ts";

/** An open door's box is shrunk by this, to a speck on the floor. */
const SHRUNK = 1e-4;

/** A box for each door, nine numbers a triangle. */
export function doorTriangles(doors: readonly LevelDoor[]): Float32Array {
  return Float32Array.from(doors.flatMap((door) => [...boxOf(door, 1)]));
}

/**
 * Keeps the boxes, which are the last of `positions`, as their doors are. A BVH that was built round the whole boxes
 * stays valid, so that opening a door costs nothing.
 */
export function followDoors(positions: BufferAttribute, doors: LevelDoors): void {
  const follow = (door: LevelDoor): void => {
    const box = boxOf(door, door.isOpen ? SHRUNK : 1);
    positions.array.set(
      box,
      positions.array.length - (doors.all.length - doors.all.indexOf(door)) * box.length,
    );
    positions.needsUpdate = true;
  };
  for (const door of doors.all) follow(door);
  doors.subscribe(follow);
}

function boxOf({ size, heading, position, hinge }: LevelDoor, scale: number): TypedArray {
  const { x, z } = scale < 1 ? hinge : position;
  return new BoxGeometry(size.x, size.y, size.z)
    .toNonIndexed()
    .translate(0, size.y / 2, 0)
    .scale(scale, scale, scale)
    .rotateY(heading)
    .translate(x, position.y, z).attributes.position.array;
}
