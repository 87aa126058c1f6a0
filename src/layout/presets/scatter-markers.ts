import type { TaggedCell } from "../../scene/rooms/marker-rules.ts";
import type { Random } from "../../solver/random.ts";
import { least, pairsOf } from "../../util/lists.ts";

import type { LayoutContext } from "../context.ts";
import { imageOfCell } from "../graph/symmetry.ts";
import { findBrokenRule, mayHoldMarker } from "../marker-spacing.ts";
import type { Setback } from "../setback.ts";
import { createMisfitMeasure, type MarkerCells } from "./walk-misfit.ts";

/** A map with rooms draws this many arrangements of the markers, and takes the most spread out. */
const ARRANGEMENTS = 6;
const PICKS_PER_MARKER = 30;
const TRIES = 24;
/** How many times a marker is moved to make the walks fit. */
const MOVES = 200;
/** What an arrangement's score loses for each cell that its centroid lies from the centre of the level. */
const OFF_CENTRE_PENALTY = 1.5;

interface Candidates {
  readonly tag: string;
  readonly count: number | undefined;
  readonly pinned: readonly number[];
  readonly all: readonly number[];
  /** Those that have floor all round, so that a room is not cut short. */
  readonly inner: readonly number[];
}

const candidatesByContext = new WeakMap<LayoutContext, Candidates[]>();

/** Cells for the markers that the requirements name, spaced as they and the scene's constraints ask. */
export function scatterMarkers(
  context: LayoutContext,
  roomSide: number,
  random: Random,
): MarkerCells | Setback {
  const kinds = candidatesByContext.get(context) ?? listCandidates(context);
  candidatesByContext.set(context, kinds);
  // Taking the most spread out of a few uses the whole level, and still differs from seed to seed.
  const choices = roomSide > 1 ? ARRANGEMENTS : 1;
  const found: { placed: MarkerCells; misfit: number; spread: number }[] = [];
  let broken = "";
  for (let tries = TRIES; tries > 0 && found.length < choices; tries--) {
    const avoidsEdge = roomSide > 2 && (tries > TRIES / 2 || found.length > 0);
    const placed = scatter(context, kinds, avoidsEdge, random);
    if (typeof placed === "string") broken = placed;
    else
      found.push({
        placed,
        misfit: improve(placed, context, kinds, avoidsEdge, random),
        spread: scoreSpread(placed, context),
      });
  }
  const advice = "Ask for fewer of them, loosen that, or make the level larger.";
  // Where the straight lines do not fit, winding lanes may still put the walks right.
  const [best] = found.sort((a, b) => a.misfit - b.misfit || b.spread - a.spread);
  return (
    best?.placed ?? {
      cause: `no places were found where ${broken}`,
      advice,
    }
  );
}

function listCandidates(context: LayoutContext): Candidates[] {
  const { goals, space, given } = context;
  return [...goals.markers].map(([tag, { count }]) => {
    const test = space.facts.tagged(tag);
    const storey =
      space.floorStoreys.find((y) => space.openSidesOn(y, test).size > 0) ?? space.floorStoreys[0];
    const all = space
      .cellsOn(storey)
      .filter((cell) => mayHoldMarker(context, tag, cell) && !context.scene.kept.cells.has(cell));
    const inner = all.filter((cell) => space.hasFloorAround(cell));
    const pinned = given.markers.flatMap((marker) =>
      marker.tag === tag && marker.cell ? space.grid.indexOf(marker.cell) : [],
    );
    return { tag, count, pinned, all, inner };
  });
}

