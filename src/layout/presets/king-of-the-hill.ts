import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { capitalised } from "../../util/wording.ts";
import type { LayoutContext } from "../context.ts";
import type { DraftRoom, GraphDraft } from "../graph/draft.ts";
import { imageOfPoint } from "../graph/symmetry.ts";
import { DraftBuilder } from "./draft-builder.ts";
import { dressOf, sidesBetween, TEAMS, upstairs, usualSide, within } from "./shared.ts";

const TERRACE_CHANCE = 0.6;
/** More than two teams use only the square in the middle of a level, unless it is longer than this many times its width. */
const MAX_ASPECT = 1.5;
/** In cells: a level with a shorter side has no space for courts between the bases and the hill. */
const MIN_SIDE_FOR_COURTS = 19;
/** Which team has each corner, going round, for each number of teams. */
const CORNERS: Readonly<Record<number, readonly (number | undefined)[]>> = {
  2: [0, undefined, 1, undefined],
  3: [0, 1, 2, undefined],
  4: [0, 1, 2, 3],
};

/**
 * The hill in the middle, a base in each corner, a yard between every two bases, and a court on each way in. On a square
 * level the four quarters are turned copies of each other, which makes the walks equal. A corner without a team is a
 * plain yard.
 */
export function draftKingOfTheHill(teams: number, context: LayoutContext, random: Random): GraphDraft {
  const { space } = context;
  const extent: Vec2 = [space.width, space.depth];
  const shorter = Math.min(...extent);
  const isSquare = shorter * (teams === 2 ? 1 : MAX_ASPECT) >= Math.max(...extent);
  const draft = new DraftBuilder(isSquare ? "quarter-turn" : "half-turn", extent);
  const inSquare = (share: number, axis: number): number => 0.5 + ((share - 0.5) * shorter) / extent[axis];
  const side = Math.max(2, usualSide(context));
  const isFlipped = random.next() < 0.5;
  /** A room in each quarter, going round. */
  const addRing = ([along, inward]: Vec2, describe: (quarter: number) => DraftRoom): string[] => {
    const near: Vec2 = [isFlipped ? 1 - along : along, inward];
    if (isSquare) return draft.addRooms([inSquare(near[0], 0), inSquare(near[1], 1)], describe);
    const [even, odd] = [near, imageOfPoint("quarter-turn", near)].map((point, first) =>
      draft.addRooms(point, (turn) => describe(first + 2 * turn)),
    );
    return [even[0], odd[0], even[1], odd[1]];
  };

  const [hill] = draft.addRooms([0.5, 0.5], () => ({
    id: "hill",
    size: sidesBetween(side + Number(side > 2), side + 3),
    markers: [{ tag: "objective", name: "Hill" }],
    ...dressOf(context, "objective"),
  }));
  const bases = addRing([within(random, 0.08, 0.2), within(random, 0.08, 0.16)], (quarter) => {
    const number = CORNERS[teams][quarter];
    const size = sidesBetween(side, side + 1);
    if (number === undefined) return { id: `corner-${quarter + 1}`, size, ...dressOf(context, "plaza") };
    const team = TEAMS[number];
    const markers = [{ tag: "spawn", name: capitalised(team) }];
    return { id: `${team}-base`, size, team, markers, ...dressOf(context, "spawn", number) };
  });
  const hasCourts = Math.min(space.width, space.depth) >= MIN_SIDE_FOR_COURTS;
  const storey = hasCourts && random.next() < TERRACE_CHANCE ? upstairs(context) : undefined;
  const yards = addRing([within(random, 0.46, 0.68), within(random, 0.08, 0.2)], (quarter) => ({
    id: `yard-${quarter + 1}`,
    size: sidesBetween(2, side + 1),
    storey,
    ...dressOf(context, storey === undefined ? "plaza" : "terrace"),
  }));
  const courts = hasCourts
    ? addRing([within(random, 0.28, 0.42), within(random, 0.24, 0.34)], (quarter) => ({
        id: `court-${quarter + 1}`,
        size: sidesBetween(2, side + 1),
        ...dressOf(context, "middle"),
      }))
    : yards;
  const [wide, extra] = [random.below(3), random.below(3)];
  for (const [quarter, base] of bases.entries()) {
    const next = (quarter + (isFlipped ? 3 : 1)) % bases.length;
    draft.addLinks({ from: base, to: courts[quarter], prefersWide: wide === 0 });
    draft.addLinks({ from: courts[quarter], to: hill, prefersWide: wide === 1 });
    draft.addLinks({ from: yards[quarter], to: bases[next], prefersWide: wide === 2 });
    if (!hasCourts) continue;
    draft.addLinks({ from: yards[quarter], to: extra === 0 ? base : courts[quarter] });
    draft.addLinks({ from: yards[quarter], to: extra === 2 ? base : courts[next], isOptional: true });
  }
  return draft.build();
}
