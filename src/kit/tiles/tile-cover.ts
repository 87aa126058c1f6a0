import { SIDES, type Vec3 } from "../../topology/space.ts";
import { quantile } from "../../util/lists.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { type Colour, colourDistance, type TextureReader } from "../geometry/surface-colour.ts";
import type { Kit, Module } from "../kit.ts";
import type { Mesh } from "../mesh.ts";
import type { TileFacts } from "./terrain.ts";
import { CellView } from "./tile-grid.ts";
import { isNamedBuilding } from "./tile-names.ts";

/** What one sees of a tile from above. Lengths are in metres. */
export interface TileLook {
  readonly cover: TileFacts["cover"];
  /** The height and colour of the ground along its rim. */
  readonly height: number;
  readonly colour: Colour;
  /** The share of it that has another height or colour. */
  readonly clutter: number;
}

/** In cell widths. What is lower is paving or pebbles. */
const MIN_SCENERY_HEIGHT = 0.06;
/** A building has upright walls along x and z of at least this many times the area of a cell. */
const MIN_WALL_AREA = 0.8;
const UPRIGHT = 0.99;
/** Grounds whose colours are further apart than this are told apart. */
export const GROUND_COLOUR_TOLERANCE = 30;
/** In cell widths: the storey that has the door. */
const GROUND_STOREY = 0.45;
/** Buildings face +z by convention, so another side must have this many times the detail to be their front. */
const MIN_FRONT_RATIO = 1.3;
const PLUS_Z = 4;

export function lookAtTile({ name, mesh }: Module, kit: Kit, pixelsOf: TextureReader): TileLook {
  const [width] = kit.cellSize;
  const view = new CellView(mesh, { shape: cellShapeOf(kit), width, turns: 0 }, [0, 0, 0]);
  const height = quantile(view.heightsOf(view.rim), 0.25) || 0;
  const isLevel = ({ column, row }: CellView["rim"][number]): boolean =>
    Math.abs(view.map.depthAt(column, row) - height) < MIN_SCENERY_HEIGHT * width * 0.25;
  const coloursOf = (pixels: CellView["rim"]): Colour[] =>
    pixels.filter(isLevel).map(({ column, row }) => view.map.colourAt(column, row, pixelsOf) ?? 0);
  const countLike = (colours: readonly Colour[], colour: Colour): number =>
    colours.filter((other) => colourDistance(colour, other) < GROUND_COLOUR_TOLERANCE).length;
  const rim = coloursOf(view.rim);
  const [colour = 0] = [...new Set(rim)].sort((a, b) => countLike(rim, b) - countLike(rim, a));
  const top = view.heightsOf(view.inside).at(-1) ?? 0;
  const isBare = top - height < MIN_SCENERY_HEIGHT * width;
  return {
    cover: isBare ? "open" : isBuilding(name, mesh, height, width) ? "building" : "scenery",
    height,
    colour,
    clutter: 1 - countLike(coloursOf(view.inside), colour) / view.inside.length,
  };
}

export function isBuilding(name: string, mesh: Mesh, ground: number, width: number): boolean {
  if (isNamedBuilding(name)) return true;
  const walls = [0, 0];
  forEachTriangle(mesh, ([, y], normal, area) => {
    for (const axis of [0, 2]) if (y > ground && Math.abs(normal[axis]) > UPRIGHT) walls[axis >> 1] += area;
  });
  return Math.min(...walls) >= (MIN_WALL_AREA / 2) * width * width;
}

/** The face on which a kit's buildings have their doors: that with the most detail in the ground storey. */
export function findFront(buildings: readonly Module[], ground: number, width: number): number {
  const detail = new Map<number, number>(SIDES.map((side) => [side, 0]));
  for (const { mesh } of buildings) {
    const faces: number[] = [];
    forEachTriangle(mesh, ([x, y, z]) => {
      if (y > ground && y < ground + GROUND_STOREY * width)
        faces.push(Math.abs(x) > Math.abs(z) ? Number(x < 0) : PLUS_Z + Number(z < 0));
    });
    for (const face of faces) detail.set(face, (detail.get(face) ?? 0) + 1 / faces.length);
  }
  const score = (face: number): number => (detail.get(face) ?? 0) * (face === PLUS_Z ? MIN_FRONT_RATIO : 1);
  return SIDES.reduce((best, face) => (score(face) > score(best) ? face : best), PLUS_Z);
}

function forEachTriangle(mesh: Mesh, visit: (centre: Vec3, normal: Vec3, area: number) => void): void {
  for (const { positions, indices } of mesh) {
    for (let corner = 0; corner < indices.length; corner += 3) {
      const [a, b, c] = [3 * indices[corner], 3 * indices[corner + 1], 3 * indices[corner + 2]];
      const along = (to: number, axis: number): number => positions[to + axis] - positions[a + axis];
      const cross = (u: number, v: number): number => along(b, u) * along(c, v) - along(b, v) * along(c, u);
      const [x, y, z] = [cross(1, 2), cross(2, 0), cross(0, 1)];
      const length = Math.sqrt(x * x + y * y + z * z);
      const mean = (axis: number): number => positions[a + axis] + (along(b, axis) + along(c, axis)) / 3;
      if (length > 0) visit([mean(0), mean(1), mean(2)], [x / length, y / length, z / length], length / 2);
    }
  }
}
