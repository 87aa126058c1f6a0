import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import { floodGiven } from "../given-floor.ts";
import type { DraftRoom, GraphDraft } from "../graph/draft.ts";
import { imageOfCell } from "../graph/symmetry.ts";
import { isSetback, missedRequirement, type Setback } from "../setback.ts";
import { findMissedByDraft } from "./check-draft.ts";
import { chooseLanes, type Hub } from "./choose-lanes.ts";
import { DraftBuilder } from "./draft-builder.ts";
import { describeMarkerRooms, type MarkerRoom } from "./marker-rooms.ts";
import { scatterMarkers } from "./scatter-markers.ts";
import { dressOf, sidesBetween, upstairs, usualSide } from "./shared.ts";
import type { MarkerCells } from "./walk-misfit.ts";

export interface LaneStyle {
  /** Whether all but the rooms and lanes is solid. */
  readonly isCarved: boolean;
  /** Whether lanes must keep apart. In a small level, or among floor that is given, they cannot. */
  readonly isExact: boolean;
}

/** How many graphs are drawn round the same markers, until one might meet the requirements. */
const DRAFTS_PER_TRY = 6;
/** One plaza for this many cells. */
const CELLS_PER_PLAZA = 55;
const MAX_PLAZAS = { carved: 150, open: 3 };
const CANDIDATES_PER_PLAZA = 24;
const CELLS_PER_TERRACE = 280;
/** The fewest lanes that meet at the middle plaza, and at any other. */
const MIDDLE_LANES = 4;
const PLAZA_LANES = 2;
const MAX_TERRACE_LANES = 3;
const WIDE_LANE_CHANCE = 0.4;
/** The chance that a new lane branches off a given street that does not end at the area being laid out. */
const BRANCH_CHANCE = 0.35;

const spotsByContext = new WeakMap<LayoutContext, number[]>();

/**
 * The graph for requirements that come without one, such as `competitive`: a room round each marker that they name,
 * plazas wherever the most space is left, and lanes between neighbours.
 */
export function draftLanes(context: LayoutContext, style: LaneStyle, random: Random): GraphDraft | Setback {
  const side = style.isCarved ? usualSide(context) : 1;
  const placed = scatterMarkers(context, side, random);
  if (isSetback(placed)) return placed;
  for (let drafts = 1; ; drafts++) {
    const draft = draftAround(placed, context, style, side, random);
    // Lanes that may run into each other, or over given floor, have walks that the graph does not show.
    const missed = isSetback(draft) || !style.isExact ? undefined : findMissedByDraft(draft, context);
    if (!missed) return draft;
    if (drafts === DRAFTS_PER_TRY) return missedRequirement(missed);
  }
}

