import { FACES, SIDES } from "../topology/space.ts";
import { groupIndices } from "../util/grouping.ts";
import { colourDistance } from "./geometry/surface-colour.ts";
import { islandsOf } from "./islands.ts";
import { type AnalysedKit, type Kit, type Module, sideSocketsOf, signatureOf } from "./kit.ts";
import type { Mesh } from "./mesh.ts";
import type { Matching } from "./sockets/matching.ts";
import { densityFor, type Outline } from "./sockets/outline.ts";

/**
 * Kits hold one straight road to a dozen bends, ends and junctions, and equal weights make a tangle of them.
 * People lay mostly open ground, crossed by things that run on.
 */
const WEIGHTS = { ground: 1, straight: 3, bend: 0.5, junction: 0.6, end: 0.03 };
/** The weight of open ground against that of all the tiles that border on it. */
const OPENNESS = 1.3;
/** For tiles that have nothing to do with the kit's commonest ground, so that levels keep coming back to it. */
const AWAY_FROM_HOME = 0.005;
/** For shores and hillsides, which would otherwise crowd out the roads and rivers. */
const BOUNDARY = 0.4;

/** Weights under which a folder of tiles makes a level that looks laid out. */
export function tileWeights(kit: AnalysedKit): Map<Module, number> {
  const usable = usableTiles(kit);
  const grounds = groundsOf(usable, kit);
  const appealOf = socketAppeal(usable, kit, grounds);
  const kinds = [...groupIndices(usable, signatureOf).values()].map((indices) => {
    const alike = indices.map((index) => usable[index]);
    const role = roleOf(alike[0], kit, grounds);
    // Ten kinds of tree should make for more wood than one, but not ten times as much.
    return { alike, role, weight: WEIGHTS[role] * appealOf(alike[0]) * Math.sqrt(alike.length) };
  });
  const builtOn = (ground: string): number =>
    kinds
      .filter(({ alike, role }) => role !== "ground" && sideSocketsOf(alike[0]).includes(ground))
      .reduce((sum, { weight }) => sum + weight, 0);
  const weights = new Map(kit.modules.map((module) => [module, 0]));
  for (const { alike, role, weight } of kinds) {
    const total =
      role === "ground" ? Math.max(weight, OPENNESS * builtOn(sideSocketsOf(alike[0])[0])) : weight;
    // Of tiles with the same sides, the plain one is the rule and the fountain the exception.
    const plainness = alike
      .map(({ mesh }) => 1 + countTriangles(mesh))
      .map((detail) => 1 / (role === "ground" ? Math.sqrt(detail) : detail));
    const sum = plainness.reduce((a, b) => a + b);
    for (const [at, module] of alike.entries())
      weights.set(module, Number(((total * plainness[at]) / sum).toPrecision(2)));
  }
  return weights;
}

/** The sockets of open ground: level, of one colour, and on all sides of some tile. The commonest comes first. */
function groundsOf(tiles: readonly Module[], { analysis }: AnalysedKit): Set<string> {
  const uses = countUses(tiles);
  const grounds = tiles
    .map(sideSocketsOf)
    .filter(([first, ...others]) => others.every((socket) => socket === first))
    .map(([socket]) => socket)
    .filter((socket) => isLevelAndPlain(analysis.outlines.get(socket), analysis.matching));
  return new Set(grounds.sort((a, b) => uses(b) - uses(a)));
}

