import { Box3, Matrix4, Vector3 } from "three";
import { tallyNearValues } from "../../../kit/fitting/planes.ts";
import { isDrawn, type PlacedNode, withDescendants } from "../placed-node.ts";
import { baseArea } from "./base-area.ts";

/** Stands a Z-up model upright: +z becomes +y, and +y becomes -z. */
export const Z_UP_TO_Y_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

/** A model's nodes, and the point of its file that is its origin. */
export interface ModelInFile {
  readonly nodes: readonly PlacedNode[];
  readonly origin: Vector3;
}

interface MeasuredModel {
  readonly meshes: readonly PlacedNode[];
  readonly bounds: Box3;
  readonly origin: Vector3;
  readonly size: Vector3;
}

/** How far lengths may differ and be equal, as a share of the model's longest side. */
const TOLERANCE = 0.02;
/** Z is up only if this many times more models say so than say that Y is. */
const MIN_MAJORITY = 3;
/** The share of the models that must be centred over their origin, or else the share that must be tiles. */
const MIN_CENTRED_SHARE = 0.3;
const MIN_TILE_SHARE = 0.75;
/** The share of its footprint that a tile's base covers. */
const MIN_BASE = 0.9;

/** Whether the models stand on the plane of x and y. In doubt they do not: a wall looks like a floor on its edge. */
export function looksZUp(models: readonly ModelInFile[]): boolean {
  const measured = models.map(measure).filter(({ meshes }) => meshes.length > 0);
  const isLikely = (count: (up: "y" | "z") => number, share: number): boolean =>
    count("z") >= Math.max(2, share * measured.length, MIN_MAJORITY * count("y"));
  const centred = (up: "y" | "z"): number => measured.filter((model) => standsCentred(model, up)).length;
  if (isLikely(centred, MIN_CENTRED_SHARE)) return true;
  return centred("y") === 0 && isLikely((up) => countTiles(measured, up), MIN_TILE_SHARE);
}

function measure({ nodes, origin }: ModelInFile): MeasuredModel {
  const bounds = nodes.reduce((box, each) => box.union(each.bounds), new Box3());
  const meshes = withDescendants(nodes).filter(({ node }) => isDrawn(node));
  return { meshes, bounds, origin, size: bounds.getSize(new Vector3()) };
}

/** Whether its origin is the middle of its base. A flat tile counts only for the axis that it faces. */
function standsCentred({ bounds, origin, size }: MeasuredModel, up: "y" | "z"): boolean {
  const slack = TOLERANCE * Math.max(...size);
  const centre = bounds.getCenter(new Vector3()).sub(origin);
  const across = up === "y" ? "z" : "y";
  const isCentred = Math.abs(centre.x) <= slack && Math.abs(centre[across]) <= slack;
  // A thin slab is near its origin whichever way is up, so the base is measured against the height.
  const isOnBase = Math.abs(bounds.min[up] - origin[up]) <= TOLERANCE * size[up] + slack / 100;
  return isCentred && isOnBase && size[across] > 2 * slack;
}

/** How many have a solid square base of the commonest width. Tiles differ in height, where equal slabs may be walls. */
function countTiles(models: readonly MeasuredModel[], up: "y" | "z"): number {
  const across = up === "y" ? "z" : "y";
  const square = models.filter(({ size }) => Math.abs(size.x - size[across]) <= TOLERANCE * size.x);
  const widths = square.map(({ size }) => size.x);
  const [{ at: width } = { at: 0 }] = tallyNearValues(widths, (TOLERANCE * (widths[0] ?? 0)) / 2);
  const tiles = square.filter(
    ({ meshes, bounds, size }) =>
      Math.abs(size.x - width) <= TOLERANCE * width && baseArea(meshes, up, bounds) >= MIN_BASE * width ** 2,
  );
  const agree = (lengthOf: (tile: MeasuredModel) => number): boolean =>
    tallyNearValues(tiles.map(lengthOf), (TOLERANCE * width) / 4).length === 1;
  const mayBeWalls =
    agree(({ size }) => size[up]) || !agree(({ bounds, origin }) => bounds.min[up] - origin[up]);
  return up === "z" && mayBeWalls ? 0 : tiles.length;
}
