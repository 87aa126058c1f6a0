import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";
import type { DraftRoom, GraphDraft } from "../graph/draft.ts";
import { imageOfPoint } from "../graph/symmetry.ts";
import { DraftBuilder } from "./draft-builder.ts";
import { capitalised, dressOf, sidesBetween, TEAMS, upstairs, usualSide, within } from "./shared.ts";

const TERRACE_CHANCE = 0.5;
const COURT_CHANCE = 0.5;

/**
 * The hill in the middle, a base in each corner, and a yard between every two bases. On a square level the four
 * quarters are turned copies of each other, which makes the walks equal. A corner without a team is a plain yard.
 */
export function draftKingOfTheHill(teams: number, context: LayoutContext, random: Random): GraphDraft {
  const { space } = context;
  const isSquare = space.width === space.depth && !space.grid.masked;
  const draft = new DraftBuilder(isSquare ? "quarter-turn" : "half-turn");
  const side = Math.max(2, usualSide(context));
  /** A room in each quarter, going round. */
  const addRing = (near: Vec2, describe: (quarter: number) => DraftRoom): string[] => {
    if (isSquare) return draft.addRooms(near, describe);
    const [even, odd] = [near, imageOfPoint("quarter-turn", near)].map((point, first) =>
      draft.addRooms(point, (turn) => describe(first + 2 * turn)),
    );
    return [even[0], odd[0], even[1], odd[1]];
  };

  const [hill] = draft.addRooms([0.5, 0.5], () => ({
    id: "hill",
    size: sidesBetween(side + 1, side + 3),
    markers: [{ tag: "objective", name: "Hill" }],
    ...dressOf(context, "objective"),
  }));
  const teamIn = (quarter: number): number =>
    teams === 2 ? [0, -1, 1, -1][quarter] : quarter < teams ? quarter : -1;
  const bases = addRing([within(random, 0.07, 0.16), within(random, 0.07, 0.16)], (quarter) => {
    const team = TEAMS[teamIn(quarter)];
    const size = sidesBetween(Math.max(2, side - 1), side);
    if (!team) return { id: `corner-${quarter + 1}`, size, ...dressOf(context, "plaza") };
    const markers = [{ tag: "spawn", name: capitalised(team) }];
    return { id: `${team}-base`, size, team, markers, ...dressOf(context, "spawn", teamIn(quarter)) };
  });
  const storey = random.next() < TERRACE_CHANCE ? upstairs(context) : undefined;
  const yards = addRing([within(random, 0.42, 0.62), within(random, 0.08, 0.2)], (quarter) => ({
    id: `yard-${quarter + 1}`,
    size: sidesBetween(2, side + 1),
    storey,
    ...dressOf(context, storey === undefined ? "plaza" : "terrace"),
  }));
  const hasCourts = storey !== undefined || random.next() < COURT_CHANCE;
  const courts = hasCourts
    ? addRing([within(random, 0.22, 0.34), within(random, 0.26, 0.36)], (quarter) => ({
        id: `court-${quarter + 1}`,
        size: sidesBetween(2, side),
        ...dressOf(context, "middle"),
      }))
    : [];
  const [isWide, yardsLeadIn] = [random.next() < 0.5, !hasCourts || random.next() < 0.5];
  for (const [quarter, base] of bases.entries()) {
    draft.addLinks({ from: base, to: yards[quarter], prefersWide: isWide });
    draft.addLinks({ from: yards[quarter], to: bases[(quarter + 1) % bases.length] });
    if (hasCourts) draft.addLinks({ from: base, to: courts[quarter] });
    if (hasCourts) draft.addLinks({ from: courts[quarter], to: hill });
    if (yardsLeadIn)
      draft.addLinks({ from: yards[quarter], to: hill, prefersWide: !isWide, isOptional: hasCourts });
  }
  return draft.build();
}
