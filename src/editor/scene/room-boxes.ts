import {
  type Kit,
  levelOf,
  listRooms,
  type RoomGraph,
  type Scene,
  type Vec2,
  type Vec3,
} from "../../index.ts";
import { graphToVerify } from "../../tools/index.ts";

/** The rectangle round a room's floor, in cells. */
export interface RoomBox {
  readonly at: Vec2;
  readonly size: Vec2;
  readonly storey: number;
}

export interface BuiltRoom extends RoomBox {
  readonly id: string;
  readonly cells: readonly Vec3[];
}

const EMPTY_GRAPH: RoomGraph = { rooms: [], links: [] };

const known = new WeakMap<Scene, readonly BuiltRoom[]>();

/** The graph that the scene's level was built from. */
export function builtGraph(scene: Scene): RoomGraph {
  return graphToVerify(scene) ?? EMPTY_GRAPH;
}

/** The graph's rooms that have a floor, in its order. */
export function listBuiltRooms(kit: Kit, scene: Scene): readonly BuiltRoom[] {
  const rooms = known.get(scene) ?? measureRooms(kit, scene);
  known.set(scene, rooms);
  return rooms;
}

function measureRooms(kit: Kit, scene: Scene): BuiltRoom[] {
  const ids = new Set(builtGraph(scene).rooms.map(({ id }) => id));
  return listRooms(levelOf(kit, scene)).flatMap(({ id, cells }) =>
    ids.has(id) ? { id, cells, ...boxRound(cells) } : [],
  );
}

export function boxRound(cells: readonly Vec3[]): RoomBox {
  const [[x, width], [z, depth]] = [0, 2].map((axis) => {
    const values = cells.map((cell) => cell[axis]).sort((a, b) => a - b);
    return [values[0], values[values.length - 1] - values[0] + 1];
  });
  return { at: [x, z], size: [width, depth], storey: cells[0][1] };
}

/** In cells, and not always a whole one. */
export function centreOfBox({ at, size, storey }: RoomBox): Vec3 {
  return [at[0] + (size[0] - 1) / 2, storey, at[1] + (size[1] - 1) / 2];
}

/** The highest room in a cell's column that is not cut away. */
export function roomInColumn(
  rooms: readonly BuiltRoom[],
  [x, , z]: Vec3,
  top = Infinity,
): BuiltRoom | undefined {
  const covers = ({ at, size }: RoomBox): boolean =>
    x >= at[0] && x < at[0] + size[0] && z >= at[1] && z < at[1] + size[1];
  const hasFloor = ({ cells }: BuiltRoom): number =>
    Number(cells.some((cell) => cell[0] === x && cell[2] === z));
  return rooms
    .filter((room) => room.storey <= top && covers(room))
    .sort((a, b) => hasFloor(b) - hasFloor(a) || b.storey - a.storey)[0];
}

/** The box moved by some cells, or with its far corner moved by them. It stays inside the level. */
export function dragBox(box: RoomBox, how: "move" | "resize", by: Vec2, [width, , depth]: Vec3): RoomBox {
  const [x, z] = [width, depth].map((length, axis) =>
    how === "move"
      ? Math.max(0, Math.min(length - box.size[axis], box.at[axis] + by[axis]))
      : Math.max(1, Math.min(length - box.at[axis], box.size[axis] + by[axis])),
  );
  return {
    at: how === "move" ? [x, z] : box.at,
    size: how === "move" ? box.size : [x, z],
    storey: box.storey,
  };
}
