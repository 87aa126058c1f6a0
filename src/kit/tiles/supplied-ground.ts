import { UP } from "../../topology/space.ts";
import { most } from "../../util/lists.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { roundWithin } from "../fitting/planes.ts";
import { type Bounds, boundsOf } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour, TextureReader } from "../geometry/surface-colour.ts";
import type { Model } from "../mesh.ts";
import { isNamedNature } from "../props/outdoor-props.ts";
import { quantile, sizeOfBounds, type TileGrid } from "./tile-grid.ts";

/** The name of the tile that is made for a kit without open ground. */
export const SUPPLIED_GROUND = "(ground)";

/** A folder without tiles is scenery for open ground if it has this many models, and this share of them are such. */
const MIN_SCENERY = { count: 8, share: 0.6 };
/** In cell widths. */
const THICKNESS = 0.05;
const LAWN: Colour = 0x6aa84f;
const VIEW_PIXELS = 8;

/** For a folder of trees, rocks and plants: cells that most of them fit into, and a lawn in their own green. */
export function supplyLawn(
  models: readonly Model[],
  pixelsOf: TextureReader,
): { grid: TileGrid; tile: Model } | undefined {
  const scenery = models.filter(({ name, mesh }) => isNamedNature(name) && boundsOf(mesh));
  if (scenery.length < Math.max(MIN_SCENERY.count, MIN_SCENERY.share * models.length)) return undefined;
  const widths = scenery.map(({ mesh }) => {
    const [x, , z] = sizeOfBounds(boundsOf(mesh) as Bounds);
    return Math.max(x, z);
  });
  const wide = quantile(
    widths.sort((a, b) => a - b),
    0.9,
  );
  const width = roundWithin(1.2 * wide, 0.1 * wide);
  const greenness = (colour: Colour): number => ((colour >> 8) & 255) - most([colour >> 16, colour & 255]);
  const greens = scenery
    .map(({ mesh }) => new DepthMap(mesh, UP, boundsOf(mesh) as Bounds, VIEW_PIXELS))
    .flatMap((view) => view.colourAt(VIEW_PIXELS / 2, VIEW_PIXELS / 2, pixelsOf) ?? [])
    .filter((colour) => greenness(colour) > 0)
    .sort((a, b) => a - b);
  const tile = createGroundTile([0, 0], width, [-THICKNESS * width, 0], quantile(greens, 0.5) ?? LAWN);
  return { grid: { shape: cellShapeOf({}), width, turns: 0 }, tile };
}

/** A square slab between two heights. One that would have no thickness gets a little. */
export function createGroundTile(
  [x, z]: readonly [number, number],
  width: number,
  [bottom, top]: readonly [number, number],
  colour: Colour,
): Model {
  const half = width / 2;
  const material = createPlainMaterial("ground", colour);
  const low = Math.min(bottom, top - width / 1000);
  return {
    name: SUPPLIED_GROUND,
    file: "",
    mesh: [createBox([x - half, low, z - half], [x + half, top, z + half], material)],
  };
}
