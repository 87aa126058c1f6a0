import { Vector3 } from "three";
import { cellCoordinates } from "../level/cells.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import { metres } from "../util/wording.ts";
import { Footing, GAP_UNITS } from "./heightfield.ts";
import { WIDE_GAP } from "./limits.ts";
import { coversColumn } from "./placed-raster.ts";
import {
  type Column,
  ceilingOf,
  cellOf,
  columnX,
  columnZ,
  footingOf,
  heightOf,
  type Place,
  placesOver,
  type SpanGraph,
} from "./span-graph.ts";
import { readTriangle } from "./triangle-lists.ts";
import type { Solid } from "./triangles.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** What keeps the agent from getting on for certain, and where. */
export interface Obstacle {
  readonly kind: "gap" | "step" | "slope" | "ceiling" | "ledge" | "wall" | "no-floor";
  /** A clause for people to read: `the doorway of "arch" at [3, 0, 4] is 0.7 m wide, and the agent needs 1.0 m`. */
  readonly message: string;
  readonly cell: Vec3;
  /** In metres. */
  readonly position: Vec3;
}

/** In degrees: anything steeper is the side of something, and no slope. */
const UPRIGHT = 80;
/** In metres. */
const TOLERANCE = 1e-3;

/** The first obstacle on a way through a graph with strict limits. The way starts on walkable floor. */
export function findObstacle(graph: SpanGraph, way: readonly Place[]): Obstacle | undefined {
  const narrow: Place[] = [];
  for (let at = 1; at < way.length; at++) {
    const [from, to] = [way[at - 1], way[at]];
    const [x, z] = [columnX(to) - columnX(from), columnZ(to) - columnZ(from)];
    const direction = STEP_X.findIndex(
      (step, index) => step === Math.sign(x) && STEP_Z[index] === Math.sign(z),
    );
    if (from.tile.field.steps[4 * from.span + direction] === 0)
      return describeEdge(graph, from, direction, to);
    if (footingOf(to) !== Footing.Walkable) narrow.push(to);
    else if (narrow.length > 0) break;
  }
  return narrow.length > 0 ? describeGap(graph, narrow) : undefined;
}

function describeGap(graph: SpanGraph, narrow: readonly Place[]): Obstacle {
  const { agent } = graph.level.kit;
  const widthAt = ({ tile, span }: Place): number =>
    (tile.field.gap[span] / GAP_UNITS) * graph.voxels.width || Infinity;
  const place = narrow.reduce(
    (best, next) => (widthAt(next) < widthAt(best) ? next : best),
    narrow[narrow.length >> 1],
  );
  const needs = `the agent needs ${metres(2 * WIDE_GAP * agent.radius)}`;
  const size = widthAt(place) < Infinity ? `${metres(widthAt(place))} wide` : "too narrow";
  const sides = wallsAround(graph, place);
  if (sides.length > 1) {
    const message = `the gap between ${nameOf(sides[0])} and ${nameOf(sides[1])} is ${size}, and ${needs}`;
    return { kind: "gap", message, cell: sides[0].placement.cell, position: graph.pointOf(place) };
  }
  const [noun, solid] =
    sides.length > 0 ? ["doorway of", sides[0]] : ["walkway on", surfaceOf(graph, place)?.solid];
  return obstacle(graph, "gap", place, solid, (name) => `the ${noun} ${name} is ${size}, and ${needs}`);
}

/** The nearest solid at the height of the walker's body in each of the four directions, each once. */
function wallsAround(graph: SpanGraph, place: Place): Solid[] {
  const { climb, headroom } = graph.limits;
  const found = STEP_X.flatMap((_, direction) => {
    for (let count = 1; count <= graph.voxels.border; count++) {
      for (const aside of [0, 1, -1]) {
        const x = columnX(place) + count * STEP_X[direction] + aside * STEP_Z[direction];
        const z = columnZ(place) + count * STEP_Z[direction] + aside * STEP_X[direction];
        const column = graph.columnAt(x, z);
        const wall =
          column && findTriangle(graph, column, heightOf(place) + climb, heightOf(place) + headroom);
        if (wall) return { solid: wall.solid, count };
      }
    }
    return [];
  });
  return [...new Set(found.sort((a, b) => a.count - b.count).map(({ solid }) => solid))];
}

