import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { LayoutSpace } from "../space.ts";

/** One cell's length of a thin wall inside a room or link. It stands in the cell, along that side. */
export interface Partition {
  readonly cell: number;
  readonly face: number;
}

/** A wall is tried for every so many cells of floor. */
const CELLS_PER_WALL = 10;
/** In cells. */
const LONGEST = 4;
/** The chance that a wall starts at the outer wall, and that it goes on beyond a gap. */
const CHANCE = { rooted: 0.75, gap: 0.5 };

/** Straight, thin walls that leave the floor in one piece, if the kit has such walls. None touches a cell of `kept`. */
export function drawPartitions(
  space: LayoutSpace,
  cells: ReadonlySet<number>,
  kept: ReadonlySet<number>,
  random: Random,
): Partition[] {
  if (!space.hasThinWalls && !space.facts.hasTag(STREET_TAGS.partition)) return [];
  const partitions: Partition[] = [];
  const taken = new Set(kept);
  for (const start of random.shuffle([...cells]).slice(0, Math.floor(cells.size / CELLS_PER_WALL))) {
    const wall = drawWall(space, cells, start, random);
    const sides = wall.flatMap(({ cell, face }) => [cell, space.beside(cell, face)]);
    if (sides.some((cell) => taken.has(cell)) || !isInOnePiece(space, cells, [...partitions, ...wall]))
      continue;
    partitions.push(...wall);
    for (const cell of sides) taken.add(cell);
  }
  return partitions;
}

/** Along the line that one side of `start` lies on. It never spans the floor without a gap. */
function drawWall(
  space: LayoutSpace,
  cells: ReadonlySet<number>,
  start: number,
  random: Random,
): Partition[] {
  const face = SIDES[random.below(SIDES.length)];
  const along = SIDES[(face < 2 ? 2 : 0) + random.below(2)];
  const isInside = (cell: number): boolean => cells.has(cell) && cells.has(space.beside(cell, face));
  let first = start;
  if (random.next() < CHANCE.rooted)
    while (isInside(space.beside(first, reverse(along)))) first = space.beside(first, reverse(along));
  const line: number[] = [];
  for (let cell = first; isInside(cell); cell = space.beside(cell, along)) line.push(cell);
  if (line.length < 2) return [];

  const length = random.between(1, Math.min(LONGEST, line.length - 1));
  const beyond = random.next() < CHANCE.gap ? line.slice(length + 1, length + 1 + LONGEST) : [];
  return [...line.slice(0, length), ...beyond].map((cell) => ({ cell, face }));
}

export function isInOnePiece(
  space: LayoutSpace,
  cells: ReadonlySet<number>,
  partitions: readonly Partition[] = [],
): boolean {
  const isWalled = (cell: number, face: number): boolean =>
    partitions.some((own) => own.cell === cell && own.face === face);
  const reached = new Set([...cells].slice(0, 1));
  for (const cell of reached) {
    for (const face of SIDES) {
      const next = space.beside(cell, face);
      if (cells.has(next) && !isWalled(cell, face) && !isWalled(next, reverse(face))) reached.add(next);
    }
  }
  return reached.size === cells.size && cells.size > 0;
}
