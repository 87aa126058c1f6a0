import { type Colour, colourDistance } from "../geometry/surface-colour.ts";
import type { Outline } from "./outline.ts";

/** In cell widths. */
const MIN_SQUARE_SIDE = 1 / 32;

/** An outline, sorted into squares so that the dots near a point are found at once. */
export interface DistanceField {
  readonly outline: Outline;
  /** To the nearest dot, or the nearest of about that colour; Infinity if there is none within reach. */
  distanceTo(u: number, v: number, colour?: Colour, colourTolerance?: number): number;
}

export function distanceField(outline: Outline, reach: number): DistanceField {
  const { u, v, colours } = outline;
  const side = Math.max(reach, MIN_SQUARE_SIDE);
  const [left, columns] = squaresAlong(u, side);
  const [bottom, rows] = squaresAlong(v, side);
  const squareOf = (atU: number, atV: number): number =>
    Math.floor((atV - bottom) / side) * columns + Math.floor((atU - left) / side);

  // A counting sort: the dots of square n are order[start[n]] up to order[start[n + 1]].
  const start = new Int32Array(columns * rows + 1);
  for (let dot = 0; dot < u.length; dot++) start[squareOf(u[dot], v[dot])]++;
  for (let square = 1; square < start.length; square++) start[square] += start[square - 1];
  const order = new Int32Array(u.length);
  for (let dot = 0; dot < u.length; dot++) order[--start[squareOf(u[dot], v[dot])]] = dot;

  function distanceTo(atU: number, atV: number, colour?: Colour, colourTolerance = 0): number {
    const column = Math.floor((atU - left) / side);
    const row = Math.floor((atV - bottom) / side);
    if (column < -1 || column > columns) return Infinity;
    let nearest = Infinity;
    for (let near = Math.max(0, row - 1); near <= row + 1 && near < rows; near++) {
      const end = start[near * columns + Math.min(columns, column + 2)];
      for (let at = start[near * columns + Math.max(0, column - 1)]; at < end; at++) {
        const dot = order[at];
        const squared = (u[dot] - atU) * (u[dot] - atU) + (v[dot] - atV) * (v[dot] - atV);
        if (squared >= nearest) continue;
        if (colour === undefined || colourDistance(colour, colours[dot]) <= colourTolerance)
          nearest = squared;
      }
    }
    return nearest <= reach * reach ? Math.sqrt(nearest) : Infinity;
  }
  return { outline, distanceTo };
}

function squaresAlong(values: Float32Array, side: number): [from: number, count: number] {
  let [low, high] = [values[0] ?? 0, values[0] ?? 0];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, Math.floor((high - low) / side) + 1];
}
