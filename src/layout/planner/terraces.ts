import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { Sketch } from "./sketch.ts";

/** Stairs, at least two cells of terrace, and stairs again. */
const MIN_STRETCH_CELLS = 4;
const MAX_STRETCH_CELLS = 9;
const CELLS_PER_TERRACE = 280;

/** Lifts stretches of lane by one storey, with stairs at both ends. */
export function raiseTerraces(sketch: Sketch, lanes: readonly (readonly number[])[], random: Random): void {
  const { ground } = sketch;
  const wanted = Math.max(1, Math.floor(ground.cellCount / CELLS_PER_TERRACE));
  const canBeTerrace = (cell: number): boolean => ground.mayHold(ground.toGridCell(cell, 1), ground.hasFloor);
  let raised = 0;
  for (const lane of random.shuffle([...lanes])) {
    const stretch = raised < wanted ? findLongestStretch(sketch, lane, canBeTerrace) : [];
    if (stretch.length === 0) continue;
    for (const cell of stretch) sketch.paint(cell, "stairs");
    const deck = stretch.slice(1, -1);
    for (const cell of deck) sketch.paint(cell, "terrace", { name: "terrace", index: raised });
    widenTerrace(sketch, deck, canBeTerrace, random);
    raised++;
  }
}

/**
 * The longest stretch of a lane that has no junction and does not touch its own twin. The lane must run straight
 * through its first and last cells, which become the stairs.
 */
function findLongestStretch(
  sketch: Sketch,
  lane: readonly number[],
  canBeTerrace: (cell: number) => boolean,
): number[] {
  const { ground } = sketch;
  const canRaise = (cell: number): boolean =>
    sketch.uses[cell] === "lane" &&
    canBeTerrace(cell) &&
    sketch.joinedTo(cell).length === 2 &&
    !ground.around(cell).includes(ground.twinOf(cell) === cell ? -1 : ground.twinOf(cell));
  const isStraight = (index: number): boolean =>
    lane[index] - lane[index - 1] === lane[index + 1] - lane[index];
  let best: number[] = [];
  for (let first = 1; first < lane.length - 1; first++) {
    if (!isStraight(first) || !sketch.allowsLane(lane[first - 1])) continue;
    for (
      let last = first;
      last < Math.min(lane.length - 1, first + MAX_STRETCH_CELLS) && canRaise(lane[last]);
      last++
    ) {
      const length = last - first + 1;
      if (length < MIN_STRETCH_CELLS || length <= best.length) continue;
      if (isStraight(last) && sketch.allowsLane(lane[last + 1])) best = lane.slice(first, last + 1);
    }
  }
  return best;
}

/** Widens a raised stretch of one cell in width, on the side that has the most space. */
function widenTerrace(
  sketch: Sketch,
  deck: readonly number[],
  canBeTerrace: (cell: number) => boolean,
  random: Random,
): void {
  const { ground } = sketch;
  const isSpare = (cell: number): boolean =>
    sketch.isFree(cell) &&
    canBeTerrace(cell) &&
    SIDES.every(
      (face) =>
        sketch.uses[ground.beside(cell, face)] !== "terrace" || deck.includes(ground.beside(cell, face)),
    );
  const [widest] = random
    .shuffle([...SIDES])
    .map((face) => deck.map((cell) => ground.beside(cell, face)).filter(isSpare))
    .map((cells) => cells.filter((cell) => SIDES.some((face) => cells.includes(ground.beside(cell, face)))))
    .sort((a, b) => b.length - a.length);
  for (const cell of widest) sketch.paint(cell, "terrace", sketch.zones[deck[0]]);
  const whole = [...deck, ...widest];
  sketch.joinNeighbours(whole, (other) => whole.includes(other));
}
