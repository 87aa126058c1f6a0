import type { BuiltEdge } from "../../level/parts/edges.ts";
import type { Vec3 } from "../../topology/space.ts";

/** One cell's length of a room's wall. */
export interface RoomWall {
  readonly cell: Vec3;
  /** The side of the cell that it stands on. */
  readonly face: number;
  readonly kind: BuiltEdge["kind"];
  /** How far it stands out from that side, as seen from the room. See `WallPart`. */
  readonly relief: readonly number[];
}

/** A cell of an area, which is a level floor without walls across it: a room, or a stretch of corridor. */
export interface AreaCell {
  readonly cell: Vec3;
  readonly floorHeight: number;
  readonly room?: string;
  /** Those of its markers. */
  readonly tags: readonly string[];
  /** Whether another floor lies over it. */
  readonly isCovered: boolean;
  readonly walls: readonly RoomWall[];
  /** The sides on which it is open to what is not part of its area. */
  readonly exits: readonly number[];
}