function draftAround(
  placed: MarkerCells,
  context: LayoutContext,
  { isCarved, isExact }: LaneStyle,
  side: number,
  random: Random,
): GraphDraft | Setback {
  const { space, goals, symmetry, scene } = context;

  const draft = new DraftBuilder(symmetry, [space.width, space.depth]);
  const hubs = new Map<string, Hub & { readonly gate?: string }>();
  const addHubs = (
    centre: Vec2,
    describe: (turn: number) => { room: DraftRoom; minLanes: number; maxLanes: number; gate?: string },
  ): void => {
    const described: ReturnType<typeof describe>[] = [];
    draft.addRooms([centre[0] / space.width, centre[1] / space.depth], (turn) => {
      described.push(describe(turn));
      return described[turn].room;
    });
    for (const [turn, { room, ...lanes }] of described.entries()) {
      const near = draft.rooms.at(turn - described.length)?.near;
      const own: Vec2 = near ? [near[0] * space.width, near[1] * space.depth] : centre;
      hubs.set(room.id, { id: room.id, centre: own, isEnclosed: room.isEnclosed, ...lanes });
    }
  };
  const centreOf = (cell: number): Vec2 => [space.x(cell) + 0.5, space.z(cell) + 0.5];

  const markerRooms = describeMarkerRooms(context, placed, side, random);
  for (const own of markerRooms) {
    const image = markerRooms.find(({ cell }) => cell === imageOfCell(symmetry, own.cell, space));
    if (!image)
      return { cause: "a pinned marker has no image under the symmetry", advice: "Pin its image too." };
    if (!hubs.has(own.room.id)) addHubs(centreOf(own.cell), (turn) => (turn === 0 ? own : image));
  }
  for (const [index, cell] of (isExact || symmetry ? [] : findStreetEnds(context, random)).entries()) {
    const room = {
      id: `street-${index}`,
      at: [space.x(cell), space.z(cell)],
      size: [1, 1],
      isUnnamed: true,
    } as const;
    const beside = floodGiven(
      context.given.cells,
      [cell],
      (at) => space.distance(at, cell) < side && !isMarked(context, at),
    );
    // What is left of a site is no street.
    const isInSite = ({ room: own, cell: at }: MarkerRoom): boolean =>
      own.isEnclosed === true && (beside.has(at) || space.distance(at, cell) < side);
    if (!markerRooms.some((own) => own.cell === cell || isInSite(own)))
      addHubs(centreOf(cell), () => ({ room, minLanes: 1, maxLanes: SIDES.length }));
  }

  const spots = spotsByContext.get(context) ?? listPlazaSpots(context);
  spotsByContext.set(context, spots);
  const usual = Math.min(
    isCarved ? MAX_PLAZAS.carved : MAX_PLAZAS.open,
    Math.floor(spots.length / CELLS_PER_PLAZA),
  );
  const plazas = scene.settings.layout?.rooms ?? usual;
  const raisedCount = Math.max(
    goals.storeys - 1,
    Math.floor((space.width * space.depth) / CELLS_PER_TERRACE),
  );
  const hasUpperFloor = [...context.given.cells.keys(), ...markerRooms.map(({ cell }) => cell)].some(
    (cell) => space.y(cell) > space.floorStoreys[0],
  );
  const terraces = goals.storeys > 2 || (goals.storeys > 1 && !hasUpperFloor) ? raisedCount : 0;
  const smallest = isExact ? 2 : 1;
  for (
    let index = 0, made = 0;
    made < Math.max(plazas, terraces && terraces + Number(plazas > 0));
    index++, made++
  ) {
    const isMiddle = index === 0 && plazas > 0;
    const centre = choosePlazaSpot(context, spots, [...hubs.values()], side, isMiddle, random);
    const terrace = index - Number(plazas > 0);
    const storey =
      terrace >= 0 && terrace < terraces ? upstairs(context, 1 + (terrace % (goals.storeys - 1))) : undefined;
    const largest = isMiddle
      ? side + Number(side > 2)
      : space.hasThinWalls || storey !== undefined
        ? side
        : side - 1;
    if (!centre) continue;
    addHubs(centre, (turn) => ({
      room: {
        id: isMiddle
          ? ["middle", "middle-2"][turn]
          : `${storey === undefined ? "plaza" : "terrace"}-${hubs.size + turn - markerRooms.length}`,
        size:
          storey !== undefined && !space.canHoldRooms(storey)
            ? [1, 1]
            : sidesBetween(
                Math.max(smallest, largest - 1),
                largest + Number(side > 1 || (isMiddle && symmetry !== undefined)),
              ),
        storey,
        ...dressOf(
          context,
          isMiddle ? "middle" : storey === undefined ? "plaza" : "terrace",
          isMiddle ? 0 : index - 1,
        ),
      },
      minLanes: isMiddle ? MIDDLE_LANES : PLAZA_LANES,
      maxLanes: storey === undefined ? Infinity : MAX_TERRACE_LANES,
    }));
    made += Number(symmetry !== undefined && !isMiddle);
  }

  const [metres] = space.facts.compiled.kit.cellSize;
  const chokes = Math.max(1, Math.ceil(goals.minChokeLength / metres + 0.15));
  const addLane = (a: Hub, b: Hub): [Hub, Hub][] => {
    const [from, to] = a.isEnclosed ? [b, a] : [a, b];
    const { gate } = hubs.get(to.id) ?? {};
    const added = draft.addLinks({
      from: from.id,
      to: to.id,
      ...(gate !== undefined && { choke: gate === "door" || chokes === 1 || chokes }),
      ...(gate !== undefined && gate !== "choke" && { gate }),
      isOptional: !(isExact && to.isEnclosed),
      prefersWide: side > 2 && !space.hasThinWalls && random.next() < WIDE_LANE_CHANCE,
    });
    return added.map((link) => [hubs.get(link.from) as Hub, hubs.get(link.to) as Hub]);
  };
  chooseLanes([...hubs.values()], addLane, random);
  space.work += hubs.size * hubs.size * 8;
  return { ...draft.build(), ...(!isExact && { exact: false }) };
}

