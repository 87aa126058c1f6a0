import { PLANE_TOLERANCE, tallyNearValues } from "../fitting/planes.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Kit, Module } from "../kit.ts";
import type { Mesh, Model } from "../mesh.ts";
import { guessOutdoorProp, isNamedNature, OUTDOOR_THEMES } from "../props/outdoor-props.ts";
import { hasWord } from "../sorting/model-names.ts";
import type { Role } from "../sorting/roles.ts";
import { type Joins, SIDE_FACES } from "./socket-queries.ts";

/** A model is as wide as a block from this share of the cell on. */
const MIN_BLOCK_WIDTH = 0.75;

/** What an artist's file holds beside the kit. */
export const isLeftOver = hasWord("collider collision prototype rig");

function widthOf(mesh: Mesh): number {
  const bounds = boundsOf(mesh);
  return bounds ? Math.max(bounds.max[0] - bounds.min[0], bounds.max[2] - bounds.min[2]) : 0;
}

/** The models that decide the grid. Blocks share one width, and props differ, however many there are. */
export function findWideModels(models: readonly Model[]): Model[] {
  const widths = models.map(({ mesh }) => widthOf(mesh));
  const median = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  // Votes count by width, so that a row of equal crates does not outvote a few blocks.
  const [usual] = tallyNearValues(widths, median * PLANE_TOLERANCE).sort(
    (a, b) => (b.votes - 1) * b.at - (a.votes - 1) * a.at || b.votes - a.votes,
  );
  return models.filter((_, at) => widths[at] >= MIN_BLOCK_WIDTH * usual.at);
}

/** Whether another module can stand on it, or it on another. */
export function stacks(module: Module, joins: Joins): boolean {
  return (["+y", "-y"] as const).some((face) =>
    joins.neighbours(module, [face]).some((other) => other !== module),
  );
}

/** A model is a tile if it stacks or runs on into the next cell. The rest stand alone. */
export function guessRole(module: Module, { cellSize }: Kit, joins: Joins): Role {
  const isWide = ({ mesh }: Module): boolean => widthOf(mesh) >= MIN_BLOCK_WIDTH * cellSize[0];
  const runsOn = isWide(module)
    ? joins.closedSockets(module, SIDE_FACES).length > 0
    : joins.neighbours(module, SIDE_FACES).some(isWide);
  if (runsOn || stacks(module, joins)) return "tile";
  const guess = guessOutdoorProp(module, cellSize[0]);
  // Among blocks, a slender model of no known name is more often a pillar than a tree, and there is no roadside.
  const isPillar = guess?.theme === OUTDOOR_THEMES.trees && !isNamedNature(module.name);
  return guess && guess.place !== "roadside" && !isPillar ? "prop" : "none";
}
