import type { LinkSpec } from "../../level/room-graph.ts";
import type { EditablePlan } from "./editable-plan.ts";

/** A piece of the floor that belongs to no room, and the rooms that it opens onto. */
export interface PlanCorridor {
  readonly cells: readonly number[];
  readonly rooms: ReadonlySet<string>;
}

export function listCorridors(plan: EditablePlan): PlanCorridor[] {
  const left = new Set([...plan.cells.keys()].filter((cell) => plan.roomOf(cell) === undefined));
  const corridors: PlanCorridor[] = [];
  for (const first of left) {
    const [cells, rooms] = [new Set([first]), new Set<string>()];
    for (const cell of cells) {
      left.delete(cell);
      for (const next of plan.listNeighbours(cell)) {
        const room = plan.roomOf(next);
        if (room === undefined) cells.add(next);
        else rooms.add(room);
      }
    }
    corridors.push({ cells: [...cells], rooms });
  }
  return corridors;
}

export function removeCorridor(plan: EditablePlan, { cells }: PlanCorridor): void {
  for (const cell of cells) {
    if (plan.painted.delete(cell)) plan.notes.add("A painted corridor had to go.");
    if (plan.cells.has(cell)) plan.remove(cell);
  }
}

/** Takes away every corridor and doorway between a link's two rooms. */
export function removeLink(plan: EditablePlan, { from, to }: LinkSpec): void {
  for (const corridor of listCorridors(plan))
    if (corridor.rooms.has(from) && corridor.rooms.has(to)) removeCorridor(plan, corridor);
  const [smaller, larger] = [from, to].map((id) => plan.cellsOfRoom(id)).sort((a, b) => a.length - b.length);
  for (const cell of larger) {
    for (const next of plan.get(cell).joined.filter((other) => smaller.includes(other))) {
      // Where walls take a cell, the larger room gives one up.
      if (!plan.hasThickWalls || plan.get(cell).markers.length > 0) plan.part(cell, next);
      else {
        plan.remove(cell);
        break;
      }
    }
  }
}
