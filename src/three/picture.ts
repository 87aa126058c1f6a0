import { Quaternion, Vector3 } from "three";
import type { Module } from "../kit/kit.ts";
import { type Batch, groupIntoBatches } from "../level/batches.ts";
import { checksumOf } from "../level/checksum.ts";
import { ownerOf, type Shown } from "../level/parts/placed-part.ts";
import type { Level, Placement } from "../level/placements.ts";
import type { LevelDoor, LevelDoors } from "../query/doors.ts";
import type { PlacedMarker } from "../query/placed-marker.ts";
import { supplyLeaf } from "../query/supplied-leaf.ts";
import { Swapper, type SwapRule } from "../query/swaps.ts";
import { addToGroup, groupBy } from "../util/grouping.ts";

/** Something that a game shows its own object for. */
export interface ReplacedMarker extends PlacedMarker {
  /** Set if it is the leaf of a door. It then stands on the hinge, with +x across the doorway. */
  readonly door?: LevelDoor;
}

/** A node that turns with a door. */
export interface DoorLeaf {
  readonly door: LevelDoor;
  readonly placement: Placement;
  readonly node: number;
}

/** What a `LevelObject` shows, once doors are put in and what the game replaces is taken out. */
export interface Picture {
  readonly batches: Batch[];
  readonly leaves: DoorLeaf[];
  readonly replaced: { readonly word: string; readonly marker: ReplacedMarker }[];
}

export function composePicture(level: Level, rules: readonly SwapRule[], doors?: LevelDoors): Picture {
  const plain = groupIntoBatches(level);
  if (rules.length === 0 && !doors) return { batches: plain, leaves: [], replaced: [] };
  // With doors, this word means their leaves, and not the modules or markers that they stand in.
  const replacesLeaves = doors !== undefined && rules.some(({ word }) => word === "door");
  const swapper = new Swapper(level, replacesLeaves ? rules.filter(({ word }) => word !== "door") : rules);
  const leaves = (doors?.places ?? []).map((place, at) => ({
    door: doors?.all[at] as LevelDoor,
    isSupplied: !place.leaf,
    ...(place.leaf ?? {
      ...supplyLeaf(level, place, `supplied door ${checksumOf(JSON.stringify(place))}`),
      node: 0,
    }),
  }));
  const leavesOf = groupBy(leaves, keyOf);
  const supplied = leaves
    .filter(({ isSupplied }) => isSupplied)
    .flatMap((leaf) => batchesOf(level, leaf.module, [leaf.placement]));

  const picture: Picture = { batches: [], leaves: [], replaced: [] };
  for (const batch of [...plain, ...supplied]) {
    const byRemains = new Map<Module, Placement[]>();
    for (const placement of batch.placements) {
      const shown = { module: batch.module, placement };
      const own = (batch.hasNodes && leavesOf.get(keyOf(shown))) || [];
      const { swaps, remains } = swapper.apply(shown, replacesLeaves ? own.map(({ node }) => node) : []);
      if (remains) addToGroup(byRemains, remains, placement);
      for (const { rule, marker } of swaps) picture.replaced.push({ word: rule.word, marker });
      for (const { door, node } of own) {
        if (replacesLeaves) picture.replaced.push({ word: "door", marker: markerOfDoor(door, placement) });
        else if (remains?.nodes?.[node]) picture.leaves.push({ door, placement, node });
      }
    }
    for (const [module, placements] of byRemains)
      picture.batches.push(
        ...(module === batch.module ? [{ ...batch, placements }] : batchesOf(level, module, placements)),
      );
  }
  return picture;
}

/** Batches for a module that is not the kit's own. */
function batchesOf(level: Level, module: Module, placements: Placement[]): Batch[] {
  const kit = {
    ...level.kit,
    parts: undefined,
    buildings: undefined,
    modules: [...level.kit.modules, module],
  };
  const content = checksumOf(
    JSON.stringify([module.mesh.map(({ indices }) => indices.length), module.nodes]),
  );
  return groupIntoBatches({ ...level, kit, placements }).map((batch) => ({
    ...batch,
    key: `${content} ${batch.key}`,
  }));
}

/** The parts of a level are made anew each time that they are listed, so they are known by where they stand. */
function keyOf({ module, placement: { cell, turns, offset } }: Shown): string {
  return `${cell} ${turns} ${offset} ${module.name}`;
}

function markerOfDoor(door: LevelDoor, placement: Placement): ReplacedMarker {
  const { name, hinge, heading } = door;
  return {
    tags: ["door"],
    ...(name !== undefined && { name }),
    placement: ownerOf(placement),
    position: hinge.clone(),
    quaternion: new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), heading),
    door,
  };
}
