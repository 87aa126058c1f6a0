/** A road or a river: a band of one cell's width, for which the kit has at least a straight and a bend. */
export interface TileRoute {
  readonly kind: "road" | "river";
  /** What a tile shows on the sides that the route leaves through. */
  readonly socket: string;
}

/** A kind of open ground, such as grass, sand or water. */
export interface TileGround {
  readonly socket: string;
  /** Its plainest tile. */
  readonly module: string;
  readonly isWater: boolean;
  /** It lies at the top of a slope. */
  readonly isRaised: boolean;
}

/**
 * The level that a kit of tiles was made for.
 * - `country`: a few roads and rivers in open land.
 * - `town`: blocks between streets.
 * - `circuit`: one closed road.
 * - `trail`: one road from a start to a goal, as in tower defence.
 */
export const TERRAIN_STYLES = ["country", "town", "circuit", "trail"] as const;
export type TerrainStyle = (typeof TERRAIN_STYLES)[number];

/** What can be laid out with a kit of ground tiles. */
export interface Terrain {
  readonly style: TerrainStyle;
  /** The first is the one that the routes run through. */
  readonly grounds: readonly TileGround[];
  /** At most one of each kind. */
  readonly routes: readonly TileRoute[];
  /** The tiles of which a circuit has one, or with which a trail begins. */
  readonly starts: readonly string[];
}

/** What a tile is, in a kit of ground tiles. */
export interface TileFacts {
  /** What stands on it. Scenery is trees, rocks and the like. */
  readonly cover: "open" | "scenery" | "building";
  /** It is too high to climb, and walls in the rooms of a floor plan. */
  readonly isSolid?: boolean;
  /** An index into the terrain's `grounds`, if it has that ground on every side. */
  readonly ground?: number;
  /** For a building: the face that belongs on the street. */
  readonly front?: number;
}
