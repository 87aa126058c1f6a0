import type { ExampleOptions } from "../../src/kit/learning/options.ts";
import type { Vec3 } from "../../src/topology/space.ts";

/** A level to make from one of the field's test sets. */
export interface Row {
  readonly name: string;
  /** Inside the folder of samples. */
  readonly file: string;
  readonly learn: ExampleOptions;
  readonly size: Vec3;
}

export interface TimedRow extends Row {
  /** The time allowed, in units of Y: what `wavefunctioncollapse` needs for the first tile set. */
  readonly target: number;
  /** The distinct labels in the output of Merrell's solver. */
  readonly labels?: number;
}

export const TILE_SETS: readonly TimedRow[] = [
  tileSet("Knots", 1 / 80, "Standard"),
  tileSet("Circuit", 1 / 27, "Turnless"),
  tileSet("Castle", 1 / 33),
  tileSet("Rooms", 1 / 36),
  tileSet("Summer", 1 / 24),
];

export const MODELS: readonly TimedRow[] = [
  model("canyon", 40, 1 / 6, 29),
  model("castle", 40, 1 / 5, 53),
  model("city lights", 40, 1 / 3, 100),
  model("parliament", 30, 1 / 2, 84),
  model("escheresque", 30, 2.5, 84),
];

export const IMAGES: readonly Row[] = [
  ...["Flowers", "Rooms", "Dungeon", "Knot", "Lake", "SimpleWall", "Skyline", "Village"].map((name) =>
    image(name, 3),
  ),
  image("Chess", 2),
  image("RedMaze", 2),
];

function tileSet(name: string, target: number, subset?: string): TimedRow {
  const file = `tilesets/${name}.xml`;
  return { name: subset ? `${name}, ${subset}` : name, file, learn: { subset }, size: [128, 1, 128], target };
}

function model(name: string, side: number, target: number, labels: number): TimedRow {
  return { name, file: `examples/${name}.txt`, learn: {}, size: [side, 10, side], target, labels };
}

function image(name: string, n: number): Row {
  return { name, file: `images/${name}.png`, learn: { n }, size: [48, 1, 48] };
}
