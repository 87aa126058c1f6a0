import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { floodGiven } from "../given-floor.ts";
import { type GraphLink, type GraphRoom, otherEnd } from "../graph/indexed-graph.ts";
import { type Arrangement, FREE, GIVEN, type PlacedRoom } from "./arrangement.ts";
import type { Footprint } from "./footprints.ts";
import { type FreeSpace, spreadFrom } from "./spread.ts";

/** What is wanted of a room's position. */
export interface RoomWish {
  readonly footprints: readonly Footprint[];
  /** Where its centre is drawn to, in cells, and the cost for each cell that it lies off. */
  readonly target: Vec2;
  readonly pull: number;
  /** The links to placed rooms that it should lie near, each with the length that it aims for. */
  readonly links: ReadonlyMap<GraphLink, number>;
  readonly mayClimb: boolean;
  /** Whether the cells can hold the room's markers. Set only if some cannot. */
  readonly suitsMarkers?: (cells: readonly number[]) => boolean;
}

/** A rectangle, by its cell with the lowest x and z. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly footprint: Footprint;
  readonly cost: number;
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
  noise: 1,
};
/** How many free cells are searched round each neighbour, and how far from its target a room is looked for. */
const SEARCHED_CELLS = 160;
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
  const fields = [...wish.links].map(([link, length]) => {
    const other = otherEnd(link, room);
    const climbs = wish.mayClimb || storeys.some((y) => y !== storeyOfRoom(arrangement, other));
    const limit = SEARCHED_CELLS * (climbs ? 2 : 1) + 4 * link.minLength * link.minLength;
    return { link, length, other, free: spreadFrom(arrangement, other, limit, climbs) };
  });
  const isAnchored = hasAnchor(room);
  const positions: Position[] = [];
  const scan = (isEverywhere: boolean): void => {
    for (const footprint of wish.footprints) {
      const { width, depth } = footprint;
      const [left, right, top, bottom] = isEverywhere
        ? [0, space.width - width, 0, space.depth - depth]
        : windowFor(arrangement, room, wish, footprint, fields[0]?.free);
      space.work += storeys.length * Math.max(0, right - left + 1) * Math.max(0, bottom - top + 1);
      for (const y of storeys) {
        for (let z = top; z <= bottom; z++) {
          for (let x = left; x <= right; x++) {
            if (!isAnchored && !isFree(arrangement, x, y, z, footprint)) continue;
            const position = { x, y, z, footprint, cost: 0 };
            const [offX, offZ] = [x + width / 2 - wish.target[0], z + depth / 2 - wish.target[1]];
            position.cost =
              footprint.cost +
              wish.pull * Math.sqrt(offX * offX + offZ * offZ) +
              COST.storey * y +
              COST.noise * random.next();
            for (const field of fields) position.cost += linkCost(arrangement, position, room, field);
            if (position.cost === Infinity || wish.suitsMarkers?.(cellsOf(arrangement, position)) === false)
              continue;
            position.cost += isAnchored
              ? -countFree(arrangement, position)
              : -COST.sharedWall * sharedWall(arrangement, position);
            positions.push(position);
          }
        }
      }
    }
  };
  scan(false);
  if (positions.length === 0 && !isAnchored && (fields.length === 0 || wish.suitsMarkers)) scan(true);
  return positions.sort((a, b) => a.cost - b.cost);
}

/** Whether the room or one of its markers has an exact place. */
export function hasAnchor({ spec, markers }: GraphRoom): boolean {
  return spec.at !== undefined || markers.some(({ cell }) => cell);
}

/**
 * The cells that a room gets at a position. One with an exact place takes in the given floor that it lies on, and in a
 * graph that is not exact it gives way to whatever else is there.
 */
