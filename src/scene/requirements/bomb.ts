import { least, most } from "../../util/lists.ts";
import type { SingleRequirementSpec } from "./kinds.ts";
import { PROFESSIONAL_ATTACKS, PROFESSIONAL_MAPS } from "./professional-maps.ts";

/** In metres a second: Counter-Strike's 250 units, for a player of 72 units and 1.8 m. */
export const RUNNING_SPEED = 6.25;

/** The range of the figures, rounded outwards to a multiple of `step`. */
function rangeOf(figures: readonly number[], step: number): { min: number; max: number } {
  return { min: Math.floor(least(figures) / step) * step, max: Math.ceil(most(figures) / step) * step };
}

/** What the preset `bomb` stands for. As far as their figures tell, all the professional maps meet it. */
export function bombRequirements(): SingleRequirementSpec[] {
  const { farToNear, rotation, approaches, heightRange } = PROFESSIONAL_MAPS;
  return [
    // A spawn may lie well inside the outline, and one site may lie over the other.
    { type: "spawns", ends: 0.5 },
    { type: "objectives", apart: 0 },
    // Defenders may start on one site, and reach the other only just in time.
    { type: "timing", min: 0, max: 1, spread: Math.ceil(10 * (most(farToNear) - 1)) / 10 },
    { type: "walk", from: "spawn:attackers", ...rangeOf(PROFESSIONAL_ATTACKS, 5) },
    { type: "walk", name: "rotation", from: "objective:A", to: "objective:B", ...rangeOf(rotation, 5) },
    // The figures are means of two sites, so one site may have a way more.
    { type: "approaches", min: least(approaches), max: most(approaches) + 1 },
    { type: "relief", ...rangeOf(heightRange, 1) },
    { type: "sight" },
    { type: "reachable" },
    { type: "enclosed" },
  ];
}
