import { cellCoordinates } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import { areaOfCell } from "./cell-areas.ts";
import { DOOR_AREA } from "./door-areas.ts";
import { Footing, type Heightfield, stepFrom } from "./heightfield.ts";
import type { SpanGraph, SpanTile } from "./span-graph.ts";

/** The area id of each marked span's cell, also for the spans of the border that they step onto. */
export function areasOf(
  { level, voxels }: SpanGraph,
  { field, cells }: SpanTile,
  marks: Uint8Array,
  doorSpans: readonly number[],
): Uint8Array {
  const areas = areasOfCells(level, cells, marks);
  for (const span of doorSpans) if (marks[span]) areas[span] |= DOOR_AREA;
  const { columns } = field;
  const first = voxels.border;
  const last = columns - 1 - first;
  for (let along = first; along <= last; along++) {
    extendArea(field, along * columns + last, 0, areas);
    extendArea(field, last * columns + along, 1, areas);
    extendArea(field, along * columns + first, 2, areas);
    extendArea(field, first * columns + along, 3, areas);
  }
  return areas;
}

function areasOfCells(level: Level, cells: Int32Array, marks: Uint8Array): Uint8Array {
  const areas = new Uint8Array(marks.length);
  const known = new Map<number, number>();
  for (let span = 0, cell = -1, area = 0; span < marks.length; span++) {
    if (marks[span] === 0) continue;
    if (cells[span] !== cell) {
      cell = cells[span];
      if (!known.has(cell)) known.set(cell, areaOfCell(level, cellCoordinates(cell, level.size)));
      area = known.get(cell) ?? 0;
    }
    areas[span] = area;
  }
  return areas;
}

/** Gives the area ids of a column to the walkable floor that a step from it leads to. */
function extendArea(field: Heightfield, column: number, direction: number, areas: Uint8Array): void {
  for (let span = field.starts[column]; span < field.starts[column + 1]; span++) {
    const next = areas[span] ? stepFrom(field, column, span, direction) : -1;
    if (next >= 0 && field.footing[next] === Footing.Walkable) areas[next] = areas[span];
  }
}
