import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { parseTileSet, type TileVariant } from "../../src/io/examples/parse-tile-set.ts";
import { parseXml } from "../../src/io/examples/xml.ts";
import { decodeImage } from "../../src/io/images/decode-image.ts";
import type { ExampleOptions } from "../../src/kit/learning/options.ts";
import { Random } from "../../src/solver/index.ts";

/** What the benchmark needs of the npm package `wavefunctioncollapse`, which has no types. */
export interface PeerModel {
  readonly weights: number[];
  /** For left, down, right and up, each variant's neighbours. */
  readonly propagator: number[][][];
  generate(random: () => number): boolean;
}
type PeerModels = Record<"SimpleTiledModel" | "OverlappingModel", new (...settings: unknown[]) => PeerModel>;

const peer: PeerModels = createRequire(import.meta.url)("wavefunctioncollapse");

export async function peerTileSet(
  path: string,
  { subset }: ExampleOptions,
  side: number,
): Promise<PeerModel> {
  const set = parseTileSet(parseXml(await readFile(path, "utf8"), path), subset);
  const nameOf = ({ tile, variant }: TileVariant): string => `${tile.name} ${variant}`;
  const data = {
    tilesize: 1,
    tiles: set.tiles.map((tile) => ({ ...tile, bitmap: [0, 0, 0, 0] })),
    neighbors: set.neighbours.map(([left, right]) => ({ left: nameOf(left), right: nameOf(right) })),
  };
  return new peer.SimpleTiledModel(data, null, side, side, false);
}

export async function peerImage(
  path: string,
  { n = 3, symmetry = 8 }: ExampleOptions,
  side: number,
): Promise<PeerModel> {
  const { data, width, height } = decodeImage(await readFile(path), path);
  return new peer.OverlappingModel(data, width, height, n, side, side, true, false, symmetry);
}

/** The milliseconds for one solved level with each seed, failed tries included. Empty if `tries` in a row fail. */
export function timePeer(model: PeerModel, seeds: number, tries: number): number[] {
  const times: number[] = [];
  for (let seed = 0; seed <= seeds; seed++) {
    const random = new Random(seed);
    const start = performance.now();
    for (let failures = 0; !model.generate(() => random.next()); ) {
      if (++failures === tries) return times;
    }
    // Seed 0 warms up.
    if (seed > 0) times.push(performance.now() - start);
  }
  return times;
}
