import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Module } from "../../kit/kit.ts";
import type { Extras } from "../../kit/mesh.ts";
import { type Batch, groupIntoBatches } from "../../level/batches.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { formatCell } from "../../topology/space.ts";
import { EXPORTED_LEVEL } from "../meshes/gltf/container.ts";

/** Each placement's batch, in order. An export must be complete, so a module that the kit lacks is an error. */
export function batchOfEachPlacement(level: Level): Batch[] {
  checkLimit("exportedPlacements", level.placements.length);
  const batchOf = new Map<Placement, Batch>();
  for (const batch of groupIntoBatches(level))
    for (const placement of batch.placements) batchOf.set(placement, batch);
  return level.placements.map((placement) => batchOf.get(placement) ?? notInKit(level, placement));
}

function notInKit({ kit }: Level, { module, cell }: Placement): never {
  const hint = didYouMean(
    module,
    kit.modules.map(({ name }) => name),
  );
  throw new InputError(`${JSON.stringify(module)} at ${formatCell(cell)} is not in the kit.${hint}`);
}

/** What an exported level's root carries: glTF `extras`, or three.js `userData`. */
export function levelExtras({ size, kit }: Level): Record<string, unknown> {
  return { format: EXPORTED_LEVEL, size, cellSize: kit.cellSize };
}

/** The same for the node of one placement. */
export function placementExtras(placement: Placement, module: Module): Record<string, unknown> {
  const { cell, turns, mirrored, pass } = placement;
  return moduleExtras(module, { cell, turns, mirrored, ...(pass && { pass }) });
}

/**
 * The same for any node that shows a module: the artist's custom properties, and Levelwave's beside them. Those of the
 * artist's whose names are taken go under "authored".
 */
export function moduleExtras(
  { name, tags, data, extras }: Module,
  more: Extras = {},
): Record<string, unknown> {
  const own = { module: name, ...more, tags, ...(data && { data }) };
  if (!extras) return own;
  const displaced = Object.entries(extras).filter(([key]) => Object.hasOwn(own, key));
  return { ...extras, ...own, ...(displaced.length > 0 && { authored: Object.fromEntries(displaced) }) };
}
