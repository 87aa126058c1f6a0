import { type Face, UP, type Vec3 } from "../../topology/space.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { warpContent } from "../geometry/warp-mesh.ts";
import type { Module } from "../kit.ts";
import { countTriangles, type Model, type ModelContent } from "../mesh.ts";
import { isNamedNature, isNamedPiece } from "../props/outdoor-props.ts";
import type { TileSides } from "./read-sides.ts";
import { SAME_HEIGHT } from "./side-profile.ts";
import type { TileRoute } from "./terrain.ts";
import { isBuilding } from "./tile-cover.ts";
import { VIEW_PIXELS } from "./tile-grid.ts";
import { isNamedBridge, isNamedBuilding, isNamedSpecial } from "./tile-names.ts";

// Tiles that are put together from a tile of the kit and a model that stands on it. The models are in metres.

/** In cell widths: the range of the longer side of a building that gets a tile to itself. */
const BUILDING_WIDTH = { min: 0.35, max: 1.05 };
const MIN_BUILDING_HEIGHT = 0.25;
/** The share of its box that a building without a telling name covers from above. */
const MIN_ROOF_SHARE = 0.85;
/** In cell widths: how far a bridge may be from a cell's length, and how high its ends may be. */
const BRIDGE_LENGTH_TOLERANCE = 0.1;
const MAX_BRIDGE_STEP = 0.11;
/** In cell widths. A bridge that is higher must step down at both ends, or it is the middle of a longer one. */
const MAX_FLAT_BRIDGE_HEIGHT = 0.15;

/** The size of an inset tile, and how many cell widths it lies above the ground. */
const INSET = { scale: 0.84, rise: 0.01 };

/** The tile with the fewest triangles, unless its name marks it as special. */
export function pickPlainest(tiles: readonly Module[]): Module | undefined {
  const cost = ({ name, mesh }: Module): number => countTriangles(mesh) * (isNamedSpecial(name) ? 100 : 1);
  return tiles.toSorted((a, b) => cost(a) - cost(b))[0];
}

export function heightOfSide(sides: TileSides, socket: string): number {
  return sides.middleOf(socket).ground * sides.kit.cellSize[0];
}

/** A building that comes without ground, on a tile of the kit's. Undefined if the model is no such building. */
export function standOnGround(model: Model, ground: Module, sides: TileSides): Module | undefined {
  const bounds = boundsOf(model.mesh);
  if (!bounds) return undefined;
  const [width] = sides.kit.cellSize;
  const [x, y, z] = sizeOfBounds(bounds).map((length) => length / width);
  const fits = Math.max(x, z) >= BUILDING_WIDTH.min && Math.max(x, z) <= BUILDING_WIDTH.max;
  const isOther =
    !isNamedBuilding(model.name) &&
    (isNamedPiece(model.name) ||
      isNamedNature(model.name) ||
      Math.min(x, z) < BUILDING_WIDTH.min ||
      new DepthMap(model.mesh, UP, bounds, VIEW_PIXELS).coverage() < MIN_ROOF_SHARE);
  if (
    !fits ||
    isOther ||
    isNamedBridge(model.name) ||
    y < MIN_BUILDING_HEIGHT ||
    !isBuilding(model.name, model.mesh, bounds.min[1], width)
  )
    return undefined;
  return composeTile(model.name, ground, [
    centreAt(model, bounds, heightOfSide(sides, ground.sockets["+x"])),
  ]);
}

/** A tile of another ground that nothing leads to, such as a park, a little smaller and set into the town's pavement. */
export function insetInGround(tile: Module, ground: Module, sides: TileSides): Module {
  const [own, level] = [tile, ground].map(({ sockets }) => heightOfSide(sides, sockets["+x"]));
  const lift = level - INSET.scale * own + INSET.rise * sides.kit.cellSize[0];
  const { mesh, collision, nodes } = moveContent(tile, { scale: INSET.scale, by: [0, lift, 0] });
  return composeTile(`${tile.name} (inset)`, ground, [{ mesh, collision, nodes }]);
}

