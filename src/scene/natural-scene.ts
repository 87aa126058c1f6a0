import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import { terrainScene } from "./landscape/terrain-scene.ts";
import { NATURAL_SCENES } from "./rooms/natural-graphs.ts";
import type { SceneSettings } from "./scene.ts";
import { withSizeLeftOpen } from "./with-level.ts";

const DEFAULT_SIZE: Vec3 = [12, 1, 12];

/**
 * The settings for the level that a kit was made for: a dungeon for a dungeon kit, a circuit for a racing kit.
 *
 * @example
 * const { level } = await generate(kit, { ...naturalScene(kit), seed: 3 });
 */
export function naturalScene(kit: Kit): SceneSettings {
  if (kit.parts) return withSizeLeftOpen({ ...NATURAL_SCENES[kit.parts.style], size: DEFAULT_SIZE });

  if (kit.buildings) return withSizeLeftOpen({ requirements: ["bomb"], size: DEFAULT_SIZE });

  if (kit.analysis?.terrain) return terrainScene(kit, kit.analysis.terrain);

  return { size: kit.defaultSize ?? DEFAULT_SIZE };
}
