import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import type { LinkSpec, MarkerSpec, RoomGraph, RoomSpec } from "../../level/room-graph.ts";
import { SIDES } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { withoutUndefined } from "../../util/objects.ts";
import type { EditablePlan } from "./editable-plan.ts";

/** The rooms of a floor plan, and which of them leads to which. */
export interface PlanRooms {
  readonly cells: ReadonlyMap<string, readonly number[]>;
  readonly markers: ReadonlyMap<string, readonly MarkerSpec[]>;
  readonly leadsTo: ReadonlyMap<string, ReadonlySet<string>>;
}

export function readRooms(plan: EditablePlan): PlanRooms {
  const groups = [
    ...groupBy(
      [...plan.cells.keys()].sort((a, b) => a - b),
      (cell) => plan.roomOf(cell),
    ),
  ];
  const cells = new Map(groups.flatMap(([id, own]) => (id === undefined ? [] : [[id, own] as const])));
  const perRoom = <Value>(find: (own: readonly number[], id: string) => Value): Map<string, Value> =>
    new Map([...cells].map(([id, own]) => [id, find(own, id)]));
  return {
    cells,
    markers: perRoom((own) => own.flatMap((cell) => plan.get(cell).markers)),
    leadsTo: perRoom((own, id) => {
      const reached = new Set(own);
      for (const cell of reached) {
        if ([id, undefined].includes(plan.roomOf(cell)))
          for (const next of listWays(plan, cell)) reached.add(next);
      }
      const rooms = [...reached].flatMap((cell) => plan.roomOf(cell) ?? []);
      return new Set(rooms.filter((other) => other !== id));
    }),
  };
}

/**
 * The cells that a player can go on to. No plan leads over the side of stairs, but a player can step onto their lowest
 * end from there, or from the next flight.
 */
function listWays(plan: EditablePlan, cell: number): number[] {
  const { space } = plan;
  const { joined, wallSides } = plan.get(cell);
  const isFirstStep = (step: number): boolean =>
    plan.get(step).joined.some((next) => space.y(next) < space.y(step) + Number(plan.isLevel(next)));
  const isIndoors = (at: number): boolean => plan.get(at).kind === STREET_TAGS.indoors;
  const sideways = SIDES.flatMap((face) => {
    const other = space.beside(cell, face);
    const steps = [cell, other].filter((each) => !plan.isLevel(each));
    if (!plan.isWalked(cell) || !plan.isWalked(other) || steps.length === 0) return [];
    // In a kit with buildings, parapets and doorways decide, and they are no part of the modules.
    const isOpen = space.facts.compiled.kit.buildings
      ? steps.every(isFirstStep) && isIndoors(cell) === isIndoors(other)
      : steps.length === 1 && (wallSides & (1 << face)) === 0;
    return isOpen ? other : [];
  });
  return [...joined, ...sideways];
}

function leads({ leadsTo }: PlanRooms, from: string, to: string): boolean {
  return leadsTo.get(from)?.has(to) ?? false;
}

/** Whether the plan has the way that a link asks for. */
export function hasLink(rooms: PlanRooms, { from, to, kind }: LinkSpec): boolean {
  return leads(rooms, from, to) && leads(rooms, to, from) === (kind !== "drop");
}

