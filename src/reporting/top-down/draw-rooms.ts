import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { outlineOfCell } from "../../level/cells.ts";
import { listRooms, type Marker } from "../../level/markers.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { OUTLINE_COLOUR } from "./draw-markers.ts";
import { writeLabel } from "./lettering.ts";
import { convex, type Point, paint, stroke, tint } from "./paint.ts";
import { isOnStorey, penSize, toPicturePoint, type Viewport } from "./viewport.ts";

/** Rooms take these in turn, so that two which are open to each other can be told apart. */
const ROOM_COLOURS: readonly Colour[] = [
  0x8fd3ff, 0xffd98f, 0xa8f0b0, 0xffb0c8, 0xcdb8ff, 0x8ff0e4, 0xf3f59a,
];
const TINT_OPACITY = 0.16;
// In pen units.
const OUTLINE_HALF_WIDTH = 0.22;
const LABEL_HEIGHT = 3;
/** An id takes at most this share of its row of cells, which keeps it off the walls. */
const LABEL_WIDTH = 0.86;

/** A room as the picture shows it. */
interface RoomShape {
  readonly id: string;
  readonly colour: Colour;
  /** The corners of each of its cells. */
  readonly cells: readonly (readonly Point[])[];
  /** The corners of the cells that its id is written over. None if a mark would hide it. */
  readonly labelArea: readonly Point[];
}

export function shapeRooms(
  viewport: Viewport,
  level: Level,
  markers: readonly Marker[],
  storey?: number,
): RoomShape[] {
  const marked = new Set(markers.map(({ cell }) => `${cell}`));
  const cornersOf = (cell: Vec3): Point[] =>
    outlineOfCell(level, cell).map((corner) => toPicturePoint(viewport, corner));
  return listRooms(level).flatMap(({ id, cells }, index) => {
    const shown = cells.filter((cell) => isOnStorey(cell, storey));
    if (shown.length === 0) return [];
    const colour = ROOM_COLOURS[index % ROOM_COLOURS.length];
    const row = chooseLabelRow(shown, marked);
    const isHidden = row.length === 1 && marked.has(`${row[0]}`);
    return {
      id,
      colour,
      cells: shown.map(cornersOf),
      labelArea: isHidden ? [] : row.flatMap(cornersOf),
    };
  });
}

export function drawRooms(image: RgbaImage, rooms: readonly RoomShape[]): void {
  for (const { colour, cells } of rooms) {
    for (const corners of cells) tint(image, convex(corners), colour, TINT_OPACITY);
    for (const [from, to] of outerEdges(cells))
      paint(image, stroke(from, to, OUTLINE_HALF_WIDTH * penSize(image)), colour);
  }
}

/** Faint outlines, which leave the floor its colour. */
export function outlineRooms(image: RgbaImage, rooms: readonly RoomShape[]): void {
  for (const [from, to] of rooms.flatMap(({ cells }) => outerEdges(cells)))
    tint(image, stroke(from, to, OUTLINE_HALF_WIDTH * penSize(image)), OUTLINE_COLOUR, TINT_OPACITY);
}

export function labelRooms(image: RgbaImage, rooms: readonly RoomShape[]): void {
  for (const { id, labelArea } of rooms) {
    if (labelArea.length === 0) continue;
    const { centre, extent } = convex(labelArea);
    const height = Math.min(LABEL_HEIGHT * penSize(image), extent[1]);
    writeLabel(image, id, centre, height, 2 * extent[0] * LABEL_WIDTH);
  }
}

/** The first of the widest rows along x. One with a marker in it counts as half as wide, since a mark hides letters. */
function chooseLabelRow(cells: readonly Vec3[], marked: ReadonlySet<string>): Vec3[] {
  const rows = groupBy(
    cells.toSorted((a, b) => a[2] - b[2]),
    ([, , z]) => z,
  );
  const score = (row: readonly Vec3[]): number =>
    row.length / (row.some((cell) => marked.has(`${cell}`)) ? 2 : 1);
  return [...rows.values()].reduce((best, row) => (score(row) > score(best) ? row : best));
}

/** The edges that only one of the cells has. */
function outerEdges(cells: readonly (readonly Point[])[]): (readonly [Point, Point])[] {
  const edges = cells.flatMap((corners) =>
    corners.map((from, at) => [from, corners[(at + 1) % corners.length]] as const),
  );
  const byMiddle = groupBy(edges, ([from, to]) => `${from.map((at, axis) => (at + to[axis]).toFixed(2))}`);
  return [...byMiddle.values()].flatMap((same) => (same.length === 1 ? same : []));
}
