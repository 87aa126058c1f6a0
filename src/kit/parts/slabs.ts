import { Matrix4 } from "three";
import { quantile } from "../../util/lists.ts";
import { joinContents } from "../geometry/join-contents.ts";
import {
  BOTTOM,
  byPlainness,
  isNear,
  MeasuredModel,
  PIXELS,
  spread,
  TOP,
  transformContent,
} from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import { type Colour, colourDistance, type TextureReader } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import type { MeshPart, ModelContent } from "../mesh.ts";
import { hasWord, splitName } from "../sorting/model-names.ts";
import type { SlabFamily } from "./part-set.ts";
import type { RoleBook } from "./role-book.ts";

export const isFloorName = hasWord("floor flooring");
const isGroundName = hasWord("floor flooring ground road pavement tile path");
const isBorderName = hasWord("corner side edge inner");
const isCeilingName = hasWord("ceiling roof");

/** In widths: the most that a slab is thick, that its surface is uneven, and that anything sticks up from it. */
const MAX = { thickness: 0.3, unevenness: 0.04, bump: 0.08 };
/** In widths: how far from a corner of a tile a vertex may lie and still be on it. */
const CORNER_TOLERANCE = 0.0005;
/** In cells. */
const [GROUT_DEPTH, SILL_THICKNESS] = [0.003, 0.004];
/** In heights of the floor, so that it also closes the notch between two walls with rounded feet. */
const SILL_HEIGHT = 3;
/** How many tiles may lie along a wall. */
const PER_WALL = [1, 2, 3, 4];
/** A tile's rim must look the same after a half turn, or it is an edge or a corner of something. */
const RIM = { inset: 2, maxMismatch: 0.04, colour: 50, height: 0.02 };
/** Tiles whose colours lie this near are of one family. */
const FAMILY_COLOUR = 24;
/** In storeys. */
const PLAIN_THICKNESS = 0.03;

/** Whether a model is square and flat, and closed from above or from below. */
export function isSlab(model: MeasuredModel): boolean {
  const [width, height, depth] = model.size;
  if (!(width > 0 && isNear(depth, width, 0.03) && height <= MAX.thickness * width)) return false;
  return [TOP, BOTTOM].some((face) => model.view(face).coverage(0.03, 0.97, 0.03, 0.97) > 0.995);
}

/** Whether copies of it make an even floor, which tiles with kerbs, pits or rubble do not. */
export function isPlainSlab(
  model: MeasuredModel,
  pixelsOf: TextureReader = () => undefined,
  face = TOP,
): boolean {
  if (!isSlab(model) || isBorderName(model.name)) return false;
  const [view, width] = [model.view(face), model.size[0]];
  const depths = view.depthsIn(0.05, 0.95, 0.05, 0.95);
  const bump = quantile(depths, 1) - quantile(depths, 0.5);
  const isEven = face === BOTTOM || (spread(depths) <= MAX.unevenness * width && bump <= MAX.bump * width);
  if (!isEven || view.coverage(0.03, 0.97, 0.03, 0.97) <= 0.995) return false;
  const [near, far] = [RIM.inset, PIXELS - 1 - RIM.inset];
  let mismatches = 0;
  for (let along = near; along <= far; along++) {
    for (const [column, row] of [
      [along, near],
      [near, along],
    ]) {
      const opposite = [PIXELS - 1 - column, PIXELS - 1 - row] as const;
      const colours = [
        view.colourAt(column, row, pixelsOf) ?? 0,
        view.colourAt(...opposite, pixelsOf) ?? 0,
      ] as const;
      const step = Math.abs(view.depthAt(column, row) - view.depthAt(...opposite));
      if (!(step <= RIM.height * width) || colourDistance(...colours) > RIM.colour) mismatches++;
    }
  }
  return mismatches <= RIM.maxMismatch * 2 * (far - near + 1);
}

