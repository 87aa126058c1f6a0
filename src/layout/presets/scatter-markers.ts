import { settingsOfType } from "../../scene/requirements/resolve.ts";
import type { TaggedCell } from "../../scene/rooms/marker-rules.ts";
import type { Random } from "../../solver/random.ts";
import { least, most, pairsOf } from "../../util/lists.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutContext } from "../context.ts";
import { imageOfCell } from "../graph/symmetry.ts";
import { findBrokenRule, mayHoldMarker } from "../marker-spacing.ts";
import type { Setback } from "../setback.ts";

/** The cells of the markers with each tag. */
export type MarkerCells = ReadonlyMap<string, readonly number[]>;

/** A map with rooms draws this many arrangements of the markers, and takes the most spread out. */
const ARRANGEMENTS = 4;
const PICKS_PER_MARKER = 30;
const TRIES_PER_ARRANGEMENT = 60;
/** What an arrangement's score loses for each cell that its centroid lies from the centre of the level. */
const OFF_CENTRE_PENALTY = 1.5;
/** Straight-line distances need to reach only this share of the timing's minimum. */
const TIMING_MIN_TOLERANCE = 0.9;
/** A walk is between these many times as long as the straight line. */
const DETOUR = { min: 1.15, max: 1.6 };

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
  const found: MarkerCells[] = [];
  let broken = "";
  for (let tries = TRIES_PER_ARRANGEMENT * choices; tries > 0 && found.length < choices; tries--) {
    const avoidsEdge = roomSide > 2 && (tries > TRIES_PER_ARRANGEMENT || found.length > 0);
    const placed = scatter(context, kinds, avoidsEdge, random);
    if (typeof placed === "string") broken = placed;
    // The last try skips the walks. If every marker is pinned, winding lanes may still put them right.
    else if (tries === 1 || mayMeetWalks(placed, context)) found.push(placed);
  }
  const advice = "Ask for fewer of them, loosen that, or make the level larger.";
  const [best] = found.sort((a, b) => scoreSpread(b, context) - scoreSpread(a, context));
  return (
    best ?? {
      cause: `no places were found where ${broken || "the markers are the right distances apart"}`,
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
    const inner = all.filter((cell) => space.ring(cell).filter((near) => space.floorable[near]).length === 8);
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
): MarkerCells | string {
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
  const isAboutThese = ({ tags }: { tags: readonly string[] }): boolean =>
    tags.every((tag) => placed.has(tag));
  return (
    context.scene.markerRules.find((rule) => isAboutThese(rule) && !rule.holds(markers, true))?.description ??
    placed
  );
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

/** Holds the straight lines between the markers against the requirements on walks, before any lane is routed. */
function mayMeetWalks(placed: MarkerCells, { scene, space }: LayoutContext): boolean {
  const linesOf = ({ from, to }: { from: string; to: string }): number[][] =>
    (placed.get(from) ?? []).map((start) =>
      (placed.get(to) ?? []).filter((goal) => goal !== start).map((goal) => space.distance(start, goal)),
    );
  const [metres] = space.facts.compiled.kit.cellSize;
  const isFair = settingsOfType(scene.requirements, "timing").every((timing) => {
    const lines = linesOf(timing);
    if (lines.length !== 2) return true;
    const { shares, spread } = compareWalks(lines);
    return (
      shares.every((share) => share >= timing.min * TIMING_MIN_TOLERANCE && share <= timing.max) &&
      spread <= timing.spread
    );
  });
  const isEqual = settingsOfType(scene.requirements, "equal-walks").every((equal) => {
    const nearest = linesOf(equal).map(least);
    return nearest.length === 0 || most(nearest) <= least(nearest) * (1 + equal.spread);
  });
  const isInRange = settingsOfType(scene.requirements, "walk").every((walk) =>
    linesOf(walk)
      .flat()
      .every((line) => line * metres * DETOUR.max >= walk.min && line * metres * DETOUR.min <= walk.max),
  );
  return isFair && isEqual && isInRange;
}