function listPlazaSpots({ space, given }: LayoutContext): number[] {
  return space
    .cellsOn(space.floorStoreys[0])
    .filter((cell) => space.floorable[cell] && !given.cells.has(cell) && space.hasFloorAround(cell));
}

/** The middle goes between the other hubs, and any other plaza as far from them as can be. */
function choosePlazaSpot(
  { space, symmetry }: LayoutContext,
  spots: readonly number[],
  hubs: readonly Hub[],
  side: number,
  isMiddle: boolean,
  random: Random,
): Vec2 | undefined {
  if (isMiddle && symmetry) return [space.width / 2, space.depth / 2];
  const needed = side === 1 ? 1 : side + (space.hasThinWalls ? 0.5 : 1.5);
  let best: Vec2 | undefined;
  let bestScore = -Infinity;
  for (let draw = 0; draw < CANDIDATES_PER_PLAZA && spots.length > 0; draw++) {
    const cell = spots[random.below(spots.length)];
    const x = space.x(cell) + 0.5;
    const z = space.z(cell) + 0.5;
    let clearance = symmetry ? space.distance(cell, imageOfCell(symmetry, cell, space)) : Infinity;
    let squares = 0;
    for (const { centre, isEnclosed } of hubs) {
      const distance = Math.sqrt((centre[0] - x) * (centre[0] - x) + (centre[1] - z) * (centre[1] - z));
      clearance = Math.min(clearance, isEnclosed ? distance - 1 : distance);
      squares += distance * distance;
    }
    const score = isMiddle ? -squares : clearance;
    if (clearance >= needed && score > bestScore) [best, bestScore] = [[x, z], score];
  }
  return best;
}

/**
 * A cell of each stretch of given street that borders on the area being laid out. A stretch that ends there is always
 * continued, and the others by chance.
 */
function findStreetEnds(context: LayoutContext, random: Random): number[] {
  const { space, given } = context;
  const leadsOn = (cell: number): boolean =>
    SIDES.some((face) => {
      const other = space.beside(cell, face);
      return space.floorable[other] === 1 && !given.cells.has(other) && space.canPass(cell, face);
    });

  const left = new Set(
    [...given.cells.keys()].filter(
      (cell) =>
        space.y(cell) === space.floorStoreys[0] &&
        space.floorable[cell] &&
        !isMarked(context, cell) &&
        leadsOn(cell),
    ),
  );
  const ends: number[] = [];
  for (const start of left) {
    const stretch = [...floodGiven(given.cells, [start], (cell) => left.has(cell))].filter((cell) =>
      left.delete(cell),
    );
    const endsHere =
      stretch.length <= 2 || stretch.some((cell) => (given.cells.get(cell)?.joined.length ?? 0) < 2);
    if (endsHere || random.next() < BRANCH_CHANCE) ends.push(stretch[stretch.length >> 1]);
  }
  return ends;
}

function isMarked({ given, space }: LayoutContext, cell: number): boolean {
  return given.markers.some((marker) => marker.cell && space.grid.indexOf(marker.cell) === cell);
}
