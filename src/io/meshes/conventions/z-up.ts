import { Box3, Matrix4, Vector3 } from "three";
import { tallyNearValues, type Vote } from "../../../kit/fitting/planes.ts";
import { most } from "../../../util/lists.ts";
import { isDrawn, type PlacedNode, withDescendants } from "../placed-node.ts";
import { baseArea } from "./base-area.ts";

/** Stands a Z-up model upright: +z becomes +y, and +y becomes -z. */
export const Z_UP_TO_Y_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

/** A model's nodes, and the point of its file that is its origin. */
export interface ModelInFile {
  readonly nodes: readonly PlacedNode[];
  readonly origin: Vector3;
}

interface ModelExtent {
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
const MIN_TILE_SHARE = 0.6;
/** Tiles decide only if no more than this share of the models stand centred with Y up. */
const MAX_DISSENT = 0.05;
/** In cell widths. */
const MAX_FLOOR_HEIGHT = 0.15;
/** How far a base may be sunk below the origin, as a share of the model's longest side. */
const MAX_SINKING = 0.06;
/** The share of its footprint that a tile's base covers. */
const MIN_BASE = 0.9;

/** Whether the models stand on the plane of x and y. In doubt they do not: a wall looks like a floor on its edge. */
export function looksZUp(models: readonly ModelInFile[]): boolean {
  const measured = models.map(measure).filter(({ meshes }) => meshes.length > 0);
  const [onY, onZ] = (["y", "z"] as const).map(
    (up) => measured.filter((model) => standsCentred(model, up)).length,
  );
  if (onZ >= Math.max(2, MIN_CENTRED_SHARE * measured.length, MIN_MAJORITY * onY)) return true;
  return onY <= measured.length * MAX_DISSENT && areTilesOnZ(measured);
}

function measure({ nodes, origin }: ModelInFile): ModelExtent {
  const bounds = nodes.reduce((box, each) => box.union(each.bounds), new Box3());
  const meshes = withDescendants(nodes).filter(({ node }) => isDrawn(node));
  return { meshes, bounds, origin, size: bounds.getSize(new Vector3()) };
}

/** Whether its origin is the middle of its base. */
function standsCentred({ bounds, origin, size }: ModelExtent, up: "y" | "z"): boolean {
  const slack = TOLERANCE * Math.max(...size);
  const centre = bounds.getCenter(new Vector3()).sub(origin);
  const across = up === "y" ? "z" : "y";
  // In a file without origins, square tiles that stand in a row along x are still centred across it.
  const isSquare = Math.abs(size.x - size[across]) <= slack;
  const isCentred = (isSquare || Math.abs(centre.x) <= slack) && Math.abs(centre[across]) <= slack;
  const depth = origin[up] - bounds.min[up];
  // A thin pipe that is centred on its origin is no deeper than a sunk tile, so only a square counts as sunk.
  const isOnBase =
    Math.abs(depth) <= TOLERANCE * size[up] + slack / 100 ||
    (isSquare && depth > 0 && depth <= MAX_SINKING * Math.max(...size));
  return isCentred && isOnBase && size[across] > 2 * slack;
}

/**
 * Whether most are square tiles of one width that stand on one plane of z. Walls of a kit with Y up are such squares
 * too, but they have floors beside them, and few thicknesses.
 */
function areTilesOnZ(models: readonly ModelExtent[]): boolean {
  const square = models.filter(({ size }) => Math.abs(size.x - size.y) <= TOLERANCE * size.x);
  if (square.length === 0) return false;
  const widths = square.map(({ size }) => size.x);
  const [{ at: width }] = tallyNearValues(widths, (TOLERANCE * most(widths)) / 2);
  const slack = TOLERANCE * width;
  const isWide = (length: number): boolean => Math.abs(length - width) <= slack;
  const tiles = square.filter(({ size }) => isWide(size.x));
  const hasFloor = models.some(
    ({ size }) => isWide(size.x) && isWide(size.z) && size.y < MAX_FLOOR_HEIGHT * width,
  );
  if (hasFloor || tiles.length < MIN_TILE_SHARE * models.length) return false;
  const tally = (lengthOf: (tile: ModelExtent) => number): Vote[] =>
    tallyNearValues(tiles.map(lengthOf), slack / 4);
  const [ground] = tally(({ bounds, origin }) => bounds.min.z - origin.z);
  const heights = tally(({ size }) => size.z);
  const areSolid = tiles.every(
    ({ meshes, bounds }) => baseArea(meshes, "z", bounds) >= MIN_BASE * width ** 2,
  );
  const cubes = tiles.filter(({ size }) => isWide(size.z));
  return (
    ground.votes >= MIN_TILE_SHARE * tiles.length &&
    heights.length >= (areSolid ? 2 : 3) &&
    tiles.length >= MIN_MAJORITY * cubes.length
  );
}
