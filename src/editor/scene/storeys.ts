import type { Kit } from "../../index.ts";
import { metres } from "../wording.ts";

const ORDINALS = [
  "Ground",
  "First",
  "Second",
  "Third",
  "Fourth",
  "Fifth",
  "Sixth",
  "Seventh",
  "Eighth",
  "Ninth",
];

/** Where a storey is cut, as a share of its height: at least the first, and at most the second. */
const [LOWEST_CUT, HIGHEST_CUT] = [0.5, 0.9];

/** Whether the kit's storeys are steps in the ground, too low to stand in. */
export function hasStepStoreys({ cellSize, agent }: Kit): boolean {
  return cellSize[1] < agent.height;
}

/** "Ground floor", "First floor", or where storeys are steps, "3 m up". */
export function nameStorey(kit: Kit, storey: number): string {
  if (hasStepStoreys(kit)) return storey === 0 ? "Ground level" : `${metres(storey * kit.cellSize[1])} up`;
  return storey < ORDINALS.length ? `${ORDINALS[storey]} floor` : `Floor ${storey}`;
}

/** The height at which a level is cut to show a storey: that of the player's head, under any ceiling or lintel. */
export function cutHeight({ cellSize: [, height], agent }: Kit, storey: number): number {
  return storey * height + Math.min(HIGHEST_CUT * height, Math.max(LOWEST_CUT * height, agent.height));
}
