import { settingsOfType } from "../../scene/requirements/resolve.ts";
import { least, most } from "../../util/lists.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutContext } from "../context.ts";

/** The cells of the markers with each tag. */
export type MarkerCells = ReadonlyMap<string, readonly number[]>;

/** A walk is between these many times as long as the straight line. */
const DETOUR = { min: 1.15, max: 1.5 };

/** Gives a function for how far the straight lines between markers are from what is asked of walks. 0 if they fit. */
export function createMisfitMeasure(context: LayoutContext): (placed: MarkerCells) => number {
  const { requirements } = context.scene;
  const [metres] = context.space.facts.compiled.kit.cellSize;
  const timings = settingsOfType(requirements, "timing");
  const equalWalks = settingsOfType(requirements, "equal-walks");
  const limitedWalks = settingsOfType(requirements, "walk");
  return (placed) => {
    let misfit = 0;
    for (const { from, to, min, max, spread } of timings) {
      const lines = linesBetween(placed, from, to, context);
      if (lines.length !== 2) continue;
      const walks = compareWalks(lines);
      for (const share of walks.shares) misfit += Math.max(0, min - share, share - max);
      misfit += Math.max(0, walks.spread - spread);
    }
    for (const { from, to, spread } of equalWalks) {
      const nearest = linesBetween(placed, from, to, context).map(least);
      if (nearest.length > 0) misfit += Math.max(0, most(nearest) / least(nearest) - 1 - spread / 2);
    }
    for (const { from, to, min, max } of limitedWalks) {
      for (const line of linesBetween(placed, from, to, context).flat())
        misfit +=
          Math.max(0, min - line * metres * DETOUR.max, line * metres * DETOUR.min - max) /
          Math.max(1, min, line * metres);
    }
    return misfit;
  };
}

/** In cells, as `[start][goal]`. */
function linesBetween(placed: MarkerCells, from: string, to: string, { space }: LayoutContext): number[][] {
  const goals = placed.get(to) ?? [];
  return (placed.get(from) ?? []).map((start) =>
    (from === to ? goals.filter((goal) => goal !== start) : goals).map((goal) => space.distance(start, goal)),
  );
}