export function toPlacedRoom(
  arrangement: Arrangement,
  room: GraphRoom,
  position: Position,
): PlacedRoom | undefined {
  const { space, graph, given } = arrangement;
  const { x, y, z, footprint } = position;
  const all = cellsOf(arrangement, position);
  const mayTake = (cell: number): boolean => {
    const obstacle = arrangement.obstacleToFloor(cell, GIVEN);
    return obstacle === FREE
      ? !arrangement.roomOf(arrangement.owners[cell])
      : obstacle === GIVEN && arrangement.uses[cell] === "floor";
  };
  if (graph.isExact && (all.length < footprint.width * footprint.depth || !all.every(mayTake)))
    return undefined;
  if (footprint.parts) {
    const parts = footprint.parts.map(({ offset, variant }) => ({
      cell: space.offset(space.at(x, y, z), offset),
      variant,
    }));
    const fits = parts.every(
      ({ cell, variant }) =>
        cell >= 0 &&
        arrangement.owners[cell] === FREE &&
        (variant === undefined || space.domainOf(cell).includes(variant)),
    );
    const cells = parts.map(({ cell }) => cell);
    const variants = new Map(
      parts.flatMap(({ cell, variant }) => (variant === undefined ? [] : [[cell, variant] as const])),
    );
    const [own, well] = [true, false].map((isLevel) =>
      cells.filter((cell) => (space.y(cell) === y) === isLevel),
    );
    return fits ? { cells: own, well, variants } : undefined;
  }
  if (!hasAnchor(room)) return { cells: all };

  const anchors = room.markers.flatMap(({ cell }) => (cell ? space.grid.indexOf(cell) : []));
  const gateTags = room.links.flatMap(({ gates }) => gates.map(({ tag }) => tag));
  const isGate = (cell: number): boolean =>
    given.markers.some(
      (marker) => gateTags.includes(marker.tag) && marker.cell && space.grid.indexOf(marker.cell) === cell,
    );
  const cells = new Set(anchors.length > 0 ? anchors : all.slice(0, 1));
  if (![...cells].every(mayTake)) return undefined;
  const gates = new Set<number>();
  for (const cell of cells) {
    for (const face of SIDES) {
      const next = space.beside(cell, face);
      if (next < 0 || !space.canPass(cell, face)) continue;
      // Given floor that cannot be walled off belongs to a walled room, as far as its gates.
      const isOpenTo = arrangement.hasThickWalls
        ? given.cells.has(next)
        : given.cells.get(cell)?.joined.includes(next);
      if (isGate(next)) gates.add(next);
      else if (all.includes(next) ? mayTake(next) : isOpenTo && arrangement.isWalled(room.owner))
        cells.add(next);
    }
  }
  const absorbed = graph.isExact ? floodGiven(given.cells, cells) : cells;
  const isTaken = [...absorbed].some((cell) => arrangement.roomOf(arrangement.owners[cell]));
  return isTaken ||
    cells.size <
      (room.size?.min[0] ?? 1) * (room.size?.min[1] ?? 1) * Number(arrangement.isWalled(room.owner))
    ? undefined
    : { cells: [...cells], gates: [...gates] };
}

function cellsOf({ space }: Arrangement, { x, y, z, footprint }: Position): number[] {
  return space.rectangle(x, y, z, footprint.width, footprint.depth);
}

function countFree(arrangement: Arrangement, position: Position): number {
  return -cellsOf(arrangement, position).filter((cell) => arrangement.obstacleToFloor(cell, GIVEN) !== FREE)
    .length;
}

function isFree(
  arrangement: Arrangement,
  x: number,
  y: number,
  z: number,
  { width, depth }: Footprint,
): boolean {
  const { space, owners } = arrangement;
  for (let row = z; row < z + depth; row++) {
    for (let column = x; column < x + width; column++) {
      const cell = space.at(column, y, row);
      if (cell < 0 || owners[cell] !== FREE || arrangement.obstacleToFloor(cell) !== FREE) return false;
    }
  }
  return true;
}

function storeyOfRoom({ rooms, space }: Arrangement, room: GraphRoom): number | undefined {
  const placed = rooms.get(room);
  return placed ? space.y(placed.cells[0]) : room.storey;
}

