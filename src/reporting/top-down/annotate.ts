import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { centreOfCell } from "../../level/cells.ts";
import { findLandmarks, type LandmarkTag } from "../../level/landmarks.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Report } from "../../verify/report.ts";
import { pictureScale, pointIn } from "./frame.ts";
import { brackets, diamond, disc, type Figure, type Point, paint, stroke } from "./paint.ts";
import type { Relief } from "./relief.ts";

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
const TEAMS: readonly Colour[] = [MARKS.spawn.colour, 0x1fc98b, 0xff7ac8, 0xff9640];
const FAULT: Colour = 0xff2bd1;
const INK: Colour = 0x14171f;
const PAPER: Colour = 0xffffff;
/** More routes than this would hide the level. */
const MOST_ROUTES = 32;

interface Route {
  readonly points: readonly Vec3[];
  readonly colour: Colour;
}

/** Draws a level's routes, landmarks and faults over its picture. */
export function annotate(image: RgbaImage, relief: Relief, level: Level, report?: Report): void {
  const { cellSize, agent } = level.kit;
  const scale = pictureScale(relief.frame);
  const pointOf = (point: Vec3): Point => pointIn(relief.frame, point);
  const centreOf = (cell: Vec3): Point => pointOf(centreOfCell(level, cell));
  const cell = Math.min(cellSize[0], cellSize[2]) * scale;
  // The pen goes by the picture, so that marks neither vanish on a large level nor swamp a small one.
  const pen = Math.sqrt(Math.max(image.width, image.height)) / 10;
  const outlined = (figure: Figure, colour: Colour): void => {
    paint(image, figure, INK, 0.5 * pen);
    paint(image, figure, colour);
  };

  const landmarks = findLandmarks(level);
  const teamOf = (spawn: Vec3): Colour =>
    TEAMS[
      Math.max(0, landmarks.spawn?.findIndex((other) => other.join() === spawn.join()) ?? 0) % TEAMS.length
    ];
  const isCovered = ([x, y, z]: Vec3): boolean => relief.heightAt(x, z) > y + agent.height;
  for (const { points, colour } of report ? routesOf(report, teamOf) : []) {
    // Under a roof or a bridge, every other piece is left out.
    const strokes = piecesOf(points, (4 * pen) / scale)
      .filter(([from], index) => index % 2 === 0 || !isCovered(from))
      .map(([from, to]) => stroke(pointOf(from), pointOf(to), 0.8 * pen));
    for (const figure of strokes) paint(image, figure, INK, 0.45 * pen);
    for (const figure of strokes) paint(image, figure, colour);
  }

  const crowd = Object.values(landmarks).reduce((sum, cells) => sum + cells.length, 0);
  const radius = crowd > MOST_ROUTES ? Math.min(5 * pen, 0.25 * cell) : 5 * pen;
  for (const [tag, { shape, colour }] of Object.entries(MARKS)) {
    for (const at of landmarks[tag as LandmarkTag] ?? []) {
      if (shape === "brackets") {
        outlined(brackets(centreOf(at), Math.max(0.46 * cell, radius), 1.2 * pen), colour);
        continue;
      }
      const figure = shape === "disc" ? disc(centreOf(at), radius) : diamond(centreOf(at), 1.3 * radius);
      paint(image, figure, INK, 0.36 * radius);
      paint(image, figure, PAPER, 0.25 * radius);
      paint(image, figure, tag === "spawn" ? teamOf(at) : colour);
    }
  }

  const faulty = report ? [...report.faults.flatMap(({ cells }) => cells), ...report.fallbackCells] : [];
  for (const [x, y] of faulty.map(centreOf)) {
    const arm = 0.25 * cell;
    for (const way of [arm, -arm]) outlined(stroke([x - arm, y - way], [x + arm, y + way], 0.7 * pen), FAULT);
  }
}

/** The shortest walks from spawns to objectives or, in a level without those, the walk of its order of visits. */
function routesOf({ paths, requirements }: Report, teamOf: (spawn: Vec3) => Colour): Route[] {
  const walks = paths
    .filter(({ complete }) => complete)
    .toSorted((a, b) => (a.length ?? 0) - (b.length ?? 0))
    .map(({ points, spawn }) => ({ points, colour: teamOf(spawn) }));
  const visits = requirements
    .filter(({ type }) => type === "order")
    .flatMap(({ lines = [] }) => lines.map((points, leg) => ({ points, colour: TEAMS[leg % TEAMS.length] })));
  return [...walks.slice(0, MOST_ROUTES), ...visits];
}

/** A line cut into pieces of about this length. */
function piecesOf(points: readonly Vec3[], length: number): [Vec3, Vec3][] {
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
