import { chanceAt, pickBy } from "../parts/structure.ts";

/** The land is cut into squares of this many cells, and each of those into lots. */
const SQUARE = 10;
/** The ways to cut a square's side. No lot is wider than the four cells that a roof spans well. */
const CUTS = [
  [3, 4, 3],
  [4, 3, 3],
  [3, 3, 4],
  [2, 4, 4],
  [4, 4, 2],
  [3, 2, 3, 2],
];
const SALT = { rows: 100, lots: 101 };

/** The corner of the lot that a column lies in. It depends on the place alone, so an edit changes only the houses near it. */
export function findLot(x: number, z: number): [x: number, z: number] {
  const [left, near] = [x, z].map((at) => Math.floor(at / SQUARE) * SQUARE);
  const row = near + startOf(z - near, chanceAt([left, 0, near], SALT.rows));
  return [left + startOf(x - left, chanceAt([left, 0, row], SALT.lots)), row];
}

function startOf(at: number, chance: number): number {
  let start = 0;
  for (const length of pickBy(chance, CUTS)) {
    if (at < start + length) break;
    start += length;
  }
  return start;
}
