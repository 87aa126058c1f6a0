import { type Random, scramble } from "./random.ts";

/** A field of values from 0 to 1 that changes smoothly, over about `wavelength`. */
export function createNoise(random: Random, wavelength: number): (x: number, z: number) => number {
  const seed = random.nextSeed();
  const [shiftX, shiftZ] = [random.next(), random.next()];
  const at = (column: number, row: number): number =>
    (scramble(scramble(seed + column) + row) >>> 0) / 2 ** 32;
  const ease = (share: number): number => share * share * (3 - 2 * share);
  return (x, z) => {
    const [u, v] = [x / wavelength + shiftX, z / wavelength + shiftZ];
    const [column, row] = [Math.floor(u), Math.floor(v)];
    const [across, along] = [ease(u - column), ease(v - row)];
    const inRow = (own: number): number => at(column, own) * (1 - across) + at(column + 1, own) * across;
    return inRow(row) * (1 - along) + inRow(row + 1) * along;
  };
}
