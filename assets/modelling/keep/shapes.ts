import type { Material, Vec3 } from "../../../src/index.ts";
import { about, box, hull, type Range, type Solid } from "../solids.ts";

export function inset([from, to]: Range, by: number): Range {
  return [from + by, to - by];
}

function cornersOf(xs: readonly number[], ys: readonly number[], zs: readonly number[]): Vec3[] {
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

/** A box whose top is smaller than its bottom, by `bevel` on each side. */
export function tapered(paint: Material, x: Range, [bottom, top]: Range, z: Range, bevel: number): Solid {
  return hull(paint, [...cornersOf(x, [bottom], z), ...cornersOf(inset(x, bevel), [top], inset(z, bevel))]);
}

/** An upright square bar, with its corners cut by `chamfer`. */
export function shaft(paint: Material, half: number, y: Range, chamfer: number): Solid {
  const [wide, narrow] = [about(half), about(half - chamfer)];
  return hull(paint, [...cornersOf(wide, y, narrow), ...cornersOf(narrow, y, wide)]);
}

/** A box that is centred on the y axis. */
export function block(paint: Material, halfX: number, y: Range, halfZ = halfX): Solid {
  return box(paint, about(halfX), y, about(halfZ));
}

/** The ranges between each cut and the next. */
export function between(cuts: readonly number[]): Range[] {
  return cuts.slice(1).map((to, at) => [cuts[at], to]);
}

/** A range cut into equal pieces. */
export function divide([from, to]: Range, count: number): Range[] {
  return between(Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / count));
}
