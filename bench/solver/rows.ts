import type { ExampleOptions } from "../../src/kit/learning/options.ts";
import type { Vec3 } from "../../src/topology/space.ts";

/** A level to make from one of the field's test sets. */
export interface Row {
  readonly name: string;
  /** Inside the folder of samples. */
  readonly file: string;
  readonly learn: ExampleOptions;
  readonly size: Vec3;
  /** The distinct labels in the output of Merrell's solver. */
  readonly labels?: number;
}

export const TILE_SETS: readonly Row[] = [
  tileSet("Knots", "Standard"),
  tileSet("Circuit", "Turnless"),
  tileSet("Castle"),
  tileSet("Rooms"),
  tileSet("Summer"),
];

export const MODELS: readonly Row[] = [
  model("canyon", 40, 29),
  model("castle", 40, 53),
  model("city lights", 40, 100),
  model("parliament", 30, 84),
  model("escheresque", 30, 84),
];

export const IMAGES: readonly Row[] = [
  ...["Flowers", "Rooms", "Dungeon", "Knot", "Lake", "SimpleWall", "Skyline", "Village"].map((name) =>
    image(name, 3),
  ),
  image("Chess", 2),
  image("RedMaze", 2),
];

function tileSet(name: string, subset?: string): Row {
  const file = `tilesets/${name}.xml`;
  return { name: subset ? `${name}, ${subset}` : name, file, learn: { subset }, size: [128, 1, 128] };
}

function model(name: string, side: number, labels: number): Row {
  return { name, file: `examples/${name}.txt`, learn: {}, size: [side, 10, side], labels };
}

function image(name: string, n: number): Row {
  return { name, file: `images/${name}.png`, learn: { n }, size: [48, 1, 48] };
}
