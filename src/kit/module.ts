import type { Face, Vec3 } from "../topology/space.ts";
import type { Extras, Mesh, ModuleNode } from "./mesh.ts";
import type { Orientation } from "./orientation.ts";
import type { Prop } from "./props/prop.ts";
import type { TileFacts } from "./tiles/terrain.ts";

/** One of the cells that a module covers. */
export interface ModuleCell {
  /** In cells, from the module's anchor. */
  readonly offset: Vec3;
  readonly sockets: Readonly<Record<Face, string>>;
}

export interface Module {
  readonly name: string;
  readonly tags: readonly string[];
  /** The category by which regions weight it. */
  readonly category?: string;
  /** Only the pass of this name places it, on top of what is there. */
  readonly pass?: string;
  /** Set if furnishing places it. */
  readonly prop?: Prop;
  /** Set in a kit of ground tiles. */
  readonly tile?: TileFacts;
  /** Shared among its variants. 0 means "only where pinned or nothing else fits". */
  readonly weight: number;
  /** The sockets of its anchor, which is the cell that a placement names. */
  readonly sockets: Readonly<Record<Face, string>>;
  /** The cells that it covers besides its anchor. It is placed whole or not at all. */
  readonly otherCells?: readonly ModuleCell[];
  /** The ways in which it may be placed. */
  readonly orientations: readonly Orientation[];
  /** The orientations that leave its mesh and nodes the same, the plain one included. */
  readonly symmetries: readonly Orientation[];
  /** In metres, around the centre of its anchor's floor. Air has no parts. */
  readonly mesh: Mesh;
  /** Stands in for `mesh` on the navmesh. */
  readonly collision?: Mesh;
  /** Its named children, empties and lights. Their triangles are in `mesh`. */
  readonly nodes?: readonly ModuleNode[];
  /** The custom properties that the artist gave it in the mesh file. */
  readonly extras?: Extras;
  /** The `data` of its entry in the kit file. */
  readonly data?: Extras;
  /** For a tile that was lifted to the top of a slope, the tile that it copies. A copy has no file or entry. */
  readonly raisedFrom?: string;
}
