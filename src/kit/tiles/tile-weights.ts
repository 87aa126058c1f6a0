import { FACES, SIDES } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { colourDistance } from "../geometry/surface-colour.ts";
import { findIslands } from "../islands.ts";
import { type AnalysedKit, type Kit, type Module, sideSignature, sideSocketsOf } from "../kit.ts";
import { countTriangles } from "../mesh.ts";
import type { Matching } from "../sockets/matching.ts";
import { densityFor, type Outline } from "../sockets/outline.ts";

/**
 * A kit may have one straight road and a dozen bends, ends and junctions, so equal weights would make a tangle.
 * Designers lay mostly open ground, crossed by long roads and rivers.
 */
const ROLE_WEIGHTS = { ground: 1, straight: 3, bend: 0.5, junction: 0.6, end: 0.03 };
/** Open ground weighs at least this many times as much as all the tiles that border on it. */
const OPEN_GROUND_RATIO = 1.3;
/** Scales tiles that neither show the kit's main ground nor lead to it, so that levels keep returning to it. */
const OFF_MAIN_GROUND_FACTOR = 0.005;
/** Scales shores and hillsides, whose sockets are handed. They would otherwise crowd out the roads and rivers. */
const BOUNDARY_FACTOR = 0.4;
/** The share of a side's width that its outline must cover, for the tile to leave no hole in the ground. */
const MIN_SIDE_COVERAGE = 0.95;
/** If a smaller share of a kit's tiles cover all their sides, the kit is taken to come without ground. */
const MIN_FULL_TILE_SHARE = 0.25;