/** How many of a slab lie along a wall, if they fit it. */
export function countPerSide({ size }: MeasuredModel, length: number): number | undefined {
  return PER_WALL.find((count) => isNear(size[0] * count, length, 0.06));
}

interface KitFloors {
  readonly floors: SlabFamily[];
  readonly underside?: Module;
  readonly sill?: Module;
  /** From their surface to the lowest of their bottoms, in metres. */
  readonly depth: number;
}

/** The kit's floors, each with its surface at the floor's height. Without any, a plain one is supplied. */
export function takeFloors(book: RoleBook, colour: Colour): KitFloors {
  const { cellSize, floorHeight, pixelsOf } = book;
  const fits = (model: MeasuredModel): boolean =>
    countPerSide(model, cellSize[0]) !== undefined &&
    !isCeilingName(model.name) &&
    isPlainSlab(model, pixelsOf);
  const found = book.find(
    "floor",
    (model, isStated) => (isStated || fits(model) ? model : undefined),
    isGroundName,
  );
  const thickness = PLAIN_THICKNESS * cellSize[1];
  if (found.length === 0) {
    const tile = book.supply("floor", createSlab(cellSize[0], floorHeight - thickness, floorHeight, colour));
    return { floors: [{ tiles: [tile], perCell: 1 }], depth: thickness };
  }

  const groove = Math.max(...found.map(measureGroove));
  // The grout of all tiles lies at one height, or there would be a slit between two of them.
  const groutDepth = found.every(isSealed) ? 0 : groove + GROUT_DEPTH * cellSize[0];
  if (groutDepth > 0) book.noteSupplied("grout");
  const floors = toFamilies(book, found, TOP, (model) => {
    const tile = moveContent(model.content, { by: [0, floorHeight - measureSurface(model), 0] });
    const height = floorHeight - groutDepth;
    const grout =
      groutDepth > 0 ? [createSlab(model.size[0], height, height, model.colour(TOP, pixelsOf))] : [];
    return book.use("floor", model.name, joinContents([tile, ...grout]));
  });
  const sill = groove > floorHeight ? supplySill(book, groove, colour) : undefined;
  const depth = Math.max(thickness, groutDepth, ...found.map(measureSurface));
  if (found.every((model) => model.view(BOTTOM).coverage() > 0.95)) return { floors, sill, depth };
  const below = createSlab(
    cellSize[0],
    floorHeight - depth - thickness,
    floorHeight - depth,
    found[0].colour(TOP, pixelsOf),
  );
  return { floors, sill, underside: book.supply("undersides of floors", below), depth: depth + thickness };
}

/** The kit's ceilings, each facing down, with its back at `height`. */
export function takeCeilings(book: RoleBook, height: number): SlabFamily[] {
  const { cellSize, pixelsOf } = book;
  const found = book.find("ceiling", (model, isStated) => {
    const isCandidate = isSlab(model) && countPerSide(model, cellSize[0]) !== undefined;
    const facesDownOnly = isCandidate && model.view(TOP).coverage() < 0.5;
    if (!(isStated || (isCandidate && (isCeilingName(model.name) || facesDownOnly)))) return undefined;
    const hung = facingDown(model);
    return isStated || isPlainSlab(hung, pixelsOf, BOTTOM) ? hung : undefined;
  });
  return toFamilies(book, found, BOTTOM, (model) => {
    const thickness = model.view(TOP).coverage() > 0.95 ? 0 : PLAIN_THICKNESS * cellSize[1];
    const hung = moveContent(model.content, { by: [0, height - thickness - model.size[1], 0] });
    if (thickness === 0) return book.use("ceiling", model.name, hung);
    book.noteSupplied("backs of ceilings");
    const back = createSlab(model.size[0], height - thickness, height, model.colour(BOTTOM, pixelsOf));
    return book.use("ceiling", model.name, joinContents([hung, back]));
  });
}

