import type { Quaternion, Vector3 } from "three";
import type { Extras } from "../kit/mesh.ts";
import type { Placement } from "../level/placements.ts";

/** Where something that a game looks for stands: a spawn, an objective, a chest, a lamp. */
export interface PlacedMarker {
  /** For a prop, a part or a node inside a module, its name comes first. */
  readonly tags: readonly string[];
  /** The `data` of its module in the kit file, or the custom properties of a node. */
  readonly data?: Extras;
  readonly name?: string;
  readonly team?: string;
  /** The id of the room that it stands in. */
  readonly room?: string;
  readonly placement: Placement;
  /** In metres: the origin of a module or node. For a marker without one, the middle of its cell at floor height. */
  readonly position: Vector3;
  readonly quaternion: Quaternion;
}
