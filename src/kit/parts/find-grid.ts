import { roundWithin } from "../fitting/planes.ts";
import { isNear, type MeasuredModel, TOP } from "../geometry/measured-model.ts";
import { hasWord, splitName } from "../sorting/model-names.ts";
import type { Role } from "../sorting/roles.ts";
import { isSymmetric, isWallName, type Panel, readPanel, THIN } from "./panels.ts";
import { countPerSide, isFloorName, isPlainSlab, isSlab } from "./slabs.ts";

/** The size of a kit's walls, in the units of its files. */
export interface WallGrid {
  readonly length: number;
  readonly height: number;
  readonly isBlock: boolean;
  /** Whether the models look like a kit of parts, as opposed to another kind of kit that has a wall or two. */
  readonly isConvincing: boolean;
}

export const isDoorwayName = hasWord("door doorway gate arch archway opening entrance");

/** Walls of one size differ by no more than these shares. A doorway may be a free-standing arch, and larger. */
const WALL_TOLERANCE = { length: 0.06, height: 0.08 };
const DOORWAY_TOLERANCE = { length: 0.15, minHeight: 0.75, maxHeight: 1.6 };
/** A kit with this many shaped ground tiles, and fewer walls than that, is a kit of tiles. */
const MIN_GROUND_TILES = 8;
/** A kit in which more than this share of the models are whole cells is a kit of blocks, whatever walls it has. */
const MAX_WHOLE_CELL_SHARE = 0.6;
/** Lengths are rounded by at most this share. */
const ROUNDING = 5e-4;

export function isWallSized({ model: { size } }: Panel, length: number, height: number): boolean {
  return isNear(size[0], length, WALL_TOLERANCE.length) && isNear(size[1], height, WALL_TOLERANCE.height);
}

export function isDoorwaySized({ model: { size } }: Panel, length: number, height: number): boolean {
  const { minHeight, maxHeight } = DOORWAY_TOLERANCE;
  return (
    isNear(size[0], length, DOORWAY_TOLERANCE.length) &&
    size[1] >= minHeight * height &&
    size[1] <= maxHeight * height
  );
}

/** Takes the wall that has the most to go with it: others of its size, a doorway, a floor and a name. */
export function findGrid(
  models: readonly MeasuredModel[],
  statedRole: (name: string) => Role | undefined,
): WallGrid | undefined {
  const free = models.filter(({ name }) =>
    [undefined, "wall", "window", "doorway"].includes(statedRole(name)),
  );
  // Most models are props, and few of those are flat. Only the name can make any other a wall or a gate.
  const mayBePanel = ({ name, size: [x, , z] }: MeasuredModel): boolean =>
    Math.min(x, z) <= THIN.depth * Math.max(x, z) ||
    isWallName(name) ||
    isDoorwayName(name) ||
    statedRole(name) !== undefined;
  const panels = free.filter(mayBePanel).flatMap((model) => readPanel(model) ?? []);
  const slabs = models.filter(isSlab);
  const [best] = panels
    .filter((panel) => statedRole(panel.model.name) === "wall" || isPlainWall(panel))
    .map(({ model, isBlock }) => {
      const [length, height] = model.size;
      const alike = panels.filter(
        (panel) => panel.shape && panel.isBlock === isBlock && isWallSized(panel, length, height),
      );
      const hasDoorway = panels.some(
        (panel) => panel.shape === "doorway" && isDoorwaySized(panel, length, height),
      );
      const floors = slabs.filter((slab) => countPerSide(slab, length) !== undefined);
      const isNamed = isWallName(model.name) || statedRole(model.name) === "wall";
      const evidence =
        3 * Number(isNamed) + 2 * Number(hasDoorway) + Number(floors.length > 0) - Number(isBlock);
      return { length, height, isBlock, alike, hasDoorway, floors, isNamed, evidence };
    })
    .sort((a, b) => b.evidence - a.evidence || b.alike.length - a.alike.length || b.length - a.length);
  if (!best) return undefined;

  const { alike, floors, hasDoorway, isNamed, isBlock } = best;
  // Trim may make a wall a little longer than its floor, and it is floors that must meet.
  const [length = best.length] = floors
    .map((floor) => floor.size[0] * (countPerSide(floor, best.length) ?? 1))
    .sort((a, b) => Math.abs(a - best.length) - Math.abs(b - best.length));
  const heights = alike.map(({ model }) => model.size[1]).sort((a, b) => a - b);
  const usual = heights[(heights.length - 1) >> 1];
  const height = isNear(best.height, usual, WALL_TOLERANCE.height / 2) ? usual : best.height;
  const tiles = models.filter((model) => isGroundTile(model, length) && !isPlainSlab(model));
  const isTileKit =
    tiles.length >= Math.max(MIN_GROUND_TILES, alike.length) && !floors.some(({ name }) => isFloorName(name));
  const wholeCells = models.filter((model) => isWholeCell(model, length));
  const isBlockKit = !isBlock && wholeCells.length > MAX_WHOLE_CELL_SHARE * models.length;
  const hasCompany = hasDoorway ? isNamed || floors.length > 0 : isNamed && alike.length + floors.length > 2;
  return {
    length: roundWithin(length, ROUNDING * length),
    height: roundWithin(height, ROUNDING * height),
    isBlock,
    isConvincing: hasCompany && !isTileKit && !isBlockKit,
  };
}

function isPlainWall(panel: Panel): boolean {
  const { model, shape, isBlock } = panel;
  return (
    shape === "wall" &&
    !isDoorwayName(model.name) &&
    (!isBlock || (isJustWall(model.name) && isSymmetric(panel)))
  );
}

/** Any cube is as good as a wall, so only its name tells that it is meant as one. */
function isJustWall(name: string): boolean {
  return isWallName(name) && splitName(name).filter((word) => word.length > 1).length <= 2;
}

function isWholeCell({ size: [width, height, depth] }: MeasuredModel, length: number): boolean {
  return [width, depth].every((side) => isNear(side, 1.1 * length, 0.2)) && height > length / 4;
}

function isGroundTile(model: MeasuredModel, length: number): boolean {
  const [width, height, depth] = model.size;
  const isCellSized = isNear(Math.min(width, depth), length, 0.1) && isNear(width, depth, 0.2);
  return isCellSized && height <= 0.55 * length && model.view(TOP).coverage() > 0.7;
}
