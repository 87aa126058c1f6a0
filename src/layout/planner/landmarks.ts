import type { Random } from "../../solver/random.ts";
import { least, pairsOf } from "../../util/lists.ts";
import { atOppositeEnds, compareWalks, shareApart } from "../../verify/measures.ts";
import type { LandmarkGoals, LayoutGoals } from "../goals.ts";
import type { Ground } from "./ground.ts";

/** Each landmark tag's plots. */
export type Placed = ReadonlyMap<string, readonly number[]>;

/** The arrangements that a roomy plan chooses the most spread out from. */
const ARRANGEMENTS = 8;
const PICKS_PER_LANDMARK = 30;
const SCATTERS_PER_CHOICE = 60;

/** Returns a function that draws positions for the brief's landmarks, or nothing if it finds none this time. */
export function landmarkPlacer(
  brief: LayoutGoals,
  ground: Ground,
  walkable: Uint8Array,
): (random: Random, roomSide: number) => Placed | undefined {
  const kinds = [...brief.landmarks].map(([tag, wishes]) => {
    const mayHold = ground.mayHold(ground.tagged(tag));
    const candidates = ground.plotsWhere((plot) => walkable[plot] === 1 && mayHold(ground.cellOf(plot)));
    const inland = candidates.filter(
      (plot) => ground.around(plot).filter((near) => walkable[near]).length === 9,
    );
    return { tag, wishes, candidates, inland, pinned: ground.plotsBoundTo(ground.tagged(tag)) };
  });
  const allPinned = kinds.flatMap(({ pinned }) => pinned);

  const scatter = (random: Random, offTheRim: boolean): Placed | undefined => {
    const placed = new Map<string, number[]>();
    const taken = new Set(allPinned);
    for (const { tag, wishes, candidates, inland, pinned } of kinds) {
      const plots = [...pinned];
      for (let picks = PICKS_PER_LANDMARK; plots.length < (wishes.count ?? 1); picks--) {
        const plot = random.pick(offTheRim && inland.length > 0 ? inland : candidates);
        if (plot === undefined || picks === 0) return undefined;
        const added = [...new Set([plot, ground.twinOf(plot)])];
        const fits = plots.length + added.length <= (wishes.count ?? 2) && !added.some((at) => taken.has(at));
        if (!fits || !standWell([...plots, ...added], wishes, ground)) continue;
        plots.push(...added);
        for (const at of added) taken.add(at);
        picks = PICKS_PER_LANDMARK;
      }
      placed.set(tag, plots);
    }
    return placed;
  };

  // The most spread out of a few: it uses the whole level, and still differs from seed to seed.
  return (random, roomSide) => {
    const choices = roomSide > 1 ? ARRANGEMENTS : 1;
    const found: Placed[] = [];
    for (let tries = SCATTERS_PER_CHOICE * choices; tries > 0 && found.length < choices; tries--) {
      // Clear of the level's rim, which would cut a room short. The last tries are for landmarks that must be there.
      const placed = scatter(random, roomSide > 2 && (tries > SCATTERS_PER_CHOICE || found.length > 0));
      // With every landmark pinned there is no better guess to wait for, and winding lanes may yet even things out.
      if (placed && (tries === 1 || looksFair(placed, brief, ground))) found.push(placed);
    }
    return found.sort((a, b) => spreadOf(b, ground) - spreadOf(a, ground))[0];
  };
}

/** High for landmarks that stand far apart and round the level's centre, so that no half of it goes unplayed. */
function spreadOf(placed: Placed, ground: Ground): number {
  const plots = [...placed.values()].flat();
  const [x, z] = [
    plots.reduce((sum, plot) => sum + ground.x(plot), 0) / plots.length - (ground.width - 1) / 2,
    plots.reduce((sum, plot) => sum + ground.z(plot), 0) / plots.length - (ground.depth - 1) / 2,
  ];
  const distances = pairsOf(plots).map(([a, b]) => ground.distance(a, b));
  return Math.min(ground.plotCount, least(distances)) - 1.5 * Math.sqrt(x * x + z * z);
}

function standWell(plots: readonly number[], { ends, apart = 0 }: LandmarkGoals, ground: Ground): boolean {
  const { size } = ground.grid;
  return pairsOf(plots.map((plot) => ground.grid.cellAt(plot))).every(
    ([a, b]) =>
      (ends === undefined || atOppositeEnds(a, b, size, ends)) &&
      shareApart(a, b, size, ground.compiled.kit.cellSize) >= apart,
  );
}

/** Judges the race as the crow flies, which spares drawing lanes for a hopeless arrangement. */
function looksFair(placed: Placed, { timing: race }: LayoutGoals, ground: Ground): boolean {
  const [starts = [], goals = []] = race ? [placed.get(race.from), placed.get(race.to)] : [];
  if (!race || starts.length !== 2) return true;
  const { shares, spread } = compareWalks(
    starts.map((start) => goals.map((goal) => ground.distance(start, goal))),
  );
  return shares.every((share) => share >= race.min * 0.9 && share <= race.max) && spread <= race.spread;
}