/** The graph with what painting has changed in the level's rooms and links. The plan's notes say what that is. */
export function updateGraph(
  graph: RoomGraph,
  before: PlanRooms,
  after: PlanRooms,
  plan: EditablePlan,
): RoomGraph {
  const isGone = (id: string): boolean => before.cells.has(id) && !after.cells.has(id);
  const known = new Set(graph.rooms.map(({ id }) => id));
  const added = [...after.cells.keys()].filter((id) => !known.has(id) && !before.cells.has(id));
  const rooms = [
    ...graph.rooms.filter(({ id }) => !isGone(id)),
    ...added.map((id) => ({ id, at: [0, 0] as const })),
  ];
  for (const id of [...known].filter(isGone)) plan.notes.add(`The room "${id}" is gone.`);
  for (const id of added) {
    const ways = [...after.cells.keys()].filter(
      (other) => leads(after, id, other) || leads(after, other, id),
    );
    const how =
      ways.length > 0 ? `linked to ${ways.map((other) => `"${other}"`).join(", ")}` : "with no way in yet";
    plan.notes.add(`There is a new room "${id}", ${how}.`);
  }

  const links = graph.links.flatMap((link): LinkSpec | [] => {
    const { from, to, key } = link;
    if (isGone(from) || isGone(to)) return [];
    if (hasLink(after, link) || !hasLink(before, link))
      return key !== undefined && isGone(key) ? { from, to } : link;
    if (!leads(after, from, to) && !leads(after, to, from))
      plan.notes.add(`"${from}" and "${to}" are no longer linked.`);
    return [];
  });
  for (const [id, ways] of after.leadsTo) {
    if (ways.size === 0 && before.leadsTo.get(id)?.size) plan.notes.add(`"${id}" has no way out now.`);
  }
  const updated = { ...graph, rooms: rooms.map((room) => updateRoom(room, before, after, plan)), links };
  return addNewLinks(updated, before, after, plan, added);
}

/**
 * The graph with a link for each way between two rooms that an edit has opened or changed. The `noted` rooms have a
 * note already, so their links get none.
 */
export function addNewLinks(
  graph: RoomGraph,
  before: PlanRooms,
  after: PlanRooms,
  plan: EditablePlan,
  noted: readonly string[] = [],
): RoomGraph {
  if (graph.exact === false) return graph;
  const ids = graph.rooms.map(({ id }) => id);
  const links = [...graph.links];
  for (const from of ids) {
    for (const to of ids.filter((id) => leads(after, from, id))) {
      const isTwoWay = leads(after, to, from);
      const isOld = leads(before, from, to) && leads(before, to, from) === isTwoWay;
      const isListed = links.some(
        (link) => [link.from, link.to].every((id) => id === from || id === to) && hasLink(after, link),
      );
      if (isOld || isListed) continue;
      links.push({ from, to, ...(!isTwoWay && { kind: "drop" }) });
      if (noted.includes(from) || noted.includes(to)) continue;
      plan.notes.add(
        isTwoWay ? `"${from}" and "${to}" are now linked.` : `One can now drop from "${from}" to "${to}".`,
      );
    }
  }
  return { ...graph, links };
}

/** Only what the room states follows the level, so that generating is as free as it was. */
function updateRoom(room: RoomSpec, before: PlanRooms, after: PlanRooms, { space }: EditablePlan): RoomSpec {
  const { id } = room;
  const cells = after.cells.get(id);
  if (!cells) return room;
  let updated = room;
  if (`${cells}` !== `${before.cells.get(id)}`) {
    const [left, right, top, bottom] = space.boundsOf(cells);
    const storey = space.y(cells[0]);
    const states = room.storey !== undefined || storey !== space.y(before.cells.get(id)?.[0] ?? 0);
    const height =
      room.height !== undefined
        ? { height: storey * space.facts.compiled.kit.cellSize[1] }
        : states && { storey };
    const size = (room.at ?? room.size) &&
      room.module === undefined && { size: [right - left + 1, bottom - top + 1] as const };
    updated = { ...room, ...size, ...height, ...(room.at && { at: [left, top] }) };
  }
  const markers = after.markers.get(id) ?? [];
  if (JSON.stringify(markers) === JSON.stringify(before.markers.get(id) ?? [])) return updated;
  // A lock's key is placed for its link.
  const stated = markers
    .filter(({ tag, name }) => !(tag === "key" && name?.startsWith("Lock ")))
    .map(({ tag, name, team }) =>
      withoutUndefined({ tag, name, team: team === room.team ? undefined : team }),
    )
    .map((marker) => (Object.keys(marker).length > 1 ? marker : marker.tag));
  return withoutUndefined({ ...updated, markers: stated.length > 0 ? stated : undefined });
}
