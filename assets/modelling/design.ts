import type { Mesh } from "../../src/index.ts";
import type { BuildingRole } from "../../src/kit/buildings/building-set.ts";
import type { Vec3 } from "../../src/topology/space.ts";

/** A named child of a module. Its parts are those whose `node` is its index, and lie in the module's space. */
export interface ChildDesign {
  readonly name: string;
  readonly origin: Vec3;
  /** Quarter turns about +Y. */
  readonly turns: number;
}

/** A module as a script models it. All but the meshes and children goes into kit.json. */
export interface ModuleDesign {
  readonly name: string;
  readonly mesh: Mesh;
  /** Goes into the same file, named as Godot names collision meshes. */
  readonly collision?: Mesh;
  readonly cells?: Vec3;
  readonly children?: readonly ChildDesign[];
  readonly tags?: readonly string[];
  readonly weight?: number;
  readonly turns?: boolean;
  readonly mirror?: boolean;
  readonly category?: string;
  readonly pass?: string;
  readonly edges?: readonly string[];
  readonly sockets?: Readonly<Record<string, string>>;
}

/** A part of a kit's buildings. */
export interface PartDesign extends Pick<ModuleDesign, "name" | "mesh" | "collision" | "weight"> {
  readonly role: BuildingRole;
  readonly style?: string;
}

export interface KitDesign {
  readonly name: string;
  /** A .glb for each module, or one for all with a node for each. */
  readonly files: "each" | "one";
  readonly modules: readonly ModuleDesign[];
  readonly buildings?: { readonly floorHeight: number; readonly parts: readonly PartDesign[] };
  /** The rest of kit.json. Without it, no kit.json is written. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** Borders for a kit of ground tiles with air above: no wall or deck may run out of the level. */
export function openAirBorders(ground: string): unknown {
  return {
    ground: { module: ground, face: "-y" },
    sky: { module: "air", face: "+y" },
    sides: [
      { module: ground, face: "+x" },
      { module: "air", face: "+x" },
    ],
  };
}
