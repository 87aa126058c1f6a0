import type { LayoutContext } from "./context.ts";
import { DEFAULT_ROOM_SIDE } from "./pick-size.ts";
import type { LaneStyle } from "./presets/lanes.ts";
import { usualSide } from "./presets/shared.ts";

/** How far a try departs from the tightest level on one storey. */
export interface Leeway {
  /** The cells between rooms. */
  readonly gap: number;
  /** The storeys that rooms and links may move up to of their own accord. */
  readonly spareStoreys: number;
}

/** The tries that stay on their storeys, for a graph of one room. A larger graph gets fewer, since each costs more. */
const FLAT_TRIES = { perGraph: 360, least: 1, most: 18 };
const FLAT_GAPS = [0, 0, 0.5, 0.5, 1, 1.5];
/** After those, the tries go through these again and again. */
const CLIMBING: readonly Leeway[] = [
  { gap: 0.5, spareStoreys: 1 },
  { gap: 1, spareStoreys: 1 },
  { gap: 1.5, spareStoreys: 1 },
  { gap: 1.5, spareStoreys: 2 },
  { gap: 2.5, spareStoreys: 2 },
  { gap: 3.5, spareStoreys: 3 },
];
/** A graph starts one step looser for every so many rooms, since its tries are dear and tight ones seldom work. */
const ROOMS_PER_STEP = 100;
/** The tries before lanes may run into each other, and before they may be left open as well. */
const TRIES_BEFORE = { merging: 200, opening: 400 };
/** The share of a level of a given size that rooms take at first. */
const ROOM_SHARE = 0.5;

/** A graph that is not planar climbs from the start. */
export function leewayFor(tries: number, rooms: number, isPlanar: boolean): Leeway {
  const usual = Math.max(
    FLAT_TRIES.least,
    Math.min(FLAT_TRIES.most, Math.round(FLAT_TRIES.perGraph / rooms)),
  );
  const flat = isPlanar ? usual : 0;
  const first = Math.min(2, Math.floor(rooms / ROOMS_PER_STEP));
  if (tries >= flat) return CLIMBING[first + ((tries - flat) % (CLIMBING.length - first))];
  return {
    gap: Math.max(first / 2, FLAT_GAPS[Math.floor((tries * FLAT_GAPS.length) / flat)]),
    spareStoreys: 0,
  };
}

/** The usual side of a room that states no size. In a level that is tight, every third try makes it smaller. */
export function roomSideFor(
  { scene, space }: LayoutContext,
  tries: number,
  rooms: number,
  canGrow: boolean,
): number {
  const wanted = scene.settings.layout?.roomSize;
  if (wanted !== undefined || canGrow) return wanted ?? DEFAULT_ROOM_SIDE;
  const storeys = space.facts.stacks ? space.floorStoreys : space.floorStoreys.slice(0, 1);
  const cells = storeys
    .flatMap((storey) => space.cellsOn(storey))
    .filter((cell) => space.floorable[cell]).length;
  const fitting = Math.floor(Math.sqrt((cells * ROOM_SHARE) / rooms) + (space.hasThinWalls ? 0.3 : -0.3));
  const side = Math.min(DEFAULT_ROOM_SIDE, fitting);
  return Math.max(1, side - Number(tries % 3 === 2 && (side > 2 || tries > FLAT_TRIES.most)));
}

export function laneStyleFor(context: LayoutContext, tries: number): LaneStyle {
  const { scene, space, given } = context;
  const turnsOpen = tries >= TRIES_BEFORE.opening && tries % 2 === 1;
  const isCarved =
    (scene.settings.layout?.style ?? (space.canCarve && !turnsOpen ? "carve" : "fence")) === "carve";
  const hasSpace = usualSide(context) > 1 && (tries < TRIES_BEFORE.merging || tries % 4 === 0);
  // Only pinned markers can be laid out round. Other floor, and the rooms of an earlier graph, must be shared.
  const isClear = given.cells.size <= given.markers.length && !scene.kept.placements.some(({ room }) => room);
  return { isCarved, isExact: isCarved && hasSpace && isClear };
}