/** Why no step leads from a place towards `to`, which may lie beyond a wall or a hole. */
function describeEdge(graph: SpanGraph, from: Place, direction: number, to: Place): Obstacle {
  const { agent } = graph.level.kit;
  const { climb, headroom } = graph.limits;
  const feet = heightOf(from);
  const column = graph.columnBeyond(from, direction) ?? to;
  const places = placesOver(column);
  const ahead = places.findLast(({ tile, span }) => tile.field.bottom[span] <= feet + climb);
  const rise = ahead ? heightOf(ahead) - feet : -Infinity;

  if (ahead && rise < headroom) {
    const surface = surfaceOf(graph, ahead);
    if (footingOf(ahead) === Footing.Steep && surface && surface.slope < UPRIGHT) {
      const walks = `the agent walks ${agent.slope}°`;
      return obstacle(graph, "slope", ahead, surface.solid, (name) =>
        surface.slope > graph.limits.slope
          ? `the slope of ${name} is ${Number(surface.slope.toFixed(1))}°, and ${walks}`
          : `the stairs of ${name} are too steep: ${walks}`,
      );
    }
  }
  if (ahead && rise > climb) {
    const side = findTriangle(graph, column, feet + climb, feet + headroom)?.solid;
    if (rise >= headroom && (to.span !== ahead.span || footingOf(to) !== Footing.Narrow))
      return obstacle(graph, "wall", from, side, (name) => `${name} stands in the way`);
    const can =
      (agent.jump ?? 0) > agent.climb ? `jumps ${metres(agent.jump ?? 0)}` : `climbs ${metres(agent.climb)}`;
    return obstacle(
      graph,
      "step",
      from,
      side,
      (name) => `the side of ${name} is ${metres(rise)} high, and the agent ${can}`,
    );
  }
  const ceiling = Math.min(ceilingOf(from), ahead ? ceilingOf(ahead) : Infinity);
  const room = ceiling - feet - Math.max(0, rise);
  if (room < headroom) {
    const over = findTriangle(
      graph,
      ceiling === ceilingOf(from) ? from : column,
      ceiling - TOLERANCE,
      ceiling + TOLERANCE,
    );
    const needs = `the agent needs ${metres(agent.height)}`;
    return obstacle(
      graph,
      "ceiling",
      from,
      over?.solid,
      (name) => `the headroom under ${name} is ${metres(room)}, and ${needs}`,
    );
  }
  const floor = surfaceOf(graph, from)?.solid;
  const fall = feet - heightOf(to);
  if (fall <= climb) return obstacle(graph, "no-floor", from, floor, (name) => `the floor ends at ${name}`);
  const may = `a route may drop ${metres(Math.max(agent.climb, agent.drop ?? 0))}`;
  return obstacle(
    graph,
    "ledge",
    from,
    floor,
    (name) => `the ledge of ${name} is ${metres(fall)} high, and ${may}`,
  );
}

function obstacle(
  graph: SpanGraph,
  kind: Obstacle["kind"],
  place: Place,
  solid: Solid | undefined,
  say: (name: string) => string,
): Obstacle {
  const cell = solid?.placement.cell ?? cellCoordinates(cellOf(place), graph.level.size);
  const message = say(solid ? nameOf(solid) : `cell ${formatCell(cell)}`);
  return { kind, message, cell, position: graph.pointOf(place) };
}

function nameOf({ placement }: Solid): string {
  return `${JSON.stringify(placement.module)} at ${formatCell(placement.cell)}`;
}

function surfaceOf(graph: SpanGraph, place: Place): ReturnType<typeof findTriangle> {
  return findTriangle(graph, place, heightOf(place) - TOLERANCE, heightOf(place) + TOLERANCE);
}

/** Of the triangles that pass through a column between two heights, the flattest, with its slope in degrees. */
function findTriangle(
  graph: SpanGraph,
  column: Column,
  from: number,
  to: number,
): { solid: Solid; slope: number } | undefined {
  const [x, z] = [columnX(column), columnZ(column)];
  let flattest: { solid: Solid; slope: number } | undefined;
  for (const { solid, placed } of graph.solidsIn(column.tile)) {
    if (!coversColumn(placed, x, z)) continue;
    const { starts, polygon, low, high } = placed.raster.fragments;
    const own = placed.offset + x * placed.strideX + z * placed.strideZ;
    for (let at = starts[own]; at < starts[own + 1]; at++) {
      if (high[at] + placed.y < from || low[at] + placed.y > to) continue;
      const normal = readTriangle(placed.raster.shape.triangles, polygon[at]).getNormal(new Vector3());
      const slope = (Math.acos(normal.y) * 180) / Math.PI;
      if (slope < (flattest?.slope ?? Infinity)) flattest = { solid, slope };
    }
  }
  return flattest;
}