/** How much a tile's sides speak for it. What the author made the most tiles for is what the kit is about. */
function socketAppeal(
  tiles: readonly Module[],
  { analysis, sockets }: AnalysedKit,
  grounds: ReadonlySet<string>,
): (tile: Module) => number {
  const [home] = grounds;
  const colourOf = (socket: string): number => analysis.outlines.get(socket)?.colours[0] ?? 0;
  const isHome = (socket: string): boolean =>
    grounds.has(socket) &&
    colourDistance(colourOf(socket), colourOf(home)) <= analysis.matching.colourTolerance;
  const featuresOf = (tile: Module): string[] => sideSocketsOf(tile).filter((socket) => !grounds.has(socket));
  const uses = countUses(tiles);
  const most = tiles.flatMap(featuresOf).reduce((count, socket) => Math.max(count, uses(socket)), 1);
  const isHanded = (socket: string): boolean => sockets.get(socket)?.mirrored !== socket;
  const leadsHome = new Set(tiles.filter((tile) => sideSocketsOf(tile).some(isHome)).flatMap(featuresOf));
  return (tile) => {
    const features = featuresOf(tile);
    const emphasis = Math.sqrt(Math.min(most, ...features.map(uses)) / most);
    const sides = sideSocketsOf(tile);
    const isNear = sides.some(isHome) || sides.every((socket) => leadsHome.has(socket));
    return emphasis * (isNear ? 1 : AWAY_FROM_HOME) * (features.some(isHanded) ? BOUNDARY : 1);
  };
}

function countUses(tiles: readonly Module[]): (socket: string) => number {
  const uses = groupIndices(tiles.flatMap(sideSocketsOf), (socket) => socket);
  return (socket) => uses.get(socket)?.length ?? 0;
}

function countTriangles(mesh: Mesh): number {
  return mesh.reduce((count, { indices }) => count + indices.length / 3, 0);
}

function roleOf(module: Module, kit: Kit, grounds: ReadonlySet<string>): keyof typeof WEIGHTS {
  const sides = sideSocketsOf(module);
  const features = sides.filter((socket) => !grounds.has(socket));
  if (features.length === 0) return new Set(sides).size === 1 ? "ground" : "junction";
  if (features.length === 1) return "end";
  if (features.length > 2) return "junction";
  const [east, west, south, north] = SIDES.map((face) => module.sockets[FACES[face]]);
  const runsOn = (a: string, b: string): boolean =>
    !grounds.has(a) && kit.sockets.get(a)?.fits.has(b) === true;
  return runsOn(east, west) || runsOn(south, north) ? "straight" : "bend";
}

/**
 * Leaves out props and overlays, which would be holes in the ground; tiles that need one of them as a neighbour;
 * and tiles that join none of the rest, since a level that starts with one holds nothing else.
 */
function usableTiles(kit: AnalysedKit): Module[] {
  const { outlines, matching } = kit.analysis;
  const density = densityFor(matching.tolerance);
  const isWhole = (socket: string): boolean => {
    const columns = outlines.get(socket)?.u.map((at) => Math.floor(at * density));
    return !columns || new Set(columns).size >= 0.95 * density;
  };
  const isShown = (socket: string): boolean => outlines.get(socket)?.u.length !== 0;
  const reaching = kit.modules.filter((module) => sideSocketsOf(module).some(isShown));
  let tiles = reaching.filter((module) => sideSocketsOf(module).every(isWhole));
  // Walls or tracks that come without any ground are the level itself.
  if (tiles.length < reaching.length / 4) tiles = reaching;
  for (let before = Infinity; tiles.length < before; ) {
    before = tiles.length;
    const shown = new Set(tiles.flatMap(sideSocketsOf));
    const hasPartner = (socket: string): boolean =>
      [...(kit.sockets.get(socket)?.fits ?? [])].some((other) => shown.has(other));
    tiles = tiles.filter((module) => sideSocketsOf(module).every(hasPartner));
  }
  return islandsOf(kit, tiles)[0] ?? [...kit.modules];
}

function isLevelAndPlain(outline: Outline | undefined, { tolerance, colourTolerance }: Matching): boolean {
  if (!outline || outline.u.length === 0) return false;
  const { v, colours } = outline;
  return v.every(
    (at, dot) =>
      Math.abs(at - v[0]) <= tolerance && colourDistance(colours[dot], colours[0]) <= colourTolerance,
  );
}