function listStoreys(
  arrangement: Arrangement,
  room: GraphRoom,
  { mayClimb, suitsMarkers }: RoomWish,
): readonly number[] {
  const { floorStoreys } = arrangement.space;
  if (room.storey !== undefined) return [room.storey];
  const allowed = floorStoreys.filter((y) =>
    room.links.every((link) => {
      const other = storeyOfRoom(arrangement, otherEnd(link, room));
      if (link.spec.kind === "stairs") return y !== other;
      if (link.spec.kind !== "drop") return true;
      return link.from === room
        ? y > (other ?? floorStoreys[0])
        : y < (other ?? floorStoreys[floorStoreys.length - 1]);
    }),
  );
  const ofNeighbours = room.links.map((link) => storeyOfRoom(arrangement, otherEnd(link, room)));
  const shared = allowed.filter((y) => ofNeighbours.includes(y));
  if (mayClimb || suitsMarkers) return allowed;
  return shared.length > 0
    ? shared
    : ofNeighbours.some((y) => y !== undefined)
      ? allowed
      : allowed.slice(0, 1);
}

/** The least and greatest x, then z, of the corners to try. */
function windowFor(
  { space }: Arrangement,
  { spec, markers }: GraphRoom,
  { target }: RoomWish,
  { width, depth }: Footprint,
  neighbour: FreeSpace | undefined,
): number[] {
  if (spec.at) return [spec.at[0], spec.at[0], spec.at[1], spec.at[1]];
  const anchors = markers.flatMap(({ cell }) => (cell ? [cell] : []));
  const reached = [...(neighbour?.distances.keys() ?? [])];
  return [width, depth].flatMap((length, axis) => {
    const pinned = anchors.map((cell) => cell[2 * axis]);
    if (pinned.length > 0) return [Math.max(...pinned) - length + 1, Math.min(...pinned)];
    const corner = Math.round(target[axis] - length / 2);
    const along = neighbour
      ? reached.map((cell) => (axis === 0 ? space.x(cell) : space.z(cell)))
      : [corner - TARGET_RADIUS + length - 1, corner + TARGET_RADIUS];
    const end = (axis === 0 ? space.width : space.depth) - length;
    return [Math.max(0, Math.min(...along) - length + 1), Math.min(end, Math.max(...along))];
  });
}

function linkCost(
  arrangement: Arrangement,
  { x, y, z, footprint }: Position,
  room: GraphRoom,
  { link, length, other, free }: { link: GraphLink; length: number; other: GraphRoom; free: FreeSpace },
): number {
  const { space } = arrangement;
  const isDrop = link.spec.kind === "drop";
  let distance = Infinity;
  for (let row = z; row < z + footprint.depth && !isDrop; row++) {
    for (let column = x; column < x + footprint.width; column++)
      distance = Math.min(distance, free.distances.get(space.at(column, y, row)) ?? Infinity);
  }
  space.work += footprint.width;
  if (distance === Infinity) {
    let gap = Infinity;
    for (const cell of arrangement.rooms.get(other)?.cells ?? []) {
      const [cellX, cellZ] = [space.x(cell), space.z(cell)];
      const across = Math.max(0, x - cellX, cellX - x - footprint.width + 1);
      gap = Math.min(gap, across + Math.max(0, z - cellZ, cellZ - z - footprint.depth + 1));
    }
    // A drop's shaft lies beside the upper room and over the lower one.
    if (isDrop) return Math.abs(gap - 1) + (link.from === room ? 0 : COST.storey);
    distance = Math.max(free.horizon, gap - 1) + COST.unexplored;
  }
  const outside = Math.max(0, link.minLength - distance, distance - link.maxLength);
  return distance === Infinity
    ? Infinity
    : COST.outOfRange * outside + (distance < length ? COST.short * (length - distance) : distance - length);
}

function sharedWall(
  { space, owners }: Arrangement,
  { x, y, z, footprint: { width, depth } }: Position,
): number {
  const isOwned = (column: number, row: number): number =>
    Number((owners[space.at(column, y, row)] ?? FREE) !== FREE);
  let count = 0;
  for (let column = x; column < x + width; column++)
    count += isOwned(column, z - 1) + isOwned(column, z + depth);
  for (let row = z; row < z + depth; row++) count += isOwned(x - 1, row) + isOwned(x + width, row);
  return count;
}
