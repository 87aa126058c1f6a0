import { FACES, SIDES } from "../topology/space.ts";
import { colourDistance } from "./geometry/surface-colour.ts";
import { groupIndices } from "./grouping.ts";
import { islandsOf } from "./islands.ts";
import { type AnalysedKit, type Kit, type Module, sideSocketsOf, signatureOf } from "./kit.ts";
import type { Matching } from "./sockets/matching.ts";
import { densityFor, type Outline } from "./sockets/outline.ts";

/**
 * Kits hold one straight road to a dozen bends, ends and junctions, and equal weights make a tangle of them.
 * People lay mostly open ground, crossed by things that run on.
 */
const WEIGHTS = { ground: 4, straight: 2, bend: 0.6, junction: 0.4, end: 0.05 };
/** For tiles that do not touch the kit's commonest ground, so that levels keep coming back to it. */
const AWAY_FROM_HOME = 0.1;

/** Weights under which a folder of tiles makes a level that looks laid out. */
export function tileWeights(kit: AnalysedKit): Map<Module, number> {
  const { outlines, matching } = kit.analysis;
  const usable = usableTiles(kit);
  const isPlain = (socket: string): boolean => isLevelAndPlain(outlines.get(socket), matching);
  const grounds = new Set(
    usable
      .map(sideSocketsOf)
      .flatMap(([first, ...others]) =>
        others.every((socket) => socket === first) && isPlain(first) ? [first] : [],
      ),
  );
  const uses = groupIndices(usable.flatMap(sideSocketsOf), (socket) => socket);
  const [home] = [...grounds].sort((a, b) => (uses.get(b)?.length ?? 0) - (uses.get(a)?.length ?? 0));
  const colourOf = (socket: string): number => outlines.get(socket)?.colours[0] ?? 0;
  const isHome = (socket: string): boolean =>
    grounds.has(socket) && colourDistance(colourOf(socket), colourOf(home)) <= matching.colourTolerance;

  const weights = new Map(kit.modules.map((module) => [module, 0]));
  const kinds = [...groupIndices(usable, signatureOf).values()];
  // The more kinds of road and river there are to start, the more the ground needs to hold its own.
  const straights = kinds.filter(([first]) => roleOf(usable[first], kit, grounds) === "straight").length;
  const byRole = {
    ...WEIGHTS,
    ground: WEIGHTS.ground * Math.sqrt(Math.max(1, straights / Math.max(1, grounds.size))),
  };
  for (const alike of kinds) {
    for (const module of alike.map((index) => usable[index])) {
      const nearness = sideSocketsOf(module).some(isHome) ? 1 : AWAY_FROM_HOME;
      // Ten kinds of tree should make for more wood than one, but not ten times as much.
      const weight = (byRole[roleOf(module, kit, grounds)] * nearness) / Math.sqrt(alike.length);
      weights.set(module, Number(weight.toPrecision(2)));
    }
  }
  return weights;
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
  let tiles = kit.modules.filter((module) => sideSocketsOf(module).every(isWhole));
  if (tiles.length < kit.modules.length / 2) tiles = [...kit.modules];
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