export function createSlab(side: number, bottom: number, top: number, colour: Colour): ModelContent {
  const material = createPlainMaterial("slab", colour);
  const between = (low: number, high: number): MeshPart =>
    createBox([-side / 2, low, -side / 2], [side / 2, high, side / 2], material);
  // Its sides stop short of its top, or they would show as hairlines between two slabs.
  return { mesh: [between(bottom, top - (top - bottom) / 8), between(top, top)] };
}

function measureSurface(tile: MeasuredModel): number {
  return quantile(tile.view(TOP).depthsIn(), 0.5) || 0;
}

/** How far below its surface the lowest point lies that shows from above. */
function measureGroove(tile: MeasuredModel): number {
  return measureSurface(tile) - quantile(tile.view(TOP).depthsIn(), 0) || 0;
}

/** Tiles with rounded corners or without sides leave pinholes where they meet. */
function isSealed({ content, size }: MeasuredModel): boolean {
  const reach = (0.5 - CORNER_TOLERANCE) * size[0];
  const cornerHeights = content.mesh.flatMap(({ positions }) => [
    ...positions.filter(
      (_, at) => at % 3 === 1 && Math.abs(positions[at - 1]) >= reach && Math.abs(positions[at + 1]) >= reach,
    ),
  ]);
  const side = Math.max(...cornerHeights) - Math.min(...cornerHeights);
  return side >= Math.min(size[1], GROUT_DEPTH * size[0]);
}

/** A thin board for under a wall, which stops the floor's grooves from running out beneath it. */
function supplySill(book: RoleBook, groove: number, colour: Colour): Module {
  const [length] = book.cellSize;
  // A groove may be deeper between two pixels than at either.
  const bottom = book.floorHeight - groove - length / PIXELS;
  const [x, z] = [length / 2, SILL_THICKNESS * length];
  const board = createBox(
    [-x, bottom, -z / 2],
    [x, SILL_HEIGHT * book.floorHeight, z / 2],
    createPlainMaterial("sill", colour),
  );
  return book.supply("sills", { mesh: [board] });
}

/** Ceilings are often modelled face up, like floors. */
function facingDown(model: MeasuredModel): MeasuredModel {
  const [top, bottom] = [model.view(TOP), model.view(BOTTOM)];
  const facesUp =
    Math.abs(top.coverage() - bottom.coverage()) > 0.05
      ? top.coverage() > bottom.coverage()
      : spread(top.depthsIn()) > spread(bottom.depthsIn());
  return facesUp
    ? new MeasuredModel(model.name, transformContent(model.content, new Matrix4().makeScale(1, -1, -1)))
    : model;
}

/** "floor_tile_broken_A" is a variant of "floor_tile", and "floor_dirt" is not. Names that say nothing allow anything. */
function isVariantOf(name: string, plain: string): boolean {
  const words = splitName(name);
  return (
    !isGroundName(plain) ||
    isCeilingName(plain) ||
    splitName(plain).every((word) => word.length === 1 || words.includes(word))
  );
}

/** Groups tiles by size, colour and name. The family of the plainest comes first. */
function toFamilies(
  { cellSize, pixelsOf }: RoleBook,
  models: readonly MeasuredModel[],
  face: number,
  toTile: (model: MeasuredModel) => Module,
): SlabFamily[] {
  const families: { tiles: Module[]; perCell: number; colour: Colour }[] = [];
  for (const model of models.toSorted(byPlainness)) {
    const perCell = Math.min(PER_WALL.length, Math.max(1, Math.round(cellSize[0] / model.size[0])));
    const colour = model.colour(face, pixelsOf);
    const tile = toTile(model.resized([cellSize[0] / perCell, undefined, cellSize[0] / perCell]));
    const family = families.find(
      (each) =>
        each.perCell === perCell &&
        colourDistance(each.colour, colour) <= FAMILY_COLOUR &&
        isVariantOf(model.name, each.tiles[0].name),
    );
    if (family) family.tiles.push(tile);
    else families.push({ tiles: [tile], perCell, colour });
  }
  return families.map(({ tiles, perCell }) => ({ tiles, perCell }));
}
