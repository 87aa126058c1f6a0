import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { least, most } from "../../util/lists.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Model } from "../mesh.ts";
import type { FoundTiles } from "./find-tiles.ts";
import { CellView, SAME_LENGTH, type TileGrid } from "./tile-grid.ts";

/** A piece of road that comes without the ground around it, centred on the origin. */
export interface RoadOverlay {
  readonly model: Model;
  /** The sides that it leaves through, as indices into the cell shape's `sides`. */
  readonly exits: readonly number[];
  /** Its width there, in cell widths. */
  readonly width: number;
}

/** In cell widths. */
const MAX_HEIGHT = 0.12;
const MIN_WIDTH = 0.1;
/** In cell widths. A wider overlay is a tile with a corner missing, and stands on the cell's floor as tiles do. */
const MIN_TILE_WIDTH = 0.7;
/** In cell widths: how far the ground stays below an overlay's surface, so that the two do not flicker. */
const CLEARANCE = 0.004;
/** Overlays are of one road if their widths agree to this many steps in a cell's width. */
const WIDTH_STEPS = 12;
const MAX_ROADS = 3;

/** The overlays of each road that has a bend among them, that with the most first. */
export function findOverlays(models: readonly Model[], grid: TileGrid): RoadOverlay[][] {
  const overlays = models.flatMap((model) => readOverlay(model, grid) ?? []);
  const roads = groupBy(overlays, ({ width }) => Math.round(width * WIDTH_STEPS));
  const isBend = ({ exits }: RoadOverlay): boolean =>
    exits.length === 2 && exits[1] - exits[0] !== grid.shape.sides.length / 2;
  return [...roads.values()]
    .filter((road) => road.some(isBend))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_ROADS);
}

function readOverlay(model: Model, grid: TileGrid): RoadOverlay | undefined {
  const { shape, width } = grid;
  const bounds = boundsOf(model.mesh);
  if (!bounds) return undefined;
  const [x, y, z] = sizeOfBounds(bounds);
  if (y > MAX_HEIGHT * width || Math.max(x, z) < width / 3 || Math.max(x, z) > 1.2 * width) return undefined;
  const points = model.mesh.flatMap(({ positions }) =>
    Array.from(
      { length: positions.length / 3 },
      (_, at): Vec3 => [positions[3 * at], 0, positions[3 * at + 2]],
    ),
  );
  const gap = SAME_LENGTH * width;
  // Where the cell's centre would be if the model's furthest edge in each direction were an exit.
  const ends = shape.sides.map((side, turns) => {
    const turned = points.map((point) => shape.sideToFront(point, side));
    const reach = most(turned.map(([along]) => along));
    const across = turned.filter(([along]) => along > reach - gap / 2).map((point) => point[2]);
    const [from, to] = [least(across), most(across)];
    const centre = shape.orientPoint([reach - width / 2, 0, (from + to) / 2], { turns, mirrored: false });
    return { side, turns, reach, centre, width: (to - from) / width };
  });
  const wide = ends.filter((end) => end.width >= MIN_WIDTH);
  const [best] = wide
    .filter(({ centre }) =>
      ends.every(({ side, reach }) => reach - shape.sideToFront(centre, side)[0] <= width / 2 + gap),
    )
    .map((end) => ({
      ...end,
      exits: wide.filter(({ centre }) =>
        centre.every((at, axis) => Math.abs(at - end.centre[axis]) < 3 * gap),
      ),
    }))
    .sort((a, b) => b.exits.length - a.exits.length || b.width - a.width);
  if (!best) return undefined;
  const by: Vec3 = [-best.centre[0], -bounds.min[1], -best.centre[2]];
  return {
    model: moveContent(model, { by }),
    exits: best.exits.map(({ turns }) => turns),
    width: best.width,
  };
}

/** The overlay on a ground tile, as one model under the overlay's name. */
export function layOnGround(
  { model, width }: RoadOverlay,
  ground: Model,
  { pivot }: FoundTiles,
  grid: TileGrid,
): Model {
  const top = (boundsOf(ground.mesh) as Bounds).max[1];
  const view = new CellView(model.mesh, grid, [0, 0, 0]);
  const [surface = 0] = view.heightsOf(view.inside);
  const clearance = CLEARANCE * grid.width;
  const base = width >= MIN_TILE_WIDTH ? pivot[1] : top + Math.max(0, clearance - surface);
  const sunk = moveContent(ground, { by: [0, Math.min(0, base + surface - clearance - top), 0] });
  const laid = moveContent(model, { by: [pivot[0], base, pivot[2]] });
  return { name: model.name, file: model.file, ...joinContents([laid, sunk]) };
}
