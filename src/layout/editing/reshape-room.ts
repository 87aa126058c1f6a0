import type { RoomSpec } from "../../level/room-graph.ts";
import { sizeRangeOf, storeyOf } from "../graph/indexed-graph.ts";
import { DEFAULT_ROOM_SIDE } from "../pick-size.ts";
import { addMarker } from "./change-marker.ts";
import { type EditablePlan, EditRefused } from "./editable-plan.ts";
import { layRoom, moveFloors } from "./lay-floor.ts";
import { listCorridors, removeCorridor } from "./remove-links.ts";

const PLACE_KEYS = ["at", "size", "storey", "height"] as const;

/**
 * Gives a room the place, the size and the storey that it now states. A room that only moves keeps its shape and what
 * stands in it. Returns whether it changed. A new room that states no place is left to the placer.
 */
export function reshapeRoom(plan: EditablePlan, before: RoomSpec | undefined, room: RoomSpec): boolean {
  const { space } = plan;
  const { id } = room;
  const cells = plan.cellsOfRoom(id).filter((cell) => plan.isLevel(cell));
  const differs = compareRooms(before, room);
  if (cells.length === 0 ? !room.at || room.module !== undefined : !PLACE_KEYS.some(differs)) return false;

  const isNew = cells.length === 0;
  const [left, right, top, bottom] = space.boundsOf(cells);
  const oldSize = isNew ? [DEFAULT_ROOM_SIDE, DEFAULT_ROOM_SIDE] : [right - left + 1, bottom - top + 1];
  const [x, z] = ((isNew || differs("at") || differs("size")) && room.at) || [left, top];
  const [width, depth] = ((isNew || differs("size")) && sizeRangeOf(room)?.min) || oldSize;
  const oldStorey = isNew ? (space.floorStoreys[0] ?? 0) : space.y(cells[0]);
  const storey = storeyOf(room, space.facts.compiled.kit.cellSize[1]) ?? oldStorey;
  const isResized = isNew || `${[width, depth]}` !== `${oldSize}`;
  // A room that is resized stays where it is, and gains or loses cells at its sides.
  const by = isResized
    ? ([0, storey - oldStorey, 0] as const)
    : ([x - left, storey - oldStorey, z - top] as const);
  const isInside = (cell: number, [fromX, toX, fromZ, toZ]: readonly number[]): boolean =>
    space.x(cell) >= fromX && space.x(cell) <= toX && space.z(cell) >= fromZ && space.z(cell) <= toZ;
  const staying = cells.filter((cell) => !isResized || isInside(cell, [x, x + width - 1, z, z + depth - 1]));
  const moves = staying
    .map((cell) => [cell, space.offset(cell, by)] as const)
    .filter(([from, to]) => from !== to);
  const rectangle = space.rectangle(x, storey, z, width, depth);
  const gained = isResized
    ? rectangle.filter((cell) => staying.length === 0 || !isInside(cell, [left, right, top, bottom]))
    : [];
  const lost = cells.filter((cell) => !staying.includes(cell));

  const taken = [...moves.map(([, to]) => to), ...gained];
  if (rectangle.length < width * depth)
    throw new EditRefused(`The room "${id}" would reach outside the level.`);
  const forbidden = taken.filter((cell) => !space.floorable[cell]);
  if (forbidden.length > 0)
    throw plan.refusal(`The kit or a constraint allows no floor where the room "${id}" would be.`, forbidden);
  plan.expectFree([...taken, ...lost, ...moves.map(([from]) => from)]);
  makeWay(plan, id, taken, moves.length > 0);

  const markers = lost.flatMap((cell) => plan.get(cell).markers);
  for (const cell of lost) plan.remove(cell);
  moveFloors(plan, moves);
  const theme = room.theme === undefined ? undefined : [room.theme].flat();
  layRoom(plan, gained, { room: id, theme, ...(isNew && { hasCover: undefined }) }, () => undefined);
  // What the new outline has cut off from the rest goes too.
  const [main = [], ...others] = plan.listPieces(plan.cellsOfRoom(id));
  markers.push(...others.flat().flatMap((cell) => plan.get(cell).markers));
  for (const cell of others.flat()) plan.remove(cell);
  const free = main.filter((cell) => plan.get(cell).markers.length === 0);
  for (const [index, marker] of markers.entries()) addMarker(plan, free.at(-1 - index) ?? main[0], marker);
  return true;
}

/** Gives a test of whether the room now states something else under a key. */
export function compareRooms(before: RoomSpec | undefined, room: RoomSpec): (key: keyof RoomSpec) => boolean {
  return (key) => JSON.stringify(before?.[key]) !== JSON.stringify(room[key]);
}

/** Takes away the corridors where a room is going. A room that grows may grow into its own. */
function makeWay(plan: EditablePlan, id: string, taken: readonly number[], isMoving: boolean): void {
  const under = taken.flatMap((cell) => plan.listInTheWay(cell));
  const other = under.find((cell) => ![id, undefined].includes(plan.roomOf(cell)));
  if (other !== undefined)
    throw plan.refusal(
      `The room "${id}" would overlap "${plan.roomOf(other)}".`,
      under.filter((cell) => plan.roomOf(cell) === plan.roomOf(other)),
    );
  const near = new Set([
    ...under,
    ...(plan.hasThickWalls ? taken.flatMap((cell) => plan.space.ring(cell)) : []),
  ]);
  for (const corridor of listCorridors(plan)) {
    const isPlain = (cell: number): boolean => !near.has(cell) || plan.get(cell).use === "floor";
    const isOwn = corridor.rooms.has(id);
    const mayStay = isOwn && !isMoving && plan.hasThickWalls && corridor.cells.every(isPlain);
    if ((isOwn && isMoving) || (!mayStay && corridor.cells.some((cell) => near.has(cell))))
      removeCorridor(plan, corridor);
  }
}
