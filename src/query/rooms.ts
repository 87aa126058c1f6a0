import { Vector3 } from "three";
import { centreOfCell } from "../level/cells.ts";
import { graphToVerify } from "../level/graph-stamp.ts";
import { listMarkers, listRooms, type Marker, type Room } from "../level/markers.ts";
import type { Level } from "../level/placements.ts";
import { flood, type Polygon } from "../navigation/polygon.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupBy, groupIndices } from "../util/grouping.ts";

/** A room, and its place among the others. */
export interface MapRoom extends Room {
  /** The middle of its cells' floors, in metres. */
  readonly centre: Vector3;
  /** The ids of the rooms that it is linked to, either way. */
  readonly neighbours: readonly string[];
  /** The fewest links that lead to it from the entrance. `Infinity` if none do. */
  readonly depth: number;
}

/** A way from one room into another that passes no third. */
type Step = readonly [from: string, to: string];

/** The first of these tags that the level has marks where play starts. */
const START_TAGS = ["entrance", "spawn"];
const GOAL_TAGS = ["exit", "objective"];

function findFirstMarker(level: Level, tags: readonly string[]): Marker | undefined {
  const markers = listMarkers(level, tags);
  return tags.flatMap((tag) => markers.filter((marker) => marker.tag === tag))[0];
}

/** Where play starts: the cell of the entrance or a spawn, or else those of the first room. */
export function findStartCells(level: Level): readonly Vec3[] {
  const marker = findFirstMarker(level, START_TAGS);
  return marker ? [marker.cell] : (listRooms(level).at(0)?.cells ?? []);
}

/** The rooms, and those on the shortest way from the start to the goal. `steps` are the ways between rooms. */
export function connectRooms(
  level: Level,
  steps: readonly Step[],
): { rooms: MapRoom[]; byId: Map<string, MapRoom>; mainPath: MapRoom[] } {
  const plain = listRooms(level);
  const [leaving, arriving] = [0, 1].map((end) => groupBy(steps, (step) => step[end]));

  const start = findFirstMarker(level, START_TAGS)?.room ?? plain.at(0)?.id;
  const reached = new Map<string, { depth: number; from?: string }>(
    start === undefined ? [] : [[start, { depth: 0 }]],
  );
  for (const [from, { depth }] of reached)
    for (const [, to] of leaving.get(from) ?? [])
      if (!reached.has(to)) reached.set(to, { depth: depth + 1, from });

  const rooms = plain.map(({ id, cells }): MapRoom => {
    const linked = [...(leaving.get(id) ?? []), ...(arriving.get(id) ?? [])].flat();
    const centre = new Vector3();
    for (const cell of cells) centre.add(new Vector3(...centreOfCell(level, cell)));
    return {
      id,
      cells,
      centre: centre.divideScalar(cells.length),
      neighbours: [...new Set(linked)].filter((other) => other !== id),
      depth: reached.get(id)?.depth ?? Infinity,
    };
  });
  const byId = new Map(rooms.map((room) => [room.id, room]));
  const way: string[] = [];
  let id = findFirstMarker(level, GOAL_TAGS)?.room ?? [...reached.keys()].at(-1);
  for (; id !== undefined && reached.has(id); id = reached.get(id)?.from) way.unshift(id);
  return { rooms, byId, mainPath: way.flatMap((id) => byId.get(id) ?? []) };
}

/** The links of the level's graph between rooms that it still has. Undefined if it has no graph. */
export function stepsOfGraph(level: Level): Step[] | undefined {
  const ids = new Set(level.placements.map(({ room }) => room));
  return graphToVerify(level)
    ?.links.filter(({ from, to }) => ids.has(from) && ids.has(to))
    .flatMap(({ from, to, kind }): Step[] =>
      kind === "drop"
        ? [[from, to]]
        : [
            [from, to],
            [to, from],
          ],
    );
}

/** The same, as the navmesh has them. `roomOf` gives each polygon's room. */
export function stepsOfNavmesh(
  polygons: readonly Polygon[],
  roomOf: readonly (string | undefined)[],
): Step[] {
  return [...groupIndices(roomOf, (room) => room)].flatMap(([from, own]) => {
    if (from === undefined) return [];
    const outside = flood(polygons, own, (polygon) => roomOf[polygon] === undefined);
    const entered = new Set(
      [...outside].flatMap((polygon) => polygons[polygon].links.map(({ to }) => roomOf[to])),
    );
    return [...entered].flatMap((to): Step[] => (to === undefined || to === from ? [] : [[from, to]]));
  });
}
