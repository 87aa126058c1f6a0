import type { RoomGraph } from "../level/room-graph.ts";
import { hasOwnGraph } from "../scene/rooms/own-graph.ts";
import type { Random } from "../solver/random.ts";
import { chooseGraph } from "./choose-graph.ts";
import type { LayoutContext } from "./context.ts";
import { type Leeway, laneStyleFor, roomSideFor } from "./effort.ts";
import { describeOwner, type GraphRoom, indexGraph, type Owner } from "./graph/indexed-graph.ts";
import { findBrokenRule, mayHoldMarker } from "./marker-spacing.ts";
import { Arrangement } from "./placing/arrangement.ts";
import { connectGivenFloor, widenLanes } from "./placing/finish.ts";
import { Placer } from "./placing/placer.ts";
import type { PlacingOptions } from "./placing/room-placer.ts";
import { shapeFloors } from "./placing/shape-floors.ts";
import { drawPlan } from "./plan/draw-plan.ts";
import { findMissedRequirement } from "./plan/estimate.ts";
import type { FloorPlan } from "./plan/floor-plan.ts";
import { placeMarkers } from "./plan/place-markers.ts";
import { isSetback, missedRequirement, type Setback } from "./setback.ts";

/** Which try this is, and how much leeway it has. */
export interface Attempt extends Leeway {
  readonly tries: number;
  readonly rooms: number;
  readonly canGrow: boolean;
}

/** A graph whose rooms are all placed, and whose links are all routed. */
export interface Arranged {
  readonly arrangement: Arrangement;
  readonly isCarved: boolean;
  /** Lays out anew only the rooms and links in these cells. Nothing if they cannot be moved. */
  redo(cells: readonly number[]): Arranged | Setback | undefined;
}

/** The first half of a try: gets a graph, places its rooms and routes its links. */
export function arrange(
  context: LayoutContext,
  fixed: RoomGraph | undefined,
  attempt: Attempt,
  random: Random,
): Arranged | Setback {
  const { scene, space, given } = context;
  const style = laneStyleFor(context, hasOwnGraph(scene.settings) ? 0 : attempt.tries);
  const roomSide = roomSideFor(context, attempt.tries, attempt.rooms, attempt.canGrow);
  const draft = chooseGraph(context, fixed, { style, roomSide, tries: attempt.tries }, random);
  if (isSetback(draft)) return draft;

  const arrangement = new Arrangement(space, indexGraph(draft, space, given), given, style.isCarved);
  const mayClimb =
    attempt.spareStoreys > 0 && hasOwnGraph(scene.settings) && !draft.rooms.every(({ near }) => near);
  const suitsMarkers = (room: GraphRoom): ReturnType<PlacingOptions["suitsMarkers"]> =>
    createMarkerTest(context, arrangement, room);
  const placer = new Placer(arrangement, { roomSide, gap: attempt.gap, mayClimb, suitsMarkers }, random);
  const run = (): Arranged | Setback => {
    space.work += space.grid.cellCount;
    const failed = placer.run();
    return failed === undefined
      ? { arrangement, isCarved: style.isCarved, redo }
      : explainPlacing(arrangement, failed, attempt);
  };
  const canRedo = given.cells.size === 0 && hasOwnGraph(scene.settings);
  const redo: Arranged["redo"] = (cells) => (canRedo && placer.ripUp(cells) ? run() : undefined);
  return run();
}

/** The second half: draws the cells, places the markers, and estimates whether the requirements are met. */
export function finishPlan(
  { arrangement, isCarved }: Arranged,
  context: LayoutContext,
  random: Random,
): FloorPlan | Setback {
  if (isCarved) widenLanes(arrangement, random);
  shapeFloors(arrangement, random);
  if (isCarved || arrangement.graph.isExact) connectGivenFloor(arrangement, random);
  const plan = drawPlan(arrangement, context, isCarved, random);
  const setback = placeMarkers(plan, arrangement, context, random);
  const missed = setback ? undefined : findMissedRequirement(plan, context.scene.requirements);
  return missed ? missedRequirement(missed) : (setback ?? plan);
}

/** Whether a room's markers could stand in some cells, with those of the placed rooms at their first cells. */
function createMarkerTest(
  context: LayoutContext,
  { rooms, space }: Arrangement,
  room: GraphRoom,
): ReturnType<PlacingOptions["suitsMarkers"]> {
  const { scene, goals } = context;
  const isBound = (tag: string): boolean =>
    scene.markerRules.some(({ tags }) => tags.includes(tag)) ||
    Boolean(goals.markers.get(tag)?.ends ?? goals.markers.get(tag)?.apart);
  const tags = room.markers.flatMap(({ tag, cell }) => (!cell && isBound(tag) ? tag : []));
  if (tags.length === 0) return undefined;
  const others = [...rooms].flatMap(([{ markers }, { cells }]) =>
    markers.map(({ tag, cell = space.grid.cellAt(cells[cells.length >> 1]) }) => ({ tag, cell })),
  );
  const answers = tags.map(() => new Map<number, boolean>());
  const suits = (index: number, cell: number): boolean => {
    const marker = { tag: tags[index], cell: space.grid.cellAt(cell) };
    const answer =
      answers[index].get(cell) ??
      (mayHoldMarker(context, marker.tag, cell) && !findBrokenRule(context, [...others, marker]));
    answers[index].set(cell, answer);
    return answer;
  };
  return (cells) => tags.every((_, index) => cells.some((cell) => suits(index, cell)));
}

function explainPlacing(arrangement: Arrangement, owner: Owner, { canGrow }: Attempt): Setback {
  const { graph, space } = arrangement;
  const isFlat = space.facts.flights.length === 0 || (!canGrow && space.floorStoreys.length === 1);
  const remedies = [
    !canGrow && "make the level larger",
    isFlat &&
      graph.links.length >= graph.rooms.length &&
      "give it a second storey and the kit stairs, for links that must cross",
    arrangement.roomOf(owner)
      ? "loosen the room's size, place or links"
      : "loosen the link's kind, length or width",
  ].filter(Boolean);
  return {
    cause: `${describeOwner(graph, owner)} found no ${arrangement.roomOf(owner) ? "place" : "way"}`,
    advice: `To mend that, ${remedies.join(", or ")}.`,
  };
}
