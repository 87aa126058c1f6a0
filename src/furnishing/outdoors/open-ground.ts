import { cellShapeOf } from "../../kit/cell-shape.ts";
import { type Kit, sideSocketsOf } from "../../kit/kit.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { OpenGround } from "./scatter-props.ts";
import { LEVEL_TOLERANCE, type PlacedSurface, type SurfaceMap } from "./surface-map.ts";

/** In cell widths: where a cell is tried, along x and along z. */
const SPOTS = [-0.3, 0, 0.3];
/** In cell widths: the circles around a spot that are searched for obstacles. */
const RADII = [0.06, 0.12, 0.19, 0.27, 0.36, 0.46, 0.58, 0.75, 1];
/** In cell widths: how near to a building's tile a spot is beside it. */
const YARD = 0.3;
/** The share of a tile, and of any other module, that must be level for it to count as ground. */
const MIN_LEVEL_SHARE = { tile: 0.3, other: 0.9 };
/** Twelve directions, without trigonometry. */
const DIRECTIONS = [0, 1, 2, 3, 4, 5].flatMap((turns) =>
  (
    [
      [1, 0, 0],
      [0, 0, 1],
    ] as const
  ).map((axis) => cellShapeOf({ cell: "hex" }).orientPoint(axis, { turns, mirrored: false })),
);

/** The open land of a level, or its open water. Roads and buildings are neither. */
export function findOpenGround(level: Level, map: SurfaceMap, place: "ground" | "water"): OpenGround[] {
  const { kit } = level;
  const [width] = kit.cellSize;
  // Any floor of a level with rooms or markers may be part of a route.
  const isWalked = level.placements.some(({ room, markers }) => room !== undefined || markers);
  const mayHold = ({ module }: PlacedSurface): boolean => !isWalked || module.tile?.isSolid === true;
  const open = new Set(
    map.surfaces.filter((surface) => classify(surface, kit) === place && mayHold(surface)),
  );
  return [...open].flatMap((surface) => {
    const { placement, origin, view, module } = surface;
    const isRiver = place === "water" && module.tile?.ground === undefined;
    const height = isRiver ? map.heightAt(origin[0], origin[2]) : origin[1] + view.level;
    const isOpenAt = (x: number, z: number): boolean =>
      Math.abs(map.heightAt(x, z) - height) <= LEVEL_TOLERANCE * width &&
      open.has(map.found as PlacedSurface);
    if (isRiver && height > origin[1] + view.map.depthsIn()[0] + LEVEL_TOLERANCE * width) return [];
    return SPOTS.flatMap((right) =>
      SPOTS.flatMap((down) => {
        const offset: Vec3 = [right * width, height - origin[1], down * width];
        const [x, z] = [origin[0] + offset[0], origin[2] + offset[2]];
        if (!isOpenAt(x, z)) return [];
        const blocked = RADII.findIndex((radius) =>
          DIRECTIONS.some(
            ([alongX, , alongZ]) => !isOpenAt(x + alongX * radius * width, z + alongZ * radius * width),
          ),
        );
        const isByBuilding = DIRECTIONS.some(([alongX, , alongZ]) => {
          map.heightAt(x + alongX * YARD * width, z + alongZ * YARD * width);
          return map.found?.module.tile?.cover === "building";
        });
        return blocked === 0
          ? []
          : {
              cell: placement.cell,
              offset,
              isByBuilding,
              radius: RADII[(blocked < 0 ? RADII.length : blocked) - 1] * width,
            };
      }),
    );
  });
}

function classify({ module, view }: PlacedSurface, { analysis }: Kit): "ground" | "water" | undefined {
  const { tile, pass } = module;
  if (pass) return undefined;
  if (!tile || !analysis?.terrain) return view.levelShare >= MIN_LEVEL_SHARE.other ? "ground" : undefined;
  const { grounds, routes } = analysis.terrain;
  if (tile.cover === "building") return undefined;
  if (tile.isSolid) return "ground";
  if (tile.ground === undefined) {
    const kinds = routes
      .filter(({ socket }) => sideSocketsOf(module).includes(socket))
      .map(({ kind }) => kind);
    return `${kinds}` === "river" ? "water" : undefined;
  }
  if (view.levelShare < MIN_LEVEL_SHARE.tile) return undefined;
  const { isWater, isRaised } = grounds[tile.ground];
  // Sand, stone and bare earth stay bare.
  return isWater ? "water" : tile.ground === 0 || isRaised ? "ground" : undefined;
}
