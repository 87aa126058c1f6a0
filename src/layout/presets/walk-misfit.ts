import { settingsOfType } from "../../scene/requirements/resolve.ts";
import { least, most } from "../../util/lists.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutContext } from "../context.ts";

/** The cells of the markers with each tag. */
export type MarkerCells = ReadonlyMap<string, readonly number[]>;

/** A walk is between these many times as long as the straight line. */
const DETOUR = { min: 1.15, max: 1.5 };

/** How far the straight lines between the markers are from what the requirements ask of walks. 0 if they fit. */
export function measureMisfit(placed: MarkerCells, context: LayoutContext): number {
  const { requirements } = context.scene;
  const [metres] = context.space.facts.compiled.kit.cellSize;
  let misfit = 0;
  for (const { from, to, min, max, spread } of settingsOfType(requirements, "timing")) {
    const lines = linesBetween(placed, from, to, context);
    if (lines.length !== 2) continue;
    const walks = compareWalks(lines);
    for (const share of walks.shares) misfit += Math.max(0, min - share, share - max);
    misfit += Math.max(0, walks.spread - spread);
  }
  for (const { from, to, spread } of settingsOfType(requirements, "equal-walks")) {
    const nearest = linesBetween(placed, from, to, context).map(least);
    if (nearest.length > 0) misfit += Math.max(0, most(nearest) / least(nearest) - 1 - spread / 2);
  }
  for (const { from, to, min, max } of settingsOfType(requirements, "walk")) {
    for (const line of linesBetween(placed, from, to, context).flat())
      misfit +=
        Math.max(0, min - line * metres * DETOUR.max, line * metres * DETOUR.min - max) /
        Math.max(1, min, line * metres);
  }
  return misfit;
}

/** In cells, as `[start][goal]`. */
function linesBetween(placed: MarkerCells, from: string, to: string, { space }: LayoutContext): number[][] {
  const goals = placed.get(to) ?? [];
  return (placed.get(from) ?? []).map((start) =>
    goals.filter((_, at) => from !== to || goals[at] !== start).map((goal) => space.distance(start, goal)),
  );
}