/** A bridge on a straight of the river, as a tile that carries the road. Undefined if it does not span one cell. */
export function spanRiver(
  model: Model,
  [road, river]: readonly TileRoute[],
  sides: TileSides,
): Module | undefined {
  const bounds = boundsOf(model.mesh);
  const base = river && findStraight(sides, river.socket);
  if (!bounds || !base || sides.kit.cell || !isNamedBridge(model.name)) return undefined;
  const [width] = sides.kit.cellSize;
  const deck = new DepthMap(model.mesh, UP, bounds, 4 * VIEW_PIXELS);
  const last = deck.columns - 1;
  const middle = deck.columns / 2;
  const isFlat = sizeOfBounds(bounds)[1] < MAX_FLAT_BRIDGE_HEIGHT * width;
  const isLow = (column: number, row: number): boolean =>
    deck.depthAt(column, row) - bounds.min[1] <= MAX_BRIDGE_STEP * width &&
    deck.depthAt(column, row) < deck.depthAt(middle, middle) + (isFlat ? 1 : -1) * SAME_HEIGHT * width;
  const spans = (axis: number): boolean =>
    Math.abs(sizeOfBounds(bounds)[axis] / width - 1) <= BRIDGE_LENGTH_TOLERANCE;
  const runsAlongX = spans(0) && isLow(2, middle) && isLow(last - 2, middle);
  const runsAlongZ = spans(2) && isLow(middle, 2) && isLow(middle, last - 2);
  if (runsAlongX === runsAlongZ) return undefined;

  const faces: Face[] = base.sockets["+x"] === river.socket ? ["+z", "-z"] : ["+x", "-x"];
  const turns = Number(faces[0] === "+z");
  const foot = Math.min(heightOfSide(sides, base.sockets[faces[0]]), heightOfSide(sides, road.socket));
  const bridge = moveContent(centreAt(model, bounds, foot), { turns: (turns + Number(runsAlongZ)) % 2 });
  const tile = composeTile(model.name, base, [bridge]);
  return { ...tile, sockets: { ...base.sockets, [faces[0]]: road.socket, [faces[1]]: road.socket } };
}

/** A straight overlay of road across a straight of the river, once for each way in which they can cross. */
export function crossRiver(
  overlay: Model,
  along: number,
  routes: readonly TileRoute[],
  sides: TileSides,
): Module[] {
  const [road, river] = routes;
  const base = river && findStraight(sides, river.socket);
  if (!base) return [];
  const shape = cellShapeOf(sides.kit);
  const around = sides.around(base);
  const half = around.length / 2;
  const free = [...around.keys()].filter((side) => side < half && around[side] !== river.socket);
  return free.map((side, index) => {
    const orientation = shape.orientations[shape.indexOf({ turns: side - along, mirrored: false })];
    const lift = heightOfSide(sides, around[side]);
    const laid = warpContent(overlay, ([x, y, z]) => shape.orientPoint([x, y + lift, z], orientation));
    const name = `${overlay.name}+${base.name}${index > 0 ? `.${index + 1}` : ""}`;
    const exits = [side, side + half].map((at) => [shape.faces[shape.sides[at]], road.socket]);
    return { ...composeTile(name, base, [laid]), sockets: { ...base.sockets, ...Object.fromEntries(exits) } };
  });
}

function findStraight(sides: TileSides, socket: string): Module | undefined {
  return pickPlainest(sides.carrying(socket).filter((tile) => sides.pieceOf(tile, socket) === "straight"));
}

/** The model centred on the origin, with its bottom at `height`. */
export function centreAt(model: ModelContent, { min, max }: Bounds, height: number): ModelContent {
  const by: Vec3 = [-(min[0] + max[0]) / 2, height - min[1], -(min[2] + max[2]) / 2];
  return moveContent(model, { by });
}

/** A tile with the sockets of `base`, and `added` standing on it. */
export function composeTile(name: string, base: Module, added: readonly ModelContent[]): Module {
  const { weight, sockets, orientations, symmetries } = base;
  return {
    name,
    tags: [],
    weight,
    sockets,
    orientations,
    symmetries: symmetries.slice(0, 1),
    ...joinContents([...added, base]),
  };
}
