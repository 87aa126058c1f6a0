import type { Random } from "../../solver/random.ts";
import type { Grid } from "../../topology/grid.ts";
import { NO_SIDE, type PathStep } from "../paths/find-steps.ts";
import type { LandscapeSketch } from "./sketch.ts";

/** The sides of a square cell, as a lattice numbers them. */
const [EAST, NORTH, WEST, SOUTH] = [0, 1, 2, 3];
/** In cells. A block two deep has every house on a street, and one three deep has a yard. */
const BLOCK = { minDepth: 2, maxDepth: 3, maxLength: 5 };
/** The chance that a street carries on through the one that it meets, or out of the level. */
const THROUGH_CHANCE = 0.6;

/** For x and for z, the two streets around a block. */
type StreetBlock = readonly [x: readonly [number, number], z: readonly [number, number]];

/** Draws a ring road one cell inside the level's edge, and divides what it encloses into blocks. False if it has no room. */
export function drawStreets(sketch: LandscapeSketch, route: number, grid: Grid, random: Random): boolean {
  const [right, bottom] = [grid.size[0] - 2, grid.size[2] - 2];
  if (Math.min(right, bottom) - 1 <= BLOCK.minDepth) return false;
  const cellAt = (axis: number, along: number, across: number): number =>
    grid.indexOf(axis === 0 ? [along, 0, across] : [across, 0, along]);
  const line = (axis: number, from: number, to: number, across: number): PathStep[] =>
    Array.from({ length: to - from + 1 }, (_, at) => ({
      cell: cellAt(axis, from + at, across),
      from: at === 0 ? NO_SIDE : [WEST, NORTH][axis],
      to: from + at === to ? NO_SIDE : [EAST, SOUTH][axis],
    }));
  const ring = [
    ...[1, bottom].flatMap((z) => line(0, 1, right, z).slice(1, -1)),
    ...[1, right].flatMap((x) => line(1, 1, bottom, x).slice(1, -1)),
    { cell: cellAt(0, 1, 1), from: SOUTH, to: EAST },
    { cell: cellAt(0, right, 1), from: WEST, to: SOUTH },
    { cell: cellAt(0, right, bottom), from: NORTH, to: WEST },
    { cell: cellAt(0, 1, bottom), from: EAST, to: NORTH },
  ];
  if (!sketch.lay(route, ring)) return false;

  const leadOut = (cell: number, side: number): void => {
    const next = sketch.lattice.next(cell, side);
    if (sketch.lattice.next(next, side) >= 0 || random.next() > THROUGH_CHANCE) return;
    sketch.lay(route, [
      { cell, from: NO_SIDE, to: side },
      { cell: next, from: sketch.lattice.opposite(side), to: side },
    ]);
  };
  // A loop over an array visits what is added to it.
  const blocks: StreetBlock[] = [
    [
      [1, right],
      [1, bottom],
    ],
  ];
  for (const block of blocks) {
    const lengths = block.map(([from, to]) => to - from - 1);
    if (Math.min(...lengths) <= BLOCK.maxDepth && Math.max(...lengths) <= BLOCK.maxLength) continue;
    const cut = lengths[0] === lengths[1] ? random.below(2) : Number(lengths[1] > lengths[0]);
    const [axis, [low, high]] = [1 - cut, block[cut]];
    const [from, to] = block[axis];
    const count = Math.max(0, high - low - 1 - 2 * BLOCK.minDepth);
    const places = random.shuffle(Array.from({ length: count }, (_, at) => low + 1 + BLOCK.minDepth + at));
    const meetsStreet = (at: number): boolean =>
      [from, to].some((end) => sketch.sidesOf(cellAt(axis, end, at), route) & (0b101 << axis));
    // Two junctions side by side look like a mistake.
    const isClear = (at: number): boolean => !meetsStreet(at - 1) && !meetsStreet(at + 1);
    const through = random.next() < THROUGH_CHANCE ? places.filter(meetsStreet) : [];
    const at = [...through, ...places.filter(isClear), ...places].find((own) =>
      sketch.lay(route, line(axis, from, to, own)),
    );
    if (at === undefined) continue;
    leadOut(cellAt(axis, from, at), [WEST, NORTH][axis]);
    leadOut(cellAt(axis, to, at), [EAST, SOUTH][axis]);
    for (const half of [
      [low, at],
      [at, high],
    ] as const)
      blocks.push(cut === 0 ? [half, block[1]] : [block[0], half]);
  }
  return true;
}
