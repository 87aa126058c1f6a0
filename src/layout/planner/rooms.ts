import type { Random } from "../../solver/random.ts";
import { least } from "../../util/lists.ts";
import type { CellUse, Sketch, Zone } from "./sketch.ts";

/** A place that lanes lead to: a room, a plaza, a door approach or a stretch of given street. */
export interface Hub {
  readonly cells: readonly number[];
  readonly centre: number;
  /** The fewest lanes that meet here. */
  readonly minLanes: number;
}

/** One plaza for this many of the cells that the landmarks' own rooms leave free. */
const CELLS_PER_PLAZA = 55;
const MAX_PLAZAS = { carve: 150, fence: 3 };
const CANDIDATES_PER_PLAZA = 40;
/** The fewest lanes that meet at the middle plaza, and at any other. */
const MIDDLE_LANES = 4;
const PLAZA_LANES = 2;
/** By default, a room's side is the level's shorter side divided by this, up to `MAX_ROOM_SIDE` cells. */
const ROOM_SIDES_PER_LEVEL = 8;
const MAX_ROOM_SIDE = 4;

/** A room's usual side in cells: 3 on a level of 24. Fenced plans have no rooms. */
export function roomSide({ style, ground, layout }: Sketch): number {
  return style === "fence"
    ? 1
    : (layout.roomSize ??
        Math.max(
          1,
          Math.min(MAX_ROOM_SIDE, Math.round(Math.min(ground.width, ground.depth) / ROOM_SIDES_PER_LEVEL)),
        ));
}

/**
 * The free cells of a rectangle placed at random over `centre`. Unless `anywhere` is set, `centre` is kept off the
 * rectangle's border where the sides are long enough.
 */
export function freeCellsAround(
  sketch: Sketch,
  centre: number,
  sides: readonly number[],
  random: Random,
  anywhere = false,
): number[] {
  const { ground } = sketch;
  const [x, z] = sides.map((side) =>
    side > 2 && !anywhere ? random.between(1, side - 2) : random.below(side),
  );
  const free = (cell: number): boolean => sketch.isFree(cell) && (cell === centre || !sketch.tags.has(cell));
  return ground.rectangle(ground.x(centre) - x, ground.z(centre) - z, sides[0], sides[1]).filter(free);
}

/** Paints and joins those of the cells that are connected to `centre`, and returns them. */
export function paintRoom(
  sketch: Sketch,
  centre: number,
  cells: readonly number[],
  use: CellUse,
  zone: Zone,
): number[] {
  const room = new Set([centre]);
  for (const cell of room) {
    sketch.paint(cell, use, zone);
    sketch.joinNeighbours([cell], (other) => cells.includes(other));
    for (const other of sketch.joinedTo(cell)) if (cells.includes(other)) room.add(other);
  }
  return [...room];
}

export function drawRoom(
  sketch: Sketch,
  centre: number,
  side: number,
  zone: Zone,
  minLanes: number,
  random: Random,
): Hub {
  const sides = side === 1 ? [1, 1] : random.shuffle([side, random.between(Math.max(2, side - 1), side + 1)]);
  return {
    cells: paintRoom(sketch, centre, freeCellsAround(sketch, centre, sides, random), "room", zone),
    centre,
    minLanes,
  };
}

/** Draws the "middle" plaza between the landmarks, then others wherever the most space is left. */
export function drawPlazas(sketch: Sketch, landmarks: readonly number[], random: Random): Hub[] {
  const { ground } = sketch;
  const side = roomSide(sketch);
  const taken = ground.cellsWhere((cell) => sketch.uses[cell] !== "unplanned");
  const spots = ground.cellsWhere(
    (cell) => sketch.isFree(cell) && ground.around(cell).every((near) => sketch.canHaveFloor(near)),
  );
  const clearance = (cell: number): number => least(taken.map((other) => ground.distance(cell, other)));
  const fromLandmarks = (cell: number): number =>
    Math.sqrt(
      landmarks.reduce((sum, other) => sum + ground.distance(cell, other) ** 2, 0) /
        Math.max(1, landmarks.length),
    );

  const hubs: Hub[] = [];
  const usual = Math.min(MAX_PLAZAS[sketch.style], Math.floor(spots.length / CELLS_PER_PLAZA));
  const wanted = sketch.layout.rooms ?? usual;
  for (let index = 0; index < wanted && spots.length > 0; index++) {
    const isMiddle = index === 0;
    const [best] = Array.from({ length: CANDIDATES_PER_PLAZA }, () => spots[random.below(spots.length)])
      .map((cell) => ({ cell, space: clearance(cell) }))
      .filter(({ space }) => space >= side)
      .map(({ cell, space }) => ({ cell, score: isMiddle ? -fromLandmarks(cell) : space }))
      .sort((a, b) => b.score - a.score);
    if (!best) continue;
    const zone = isMiddle ? { name: "middle", index } : { name: "plaza", index: index - 1 };
    const hub = drawRoom(
      sketch,
      best.cell,
      isMiddle ? side + Number(side > 2) : random.between(1, Math.max(1, side - 1)),
      zone,
      isMiddle ? MIDDLE_LANES : PLAZA_LANES,
      random,
    );
    hubs.push(hub);
    taken.push(...hub.cells, ...hub.cells.map(ground.twinOf));
  }
  return hubs;
}
