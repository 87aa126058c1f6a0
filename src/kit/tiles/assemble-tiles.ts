import { createTextureReader, type TextureDecoder } from "../building/assemble-kit.ts";
import { cellShapeOf } from "../cell-shape.ts";
import type { KitDocument } from "../document.ts";
import { flatCell } from "../fitting/layout.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import type { AnalysedKit, Kit, Module } from "../kit.ts";
import type { Model } from "../mesh.ts";
import { guessOutdoorProp, isNamedNature, isNamedPiece } from "../props/outdoor-props.ts";
import { toPropModule } from "../props/prop-module.ts";
import { OPEN_SOCKET } from "../sockets/derive.ts";
import { splitName } from "../sorting/model-names.ts";
import type { Role } from "../sorting/roles.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import type { KitSource } from "../source.ts";
import {
  centreAt,
  composeTile,
  crossRiver,
  heightOfSide,
  insetInGround,
  pickPlainest,
  spanRiver,
  standOnGround,
} from "./composed-tiles.ts";
import { describeTerrain } from "./describe-terrain.ts";
import { type FittedTiles, fitTiles } from "./fit-tiles.ts";
import { TileSides } from "./read-sides.ts";
import { createSolidTiles } from "./solid-tiles.ts";
import { SUPPLIED_GROUND, SUPPLIED_STREET } from "./supplied-ground.ts";
import { isBuilding } from "./tile-cover.ts";
import { isNamedActor } from "./tile-names.ts";

/** A kit with this many buildings on tiles of their own has no use for those that come without ground. */
const ENOUGH_BUILDINGS = 3;
/** A kit without routes is one of tiles only if it is of hexes, and has at least this many. */
const MIN_HEXES = 4;

/** Makes a kit of ground tiles and props. See `KitAssembler`. */
export function assembleTilesKit(source: KitSource, decodeTexture: TextureDecoder): Kit | undefined {
  const { document, models } = source;
  const { pixelsOf } = createTextureReader(decodeTexture);
  const isStated = document.kind === "tiles";
  const fitted = document.cell === "triangle" ? undefined : fitTiles(source, decodeTexture, pixelsOf);
  if (!fitted && isStated)
    source.fail(
      ["kind"],
      'kind: no model is a tile of open ground, which is a flat square or hexagon that fills its cell. Try "modules".',
    );
  if (!fitted || !(isStated || looksLikeTiles(fitted))) return undefined;

  const { scale } = fitted.kit.analysis;
  const inMetres = models.map((model) => moveContent(model, { scale }));
  const composed = withComposedTiles(fitted, inMetres, document);
  const names = models.map(({ name }) => name);
  const kit = describeTerrain(new TileSides(composed), fitted.main, names, pixelsOf);
  const tiles = kit.modules.map((module) => withEntry(module, document));
  const blocks = fitted.blocks
    .filter(({ name }) => findStatedRole(document, name) === undefined)
    .map((model) => moveContent(model, { scale }));
  const main = kit.analysis.terrain?.grounds[0];
  const solids =
    main && !kit.cell ? createSolidTiles(new TileSides({ ...kit, modules: tiles }), main, blocks) : [];
  const taken = new Set([...tiles, ...solids].map(({ name }) => name));
  const props = toProps(
    inMetres.filter(({ name }) => !taken.has(name)),
    names,
    kit,
    document,
    pixelsOf,
  );

  const used = new Map<string, Role>(props.map(({ name }) => [name, "prop"]));
  for (const { name, weight, pass } of tiles)
    if (weight > 0 || findStatedRole(document, name)) used.set(name, pass ? "prop" : "tile");
  for (const { name } of solids) used.set(name, "tile");
  for (const name of names) if (taken.has(`${name} (inset)`)) used.set(name, "tile");
  const supplied = {
    ground: taken.has(SUPPLIED_GROUND),
    streets: taken.has(SUPPLIED_STREET),
    "plinths to wall in rooms": solids.some(({ name }) => !names.includes(name)),
  };
  const open = { fits: new Set([OPEN_SOCKET]), mirrored: OPEN_SOCKET, turned: OPEN_SOCKET };
  return {
    ...kit,
    cellSize:
      document.cellSize ??
      flatCell(
        tiles.map(({ mesh }) => mesh),
        kit.cellSize,
      ),
    modules: [...tiles, ...solids, ...props],
    sockets: props.length > 0 ? new Map([[OPEN_SOCKET, open], ...kit.sockets]) : kit.sockets,
    analysis: {
      ...kit.analysis,
      inventory: {
        kind: "tiles",
        roles: Object.fromEntries(names.map((name) => [name, used.get(name) ?? "none"])),
        supplied: Object.entries(supplied).flatMap(([what, isSupplied]) => (isSupplied ? what : [])),
        bridged: fitted.bridged,
      },
    },
  };
}

