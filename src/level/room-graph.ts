import type { Vec3 } from "../topology/space.ts";

/** Along x and z. */
export type Vec2 = readonly [number, number];

export const LINK_KINDS = [
  "doorway",
  "open",
  "corridor",
  "tunnel",
  "bridge",
  "stairs",
  "ramp",
  "drop",
] as const;
export type LinkType = (typeof LINK_KINDS)[number];

/** Whether a link of this kind leads from one storey to another on foot. */
export function isFlight(kind: LinkType | undefined): boolean {
  return kind === "stairs" || kind === "ramp";
}

export const FLOOR_SHAPES = ["irregular", "rounded"] as const;
export type FloorShape = (typeof FLOOR_SHAPES)[number];

/** A cell's x and z, and the width of a link from there on. */
export type Waypoint = readonly [x: number, z: number, width?: number];

export const SYMMETRIES = ["mirror-x", "mirror-z", "half-turn", "quarter-turn"] as const;
export type PlanSymmetry = (typeof SYMMETRIES)[number];

/** A tag at a place. It needs no module. */
export interface MarkerSpec {
  readonly tag: string;
  /** What reports call it. A key opens the doors of its name. */
  readonly name?: string;
  readonly team?: string;
  /** Exactly where it stands. */
  readonly cell?: Vec3;
}

/** A marker as a placement holds it. */
export interface SavedMarker extends MarkerSpec {
  /** It only names the placement's module, and so goes when that is replaced by one without its tag. */
  readonly ofModule?: boolean;
}

export interface RoomSpec {
  readonly id: string;
  /** In cells along x and z, or a range. */
  readonly size?: Vec2 | { readonly min: Vec2; readonly max: Vec2 };
  /** @default a plain rectangle */
  readonly shape?: FloorShape;
  /** Counted from 0. */
  readonly storey?: number;
  /** Of its floor above the ground, in metres. It gets the nearest storey. */
  readonly height?: number;
  /** Exactly where it is: its cell with the lowest x and z. */
  readonly at?: Vec2;
  /** Roughly where it is, as shares of the level along x and z. */
  readonly near?: Vec2;
  /** The tags of the modules to build it from, or the themes of its props. */
  readonly theme?: string | readonly string[];
  /** A word stands for a marker with that tag. */
  readonly markers?: readonly (string | MarkerSpec)[];
  /** Its markers belong to this team, unless they name another. */
  readonly team?: string;
  /** The share of its cells that hold a module tagged "cover". */
  readonly cover?: number;
  /** The room is this one module. */
  readonly module?: string;
  /** Under the graph's symmetry, it is the image of this room. */
  readonly imageOf?: string;
}

export interface LinkSpec {
  readonly from: string;
  readonly to: string;
  /** A drop leads one way, down from `from`. @default whatever fits */
  readonly kind?: LinkType;
  /** In cells. @default 1 */
  readonly width?: number;
  /** It runs through these cells in straight lines, at any angle. */
  readonly via?: readonly Waypoint[];
  readonly shape?: FloorShape;
  /** The cells between the two rooms, or a range. */
  readonly length?: number | { readonly min?: number; readonly max?: number };
  /** It gets a marker tagged "choke", where it enters `to`. A number gives that many in a row. */
  readonly choke?: boolean | number;
  /** The tag of its choke's markers. @default "choke" */
  readonly gate?: string;
  /** The share of its cells that hold a module tagged "cover". */
  readonly cover?: number;
  readonly theme?: string | readonly string[];
  /** It is locked, and this room holds the key. */
  readonly key?: string;
}

/** What a level is: its rooms, and which of them can be walked between without entering a third. */
export interface RoomGraph {
  /** A preset made the graph. It makes a new one for each level, until the graph is edited or this key is removed. */
  readonly generated?: string;
  /** With false, the links must exist, but there may be others. @default true */
  readonly exact?: boolean;
  readonly symmetry?: PlanSymmetry;
  readonly rooms: readonly RoomSpec[];
  readonly links: readonly LinkSpec[];
}

/** A room's markers, with each word written out as a marker of that tag. */
export function markersOfRoom({ markers = [] }: RoomSpec): MarkerSpec[] {
  return markers.map((marker) => (typeof marker === "string" ? { tag: marker } : marker));
}
