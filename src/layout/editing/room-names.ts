import { groupBy } from "../../util/grouping.ts";
import type { EditablePlan } from "./editable-plan.ts";

/** `stem`, or else the first of "stem-2", "stem-3" and so on that no room has. */
export function unusedRoomId({ cells, context }: EditablePlan, stem: string): string {
  const taken = new Set([
    ...[...cells.values()].map(({ room }) => room),
    ...(context.scene.settings.roomGraph?.rooms ?? []).map(({ id }) => id),
  ]);
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}

/**
 * A room is one piece of floor, so each further piece that an edit has made becomes a room of its own, or a piece of
 * corridor if it is a single cell. A piece that lies in the `drawn` columns gets `suffix` in its name.
 */
export function nameRoomPieces(
  plan: EditablePlan,
  suffix?: string,
  drawn: ReadonlySet<number> = new Set(),
): void {
  const rooms = groupBy(plan.cells.keys(), (cell) => plan.roomOf(cell));
  for (const [id, cells] of rooms) {
    if (id === undefined || !cells.some((cell) => plan.changed.has(plan.columnOf(cell)))) continue;
    const isDrawn = (piece: readonly number[]): boolean =>
      piece.every((cell) => drawn.has(plan.columnOf(cell)));
    const pieces = plan.listPieces(cells).sort((a, b) => Number(isDrawn(a)) - Number(isDrawn(b)));
    for (const piece of pieces.slice(1)) {
      const stem = suffix !== undefined && isDrawn(piece) ? `${id}-${suffix}` : id;
      const room = piece.length > 1 ? unusedRoomId(plan, stem) : undefined;
      for (const cell of piece) plan.update(cell, { room });
    }
  }
}
