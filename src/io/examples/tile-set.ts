import { DEFAULT_AGENT } from "../../kit/agent.ts";
import type { Kit, Module, Socket } from "../../kit/kit.ts";
import type { Mesh } from "../../kit/mesh.ts";
import { compose, ORIENTATIONS, type Orientation } from "../../kit/orientation.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Tile, TileSet } from "./parse-tile-set.ts";
import { orientationOf, symmetriesOf, variantCountOf, variantIn } from "./tile-symmetry.ts";

const [PLAIN, QUARTER_TURN, HALF_TURN, THREE_QUARTER_TURN] = ORIENTATIONS;
/** Swaps a picture's top and bottom, and leaves its right side on the right. */
const UPSIDE_DOWN: Orientation = { turns: 2, mirrored: true };
/** The socket on every tile's top and bottom face. */
const FLAT = "flat";

const DEFAULT_TILE_MAP_SIZE: Vec3 = [24, 1, 24];

/** The pictures that a set needs, without their ending. */
export function pictureNamesOf({ tiles, unique }: TileSet): string[] {
  return tiles.flatMap((tile) =>
    unique ? variantNumbersOf(tile).map((variant) => `${tile.name} ${variant}`) : tile.name,
  );
}

/**
 * A tile set as a kit. The socket "corner 1" is the right side of that variant. Every side of every variant is
 * the right side of some other, so a listed pair also fits when both tiles are turned or mirrored together.
 */
export function tileSetKit(name: string, set: TileSet, pictures: ReadonlyMap<string, Mesh>): Kit {
  const modules = set.tiles.flatMap((tile): Module[] => {
    const variants = variantNumbersOf(tile);
    if (set.unique) {
      return variants.map((variant) => ({
        name: `${tile.name} ${variant}`,
        tags: [tile.name],
        weight: tile.weight,
        sockets: socketsOf(tile, orientationOf(variant)),
        orientations: [PLAIN],
        symmetries: [PLAIN],
        mesh: pictures.get(`${tile.name} ${variant}`) ?? [],
      }));
    }
    return [
      {
        name: tile.name,
        tags: [],
        weight: tile.weight * variants.length,
        sockets: socketsOf(tile, PLAIN),
        orientations: variants.map(orientationOf),
        symmetries: symmetriesOf(tile.symmetry),
        mesh: pictures.get(tile.name) ?? [],
      },
    ];
  });
  return tileMapKit(name, modules, buildSockets(set));
}

/** A kit of flat pictures, each one metre wide. */
export function tileMapKit(name: string, modules: readonly Module[], sockets: Kit["sockets"]): Kit {
  return {
    name,
    cellSize: [1, 1, 1],
    agent: DEFAULT_AGENT,
    modules,
    sockets,
    exclusions: [],
    borders: {},
    defaultSize: DEFAULT_TILE_MAP_SIZE,
    warnings: [],
  };
}

function variantNumbersOf({ symmetry }: Tile): number[] {
  return Array.from({ length: variantCountOf(symmetry) }, (_, variant) => variant);
}

/** The socket on the right of a tile that has been through these orientations, one after the other. */
function rightSide(tile: Tile, ...orientations: Orientation[]): string {
  return `${tile.name} ${variantIn(tile.symmetry, orientations.reduce(compose))}`;
}

function socketsOf(tile: Tile, orientation: Orientation): Module["sockets"] {
  return {
    "+x": rightSide(tile, orientation),
    "-x": rightSide(tile, orientation, HALF_TURN),
    "+y": FLAT,
    "-y": FLAT,
    "+z": rightSide(tile, orientation, QUARTER_TURN),
    "-z": rightSide(tile, orientation, THREE_QUARTER_TURN),
  };
}

function buildSockets({ tiles, neighbours }: TileSet): Map<string, Socket> {
  const sockets = new Map([[FLAT, { fits: new Set([FLAT]), mirrored: FLAT, turned: FLAT }]]);
  for (const tile of tiles) {
    for (const orientation of variantNumbersOf(tile).map(orientationOf)) {
      const name = rightSide(tile, orientation);
      sockets.set(name, {
        fits: new Set(),
        mirrored: rightSide(tile, orientation, UPSIDE_DOWN),
        turned: name,
      });
    }
  }
  for (const [left, right] of neighbours) {
    for (const flip of [PLAIN, UPSIDE_DOWN]) {
      const a = rightSide(left.tile, orientationOf(left.variant), flip);
      const b = rightSide(right.tile, orientationOf(right.variant), HALF_TURN, flip);
      sockets.get(a)?.fits.add(b);
      sockets.get(b)?.fits.add(a);
    }
  }
  return sockets;
}
