import type { Vec3 } from "../../topology/space.ts";

/** The pass of the props that furnishing places. No scene has to declare it. */
export const FURNISHING = "(furnishing)";

/**
 * Where a prop belongs.
 * - `wall`: on the floor, with its back to a wall.
 * - `corner`: on the floor, heaped with others of its theme.
 * - `middle`: free-standing, as a table or a fountain.
 * - `seat`: beside a table.
 * - `top`: on a table.
 * - `hung`: on a wall.
 * - `ground`: out of doors, among others of its theme.
 * - `water`: afloat.
 * - `roadside`: along a street.
 */
export const PROP_PLACES = [
  "wall",
  "corner",
  "middle",
  "seat",
  "top",
  "hung",
  "ground",
  "water",
  "roadside",
] as const;
export type PropPlace = (typeof PROP_PLACES)[number];

/** How a module is used as a prop. Its mesh stands centred on its origin, and faces +z. */
export interface Prop {
  readonly place: PropPlace;
  /** Props of one theme go together. Those without one go with any. */
  readonly theme?: string;
  /** Of the box around it, in metres. */
  readonly size: Vec3;
  /** Whether its top is flat and free, so that others can stand on it. */
  readonly hasTop?: boolean;
}
