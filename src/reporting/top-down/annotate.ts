import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { centreOfCell } from "../../level/cells.ts";
import { LANDMARK_TAGS } from "../../level/landmarks.ts";
import { listMarkers, type Marker } from "../../level/markers.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Report } from "../../verify/report.ts";
import { colourTeams, drawMarkers, OUTLINE_COLOUR, paintOutlined, TEAM_COLOURS } from "./draw-markers.ts";
import { drawRooms, labelRooms, outlineRooms, shapeRooms } from "./draw-rooms.ts";
import { type Point, paint, ring, stroke } from "./paint.ts";
import type { Relief } from "./relief.ts";
import { cellPixels, isOnStorey, penSize, pictureScale, toPicturePoint } from "./viewport.ts";

const FAULT_COLOUR: Colour = 0xff2bd1;
const MEETING_COLOUR: Colour = 0xffffff;
/** More routes than this would hide the level. */
const MAX_ROUTES = 32;

// In pen units.
const ROUTE_HALF_WIDTH = 0.8;
const ROUTE_OUTLINE_WIDTH = 0.45;
const DASH_LENGTH = 4;
const CROSS_HALF_WIDTH = 0.7;
const RING_RADIUS = 3.2;
const RING_HALF_WIDTH = 0.7;
/** In cells. */
const CROSS_RADIUS = 0.25;

interface Annotations {
  readonly report?: Report;
  readonly storey?: number;
  /** False where the floor's colour has a meaning of its own. */
  readonly tintsRooms: boolean;
}

interface RouteLine {
  readonly points: readonly Vec3[];
  readonly colour: Colour;
}

/** Draws a level's rooms, routes, markers and faults over its picture. With a `storey`, only those on it. */
export function annotate(
  image: RgbaImage,
  relief: Relief,
  level: Level,
  { report, storey, tintsRooms }: Annotations,
): void {
  const { viewport } = relief;
  const markers = listMarkers(level, LANDMARK_TAGS);
  const rooms = shapeRooms(viewport, level, markers, storey);
  if (tintsRooms) drawRooms(image, rooms);
  else outlineRooms(image, rooms);
  for (const route of report ? chooseRoutes(report, markers) : [])
    drawRoute(image, relief, level, route, storey);
  labelRooms(image, rooms);
  const meeting = report?.measures?.find(({ name }) => name === "firstMeeting")?.position;
  if (meeting && storey === undefined) {
    const pen = penSize(image);
    const figure = ring(toPicturePoint(viewport, meeting), RING_RADIUS * pen, RING_HALF_WIDTH * pen);
    paintOutlined(image, figure, MEETING_COLOUR);
  }
  drawMarkers(image, viewport, level, markers, storey);

  const faulty = report ? [...report.faults.flatMap(({ cells }) => cells), ...report.fallbackCells] : [];
  const [arm, halfWidth] = [CROSS_RADIUS * cellPixels(viewport, level), CROSS_HALF_WIDTH * penSize(image)];
  for (const cell of faulty.filter((each) => isOnStorey(each, storey))) {
    const [x, y] = toPicturePoint(viewport, centreOfCell(level, cell));
    for (const way of [arm, -arm])
      paintOutlined(image, stroke([x - arm, y - way], [x + arm, y + way], halfWidth), FAULT_COLOUR);
  }
}

/** A route is dashed where it runs under a roof or a bridge. */
function drawRoute(
  image: RgbaImage,
  relief: Relief,
  { kit }: Level,
  { points, colour }: RouteLine,
  storey?: number,
): void {
  const pen = penSize(image);
  const pointOf = (point: Vec3): Point => toPicturePoint(relief.viewport, point);
  // A floor may lie a little below the bottom of its storey.
  const storeyAt = ([, y]: Vec3): number => Math.floor((y + kit.agent.climb) / kit.cellSize[1]);
  const strokes = splitLine(points, (DASH_LENGTH * pen) / pictureScale(relief.viewport))
    .filter(([from], index) => index % 2 === 0 || !relief.isCovered(from, kit.agent.height))
    .filter((ends) => storey === undefined || ends.some((end) => storeyAt(end) === storey))
    .map(([from, to]) => stroke(pointOf(from), pointOf(to), ROUTE_HALF_WIDTH * pen));
  for (const figure of strokes) paint(image, figure, OUTLINE_COLOUR, ROUTE_OUTLINE_WIDTH * pen);
  for (const figure of strokes) paint(image, figure, colour);
}

/** The shortest walks from spawns to objectives, and the legs of each "order" requirement. */
function chooseRoutes({ paths, requirements }: Report, markers: readonly Marker[]): RouteLine[] {
  const spawnColours = new Map(
    [...colourTeams(markers)].flatMap(([{ tag, cell }, colour]) =>
      tag === "spawn" ? [[`${cell}`, colour]] : [],
    ),
  );
  const walks = paths
    .filter(({ complete }) => complete)
    .toSorted((a, b) => (a.length ?? 0) - (b.length ?? 0))
    .map(({ points, spawn }) => ({ points, colour: spawnColours.get(`${spawn}`) ?? TEAM_COLOURS[0] }));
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
