import { SIDES } from "../../topology/space.ts";
import { floodGiven } from "../given-floor.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import { type Arrangement, FREE, GIVEN, type PlacedRoom } from "./arrangement.ts";
import { cellsAt, hasAnchor, type Position } from "./find-positions.ts";

/** The cells that a room gets at a position, or nothing if it cannot stand there. */
export function takeCells(
  arrangement: Arrangement,
  room: GraphRoom,
  position: Position,
): PlacedRoom | undefined {
  const { width, depth, parts } = position.footprint;
  const all = cellsAt(arrangement.space, position);
  const isWhole = all.length === width * depth && all.every((cell) => mayTake(arrangement, cell));
  if (arrangement.graph.isExact && !isWhole) return undefined;
  if (parts) return placeModule(arrangement, position);
  return hasAnchor(room) ? growFromAnchors(arrangement, room, all) : { cells: all };
}

/** A room may lie on given floor, but not on another room. */
function mayTake(arrangement: Arrangement, cell: number): boolean {
  const obstacle = arrangement.obstacleToFloor(cell, GIVEN);
  if (obstacle === FREE) return arrangement.roomOf(arrangement.owners[cell]) === undefined;
  return obstacle === GIVEN && arrangement.uses[cell] === "floor";
}

function placeModule(
  { space, owners }: Arrangement,
  { x, y, z, footprint }: Position,
): PlacedRoom | undefined {
  const placed = { cells: [] as number[], well: [] as number[], variants: new Map<number, number>() };
  for (const { offset, variant } of footprint.parts ?? []) {
    const cell = space.at(x + offset[0], y + offset[1], z + offset[2]);
    if (cell < 0 || owners[cell] !== FREE) return undefined;
    if (variant !== undefined && !space.domainOf(cell).includes(variant)) return undefined;
    if (variant !== undefined) placed.variants.set(cell, variant);
    // A room that is no rectangle covers cells that have no floor.
    const isFloor = offset[1] === 0 && (variant === undefined || space.facts.hasFloor(variant));
    (isFloor ? placed.cells : placed.well).push(cell);
  }
  return placed;
}

/**
 * A room with an exact place gets those cells of its rectangle that hang together with its markers. If it is walled, it
 * also takes in the given floor that cannot be walled off from it, as far as that floor's gates.
 */
function growFromAnchors(
  arrangement: Arrangement,
  room: GraphRoom,
  rectangle: readonly number[],
): PlacedRoom | undefined {
  const { space, graph, given, hasThickWalls } = arrangement;
  const isWalled = arrangement.isWalled(room.owner);
  const gateTags = room.links.flatMap(({ gates }) => gates.map(({ tag }) => tag));
  const givenGates = given.markers.flatMap(({ tag, cell }) =>
    cell && gateTags.includes(tag) ? space.grid.indexOf(cell) : [],
  );
  const anchors = room.markers.flatMap(({ cell }) => (cell ? space.grid.indexOf(cell) : []));
  const cells = new Set(anchors.length > 0 ? anchors : rectangle.slice(0, 1));
  if (![...cells].every((cell) => mayTake(arrangement, cell))) return undefined;

  const others = graph.rooms.flatMap(({ markers }) =>
    markers.flatMap(({ cell }) => (cell ? space.grid.indexOf(cell) : [])),
  );
  const gates = new Set<number>();
  for (const cell of cells) {
    if (isWalled && others.includes(cell) && !anchors.includes(cell)) return undefined;
    for (const face of SIDES) {
      const next = space.beside(cell, face);
      if (next < 0 || !space.canPass(cell, face)) continue;
      const isOpenTo = hasThickWalls ? given.cells.has(next) : given.cells.get(cell)?.joined.includes(next);
      if (givenGates.includes(next)) gates.add(next);
      else if (rectangle.includes(next) ? mayTake(arrangement, next) : isOpenTo && isWalled) cells.add(next);
    }
  }
  const reached = graph.isExact ? floodGiven(given.cells, cells) : cells;
  if ([...reached].some((cell) => arrangement.roomOf(arrangement.owners[cell]))) return undefined;
  const [width, depth] = room.size?.min ?? [1, 1];
  return isWalled && cells.size < width * depth ? undefined : { cells: [...cells], gates: [...gates] };
}
