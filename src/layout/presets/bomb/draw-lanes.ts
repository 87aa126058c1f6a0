import type { Vec2, Waypoint } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { within } from "../shared.ts";
import { type MapSketch, pointsAlong, type SketchLink, type SketchRoom } from "./map-sketch.ts";
import { overlapOf } from "./place-spots.ts";

/** What is wanted of a lane. */
export interface WantedLane {
  /** In metres: the least and the most that it starts with. */
  readonly widths: readonly [number, number];
  /** The chance that it runs at an angle, if it cannot run straight. */
  readonly slant: number;
  /** It must have space for the stairs between its rooms. */
  readonly mustClimb?: boolean;
  readonly accepts?: (link: SketchLink) => boolean;
}

export const WIDTHS = { main: [7, 12.5], side: [1, 8] } as const;
/** In metres: a lane that is no wider than this all along may be no longer than this. */
const SQUEEZE = { width: 3.5, length: 26 };
const TRIES = 10;
const CHANCE = { straight: 0.85, elbow: 0.75, squeeze: 0.6 };

/** The first of some random lines between two rooms that is clear of all else. Later tries are narrower. */
export function findLane(
  sketch: MapSketch,
  from: SketchRoom,
  to: SketchRoom,
  wish: WantedLane,
  random: Random,
): SketchLink | undefined {
  const widest = sketch.toCells(sketch.style.scale * within(random, ...wish.widths));
  for (let tries = 0; tries < TRIES; tries++) {
    const width = Math.max(
      1,
      Math.min(Math.round(widest * (1 - (0.8 * tries) / TRIES)), ...from.size, ...to.size),
    );
    const corners = drawCorners(from, to, width, wish.slant, random);
    const isSlanted = corners.slice(1).some(([x, z], at) => x !== corners[at][0] && z !== corners[at][1]);
    // A slanted lane of one cell would be narrower than a door.
    const own = isSlanted ? Math.max(width, sketch.toCells(SQUEEZE.width + 1)) : width;
    const link = sketch.tryLink(from, to, own, corners);
    if (!link || !suits(sketch, link, wish)) continue;
    const squeezed = !isSlanted && random.next() < CHANCE.squeeze && squeeze(sketch, link, wish, random);
    return squeezed || link;
  }
  return undefined;
}

function suits(sketch: MapSketch, link: SketchLink, { mustClimb, accepts }: WantedLane): boolean {
  const rise = mustClimb ? Math.abs(link.from.height - link.to.height) : 0;
  const [width, length] = [link.width, link.stations.length].map((cells) => cells * sketch.cellWidth);
  if (width <= SQUEEZE.width && length > SQUEEZE.length) return false;
  return (rise === 0 || sketch.countFlights(link.stations) >= rise) && accepts?.(link) !== false;
}

/** Straight, with an elbow, with a dog-leg, or at an angle. */
function drawCorners(from: SketchRoom, to: SketchRoom, width: number, slant: number, random: Random): Vec2[] {
  const back = (width - 1) >> 1;
  const pick = (low: number, length: number): number =>
    low + back + random.below(Math.max(1, length - width + 1));
  const [start, end] = [from, to].map(({ at, size }): [number, number] => [
    pick(at[0], size[0]),
    pick(at[1], size[1]),
  ]);
  const across = overlapOf(from, to, 0) > overlapOf(from, to, 1) ? 0 : 1;
  const along = 1 - across;
  const point = pointsAlong(along);

  const shared = overlapOf(from, to, across);
  if (shared >= width && random.next() < CHANCE.straight) {
    const line = pick(Math.max(from.at[across], to.at[across]), shared);
    return [point(start[along], line), point(end[along], line)];
  }
  const isSlanted = random.next() < slant;
  if (shared < 0 && random.next() < CHANCE.elbow) {
    const elbow: Vec2 = random.next() < 0.5 ? [start[0], end[1]] : [end[0], start[1]];
    const cut = isSlanted
      ? Math.min(...[0, 1].map((axis) => Math.abs(start[axis] - end[axis]))) - random.between(1, 3)
      : 0;
    const before = ([x, z]: Vec2): Vec2 => [
      elbow[0] + cut * Math.sign(x - elbow[0]),
      elbow[1] + cut * Math.sign(z - elbow[1]),
    ];
    return cut > 0 ? [start, before(start), before(end), end] : [start, elbow, end];
  }
  const [low, high] = from.at[along] < to.at[along] ? [from, to] : [to, from];
  const [first, last] = [low.at[along] + low.size[along], high.at[along] - 1];
  const turn = random.between(Math.min(first, last), Math.max(first, last));
  const run = isSlanted
    ? Math.sign(end[along] - start[along]) * Math.ceil(Math.abs(start[across] - end[across]) / 2)
    : 0;
  return [start, point(turn - run, start[across]), point(turn + run, end[across]), end];
}

/** The same lane, narrower for its last few cells, so that it opens into the room beyond. */
function squeeze(
  sketch: MapSketch,
  link: SketchLink,
  wish: WantedLane,
  random: Random,
): SketchLink | undefined {
  const { space } = sketch;
  const { from, to, width, trace } = link;
  const line = trace.line.map((column): Vec2 => [space.x(column), space.z(column)]);
  const narrowFrom = line.length - random.between(2, 4) - (width >> 1);
  if (width < 2 || narrowFrom < 1) return undefined;
  const narrow = random.between(Math.max(1, width - 2), width - 1);
  const via = line.flatMap(([x, z], at): Waypoint[] => {
    if (at === narrowFrom) return [[x, z, narrow]];
    const [before, after] = [line[at - 1], line[at + 1]];
    return !before || !after || (before[0] !== after[0] && before[1] !== after[1]) ? [[x, z]] : [];
  });
  const squeezed = sketch.tryLink(from, to, width, via);
  return squeezed && suits(sketch, squeezed, wish) ? squeezed : undefined;
}