/** Floors alone do not make a kit of tiles: kits of parts and of blocks have them too. */
function looksLikeTiles({ kit, main }: FittedTiles): boolean {
  const sides = new TileSides(kit);
  const isLawn = kit.modules.length === 1 && kit.modules[0].name === SUPPLIED_GROUND;
  return (
    isLawn ||
    sides.findRoutes(main).length > 0 ||
    (kit.cell === "hex" && sides.filledWith(main).length >= MIN_HEXES)
  );
}

/** Adds bridges over the river, and tiles for the buildings and whatever else the kit file calls a tile. */
function withComposedTiles(
  { kit, main, overlays }: FittedTiles,
  models: readonly Model[],
  document: KitDocument,
): AnalysedKit {
  const sides = new TileSides(kit);
  const routes = sides.findRoutes(main);
  const ground = pickPlainest(sides.filledWith(main));
  const level = heightOfSide(sides, main);
  const buildings = sides
    .filledWith(main)
    .filter(({ name, mesh }) => isBuilding(name, mesh, level, kit.cellSize[0]));
  const isCrossing = (tile: Module): boolean =>
    routes.length === 2 &&
    routes.every(
      ({ socket }) => sides.around(tile).includes(socket) && sides.pieceOf(tile, socket) === "straight",
    );
  const needsBridge = routes.length === 2 && !sides.tiles.some(isCrossing);
  const known = new Set(kit.modules.map(({ name }) => name));

  const added = models.flatMap((model): Module | never[] => {
    const role = findStatedRole(document, model.name);
    if (role ? role !== "tile" : isNamedActor(model.name)) return [];
    const bridge = needsBridge ? spanRiver(model, routes, sides) : undefined;
    const bounds = boundsOf(model.mesh);
    if (bridge || known.has(model.name) || !ground || !bounds) return bridge ?? [];
    if (role) return composeTile(model.name, ground, [centreAt(model, bounds, level)]);
    return (buildings.length < ENOUGH_BUILDINGS && standOnGround(model, ground, sides)) || [];
  });
  const half = cellShapeOf(kit).sides.length / 2;
  const straight = overlays.find(({ exits }) => exits.length === 2 && exits[1] - exits[0] === half);
  if (needsBridge && straight && !added.some(isCrossing)) {
    const model = moveContent(straight.model, { scale: kit.analysis.scale });
    added.push(...crossRiver(model, straight.exits[0], routes, sides));
  }
  if (ground && !kit.cell && buildings.length >= ENOUGH_BUILDINGS) {
    const parks = sides.sockets
      .filter(
        (socket) =>
          socket !== main &&
          sides.isPlain(socket) &&
          sides.showing(socket).length === sides.filledWith(socket).length,
      )
      .flatMap((socket) => sides.filledWith(socket))
      .filter(({ name }) => isNamedNature(name));
    added.push(...parks.map((park) => insetInGround(park, ground, sides)));
  }
  const replaced = new Set(added.map(({ name }) => name));
  return { ...kit, modules: [...kit.modules.filter(({ name }) => !replaced.has(name)), ...added] };
}

/** What the kit file says of a tile wins over the guesses. */
function withEntry(module: Module, { modules }: KitDocument): Module {
  const entry = modules?.find(({ name }) => name === (module.raisedFrom ?? module.name));
  if (!entry) return module;
  const { weight = module.weight, tags = [], category, data } = entry;
  return { ...module, weight, tags, ...(category && { category }), ...(data && { data }) };
}

function toProps(
  models: readonly Model[],
  names: readonly string[],
  kit: Kit,
  document: KitDocument,
  pixelsOf: TextureReader,
): Module[] {
  // If every model is called a tile, that does not make a tree one.
  const common = splitName(names[0]).filter(
    (word) => isNamedPiece(word) && names.every((name) => splitName(name).includes(word)),
  );
  return models.flatMap((model) => {
    const role = findStatedRole(document, model.name);
    if (!boundsOf(model.mesh) || (role !== undefined && role !== "prop")) return [];
    const name = splitName(model.name)
      .filter((word) => !common.includes(word))
      .join(" ");
    const guess =
      guessOutdoorProp({ ...model, name }, kit.cellSize[0], pixelsOf) ??
      (role && { place: "ground" as const, theme: model.name });
    return guess ? toPropModule(model, guess, kit, document) : [];
  });
}
