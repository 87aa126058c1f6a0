import { isFlight, type Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { type GraphLink, type GraphRoom, otherEnd } from "../graph/indexed-graph.ts";
import type { LayoutSpace } from "../space.ts";
import { type Arrangement, FREE, GIVEN } from "./arrangement.ts";
import type { Footprint } from "./footprints.ts";
import { FreeSpace } from "./free-space.ts";

/** What is wanted of a room's position. */
export interface RoomWish {
  readonly footprints: readonly Footprint[];
  /** Where its centre is drawn to, in cells, and the cost for each cell that it lies off. */
  readonly target: Vec2;
  readonly pull: number;
  /** The links to placed rooms that it should lie near, each with the length that it aims for. */
  readonly links: ReadonlyMap<GraphLink, number>;
  /** Whether it may go to another storey of its own accord, and whether its links may. */
  readonly mayClimb: boolean;
  readonly linksMayClimb: boolean;
  /** Whether the cells can hold the room's markers. Set only if some cannot. */
  readonly suitsMarkers?: (cells: readonly number[]) => boolean;
}

/** A rectangle, by its cell with the lowest x and z. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly footprint: Footprint;
  cost: number;
  /** About the length of its longest link. */
  reach: number;
}

/** A link to a placed room, and where it could lead. */
interface Tether {
  readonly link: GraphLink;
  readonly length: number;
  readonly bounds: readonly number[];
  readonly free: FreeSpace;
  /** Whether the room may lie beyond the cells that were searched. */
  readonly mayGuess: boolean;
}

const COST = {
  /** For each cell that a link is shorter than it aims for, and each that it is outside its range. */
  short: 0.8,
  outOfRange: 6,
  /** For a link whose length is only a guess. */
  unexplored: 4,
  storey: 1,
  /** Off the cost, for each cell of wall that it shares. */
  sharedWall: 0.22,
  /** For such a cell, and each link beyond two that either room still needs a way out for. */
  blocking: 0.3,
  noise: 1,
};
/** How many free cells round its nearest neighbour a room is looked for in, and round each other one. */
const SEARCHED_CELLS = { nearest: 90, other: 1500 };
/** In cells: how far from its target a room without a placed neighbour is looked for. */
const TARGET_RADIUS = 4;

/** The places where a room fits, the best first. */
export function findPositions(
  arrangement: Arrangement,
  room: GraphRoom,
  wish: RoomWish,
  random: Random,
): Position[] {
  const { space } = arrangement;
  const storeys = listStoreys(arrangement, room, wish);
  const tethers = listTethers(arrangement, room, wish, storeys);
  const isAnchored = hasAnchor(room);
  const positions: Position[] = [];
  for (const isEverywhere of !isAnchored && (tethers.length === 0 || wish.suitsMarkers)
    ? [false, true]
    : [false]) {
    for (const footprint of positions.length === 0 ? wish.footprints : []) {
      const [left, right, top, bottom] = isEverywhere
        ? [0, space.width - footprint.width, 0, space.depth - footprint.depth]
        : windowFor(space, room, wish, footprint, tethers[0]?.free);
      space.work += storeys.length * Math.max(0, right - left + 1) * Math.max(0, bottom - top + 1) * 2;
      for (const y of storeys) {
        for (let z = top; z <= bottom; z++) {
          for (let x = left; x <= right; x++) {
            const blocked = isAnchored ? undefined : lastBlockedColumn(arrangement, x, y, z, footprint);
            if (blocked !== undefined) {
              x = blocked;
              continue;
            }
            const position = { x, y, z, footprint, cost: COST.noise * random.next(), reach: 0 };
            position.cost += costOf(
              arrangement,
              position,
              wish,
              room.links.length - tethers.length,
              tethers,
              isAnchored,
            );
            if (position.cost < Infinity && wish.suitsMarkers?.(cellsAt(space, position)) !== false)
              positions.push(position);
          }
        }
      }
    }
  }
  return positions.sort((a, b) => a.cost - b.cost);
}

