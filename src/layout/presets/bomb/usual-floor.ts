import { PROFESSIONAL_MAPS } from "../../../scene/requirements/professional-maps.ts";
import { least, most } from "../../../util/lists.ts";
import type { MapSketch } from "./map-sketch.ts";

/** The share of a sketch's floor that islands, walls and cover leave. */
const FLOOR_LEFT = 0.9;
/** The most of the floor that may lie in a band of widths of so many metres. */
const ONE_WIDTH = { share: 0.31, band: 2.5 };

/** Whether there is as much floor as on professional maps, and no one width has most of it. */
export function isFloorUsual(sketch: MapSketch): boolean {
  const { cellWidth } = sketch;
  const counts = countWidths(sketch);
  const cells = counts.reduce((sum, count) => sum + count);
  const area = FLOOR_LEFT * cells * cellWidth ** 2;
  return (
    area >= least(PROFESSIONAL_MAPS.area) &&
    area <= most(PROFESSIONAL_MAPS.area) &&
    most(counts) / cells <= ONE_WIDTH.share * Math.max(1, cellWidth / ONE_WIDTH.band)
  );
}

/** For each width in cells, how many cells of floor have it. A cell's width is that of the largest square that holds it. */
function countWidths({ space, rooms, links }: MapSketch): number[] {
  const columns = [...rooms, ...links.map(({ trace }) => trace)].flatMap((own) => [...own.columns]);
  /** The side of the largest square whose greatest x and z are a column's. */
  const sides = new Map<number, number>();
  const widths = new Map<number, number>();
  for (const column of columns.sort((a, b) => a - b)) {
    const before = [1, space.width, space.width + 1].map((back) => sides.get(column - back) ?? 0);
    const side = 1 + Math.min(...before);
    sides.set(column, side);
    for (const own of space.rectangle(space.x(column) - side + 1, 0, space.z(column) - side + 1, side, side))
      widths.set(own, Math.max(widths.get(own) ?? 0, side));
  }
  const counts: number[] = [];
  for (const width of widths.values()) counts[width] = (counts[width] ?? 0) + 1;
  return Array.from(counts, (count = 0) => count);
}
