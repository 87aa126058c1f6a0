import type { Module } from "../../kit/kit.ts";
import { PARTS_PASS, type PartSet, type SlabFamily, type WallFamily } from "../../kit/parts/part-set.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Look, Placement } from "../placements.ts";

/** A module, and where it is shown. */
export interface Shown {
  readonly module: Module;
  readonly placement: Placement;
}

/** Where a part of a composed module stands. */
interface PartPlacement extends Placement {
  /** The placement of the level that it belongs to. */
  readonly partOf: Placement;
}

export function showPart(
  module: Module,
  { cell, placement }: { readonly cell: Vec3; readonly placement: Placement },
  turns = 0,
  offset?: Vec3,
): Shown {
  const own: { -readonly [Key in keyof PartPlacement]: PartPlacement[Key] } = {
    cell,
    module: module.name,
    turns,
    mirrored: false,
    pass: PARTS_PASS,
    partOf: placement,
  };
  // Spreading these in would be several times as slow, and a level has thousands of parts.
  if (offset) own.offset = offset;
  if (placement.room !== undefined) own.room = placement.room;
  return { module, placement: own };
}

/** The placement of the level that something shown belongs to. */
export function ownerOf(placement: Placement | PartPlacement): Placement {
  return "partOf" in placement ? placement.partOf : placement;
}

export function wallsFor({ walls }: PartSet, look: Look): WallFamily {
  return walls.find((family) => family.walls[0].module.name === look.walls) ?? walls[0];
}

export function slabsNamed(
  families: readonly SlabFamily[],
  name: string | undefined,
): SlabFamily | undefined {
  return families.find(({ tiles }) => tiles[0].name === name) ?? families[0];
}
