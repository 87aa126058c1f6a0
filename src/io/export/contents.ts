import { InputError } from "../../errors/input-error.ts";
import { checkLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Module } from "../../kit/kit.ts";
import type { Extras } from "../../kit/mesh.ts";
import { type Batch, groupIntoBatches } from "../../level/batches.ts";
import { graphToVerify } from "../../level/graph-stamp.ts";
import { locateMarkers } from "../../level/marker-positions.ts";
import { listRooms } from "../../level/markers.ts";
import { ownerOf } from "../../level/parts/placed-part.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { EXPORTED_LEVEL } from "../meshes/gltf/container.ts";

/**
 * The batch of each placement, in order, and then of each part. An export must be complete, so a module that the kit
 * lacks is an error.
 */
export function batchOfEachPlacement(level: Level): [Placement, Batch][] {
  checkLimit("exportedPlacements", level.placements.length);
  const batchOf = new Map<Placement, Batch>();
  for (const batch of groupIntoBatches(level))
    for (const placement of batch.placements) batchOf.set(placement, batch);
  const own = level.placements.map((placement): [Placement, Batch] => [
    placement,
    batchOf.get(placement) ?? notInKit(level, placement),
  ]);
  return own.concat([...batchOf].filter(([placement]) => ownerOf(placement) !== placement));
}

function notInKit({ kit }: Level, { module, cell }: Placement): never {
  const hint = didYouMean(
    module,
    kit.modules.map(({ name }) => name),
  );
  throw new InputError(`${JSON.stringify(module)} at ${formatCell(cell)} is not in the kit.${hint}`);
}

/** What an exported level's root carries: glTF `extras`, or three.js `userData`. */
export function levelExtras(level: Level): Record<string, unknown> {
  const rooms = listRooms(level);
  const graph = rooms.length > 0 && { rooms, links: graphToVerify(level)?.links ?? [] };
  return { format: EXPORTED_LEVEL, size: level.size, cellSize: level.kit.cellSize, ...graph };
}

/** The empty node that stands for a marker. */
export interface MarkerNode {
  readonly name: string;
  readonly cell: Vec3;
  readonly position: Vec3;
  readonly extras: Record<string, unknown>;
}

/** A module's tags get none, since its placement has a node already. */
export function listMarkerNodes(level: Level): MarkerNode[] {
  return level.placements
    .flatMap((placement) => locateMarkers(level, placement))
    .map(({ marker: { tag, name, team, room, cell }, position }) => ({
      name: `marker_${tag}`,
      cell,
      position,
      extras: { marker: tag, name, team, room, cell },
    }));
}

/** The `extras` or `userData` of one placement's node. */
export function placementExtras(placement: Placement, module: Module): Record<string, unknown> {
  const { cell, turns, mirrored, pass, room } = placement;
  return moduleExtras(module, { cell, turns, mirrored, ...(pass && { pass }), ...(room && { room }) });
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
