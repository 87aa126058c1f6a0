import type { Mesh } from "../../src/index.ts";

/** A module as a script models it. All but the mesh goes into kit.json. */
export interface ModuleDesign {
  readonly name: string;
  readonly mesh: Mesh;
  readonly tags?: readonly string[];
  readonly weight?: number;
  readonly turns?: boolean;
  readonly mirror?: boolean;
  readonly category?: string;
  readonly pass?: string;
  readonly edges?: readonly string[];
  readonly sockets?: Readonly<Record<string, string>>;
}

export interface KitDesign {
  readonly name: string;
  /** A .glb for each module, or one for all with a node for each. */
  readonly files: "each" | "one";
  readonly modules: readonly ModuleDesign[];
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
