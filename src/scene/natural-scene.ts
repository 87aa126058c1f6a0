import type { Kit } from "../kit/kit.ts";
import type { Vec3 } from "../topology/space.ts";
import type { SceneSettings } from "./scene.ts";

const DEFAULT_SIZE: Vec3 = [12, 1, 12];

/**
 * The settings for the level that a kit was made for: a dungeon for a dungeon kit, a circuit for a racing kit.
 *
 * @example
 * const { level } = await generate(kit, { ...naturalScene(kit), seed: 3 });
 */
export function naturalScene(kit: Kit): SceneSettings {
  // parts

  // tiles

  // blocks
  return { size: kit.defaultSize ?? DEFAULT_SIZE };
}
