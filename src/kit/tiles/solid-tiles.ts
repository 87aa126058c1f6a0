import { SIDES, UP } from "../../topology/space.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Module } from "../kit.ts";
import { countTriangles, type Model } from "../mesh.ts";
import { centreAt, composeTile, heightOfSide } from "./composed-tiles.ts";
import type { TileSides } from "./read-sides.ts";
import { SAME_HEIGHT } from "./side-profile.ts";
import type { TileGround } from "./terrain.ts";
import { VIEW_PIXELS } from "./tile-grid.ts";

/** A solid tile is at least this many times as high as the agent, and this many cell widths. */
const MIN_HEIGHT = { agent: 1.4, width: 0.3 };
/** The most tiles that get a copy on a plinth. */
const MAX_PLINTHS = 12;
/** A plinth has the ground's colour, times this. */
const PLINTH_SHADE = 0.75;

/**
 * Open ground has no walls, so rooms are carved out of tiles that are too high to climb or to see over: the kit's own
 * block of cliff, or else its ground tiles on plain plinths. They weigh 0, so only a floor plan places them.
 * `blocks` are in metres.
 */
export function createSolidTiles(sides: TileSides, main: TileGround, blocks: readonly Model[]): Module[] {
  const { agent, cellSize, analysis, modules } = sides.kit;
  const [width] = cellSize;
  const ground = modules.find(({ name }) => name === main.module) as Module;
  const level = heightOfSide(sides, main.socket);
  // It must also be out of reach from the top of the kit's slopes.
  const height = Math.max(
    MIN_HEIGHT.agent * agent.height,
    MIN_HEIGHT.width * width,
    (analysis.rise ?? 0) + 2 * agent.climb,
  );

  const [block] = blocks
    .filter((model) => isBox(model, width, height))
    .sort((a, b) => countTriangles(a.mesh) - countTriangles(b.mesh));
  if (block) {
    const standing = centreAt(block, boundsOf(block.mesh) as Bounds, level);
    return [
      { ...composeTile(block.name, ground, [standing]), weight: 0, tile: { cover: "open", isSolid: true } },
    ];
  }
  const { colour } = sides.middleOf(main.socket);
  const shaded = [16, 8, 0].reduce(
    (sum, shift) => sum | ((((colour >> shift) & 255) * PLINTH_SHADE) << shift),
    0,
  );
  const material = createPlainMaterial("plinth", shaded);
  const covered = modules.filter(
    ({ tile, weight }) => tile?.ground === 0 && tile.cover !== "open" && weight > 0,
  );
  return [...new Set([ground, ...covered])].slice(0, MAX_PLINTHS).map((top) => {
    const underside = height + (boundsOf(top.mesh) as Bounds).min[1] - (SAME_HEIGHT * width) / 10;
    const plinth = createBox([-width / 2, 0, -width / 2], [width / 2, underside, width / 2], material);
    const lifted = moveContent(top, { by: [0, height, 0] });
    return {
      ...composeTile(`${top.name} (solid)`, lifted, [{ mesh: [plinth] }]),
      weight: 0,
      tile: { cover: top.tile?.cover ?? "open", isSolid: true },
    };
  });
}

/** Whether a model fills one cell up to a flat top, with no hole in a side. */
function isBox({ mesh }: Model, width: number, minHeight: number): boolean {
  const bounds = boundsOf(mesh) as Bounds;
  const [x, y, z] = sizeOfBounds(bounds);
  const gap = SAME_HEIGHT * width;
  const isFlush = (face: number): boolean => {
    const depths = new DepthMap(mesh, face, bounds, VIEW_PIXELS).depthsIn();
    return depths.length === VIEW_PIXELS * VIEW_PIXELS && depths[depths.length - 1] - depths[0] < 10 * gap;
  };
  return (
    Math.abs(x - width) < gap && Math.abs(z - width) < gap && y >= minHeight && [UP, ...SIDES].every(isFlush)
  );
}
