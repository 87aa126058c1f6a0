import type { TerrainStyle } from "../../kit/tiles/terrain.ts";
import { createNoise } from "../../solver/noise.ts";
import type { Random } from "../../solver/random.ts";
import type { Grid } from "../../topology/grid.ts";
import { drawAcross, drawBranches, joinLooseEnds } from "./country-routes.ts";
import { drawGroundPatches } from "./ground-patches.ts";
import type { LandscapeSketch } from "./sketch.ts";
import { drawStreets } from "./streets.ts";

/** The chance of a building on a cell beside a road, beside the end of a side road, and elsewhere. */
const BUILDING_CHANCES: Record<TerrainStyle, { roadside: number; atEnd: number; elsewhere: number }> = {
  town: { roadside: 0.92, atEnd: 1, elsewhere: 0 },
  country: { roadside: 0.07, atEnd: 0.55, elsewhere: 0.012 },
  circuit: { roadside: 0.1, atEnd: 0, elsewhere: 0 },
  trail: { roadside: 0.04, atEnd: 0, elsewhere: 0.01 },
};
/** Scenery stands on this share of the cells where a smooth noise is above the threshold, and on that of the others. */
const WOODS = { threshold: 0.56, inside: 0.85, outside: 0.05, wavelength: 3.5 };
/** The share of a town's cells without a building that get scenery, such as a fountain. */
const TOWN_SCENERY = 0.85;
/** The same for water, and for the walls of a floor plan. */
const WATER_SCENERY = 0.12;
const WALL_SCENERY = 0.5;

/** Fills a sketch: the river first, then other grounds, roads, and what stands on the ground. */
export function drawLandscape(
  sketch: LandscapeSketch,
  style: TerrainStyle,
  grid: Grid,
  random: Random,
): void {
  const [road, river] = ["road", "river"].map((kind) =>
    sketch.terrain.routes.findIndex((route) => route.kind === kind),
  );
  const walls = sketch.cells.filter((cell) => sketch.isSolid(cell));
  if (walls.length > 0) {
    // The rooms of a floor plan stay clear, and only the walls around them get scenery.
    for (const cell of walls)
      sketch.covers[cell] = style === "town" ? "building" : random.next() < WALL_SCENERY ? "scenery" : "open";
    return;
  }
  for (const route of [river, road]) joinLooseEnds(sketch, route, random);
  const axis = random.below(2);
  const hasStreets =
    style === "town" &&
    road >= 0 &&
    sketch.lattice.sideCount === 4 &&
    drawStreets(sketch, road, grid, random);
  let ends: number[] = [];
  if (!hasStreets) {
    const hasRoads = road >= 0 && (style === "country" || style === "town");
    if (river >= 0) drawAcross(sketch, river, axis, random);
    // Without a bridge, the road stays on one bank.
    if (hasRoads && !drawAcross(sketch, road, 1 - axis, random)) drawAcross(sketch, road, axis, random);
    if (river >= 0 && hasRoads) drawBranches(sketch, river, random);
    drawGroundPatches(sketch, random);
    if (hasRoads) ends = drawBranches(sketch, road, random);
  }
  drawCover(sketch, style, road, new Set(ends), random);
}

function drawCover(
  sketch: LandscapeSketch,
  style: TerrainStyle,
  road: number,
  ends: ReadonlySet<number>,
  random: Random,
): void {
  const { lattice } = sketch;
  const chances = BUILDING_CHANCES[style];
  const woods = createNoise(random, WOODS.wavelength);
  for (const cell of sketch.cells) {
    const around = lattice.around(cell);
    const roadSides = [...around.keys()].filter((side) => sketch.sidesOf(around[side], road) !== 0);
    const isAtEnd = around.some((next) => ends.has(next));
    const chance = isAtEnd ? chances.atEnd : roadSides.length > 0 ? chances.roadside : chances.elsewhere;
    const isWooded = woods(lattice.x[cell], lattice.z[cell]) > WOODS.threshold;
    const isWater = sketch.terrain.grounds[sketch.grounds[cell]]?.isWater;
    const inland = style === "town" ? TOWN_SCENERY : isWooded ? WOODS.inside : WOODS.outside;
    const scenery = isWater ? WATER_SCENERY : inland;
    if (random.next() < chance) {
      sketch.covers[cell] = "building";
      sketch.fronts[cell] = random.pick(roadSides) ?? random.below(lattice.sideCount);
    } else if (random.next() < scenery) sketch.covers[cell] = "scenery";
  }
}