/** Whether the room or one of its markers has an exact place. */
export function hasAnchor({ spec, markers }: GraphRoom): boolean {
  return spec.at !== undefined || markers.some(({ cell }) => cell);
}

export function cellsAt(space: LayoutSpace, { x, y, z, footprint }: Position): number[] {
  return space.rectangle(x, y, z, footprint.width, footprint.depth);
}

/** The one to the neighbour that is nearest to the target comes first. */
function listTethers(
  arrangement: Arrangement,
  room: GraphRoom,
  wish: RoomWish,
  storeys: readonly number[],
): Tether[] {
  const { space, rooms } = arrangement;
  const unsearched = [...wish.links].map(([link, length]) => {
    const bounds = space.boundsOf(rooms.get(otherEnd(link, room))?.cells ?? []);
    return { link, length, bounds, offTarget: gapTo(bounds, wish.target[0], wish.target[1], 1, 1) };
  });
  return unsearched
    .sort((a, b) => a.offTarget - b.offTarget)
    .map(({ link, length, bounds }, index) => {
      const other = otherEnd(link, room);
      const climbs = wish.linksMayClimb || storeys.some((y) => y !== storeyOfRoom(arrangement, other));
      const near = SEARCHED_CELLS.nearest * (climbs ? 2 : 1) + 4 * length * length;
      const free = new FreeSpace(arrangement, other, index === 0 ? near : SEARCHED_CELLS.other, climbs);
      return { link, length, bounds, free, mayGuess: index > 0 || wish.suitsMarkers !== undefined };
    });
}

/** The greatest x at which something is in a rectangle's way. The next one that may be free lies beyond it. */
function lastBlockedColumn(
  arrangement: Arrangement,
  x: number,
  y: number,
  z: number,
  { width, depth }: Footprint,
): number | undefined {
  const { space, owners } = arrangement;
  for (let column = x + width - 1; column >= x; column--) {
    for (let row = z; row < z + depth; row++) {
      const cell = space.at(column, y, row);
      if (cell < 0 || owners[cell] !== FREE || arrangement.obstacleToFloor(cell) !== FREE) return column;
    }
  }
  return undefined;
}

function storeyOfRoom({ rooms, space }: Arrangement, room: GraphRoom): number | undefined {
  const placed = rooms.get(room);
  return placed ? space.y(placed.cells[0]) : room.storey;
}

/** A room with a position is on the lowest storey, and any other on a neighbour's, unless its links or the try say otherwise. */
function listStoreys(
  arrangement: Arrangement,
  room: GraphRoom,
  { mayClimb, suitsMarkers }: RoomWish,
): readonly number[] {
  const { floorStoreys } = arrangement.space;
  if (room.storey !== undefined) return [room.storey];
  const ofNeighbours = room.links.map((link) => storeyOfRoom(arrangement, otherEnd(link, room)));
  const allowed = floorStoreys.filter((y) =>
    room.links.every(({ spec: { kind }, from }, index) => {
      const other = ofNeighbours[index];
      if (kind !== "drop") return !isFlight(kind) || y !== other;
      return from === room
        ? y > (other ?? floorStoreys[0])
        : y < (other ?? floorStoreys[floorStoreys.length - 1]);
    }),
  );
  const shared = allowed.filter((y) => ofNeighbours.includes(y));
  if (mayClimb || suitsMarkers) return allowed;
  if (room.spec.near || room.spec.at) return allowed.slice(0, 1);
  if (allowed.includes(room.usualStorey ?? -1)) return [room.usualStorey as number];
  if (shared.length > 0) return shared;
  return ofNeighbours.some((y) => y !== undefined) ? allowed : allowed.slice(0, 1);
}