/** Guesses weights for a folder of tiles, so that its levels look designed instead of random. */
export function guessTileWeights(kit: AnalysedKit): Map<Module, number> {
  const usable = usableTiles(kit);
  const grounds = findGroundSockets(usable, kit);
  const sideFactorOf = sideFactors(usable, kit, grounds);
  const kinds = [...groupBy(usable, sideSignature).values()].map((alike) => {
    const role = roleOf(alike[0], kit, grounds);
    // Ten kinds of tree should make for more wood than one, but not ten times as much.
    return { alike, role, weight: ROLE_WEIGHTS[role] * sideFactorOf(alike[0]) * Math.sqrt(alike.length) };
  });
  const weightBordering = (ground: string): number =>
    kinds
      .filter(({ alike, role }) => role !== "ground" && sideSocketsOf(alike[0]).includes(ground))
      .reduce((sum, { weight }) => sum + weight, 0);
  const weights = new Map(kit.modules.map((module) => [module, 0]));
  for (const { alike, role, weight } of kinds) {
    const total =
      role === "ground"
        ? Math.max(weight, OPEN_GROUND_RATIO * weightBordering(sideSocketsOf(alike[0])[0]))
        : weight;
    // Among tiles with the same sides, those with fewer triangles get more of the weight: lawn before fountain.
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
function findGroundSockets(tiles: readonly Module[], { analysis }: AnalysedKit): Set<string> {
  const uses = countUses(tiles);
  const grounds = tiles
    .map(sideSocketsOf)
    .filter(([first, ...others]) => others.every((socket) => socket === first))
    .map(([socket]) => socket)
    .filter((socket) => isLevelAndPlain(analysis.outlines.get(socket), analysis.matching));
  return new Set(grounds.sort((a, b) => uses(b) - uses(a)));
}

/** A factor for a tile's weight, from its sides. It favours the sockets that the author made the most tiles for. */
function sideFactors(
  tiles: readonly Module[],
  { analysis, sockets }: AnalysedKit,
  grounds: ReadonlySet<string>,
): (tile: Module) => number {
  const [mainGround] = grounds;
  const colourOf = (socket: string): number => analysis.outlines.get(socket)?.colours[0] ?? 0;
  const isMainGround = (socket: string): boolean =>
    grounds.has(socket) &&
    colourDistance(colourOf(socket), colourOf(mainGround)) <= analysis.matching.colourTolerance;
  const featuresOf = (tile: Module): string[] => sideSocketsOf(tile).filter((socket) => !grounds.has(socket));
  const uses = countUses(tiles);
  const maxUses = tiles.flatMap(featuresOf).reduce((count, socket) => Math.max(count, uses(socket)), 1);
  const isHanded = (socket: string): boolean => sockets.get(socket)?.mirrored !== socket;
  const leadsToMainGround = new Set(
    tiles.filter((tile) => sideSocketsOf(tile).some(isMainGround)).flatMap(featuresOf),
  );
  return (tile) => {
    const features = featuresOf(tile);
    const emphasis = Math.sqrt(Math.min(maxUses, ...features.map(uses)) / maxUses);
    const sides = sideSocketsOf(tile);
    const isNear = sides.some(isMainGround) || sides.every((socket) => leadsToMainGround.has(socket));
    return emphasis * (isNear ? 1 : OFF_MAIN_GROUND_FACTOR) * (features.some(isHanded) ? BOUNDARY_FACTOR : 1);
  };
}

function countUses(tiles: readonly Module[]): (socket: string) => number {
  const uses = groupBy(tiles.flatMap(sideSocketsOf), (socket) => socket);
  return (socket) => uses.get(socket)?.length ?? 0;
}

function roleOf(module: Module, kit: Kit, grounds: ReadonlySet<string>): keyof typeof ROLE_WEIGHTS {
  const sides = sideSocketsOf(module);
  const features = sides.filter((socket) => !grounds.has(socket));
  if (features.length === 0) return new Set(sides).size === 1 ? "ground" : "junction";
  if (features.length === 1) return "end";
  if (features.length > 2) return "junction";
  const [east, west, south, north] = SIDES.map((face) => module.sockets[FACES[face]]);
  const runsAcross = (a: string, b: string): boolean =>
    !grounds.has(a) && kit.sockets.get(a)?.fits.has(b) === true;
  const isHexStraight = kit.cell === "hex" && runsAcross(sides[4], sides[5]);
  return runsAcross(east, west) || runsAcross(south, north) || isHexStraight ? "straight" : "bend";
}

/**
 * Leaves out props and overlays, which would be holes in the ground; tiles that need one of them as a neighbour;
 * and tiles that join none of the rest, since a level that starts with one holds nothing else.
 */
function usableTiles(kit: AnalysedKit): Module[] {
  const { outlines, matching } = kit.analysis;
  const density = densityFor(matching.tolerance);
  const isCovered = (socket: string): boolean => {
    const columns = outlines.get(socket)?.u.map((at) => Math.floor(at * density));
    return !columns || new Set(columns).size >= MIN_SIDE_COVERAGE * density;
  };
  const isShown = (socket: string): boolean => outlines.get(socket)?.u.length !== 0;
  const reaching = kit.modules.filter((module) => sideSocketsOf(module).some(isShown));
  let tiles = reaching.filter((module) => sideSocketsOf(module).every(isCovered));
  // Walls or tracks that come without any ground are the level itself.
  if (tiles.length < reaching.length * MIN_FULL_TILE_SHARE) tiles = reaching;
  for (let before = Infinity; tiles.length < before; ) {
    before = tiles.length;
    const shown = new Set(tiles.flatMap(sideSocketsOf));
    const hasPartner = (socket: string): boolean =>
      [...(kit.sockets.get(socket)?.fits ?? [])].some((other) => shown.has(other));
    tiles = tiles.filter((module) => sideSocketsOf(module).every(hasPartner));
  }
  return findIslands(kit, tiles)[0] ?? [...kit.modules];
}

function isLevelAndPlain(outline: Outline | undefined, { tolerance, colourTolerance }: Matching): boolean {
  if (!outline || outline.u.length === 0) return false;
  const { v, colours } = outline;
  return v.every(
    (at, dot) =>
      Math.abs(at - v[0]) <= tolerance && colourDistance(colours[dot], colours[0]) <= colourTolerance,
  );
}