/** Gives the words of the rule that stopped it, if one did. */
function scatter(
  context: LayoutContext,
  kinds: readonly Candidates[],
  avoidsEdge: boolean,
  random: Random,
): Map<string, number[]> | string {
  const { space, symmetry } = context;
  const markers: TaggedCell[] = kinds.flatMap(({ tag, pinned }) =>
    pinned.map((cell) => ({ tag, cell: space.grid.cellAt(cell) })),
  );
  const taken = new Set(kinds.flatMap(({ pinned }) => pinned));
  const placed = new Map<string, number[]>();
  for (const { tag, count, pinned, all, inner } of kinds) {
    const cells = [...pinned];
    let broken: string | undefined;
    for (let picks = PICKS_PER_MARKER; cells.length < (count ?? 1); picks--) {
      const cell = random.pick(avoidsEdge && inner.length > 0 ? inner : all);
      if (cell === undefined || picks === 0)
        return broken ?? `${count ?? 1} of ${JSON.stringify(tag)} can stand`;
      const image = imageOfCell(symmetry, cell, space);
      const added = image === cell ? [cell] : [cell, image];
      if (cells.length + added.length > (count ?? 2) || added.some((at) => at < 0 || taken.has(at))) continue;
      space.work += 2 * markers.length + 2;
      const before = markers.length;
      broken = undefined;
      for (const at of added) {
        markers.push({ tag, cell: space.grid.cellAt(at) });
        broken ??= findBrokenRule(context, markers);
      }
      if (broken) {
        markers.length = before;
        continue;
      }
      cells.push(...added);

      for (const at of added) taken.add(at);
      picks = PICKS_PER_MARKER;
    }
    placed.set(tag, cells);
  }
  return findUnmetRule(placed, markers, context) ?? placed;
}

/** High for markers that stand far apart and are centred on the level, so that no half of it goes unused. */
function scoreSpread(placed: MarkerCells, { space }: LayoutContext): number {
  const cells = [...placed.values()].flat();
  const [x, z] = [
    cells.reduce((sum, cell) => sum + space.x(cell), 0) / cells.length - (space.width - 1) / 2,
    cells.reduce((sum, cell) => sum + space.z(cell), 0) / cells.length - (space.depth - 1) / 2,
  ];
  const distances = pairsOf(cells).map(([a, b]) => space.distance(a, b));
  return (
    Math.min(space.width + space.depth, least(distances)) - OFF_CENTRE_PENALTY * Math.sqrt(x * x + z * z)
  );
}

/** Moves one marker at a time to where the walks fit better, until they fit. Returns how far off they still are. */
function improve(
  placed: Map<string, number[]>,
  context: LayoutContext,
  kinds: readonly Candidates[],
  avoidsEdge: boolean,
  random: Random,
): number {
  const { space, symmetry } = context;
  const measureMisfit = createMisfitMeasure(context);
  let misfit = measureMisfit(placed);
  for (let moves = symmetry ? 0 : MOVES; moves > 0 && misfit > 0; moves--) {
    const { tag, pinned, all, inner } = random.pick(kinds) as Candidates;
    const cells = placed.get(tag) ?? [];
    const index = random.below(cells.length);
    const cell = random.pick(avoidsEdge && inner.length > 0 ? inner : all);
    if (index < pinned.length || cell === undefined) continue;
    const before = cells[index];
    cells[index] = cell;
    const now = measureMisfit(placed);
    space.work += 4 * placed.size;
    if (now < misfit && mayStand(placed, tag, cell, context)) misfit = now;
    else cells[index] = before;
  }
  return misfit;
}

function mayStand(placed: MarkerCells, tag: string, cell: number, context: LayoutContext): boolean {
  const { grid } = context.space;
  const others = [...placed].flatMap(([own, cells]) =>
    cells.filter((at) => at !== cell).map((at) => ({ tag: own, cell: grid.cellAt(at) })),
  );
  const all = [...others, { tag, cell: grid.cellAt(cell) }];
  return (
    all.length === [...placed.values()].flat().length &&
    !findBrokenRule(context, all) &&
    !findUnmetRule(placed, all, context)
  );
}

function findUnmetRule(
  placed: MarkerCells,
  markers: readonly TaggedCell[],
  { scene }: LayoutContext,
): string | undefined {
  return scene.markerRules.find(
    (rule) => rule.tags.every((tag) => placed.has(tag)) && !rule.holds(markers, true),
  )?.description;
}
