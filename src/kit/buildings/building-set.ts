import type { Module } from "../module.ts";

/** What a kit with buildings must have. */
export const NEEDED_ROLES = [
  "wall",
  "flat-roof",
  "footing",
  "ground",
  "parapet",
  "stair-parapet",
  "ceiling",
] as const;

/** A pitched roof is built only if the kit has all of these. They stand for a cell that falls away on 1 to 4 sides. */
export const ROOF_ROLES = ["roof-slope", "roof-corner", "roof-ridge", "roof-end", "roof-peak"] as const;

/** What a kit needs if it has a floor tagged "diagonal". */
export const DIAGONAL_ROLES = ["diagonal-wall", "diagonal-roof", "planter"] as const;

export const BUILDING_ROLES = [
  ...NEEDED_ROLES,
  ...ROOF_ROLES,
  ...DIAGONAL_ROLES,
  "doorway",
  "front",
  "window",
  "eaves",
  "coping",
  "diagonal-coping",
  "rooftop",
  "monument",
  "tree",
] as const;

export type BuildingRole = (typeof BUILDING_ROLES)[number];

/** The tags that tell what a floor is to the buildings round it. Stairs and ledges have the tags of `COMPOSED_TAGS`. */
export const STREET_TAGS = {
  indoors: "tunnel",
  diagonal: "diagonal",
  partition: "partition",
  cover: "cover",
} as const;

export interface BuildingPart {
  readonly module: Module;
  /** It is used only in houses of this style. */
  readonly style?: string;
  /** Of its top above its origin, in metres. */
  readonly height: number;
}

/** What fills the cells round a level's floors. */
export interface BuildingSet {
  readonly parts: Readonly<Record<BuildingRole, readonly BuildingPart[]>>;
  /** Those of the walls. */
  readonly styles: readonly (string | undefined)[];
  /** Of a floor's surface above the bottom of its cell, in metres. */
  readonly floorHeight: number;
}
