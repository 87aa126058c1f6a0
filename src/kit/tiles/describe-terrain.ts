import { groupBy } from "../../util/grouping.ts";
import { colourDistance, type TextureReader } from "../geometry/surface-colour.ts";
import { findIslands } from "../islands.ts";
import { type AnalysedKit, type Module, sideSignature, sideSocketsOf } from "../kit.ts";
import { countTriangles } from "../mesh.ts";
import { isNamedNature } from "../props/outdoor-props.ts";
import type { TileSides } from "./read-sides.ts";
import type { Terrain, TerrainStyle, TileFacts, TileGround, TileRoute } from "./terrain.ts";
import { findFront, GROUND_COLOUR_TOLERANCE, lookAtTile, type TileLook } from "./tile-cover.ts";
import { isNamedFinish, isNamedRace, isNamedSpawn, isNamedSpecial } from "./tile-names.ts";
import { guessTileWeights } from "./tile-weights.ts";

/** Among the tiles of one ground, what each kind of cover weighs in all. */
const COVER_WEIGHTS = { open: 1, scenery: 0.4, building: 0.1 };
const TOWN_BUILDING_WEIGHT = 3;
/** A bare tile of which more than this share is something else, such as a pond, is an exception. */
const MAX_PLAIN_CLUTTER = 0.15;
/** What the exceptions among tiles with the same sides weigh in all, where the plain ones weigh 1. */
const EXCEPTION_WEIGHT = 0.07;
/** A piece of road with this many times the triangles of the plainest is an exception. */
const MAX_PLAIN_DETAIL = 1.25;
/** In cell widths. */
const SAME_LEVEL = 0.012;
const MIN_PLATEAU = 0.08;
const MIN_TOWN_BUILDINGS = 3;

/** The kit with its `terrain`, and with each tile's `tile` and weight. `names` are those of all the folder's models. */
export function describeTerrain(
  sides: TileSides,
  main: string,
  names: readonly string[],
  pixelsOf: TextureReader,
): AnalysedKit {
  const { kit } = sides;
  const placed = kit.modules.filter(({ pass }) => !pass);
  const joined =
    findIslands(kit, placed).find((island) => island.flatMap(sideSocketsOf).includes(main)) ?? [];
  const looks = new Map(joined.map((tile) => [tile, lookAtTile(tile, kit, pixelsOf)]));
  const lookOf = (tile: Module): TileLook => looks.get(tile) as TileLook;
  const grounds = groupGrounds(sides, main, looks);
  const routes = sides.findRoutes(main);
  const buildings = grounds.flat().filter((tile) => lookOf(tile).cover === "building");
  const style = guessStyle(sides, routes, buildings.length, grounds.length, names);
  const front =
    kit.cell === "hex" || buildings.length === 0
      ? undefined
      : findFront(buildings, lookOf(buildings[0]).height, kit.cellSize[0]);

  const describe = (module: Module): TileFacts => {
    const ground = grounds.findIndex((tiles) => tiles.includes(module));
    const cover = looks.get(module)?.cover ?? "open";
    if (ground < 0) return { cover: cover === "open" ? cover : "scenery" };
    return { cover, ground, ...(cover === "building" && front !== undefined && { front }) };
  };
  const weights = guessTileWeights({ ...kit, modules: joined });
  for (const alike of groupBy(joined, sideSignature).values()) {
    const isRare = alike.every(({ name, otherCells }) => otherCells && isNamedSpecial(name));
    const total =
      alike.reduce((sum, tile) => sum + (weights.get(tile) ?? 0), 0) * (isRare ? EXCEPTION_WEIGHT : 1);
    const shares =
      describe(alike[0]).ground === undefined ? sharePieces(alike) : shareGround(alike.map(lookOf), style);
    const sum = shares.reduce((a, b) => a + b);
    for (const [at, tile] of alike.entries())
      weights.set(tile, Number(((total * shares[at]) / sum).toPrecision(2)));
  }

  const terrain: Terrain = {
    style,
    grounds: grounds.map((tiles): TileGround => {
      const socket = tiles[0].sockets["+x"];
      const isRaised = lookOf(tiles[0]).height - lookOf(grounds[0][0]).height > MIN_PLATEAU * kit.cellSize[0];
      return {
        socket,
        module: tiles[0].name,
        isRaised,
        isWater: tiles !== grounds[0] && sides.isWater(socket, tiles),
      };
    }),
    routes,
    starts: findStarts(sides, routes, style),
  };
  const modules = kit.modules.map((module) =>
    module.pass ? module : { ...module, weight: weights.get(module) ?? 0, tile: describe(module) },
  );
  return { ...kit, modules, analysis: { ...kit.analysis, terrain } };
}

