import type { Random } from "../../solver/random.ts";
import { least, pairsOf } from "../../util/lists.ts";
import { atOppositeEnds, compareWalks, shareApart } from "../../verify/measures.ts";
import type { LandmarkGoals, LayoutGoals } from "../goals.ts";
import type { Ground } from "./ground.ts";

/** The cells of the landmarks with each tag. */
export type LandmarkCells = ReadonlyMap<string, readonly number[]>;

/** A plan with rooms draws this many arrangements of the landmarks, and takes the most spread out. */
const ARRANGEMENTS = 8;
const PICKS_PER_LANDMARK = 30;
const TRIES_PER_ARRANGEMENT = 60;
/** A cell and the eight around it. */
const BLOCK_CELLS = 9;
/** What an arrangement's score loses for each cell that its centroid lies from the centre of the level. */
const OFF_CENTRE_PENALTY = 1.5;
/** Straight-line distances need to reach only this share of the timing's minimum. */
const TIMING_MIN_TOLERANCE = 0.9;

/** Returns a function that draws cells for the landmarks, and returns undefined if it finds none this time. */
export function createLandmarkPlacer(
  goals: LayoutGoals,
  ground: Ground,
  walkable: Uint8Array,
): (random: Random, roomSide: number) => LandmarkCells | undefined {
  const kinds = [...goals.landmarks].map(([tag, landmark]) => {
    const hasTag = ground.tagged(tag);
    const candidates = ground.cellsWhere(
      (cell) => walkable[cell] === 1 && ground.mayHold(ground.toGridCell(cell), hasTag),
    );
    const interior = candidates.filter(
      (cell) => ground.around(cell).filter((near) => walkable[near]).length === BLOCK_CELLS,
    );
    return { tag, landmark, candidates, interior, pinned: ground.cellsRestrictedTo(hasTag) };
  });
  const allPinned = kinds.flatMap(({ pinned }) => pinned);

  const scatter = (random: Random, avoidEdge: boolean): LandmarkCells | undefined => {
    const placed = new Map<string, number[]>();
    const taken = new Set(allPinned);
    for (const { tag, landmark, candidates, interior, pinned } of kinds) {
      const cells = [...pinned];
      for (let picks = PICKS_PER_LANDMARK; cells.length < (landmark.count ?? 1); picks--) {
        const cell = random.pick(avoidEdge && interior.length > 0 ? interior : candidates);
        if (cell === undefined || picks === 0) return undefined;
        const added = [...new Set([cell, ground.twinOf(cell)])];
        const fits =
          cells.length + added.length <= (landmark.count ?? 2) && !added.some((at) => taken.has(at));
        if (!fits || !areFarEnoughApart([...cells, ...added], landmark, ground)) continue;
        cells.push(...added);
        for (const at of added) taken.add(at);
        picks = PICKS_PER_LANDMARK;
      }
      placed.set(tag, cells);
    }
    return placed;
  };

  // Taking the most spread out of a few uses the whole level, and still differs from seed to seed.
  return (random, roomSide) => {
    const choices = roomSide > 1 ? ARRANGEMENTS : 1;
    const found: LandmarkCells[] = [];
    for (let tries = TRIES_PER_ARRANGEMENT * choices; tries > 0 && found.length < choices; tries--) {
      // Avoid the level's edge, which would cut a room short. If nothing is found, the last tries allow it.
      const placed = scatter(random, roomSide > 2 && (tries > TRIES_PER_ARRANGEMENT || found.length > 0));
      // The last try skips the timing check. If every landmark is pinned, no better arrangement will come, and winding
      // lanes may still even out the walks.
      if (placed && (tries === 1 || mayMeetTiming(placed, goals, ground))) found.push(placed);
    }
    return found.sort((a, b) => scoreSpread(b, ground) - scoreSpread(a, ground))[0];
  };
}

/** High for landmarks that stand far apart and are centred on the level, so that no half of it goes unused. */
function scoreSpread(placed: LandmarkCells, ground: Ground): number {
  const cells = [...placed.values()].flat();
  const [x, z] = [
    cells.reduce((sum, cell) => sum + ground.x(cell), 0) / cells.length - (ground.width - 1) / 2,
    cells.reduce((sum, cell) => sum + ground.z(cell), 0) / cells.length - (ground.depth - 1) / 2,
  ];
  const distances = pairsOf(cells).map(([a, b]) => ground.distance(a, b));
  return Math.min(ground.cellCount, least(distances)) - OFF_CENTRE_PENALTY * Math.sqrt(x * x + z * z);
}

function areFarEnoughApart(
  cells: readonly number[],
  { ends, apart = 0 }: LandmarkGoals,
  ground: Ground,
): boolean {
  const { size } = ground.grid;
  // Only x and z matter here, so a cell can stand in for the grid cell of the same number.
  return pairsOf(cells.map((cell) => ground.grid.cellAt(cell))).every(
    ([a, b]) =>
      (ends === undefined || atOppositeEnds(a, b, size, ends)) &&
      shareApart(a, b, size, ground.compiled.kit.cellSize) >= apart,
  );
}

/** Checks the timing goal on straight-line distances, to avoid drawing lanes for an arrangement that cannot meet it. */
function mayMeetTiming(placed: LandmarkCells, { timing }: LayoutGoals, ground: Ground): boolean {
  const [starts = [], targets = []] = timing ? [placed.get(timing.from), placed.get(timing.to)] : [];
  if (!timing || starts.length !== 2) return true;
  const { shares, spread } = compareWalks(
    starts.map((start) => targets.map((target) => ground.distance(start, target))),
  );
  return (
    shares.every((share) => share >= timing.min * TIMING_MIN_TOLERANCE && share <= timing.max) &&
    spread <= timing.spread
  );
}
