import { compileKit } from "../kit/compile.ts";
import type { Vec3 } from "../topology/space.ts";
import { addToGroup } from "../util/grouping.ts";
import { coveredCells, type Level } from "./placements.ts";

/** A tag at a place in a level. */
export interface Marker {
  readonly tag: string;
  readonly cell: Vec3;
  readonly name?: string;
  readonly team?: string;
  /** The id of the room that it stands in. */
  readonly room?: string;
}

export interface Room {
  readonly id: string;
  /** The cells of its floor. */
  readonly cells: readonly Vec3[];
}

/**
 * The level's markers, and one for each placed module that has one of `moduleTags` and no such marker on it.
 * Other tags of modules, such as "house", describe scenery.
 *
 * @example
 * const spawns = listMarkers(level, ["spawn"]).filter(({ tag }) => tag === "spawn");
 */
export function listMarkers({ kit, placements }: Level, moduleTags: readonly string[]): Marker[] {
  const tagsOf = new Map(kit.modules.map(({ name, tags }) => [name, tags]));
  const tagged = new Set(
    kit.modules.flatMap(({ name, tags }) => (tags.some((tag) => moduleTags.includes(tag)) ? name : [])),
  );
  // A level may have a million placements, and few of them matter.
  const marked = placements.filter(({ module, markers }) => markers || tagged.has(module));
  return marked.flatMap(({ cell, module, room, markers: placed = [] }) => {
    const tags = tagsOf.get(module) ?? [];
    const markers = placed.flatMap(({ ofModule, ...marker }) =>
      ofModule && !tags.includes(marker.tag) ? [] : marker,
    );
    const implied = tags.filter(
      (tag) => moduleTags.includes(tag) && !markers.some((marker) => marker.tag === tag),
    );
    return [...markers, ...implied.map((tag) => ({ tag }))].map(
      (marker): Marker => ({ cell, ...marker, ...(room !== undefined && { room }) }),
    );
  });
}

/** Whether a requirement's word names a marker: "spawn" by its tag, or "spawn:red" by its tag and its name or team. */
export function namesMarker(word: string, { tag, name, team }: Omit<Marker, "cell">): boolean {
  return word === tag || [name, team].some((own) => own !== undefined && word === `${tag}:${own}`);
}

/**
 * The rooms that the placements name, in the order of the level's graph.
 *
 * @example
 * for (const { id, cells } of listRooms(level)) console.log(id, cells.length);
 */
export function listRooms({ kit, placements, roomGraph }: Level): Room[] {
  const cellsById = new Map<string, Vec3[]>(roomGraph?.rooms.map(({ id }) => [id, []]));
  for (const placement of placements) {
    if (placement.room === undefined) continue;
    for (const cell of coveredCells(compileKit(kit), placement))
      if (cell[1] === placement.cell[1]) addToGroup(cellsById, placement.room, cell);
  }
  return [...cellsById].flatMap(([id, cells]) => (cells.length > 0 ? { id, cells } : []));
}
