import { type LinkSpec, markersOfRoom, type RoomGraph, type RoomSpec } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { addMarker } from "./change-marker.ts";
import { type EditablePlan, EditRefused } from "./editable-plan.ts";
import { listCorridors, removeCorridor, removeLink } from "./remove-links.ts";
import { compareRooms, reshapeRoom } from "./reshape-room.ts";
import { routeMissingLinks } from "./route-missing-links.ts";
import { removeLooseEnds } from "./tidy-plan.ts";
import { hasLink, readRooms } from "./update-graph.ts";

/**
 * Changes the plan, which was built from the graph `old`, as little as makes it one of `graph`. Returns that graph,
 * less what its links had to give up.
 */
export function followGraphIn(
  plan: EditablePlan,
  old: Pick<RoomGraph, "rooms" | "links">,
  graph: RoomGraph,
  tries: number,
  random: Random,
): RoomGraph {
  const [floors, corridors] = [[...plan.cells.keys()], listCorridors(plan)];
  const kept = new Set(graph.links.map(textOf));
  for (const link of old.links) if (!kept.has(textOf(link))) removeLink(plan, link);
  for (const { id } of old.rooms) {
    if (!graph.rooms.some((room) => room.id === id))
      for (const cell of plan.cellsOfRoom(id)) plan.remove(cell);
  }

  const moved = new Map<string, ReadonlySet<number>>();
  for (const room of graph.rooms) {
    const before = old.rooms.find(({ id }) => id === room.id);
    const columns = new Set(plan.cellsOfRoom(room.id).map((cell) => plan.columnOf(cell)));
    if (reshapeRoom(plan, before, room)) moved.set(room.id, columns);
  }
  removeLooseEnds(plan);
  // A corridor that has lost one of its rooms goes, and its link is routed again.
  for (const corridor of listCorridors(plan)) {
    const before = corridors.find(({ cells }) => cells.some((cell) => corridor.cells.includes(cell)));
    if (before && [...before.rooms].some((id) => !corridor.rooms.has(id))) removeCorridor(plan, corridor);
  }
  const rooms = readRooms(plan);
  const isMissing = (link: LinkSpec): boolean => !hasLink(rooms, link);
  for (const link of graph.links.filter(isMissing)) removeLink(plan, link);

  const isNew = (link: LinkSpec): boolean => !old.links.some((other) => textOf(other) === textOf(link));
  const routed = routeMissingLinks(plan, graph, { isNew, moved, tries }, random);
  removeLooseEnds(plan);
  for (const room of graph.rooms)
    updateContents(
      plan,
      old.rooms.find(({ id }) => id === room.id),
      room,
      random,
    );
  placeKeys(plan, routed.locks);
  plan.expectFree(floors.filter((cell) => !plan.cells.has(cell)));
  return routed.graph;
}

function textOf(link: LinkSpec): string {
  return JSON.stringify(
    Object.entries(link)
      .filter(([, value]) => value !== undefined)
      .sort(),
  );
}

/** Gives a room the theme, the cover and the markers that it now states. */
function updateContents(
  plan: EditablePlan,
  before: RoomSpec | undefined,
  room: RoomSpec,
  random: Random,
): void {
  const cells = plan.cellsOfRoom(room.id).filter((cell) => plan.isLevel(cell));
  const differs = compareRooms(before, room);
  for (const [rank, cell] of random.shuffle([...cells]).entries()) {
    if (differs("theme")) {
      plan.update(cell, {
        theme: room.theme === undefined ? undefined : [room.theme].flat(),
        kind: undefined,
      });
      plan.origins.set(cell, -1);
    }
    if (differs("cover"))
      plan.update(cell, { hasCover: rank < Math.round((room.cover ?? 0) * cells.length) });
  }
  if (!differs("markers") && !differs("team")) return;
  const missing = markersOfRoom(room).map(({ cell: _, ...marker }) => ({
    ...(room.team && { team: room.team }),
    ...marker,
  }));
  const stated = new Set((before ? markersOfRoom(before) : []).map(({ tag }) => tag));
  for (const cell of cells.filter((at) => plan.get(at).markers.length > 0)) {
    const markers = plan.get(cell).markers.flatMap((marker) => {
      const index = missing.findIndex(({ tag }) => tag === marker.tag);
      return index >= 0 ? missing.splice(index, 1) : stated.has(marker.tag) ? [] : marker;
    });
    plan.update(cell, { markers });
  }
  for (const marker of missing) addMarker(plan, findMarkerCell(plan, room.id), marker);
}

/** Puts each new lock's key into its room, and takes away the keys whose door is gone. */
function placeKeys(plan: EditablePlan, locks: ReadonlyMap<string, string>): void {
  const doors = plan.listDoorNames();
  const placed = new Set<string | undefined>();
  for (const [cell, { markers, room }] of plan.cells) {
    const staying = markers.filter(({ tag, name = "" }) => {
      if (tag !== "key" || !name.startsWith("Lock ")) return true;
      return doors.has(name) && (locks.get(name) ?? room) === room && placed.add(name);
    });
    if (staying.length < markers.length) plan.update(cell, { markers: staying });
  }
  for (const [name, room] of locks)
    if (!placed.has(name)) addMarker(plan, findMarkerCell(plan, room), { tag: "key", name });
}

/** As near the room's centre as can be, and if possible in a cell that has no marker and no door. */
function findMarkerCell(plan: EditablePlan, id: string): number {
  const { space } = plan;
  const cells = plan
    .cellsOfRoom(id)
    .filter((cell) => plan.isLevel(cell) && !plan.fixed.has(plan.columnOf(cell)));
  if (cells.length === 0) throw new EditRefused(`The room "${id}" has no cell for a marker.`);
  const [left, right, top, bottom] = space.boundsOf(cells);
  const costOf = (cell: number): number => {
    const { markers, doorSides } = plan.get(cell);
    const distance = Math.hypot(space.x(cell) - (left + right) / 2, space.z(cell) - (top + bottom) / 2);
    return distance + (markers.length * 2 + Math.sign(doorSides)) * space.width;
  };
  return cells.reduce((best, cell) => (costOf(cell) < costOf(best) ? cell : best));
}
