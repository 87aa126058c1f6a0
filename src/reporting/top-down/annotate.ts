import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { centreOfCell } from "../../level/cells.ts";
import { findLandmarks, type LandmarkTag } from "../../level/landmarks.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Report } from "../../verify/report.ts";
import { brackets, diamond, disc, type Figure, type Point, paint, stroke } from "./paint.ts";
import type { Relief } from "./relief.ts";
import { pictureScale, toPicturePoint } from "./viewport.ts";

/** Each landmark's shape and colour, in the order in which they are drawn. */
export const MARKS = {
  choke: { shape: "brackets", colour: 0xffc933 },
  door: { shape: "brackets", colour: 0xffc933 },
  objective: { shape: "diamond", colour: 0xf0433a },
  exit: { shape: "diamond", colour: 0xf0433a },
  key: { shape: "diamond", colour: 0xc77dff },
  spawn: { shape: "disc", colour: 0x2f8cff },
  entrance: { shape: "disc", colour: 0x2f8cff },
} as const satisfies Record<LandmarkTag, { shape: string; colour: Colour }>;

/** Spawns and their routes take these in turn. */
const TEAM_COLOURS: readonly Colour[] = [MARKS.spawn.colour, 0x1fc98b, 0xff7ac8, 0xff9640];
const FAULT_COLOUR: Colour = 0xff2bd1;
const OUTLINE_COLOUR: Colour = 0x14171f;
const RIM_COLOUR: Colour = 0xffffff;
/** More routes than this would hide the level. */
const MAX_ROUTES = 32;
/** With more landmarks than this, their marks are limited to `CROWDED_MARK_RADIUS`. */
const MAX_FULL_SIZE_MARKS = 32;

/** The pen unit, in pixels, is the square root of the picture's longer side divided by this. */
const PEN_DIVISOR = 10;
// In pen units.
const OUTLINE_WIDTH = 0.5;
const ROUTE_HALF_WIDTH = 0.8;
const ROUTE_OUTLINE_WIDTH = 0.45;
const DASH_LENGTH = 4;
const MARK_RADIUS = 5;
const BRACKET_THICKNESS = 1.2;
const CROSS_HALF_WIDTH = 0.7;
// In cells.
const CROWDED_MARK_RADIUS = 0.25;
const BRACKET_RADIUS = 0.46;
const CROSS_RADIUS = 0.25;
// In a mark's radii. The outline and the rim are both measured from the mark's edge.
const DIAMOND_RADIUS = 1.3;
const MARK_OUTLINE_WIDTH = 0.36;
const MARK_RIM_WIDTH = 0.25;

interface Route {
  readonly points: readonly Vec3[];
  readonly colour: Colour;
}

/** Draws a level's routes, landmarks and faults over its picture. */
export function annotate(image: RgbaImage, relief: Relief, level: Level, report?: Report): void {
  const { cellSize, agent } = level.kit;
  const scale = pictureScale(relief.viewport);
  const pointOf = (point: Vec3): Point => toPicturePoint(relief.viewport, point);
  const centreOf = (cell: Vec3): Point => pointOf(centreOfCell(level, cell));
  const cell = Math.min(cellSize[0], cellSize[2]) * scale;
  // Marks scale with the picture and not with the cells, so they neither vanish on a large level nor hide a small one.
  const pen = Math.sqrt(Math.max(image.width, image.height)) / PEN_DIVISOR;
  const outlined = (figure: Figure, colour: Colour): void => {
    paint(image, figure, OUTLINE_COLOUR, OUTLINE_WIDTH * pen);
    paint(image, figure, colour);
  };

  const landmarks = findLandmarks(level);
  const teamColourOf = (spawn: Vec3): Colour =>
    TEAM_COLOURS[
      Math.max(0, landmarks.spawn?.findIndex((other) => other.join() === spawn.join()) ?? 0) %
        TEAM_COLOURS.length
    ];
  const isCovered = ([x, y, z]: Vec3): boolean => relief.heightAt(x, z) > y + agent.height;
  for (const { points, colour } of report ? chooseRoutes(report, teamColourOf) : []) {
    // A route is dashed where it runs under a roof or a bridge.
    const strokes = splitLine(points, (DASH_LENGTH * pen) / scale)
      .filter(([from], index) => index % 2 === 0 || !isCovered(from))
      .map(([from, to]) => stroke(pointOf(from), pointOf(to), ROUTE_HALF_WIDTH * pen));
    for (const figure of strokes) paint(image, figure, OUTLINE_COLOUR, ROUTE_OUTLINE_WIDTH * pen);
    for (const figure of strokes) paint(image, figure, colour);
  }

  const markCount = Object.values(landmarks).reduce((sum, cells) => sum + cells.length, 0);
  const radius =
    markCount > MAX_FULL_SIZE_MARKS
      ? Math.min(MARK_RADIUS * pen, CROWDED_MARK_RADIUS * cell)
      : MARK_RADIUS * pen;
  for (const [tag, { shape, colour }] of Object.entries(MARKS)) {
    for (const at of landmarks[tag as LandmarkTag] ?? []) {
      if (shape === "brackets") {
        outlined(
          brackets(centreOf(at), Math.max(BRACKET_RADIUS * cell, radius), BRACKET_THICKNESS * pen),
          colour,
        );
        continue;
      }
      const figure =
        shape === "disc" ? disc(centreOf(at), radius) : diamond(centreOf(at), DIAMOND_RADIUS * radius);
      paint(image, figure, OUTLINE_COLOUR, MARK_OUTLINE_WIDTH * radius);
      paint(image, figure, RIM_COLOUR, MARK_RIM_WIDTH * radius);
      paint(image, figure, tag === "spawn" ? teamColourOf(at) : colour);
    }
  }

  const faulty = report ? [...report.faults.flatMap(({ cells }) => cells), ...report.fallbackCells] : [];
  for (const [x, y] of faulty.map(centreOf)) {
    const arm = CROSS_RADIUS * cell;
    for (const way of [arm, -arm])
      outlined(stroke([x - arm, y - way], [x + arm, y + way], CROSS_HALF_WIDTH * pen), FAULT_COLOUR);
  }
}

/** The shortest walks from spawns to objectives, and the legs of each "order" requirement. */
function chooseRoutes({ paths, requirements }: Report, teamColourOf: (spawn: Vec3) => Colour): Route[] {
  const walks = paths
    .filter(({ complete }) => complete)
    .toSorted((a, b) => (a.length ?? 0) - (b.length ?? 0))
    .map(({ points, spawn }) => ({ points, colour: teamColourOf(spawn) }));
  const visits = requirements
    .filter(({ type }) => type === "order")
    .flatMap(({ lines = [] }) =>
      lines.map((points, leg) => ({ points, colour: TEAM_COLOURS[leg % TEAM_COLOURS.length] })),
    );
  return [...walks.slice(0, MAX_ROUTES), ...visits];
}

/** A line cut into pieces of about this length. */
function splitLine(points: readonly Vec3[], length: number): [Vec3, Vec3][] {
  return points.slice(1).flatMap((to, index) => {
    const from = points[index];
    const count = Math.max(1, Math.round(Math.hypot(to[0] - from[0], to[2] - from[2]) / length));
    const at = (piece: number): Vec3 => {
      const along = (axis: number): number => from[axis] + ((to[axis] - from[axis]) * piece) / count;
      return [along(0), along(1), along(2)];
    };
    return Array.from({ length: count }, (_, piece): [Vec3, Vec3] => [at(piece), at(piece + 1)]);
  });
}