/** The least and greatest x, then z, of the corners to try. */
function windowFor(
  space: LayoutSpace,
  { spec, markers }: GraphRoom,
  { target }: RoomWish,
  { width, depth }: Footprint,
  neighbour: FreeSpace | undefined,
): number[] {
  if (spec.at) return [spec.at[0], spec.at[0], spec.at[1], spec.at[1]];
  const anchors = markers.flatMap(({ cell }) => (cell ? [cell] : []));
  const reached = neighbour && space.boundsOf(neighbour.cells);
  return [width, depth].flatMap((length, axis) => {
    const pinned = anchors.map((cell) => cell[2 * axis]);
    if (pinned.length > 0) return [Math.max(...pinned) - length + 1, Math.min(...pinned)];
    const end = (axis === 0 ? space.width : space.depth) - length;
    const corner = Math.max(0, Math.min(end, Math.round(target[axis] - length / 2)));
    const [low, high] = reached
      ? [reached[2 * axis] - length + 1, reached[2 * axis + 1]]
      : [corner - TARGET_RADIUS, corner + TARGET_RADIUS];
    return [Math.max(0, low), Math.min(end, high)];
  });
}

function costOf(
  arrangement: Arrangement,
  position: Position,
  { target, pull }: RoomWish,
  waiting: number,
  tethers: readonly Tether[],
  isAnchored: boolean,
): number {
  const { x, y, z, footprint } = position;
  const offX = x + footprint.width / 2 - target[0];
  const offZ = z + footprint.depth / 2 - target[1];
  let cost = footprint.cost + pull * Math.sqrt(offX * offX + offZ * offZ) + COST.storey * y;
  for (const tether of tethers) cost += linkCost(arrangement.space, position, tether);
  if (cost === Infinity) return cost;
  if (!isAnchored) return cost + wallCost(arrangement, position, waiting);
  // A room with an exact place may lose cells to what is there already.
  const kept = cellsAt(arrangement.space, position).filter(
    (cell) => arrangement.obstacleToFloor(cell, GIVEN) === FREE,
  );
  return cost + footprint.width * footprint.depth - kept.length;
}

function linkCost(
  space: LayoutSpace,
  position: Position,
  { link, length, bounds, free, mayGuess }: Tether,
): number {
  const { x, y, z } = position;
  const { width, depth } = position.footprint;
  const gap = gapTo(bounds, x, z, width, depth);
  // A drop's shaft lies beside the upper room and over the lower one.
  if (link.spec.kind === "drop") return Math.abs(gap - 1);
  let distance = Infinity;
  for (let row = z; row < z + depth; row++) {
    const first = (row + y * space.depth) * space.width;
    for (let column = x; column < x + width; column++)
      distance = Math.min(distance, free.distanceTo(first + column));
  }
  if (distance === Infinity && mayGuess) distance = Math.max(free.horizon, gap - 1) + COST.unexplored;
  if (distance === Infinity) return distance;
  position.reach = Math.max(position.reach, distance);
  const outside = Math.max(0, link.minLength - distance, distance - link.maxLength);
  return (
    COST.outOfRange * outside + (distance < length ? COST.short * (length - distance) : distance - length)
  );
}

/** The steps from a rectangle to some bounds, or 0 if they overlap. */
function gapTo(bounds: readonly number[], x: number, z: number, width: number, depth: number): number {
  return (
    Math.max(0, x - bounds[1], bounds[0] - x - width + 1) +
    Math.max(0, z - bounds[3], bounds[2] - z - depth + 1)
  );
}

/** `waiting` is the number of the room's own links that will still need a way out. */
function wallCost(
  arrangement: Arrangement,
  { x, y, z, footprint: { width, depth } }: Position,
  waiting: number,
): number {
  const { space } = arrangement;
  let cost = 0;
  for (let column = x; column < x + width; column++)
    cost +=
      sideCost(arrangement, space.at(column, y, z - 1), waiting) +
      sideCost(arrangement, space.at(column, y, z + depth), waiting);
  for (let row = z; row < z + depth; row++)
    cost +=
      sideCost(arrangement, space.at(x - 1, y, row), waiting) +
      sideCost(arrangement, space.at(x + width, y, row), waiting);
  return cost;
}

function sideCost(arrangement: Arrangement, cell: number, waiting: number): number {
  const owner = cell < 0 ? FREE : arrangement.owners[cell];
  if (owner === FREE) return 0;
  return (
    COST.blocking * (Math.max(0, waiting - 2) + Math.max(0, arrangement.countWaiting(owner) - 2)) -
    COST.sharedWall
  );
}
