import type { Vec3 } from "../../topology/space.ts";
import { assembleKit, type TextureDecoder } from "../building/assemble-kit.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { flatCell } from "../fitting/layout.ts";
import { roundWithin } from "../fitting/planes.ts";
import { guessScale } from "../fitting/units.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import type { AnalysedKit } from "../kit.ts";
import type { Model } from "../mesh.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import type { KitSource } from "../source.ts";
import { type BridgedKit, bridgeSides } from "./bridge-sides.ts";
import { heightOfSide, pickPlainest } from "./composed-tiles.ts";
import { type FoundTiles, findTiles } from "./find-tiles.ts";
import { findOverlays, layOnGround, type RoadOverlay } from "./overlays.ts";
import { TileSides } from "./read-sides.ts";
import { createGroundTile, supplyTiles } from "./supplied-ground.ts";
import { depthOfCell, findTileGrid, type TileGrid } from "./tile-grid.ts";
import { isNamedActor } from "./tile-names.ts";

/** A folder's tiles as modules with sockets. They have no weights of their own yet. */
export interface FittedTiles extends BridgedKit {
  /** The socket of the open ground that routes run through. */
  readonly main: string;
  /** The overlays that were laid on ground, in the units of the files. */
  readonly overlays: readonly RoadOverlay[];
  /** The models that fill a cell and are high all round, in the units of the files. */
  readonly blocks: readonly Model[];
}

/** In cell widths: what may be rounded off the cell's width in metres, and off its pivot. */
const ROUNDING = 1e-4;

/** Finds the tiles among a folder's models, and derives their sockets. Undefined if it has no open ground. */
export function fitTiles(
  source: KitSource,
  decodeTexture: TextureDecoder,
  pixelsOf: TextureReader,
): FittedTiles | undefined {
  const { document } = source;
  const roleOf = ({ name }: Model): string | undefined => findStatedRole(document, name);
  const isPass = ({ name }: Model): boolean =>
    document.modules?.some((entry) => entry.name === name && entry.pass) ?? false;
  const free = source.models.filter(
    (model) =>
      !isPass(model) &&
      (roleOf(model) === "tile" || (roleOf(model) === undefined && !isNamedActor(model.name))),
  );

  const statedWidth = document.cellSize && document.scale && document.cellSize[0] / document.scale;
  const own = findTileGrid(
    free.map(({ mesh }) => mesh),
    {
      ...(document.cell && { shape: cellShapeOf(document) }),
      ...(statedWidth && { width: statedWidth }),
    },
  );
  const fitOn = (grid: TileGrid, candidates: readonly Model[]): FittedTiles | undefined => {
    const models = candidates.map((model) => moveContent(model, { turns: grid.turns }));
    const found = findTiles(models, grid, pixelsOf);
    if (!found || found.tiles.length === 0) return undefined;
    const assemble = (tiles: readonly Model[]): BridgedKit =>
      bridgeSides(assembleOnGrid(source, tiles, found.pivot, grid, decodeTexture));
    return completeTiles(models, found, grid, assemble);
  };
  const fitted = own && fitOn(own, free);
  const hasRoutes = fitted && new TileSides(fitted.kit).findRoutes(fitted.main).length > 0;
  const supplied = hasRoutes ? undefined : supplyTiles(free, pixelsOf);
  return supplied ? fitOn(supplied.grid, supplied.tiles) : fitted;
}

/** Adds what the kit needs for a road through open ground: the ground itself, and ground under its overlays. */
function completeTiles(
  models: readonly Model[],
  found: FoundTiles,
  grid: TileGrid,
  assemble: (tiles: readonly Model[]) => BridgedKit,
): FittedTiles | undefined {
  const first = assemble(found.tiles);
  const sides = new TileSides(first.kit);
  const main = sides.findMainGround();
  if (main === undefined) return undefined;
  const plainest = pickPlainest(sides.filledWith(main));
  const { pivot, blocks } = found;
  const plain = { ...first, main, overlays: [], blocks };
  let ground = found.tiles.find(({ name }) => name === plainest?.name);
  if (!ground && grid.shape.name !== "square") return plain;
  ground ??= createGroundTile(
    [pivot[0], pivot[2]],
    grid.width,
    [pivot[1], pivot[1] + heightOfSide(sides, main) / first.kit.analysis.scale],
    sides.middleOf(main).colour,
  );
  const tiles = plainest ? found.tiles : [...found.tiles, ground];

  const known = new Set([...found.tiles, ...blocks].map(({ name }) => name));
  const hasRoad = sides.findRoutes(main).some(({ kind }) => kind === "road");
  const roads = hasRoad
    ? []
    : findOverlays(
        models.filter(({ name }) => !known.has(name)),
        grid,
      );
  for (const overlays of plainest ? roads : [...roads, []]) {
    const second = assemble([
      ...tiles,
      ...overlays.map((overlay) => layOnGround(overlay, ground, found, grid)),
    ]);
    const after = new TileSides(second.kit);
    const socket = after.findMainGround();
    if (
      socket !== undefined &&
      (overlays.length === 0 || after.findRoutes(socket).some(({ kind }) => kind === "road"))
    )
      return { ...second, main: socket, overlays, blocks };
  }
  return plain;
}

/** `assembleKit` for the tiles alone, and for the modules that the kit file puts together itself. */
function assembleOnGrid(
  source: KitSource,
  tiles: readonly Model[],
  pivot: Vec3,
  grid: TileGrid,
  decodeTexture: TextureDecoder,
): AnalysedKit {
  const { document, models, references } = source;
  const height = Math.max(...tiles.map(({ mesh }) => boundsOf(mesh)?.max[1] ?? 0));
  const scale = document.scale ?? guessScale(grid.width, document.cellSize?.[0], height);
  const width = roundWithin(grid.width * scale, (grid.width * ROUNDING + (grid.spread ?? 0)) * scale);
  const [x, y, z] = pivot.map((at) => roundWithin(at * scale, width * ROUNDING));
  const standing = tiles.map((tile) => moveContent(tile, { scale, by: [0, -y, 0] }).mesh);
  const [, cellHeight] = flatCell(standing, [width, width, width]);
  const names = new Set(tiles.map(({ name }) => name));
  const others = models.filter(({ name }) => !names.has(name));
  const kit = assembleKit(
    {
      ...source,
      models: tiles,
      references: new Map([...others.map((model) => [model.name, model] as const), ...references]),
      document: {
        cellSize: [width, cellHeight, depthOfCell({ ...grid, width })],
        pivot: [x, y, z],
        ...document,
        cell: grid.shape.name,
        layout: "flat",
        scale,
        // Entries for the other models are kept in place, so that an error names the right one.
        modules: document.modules?.map((entry) =>
          names.has(entry.name) || entry.mesh || entry.empty || entry.pass || entry.sockets || entry.cells
            ? entry
            : { ...entry, skip: true },
        ),
      },
    },
    decodeTexture,
  ) as AnalysedKit;
  const guessed = (["cellSize", "pivot", "scale", "layout"] as const).filter(
    (key) => document[key] === undefined,
  );
  return { ...kit, analysis: { ...kit.analysis, guessed: [...guessed, ...kit.analysis.guessed] } };
}
