import { UP } from "../../topology/space.ts";
import { quantile } from "../../util/lists.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { roundWithin, tallyNearValues } from "../fitting/planes.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour, TextureReader } from "../geometry/surface-colour.ts";
import type { Model } from "../mesh.ts";
import { isNamedNature, isNamedPiece } from "../props/outdoor-props.ts";
import { SAME_LENGTH, type TileGrid } from "./tile-grid.ts";
import { isNamedBuilding } from "./tile-names.ts";

/** The names of the tiles that are made for a kit without open ground, and for one of houses without streets. */
export const SUPPLIED_GROUND = "(ground)";
export const SUPPLIED_STREET = "(street)";

/** A folder without tiles gets ground if it has this many plants and rocks, or houses, and they are this share of it. */
const MIN_SCENERY = { count: 8, share: 0.6 };
const MIN_HOUSES = { count: 5, share: 0.35 };
/** If more than this share of the houses have one width, they are blocks that houses are built from. */
const MAX_SAME_WIDTH = 0.6;
/** In cell widths. */
const THICKNESS = 0.05;
const STREET = { halfWidth: 0.38, depth: 0.02 };
const COLOURS = { lawn: 0x6aa84f, pavement: 0xb4b4b8, asphalt: 0x4a4c52 };
const VIEW_PIXELS = 8;
/** The sides through which each piece of street leaves, as steps along x and z. */
const STREET_PIECES = {
  [SUPPLIED_STREET]: ["1,0", "-1,0"],
  "(street bend)": ["1,0", "0,1"],
  "(street fork)": ["1,0", "-1,0", "0,1"],
  "(street crossing)": ["1,0", "-1,0", "0,1", "0,-1"],
};

/** For a folder of trees and rocks, or of houses: cells that most of them fit into, and plain tiles to stand them on. */
export function supplyTiles(
  models: readonly Model[],
  pixelsOf: TextureReader,
): { grid: TileGrid; tiles: Model[] } | undefined {
  const solid = models.filter(({ mesh }) => boundsOf(mesh));
  const scenery = solid.filter(({ name }) => isNamedNature(name));
  const houses = solid.filter(({ name }) => isNamedBuilding(name) && !isNamedPiece(name));
  const isMostly = (some: readonly Model[], { count, share }: typeof MIN_SCENERY): boolean =>
    some.length >= Math.max(count, share * models.length);
  const isTown = isMostly(houses, MIN_HOUSES);
  if (!isTown && !isMostly(scenery, MIN_SCENERY)) return undefined;
  const widths = (isTown ? houses : scenery)
    .map(({ mesh }) => sizeOfBounds(boundsOf(mesh) as Bounds))
    .map(([x, , z]) => Math.max(x, z))
    .sort((a, b) => a - b);
  const wide = quantile(widths, isTown ? 0.8 : 0.9);
  if (isTown && tallyNearValues(widths, SAME_LENGTH * wide)[0].votes > MAX_SAME_WIDTH * widths.length)
    return undefined;
  const width = roundWithin(1.15 * wide, 0.1 * wide);
  const colour = findGreen(scenery, pixelsOf) ?? (isTown ? COLOURS.pavement : COLOURS.lawn);
  const ground = createGroundTile([0, 0], width, [-THICKNESS * width, 0], colour);
  const streets = Object.entries(isTown ? STREET_PIECES : {}).map(([name, exits]) =>
    createStreet(name, exits as string[], width, colour),
  );
  return { grid: { shape: cellShapeOf({}), width, turns: 0 }, tiles: [ground, ...streets] };
}

/** The middling green of some plants, from above. */
function findGreen(plants: readonly Model[], pixelsOf: TextureReader): Colour | undefined {
  const greens = plants
    .map(({ mesh }) => new DepthMap(mesh, UP, boundsOf(mesh) as Bounds, VIEW_PIXELS))
    .flatMap((view) => view.colourAt(VIEW_PIXELS / 2, VIEW_PIXELS / 2, pixelsOf) ?? [])
    .filter((colour) => ((colour >> 8) & 255) > Math.max(colour >> 16, colour & 255));
  return greens.sort((a, b) => a - b)[greens.length >> 1];
}

/** A square slab between two heights. One that would have no thickness gets a little. */
export function createGroundTile(
  [x, z]: readonly [number, number],
  width: number,
  [bottom, top]: readonly [number, number],
  colour: Colour,
): Model {
  const half = width / 2;
  const low = Math.min(bottom, top - width / 1000);
  const slab = createBox(
    [x - half, low, z - half],
    [x + half, top, z + half],
    createPlainMaterial("ground", colour),
  );
  return { name: SUPPLIED_GROUND, file: "", mesh: [slab] };
}

/** Three by three boxes, of which the middle one and those towards the exits are asphalt. */
function createStreet(name: string, exits: readonly string[], width: number, colour: Colour): Model {
  const [verge, asphalt] = [
    createPlainMaterial("ground", colour),
    createPlainMaterial("asphalt", COLOURS.asphalt),
  ];
  const edges = [-0.5, -STREET.halfWidth, STREET.halfWidth, 0.5].map((at) => at * width);
  const mesh = [0, 1, 2].flatMap((x) =>
    [0, 1, 2].map((z) => {
      const isStreet = ["0,0", ...exits].includes(`${x - 1},${z - 1}`);
      const top = isStreet ? -STREET.depth * width : 0;
      return createBox(
        [edges[x], -THICKNESS * width, edges[z]],
        [edges[x + 1], top, edges[z + 1]],
        isStreet ? asphalt : verge,
      );
    }),
  );
  return { name, file: "", mesh };
}
