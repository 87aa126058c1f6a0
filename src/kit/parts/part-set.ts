import type { Module } from "../module.ts";

/** What a composed module shows on a side. */
export const SIDE_SOCKETS = {
  open: "open",
  wall: "wall",
  doorway: "doorway",
  /** An opening in a whole room. It is walled up unless it leads somewhere. */
  portal: "portal",
  /** The side of a cell without a floor. */
  outside: "outside",
} as const;

/** The tags that say what a composed module is. The layout knows them too, in any kit. */
export const COMPOSED_TAGS = { stairs: "stairs", shaft: "shaft", room: "whole-room" } as const;

/** The pass of every part. No scene has it: parts follow from the composed modules, and are never saved. */
export const PARTS_PASS = "(parts)";

/** How many columns and rows a wall's relief has. */
export const RELIEF_SIZE = 16;

/**
 * A wall, window or doorway. It runs along x, is centred on the edge between two cells, and faces +z.
 * Every part is a `Module` in form, so that it is drawn, exported and walked on as one.
 */
export interface WallPart {
  readonly module: Module;
  /**
   * "both" is the whole wall. The others reach from the edge into one cell only, so each side has its own:
   * "front" if the back is closed, and "open-backed" if the back must never show.
   */
  readonly sides: "both" | "front" | "open-backed";
  /** How far it stands out from the edge, in metres, row by row from the bottom left: its front, then its back. */
  readonly relief: readonly [readonly number[], readonly number[]];
}

export interface DoorwayPart extends WallPart {
  /** The same, no higher than a storey, for under a floor. */
  readonly flush: Module;
  /** Of its opening, in metres. */
  readonly width: number;
  /** Plain jambs that narrow it for a choke, if it is too wide for one. */
  readonly jambs?: Module;
  /** The doors that fit it, each already in its place. */
  readonly leaves: readonly Module[];
  /** With a door that stays shut, for the front of a house. */
  readonly shut?: WallPart;
}

/** Walls that join without a seam. */
export interface WallFamily {
  /** The first is the plainest, and names the family. */
  readonly walls: readonly WallPart[];
  /** The plainest without its plinth and rubble, for beside stairs. */
  readonly slim: WallPart;
  /** Those that can be seen through. */
  readonly windows: readonly WallPart[];
  readonly doorways: readonly DoorwayPart[];
  /** For corners and ends, a little higher than the walls, with their twins for under a floor. */
  readonly posts: readonly { readonly module: Module; readonly flush: Module }[];
}

/** Floor or ceiling tiles that look alike. The first is the plainest, and names the family. */
export interface SlabFamily {
  readonly tiles: readonly Module[];
  /** How many lie along a cell's side. */
  readonly perCell: number;
}

/** Pitched roofs of one colour, each a cell long, with the ridge along x and the eaves at y = 0. */
export interface RoofFamily {
  /** For a house that is one cell wide. */
  readonly narrow: Module;
  /** For one that is two cells wide: each covers the +z cell, from a ridge on its -z side. The first is plain. */
  readonly slopes: readonly Module[];
  /** Without slopes, this covers both cells. */
  readonly wide?: Module;
}

/** What a kit of parts builds its composed modules from. All are in metres, posed around the place where they go. */
export interface PartSet {
  /** An "interior" is rooms alone. A "town" has houses round its floor, and a "castle" has walls a block thick. */
  readonly style: "interior" | "town" | "castle";
  /** Of a floor's surface above the bottom of its cell. */
  readonly floorHeight: number;
  /** The first of each list is the kit's main one. */
  readonly walls: readonly WallFamily[];
  readonly floors: readonly SlabFamily[];
  readonly ceilings: readonly SlabFamily[];
  readonly roofs: readonly RoofFamily[];
  /** Set if a wall is shorter than a cell, so that this goes between two in a row. */
  readonly joint?: Module;
  /** From the middle of its first cell, it rises one storey towards +z. */
  readonly stairs: Module;
  readonly railing: Module;
  /** Closes a wall from below, where it hangs over the foot of stairs. */
  readonly lintel: Module;
  /** For each module that is a whole room: the same, cut off at the top of its storey. */
  readonly flushRooms: readonly Module[];
  /** Closes an upper floor from below, if floors are open there. */
  readonly underside?: Module;
  /** For under outer walls, if the floors have grooves that are deeper than the foot of a wall. */
  readonly sill?: Module;
  /** The land round a town or a castle. */
  readonly ground?: Module;
}