/** The tiles of each ground, the plainest first. Two grounds may share a socket, as sand and stone of similar colour do. */
function groupGrounds(sides: TileSides, main: string, looks: ReadonlyMap<Module, TileLook>): Module[][] {
  const sockets = [main, ...sides.sockets.filter((socket) => socket !== main && sides.isPlain(socket))];
  return sockets.flatMap((socket) => {
    const tiles = sides
      .filledWith(socket)
      .flatMap((tile) => (looks.has(tile) ? { tile, ...(looks.get(tile) as TileLook) } : []))
      .sort((a, b) => a.clutter - b.clutter);
    const groups: (typeof tiles)[] = [];
    for (const own of tiles) {
      const like = groups.find(
        ([first]) =>
          Math.abs(first.height - own.height) < SAME_LEVEL * sides.kit.cellSize[0] &&
          colourDistance(first.colour, own.colour) < GROUND_COLOUR_TOLERANCE,
      );
      // Only a bare tile shows a ground of its own. The rim of any other may be hidden.
      const distanceTo = ([first]: typeof tiles): number => colourDistance(first.colour, own.colour);
      const [nearest] = groups.toSorted((a, b) => distanceTo(a) - distanceTo(b));
      if (like || (nearest && own.clutter > MAX_PLAIN_CLUTTER)) (like ?? nearest).push(own);
      else groups.push([own]);
    }
    return groups.sort((a, b) => b.length - a.length).map((group) => group.map(({ tile }) => tile));
  });
}

function shareGround(looks: readonly TileLook[], style: TerrainStyle): number[] {
  const kinds = looks.map(({ cover, clutter }) =>
    cover === "open" && clutter > MAX_PLAIN_CLUTTER ? "exception" : cover,
  );
  const totals = { ...COVER_WEIGHTS, exception: EXCEPTION_WEIGHT / 10 };
  if (style === "town") totals.building = TOWN_BUILDING_WEIGHT;
  return kinds.map((kind) => totals[kind] / kinds.filter((other) => other === kind).length);
}

/** A zebra crossing, a finish line or a mill on the river is rare beside the plain piece with the same sides. */
function sharePieces(alike: readonly Module[]): number[] {
  const usual = alike.filter(({ name }) => !isNamedSpecial(name));
  const candidates = usual.length > 0 ? usual : alike;
  const fewest = Math.min(...candidates.map(({ mesh }) => countTriangles(mesh)));
  const plain = candidates.filter(({ mesh }) => countTriangles(mesh) <= MAX_PLAIN_DETAIL * fewest);
  return alike.map((tile) =>
    plain.includes(tile) ? 1 / plain.length : EXCEPTION_WEIGHT / (alike.length - plain.length),
  );
}

function guessStyle(
  sides: TileSides,
  routes: readonly TileRoute[],
  buildings: number,
  grounds: number,
  names: readonly string[],
): TerrainStyle {
  const road = routes.find(({ kind }) => kind === "road");
  if (!road) return "country";
  const pieces = sides.piecesOf(road.socket);
  const tiles = sides.showing(road.socket);
  if (pieces.has("end") && tiles.some(({ name }) => isNamedSpawn(name))) return "trail";
  const onlyLoops =
    !pieces.has("junction") && !pieces.has("end") && routes.length === 1 && buildings < MIN_TOWN_BUILDINGS;
  if (onlyLoops || names.filter(isNamedRace).length > 1 || tiles.some(({ name }) => isNamedRace(name)))
    return "circuit";
  const isRural =
    routes.length > 1 ||
    (buildings < MIN_TOWN_BUILDINGS && grounds > 2) ||
    names.filter(isNamedNature).length > 2 * Math.max(buildings, 1);
  return sides.kit.cell !== "hex" && pieces.has("junction") && !isRural ? "town" : "country";
}

function findStarts(sides: TileSides, routes: readonly TileRoute[], style: TerrainStyle): string[] {
  const socket = routes.find(({ kind }) => kind === "road")?.socket ?? "";
  const tiles = sides.kit.modules.filter((tile) => !tile.raisedFrom && sideSocketsOf(tile).includes(socket));
  if (style === "trail")
    return tiles.flatMap((tile) =>
      isNamedSpawn(tile.name) && sides.pieceOf(tile, socket) === "end" ? tile.name : [],
    );
  if (style !== "circuit") return [];
  const straights = sides.carrying(socket).filter((tile) => sides.pieceOf(tile, socket) === "straight");
  const named = tiles.filter(
    (tile) => isNamedFinish(tile.name) && sideSocketsOf(tile).filter((own) => own === socket).length === 2,
  );
  // Without names, the finish is the one straight that has something built over it.
  const shares = sharePieces(straights);
  const odd =
    straights.length === 2 && shares[0] !== shares[1] ? [straights[shares[0] < shares[1] ? 0 : 1]] : [];
  return (named.length > 0 ? named : odd).map(({ name }) => name);
}
