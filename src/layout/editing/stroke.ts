import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Vec2 } from "../../level/room-graph.ts";
import { walkThrough } from "../placing/trace-link.ts";

export const PAINT_TOOLS = [
  "floor",
  "room",
  "corridor",
  "door",
  "solid",
  "cover",
  "uncover",
  "raise",
  "lower",
] as const;
export type PaintTool = (typeof PAINT_TOOLS)[number];

/** What a designer paints with one drag or click. */
export interface Stroke {
  readonly tool: PaintTool;
  /** The x and z of the cells that it passes, in order. Straight lines fill the gaps. */
  readonly path: readonly Vec2[];
  /** Of the brush or the corridor, in cells. @default 1 */
  readonly width?: number;
  /** The storey to paint on. Without one, it acts on the highest floor, and new floor is as high as what it meets. */
  readonly storey?: number;
}

/** In cells: a corridor ignores a shake of the hand that is smaller than this. */
const STRAIGHTEN = 1.2;

const MAX_WIDTH = 16;
const MAX_COORDINATE = 100_000;

/** Throws an `InputError` for a stroke that makes no sense in any level. */
export function expectValidStroke({ tool, path, width = 1, storey = 0 }: Stroke): void {
  const isWhole = (value: number, min: number, max: number): boolean =>
    Number.isInteger(value) && value >= min && value <= max;
  if (!PAINT_TOOLS.includes(tool))
    throw new InputError(`There is no tool ${JSON.stringify(tool)}.${didYouMean(tool, PAINT_TOOLS)}`);
  if (
    path.length === 0 ||
    !path.every(([x, z]) => [x, z].every((at) => isWhole(at, -MAX_WIDTH, MAX_COORDINATE)))
  )
    throw new InputError('A stroke\'s "path" lists one or more cells, each as [x, z] in whole numbers.');
  if (!isWhole(width, 1, MAX_WIDTH))
    throw new InputError(`A stroke's "width" is a whole number from 1 to ${MAX_WIDTH}.`);
  if (!isWhole(storey, 0, MAX_COORDINATE))
    throw new InputError('A stroke\'s "storey" is a whole number from 0.');
}

/** The middle line of a stroke, each cell beside the one before. */
export function traceStroke({ tool, path }: Stroke): Vec2[] {
  const [first, last] = [path[0], path[path.length - 1]];
  const isAlongX = Math.abs(last[0] - first[0]) >= Math.abs(last[1] - first[1]);
  const end: Vec2 = isAlongX ? [last[0], first[1]] : [first[0], last[1]];
  const points = tool === "door" ? [first, end] : tool === "corridor" ? straighten(path) : path;
  return walkThrough(points, 1).map(({ x, z }) => [x, z]);
}

/** The square that a brush covers at one cell. */
export function brushAt([x, z]: Vec2, width = 1): Vec2[] {
  const back = (width - 1) >> 1;
  return rectangleBetween([x - back, z - back], [x - back + width - 1, z - back + width - 1]);
}

/**
 * The x and z of every cell that a stroke covers, each once. Some may lie outside the level. A room, and what is raised
 * or lowered, is the rectangle from the first cell to the last.
 *
 * @example
 * const preview = listStrokeCells({ tool: "corridor", path: [[2, 2], [9, 2]], width: 2 });
 */
export function listStrokeCells(stroke: Stroke): Vec2[] {
  const { tool, path, width } = stroke;
  if (isRectangle(stroke)) return rectangleBetween(path[0], path[path.length - 1]);
  const cells = traceStroke(stroke).flatMap((cell) => brushAt(cell, tool === "door" ? 1 : width));
  return [...new Map(cells.map((cell) => [`${cell}`, cell])).values()];
}

/** The same stroke as far as the level goes, so that a huge rectangle lists no more cells than there are. */
export function withinLevel(stroke: Stroke, { width, depth }: { width: number; depth: number }): Stroke {
  if (!isRectangle(stroke)) return stroke;
  return { ...stroke, path: stroke.path.map(([x, z]) => [Math.min(x, width), Math.min(z, depth)]) };
}

function isRectangle({ tool }: Stroke): boolean {
  return tool === "room" || tool === "raise" || tool === "lower";
}

function rectangleBetween(a: Vec2, b: Vec2): Vec2[] {
  const [xs, zs] = a.map((at, axis) =>
    Array.from({ length: Math.abs(at - b[axis]) + 1 }, (_, step) => Math.min(at, b[axis]) + step),
  );
  return zs.flatMap((z) => xs.map((x): Vec2 => [x, z]));
}

/** The Douglas-Peucker simplification. */
function straighten(path: readonly Vec2[]): readonly Vec2[] {
  if (path.length < 3) return path;
  const [[ax, az], [bx, bz]] = [path[0], path[path.length - 1]];
  const lengthSquared = (bx - ax) ** 2 + (bz - az) ** 2 || 1;
  const gaps = path.map(([x, z]) => {
    const share = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (z - az) * (bz - az)) / lengthSquared));
    return Math.hypot(x - ax - share * (bx - ax), z - az - share * (bz - az));
  });
  const farthest = gaps.indexOf(Math.max(...gaps));
  if (gaps[farthest] < STRAIGHTEN) return [path[0], path[path.length - 1]];
  return [...straighten(path.slice(0, farthest + 1)), ...straighten(path.slice(farthest)).slice(1)];
}
