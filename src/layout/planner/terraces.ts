import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { Sketch } from "./sketch.ts";

/** Stairs, at least two cells of terrace, and stairs again. */
const SHORTEST_STRETCH = 4;
const LONGEST_STRETCH = 9;
const PLOTS_PER_TERRACE = 280;

/** Lifts stretches of lane by one storey, with stairs at both ends. */
export function raiseTerraces(sketch: Sketch, lanes: readonly (readonly number[])[], random: Random): void {
  const wanted = Math.max(1, Math.floor(sketch.ground.plotCount / PLOTS_PER_TERRACE));
  const mayHoldFloor = sketch.ground.mayHold(sketch.ground.hasFloor);
  const canBeTerrace = (plot: number): boolean => mayHoldFloor(sketch.ground.cellOf(plot, 1));
  let raised = 0;
  for (const lane of random.shuffle([...lanes])) {
    const stretch = raised < wanted ? longestStretch(sketch, lane, canBeTerrace) : [];
    if (stretch.length === 0) continue;
    for (const plot of stretch) sketch.paint(plot, "stairs");
    const deck = stretch.slice(1, -1);
    for (const plot of deck) sketch.paint(plot, "terrace", { name: "terrace", index: raised });
    broaden(sketch, deck, canBeTerrace, random);
    raised++;
  }
}

/** Of plots that nothing else touches, with the lane running straight through the first and the last. */
function longestStretch(
  sketch: Sketch,
  lane: readonly number[],
  canBeTerrace: (plot: number) => boolean,
): number[] {
  const { ground } = sketch;
  const isLone = (plot: number): boolean =>
    sketch.uses[plot] === "lane" &&
    canBeTerrace(plot) &&
    sketch.joinedTo(plot).length === 2 &&
    !ground.around(plot).includes(ground.twinOf(plot) === plot ? -1 : ground.twinOf(plot));
  const isStraight = (index: number): boolean =>
    lane[index] - lane[index - 1] === lane[index + 1] - lane[index];
  let best: number[] = [];
  for (let first = 1; first < lane.length - 1; first++) {
    if (!isStraight(first) || !sketch.isPublic(lane[first - 1])) continue;
    for (
      let last = first;
      last < Math.min(lane.length - 1, first + LONGEST_STRETCH) && isLone(lane[last]);
      last++
    ) {
      const length = last - first + 1;
      if (length < SHORTEST_STRETCH || length <= best.length) continue;
      if (isStraight(last) && sketch.isPublic(lane[last + 1])) best = lane.slice(first, last + 1);
    }
  }
  return best;
}

/** Turns a catwalk into a terrace, by the side that has most room. */
function broaden(
  sketch: Sketch,
  deck: readonly number[],
  canBeTerrace: (plot: number) => boolean,
  random: Random,
): void {
  const { ground } = sketch;
  const isSpare = (plot: number): boolean =>
    sketch.isFree(plot) &&
    canBeTerrace(plot) &&
    SIDES.every(
      (face) =>
        sketch.uses[ground.beside(plot, face)] !== "terrace" || deck.includes(ground.beside(plot, face)),
    );
  const [widest] = random
    .shuffle([...SIDES])
    .map((face) => deck.map((plot) => ground.beside(plot, face)).filter(isSpare))
    .map((plots) => plots.filter((plot) => SIDES.some((face) => plots.includes(ground.beside(plot, face)))))
    .sort((a, b) => b.length - a.length);
  for (const plot of widest) sketch.paint(plot, "terrace", sketch.zones[deck[0]]);
  const whole = [...deck, ...widest];
  sketch.joinNeighbours(whole, (other) => whole.includes(other));
}
