import { authoredGraph } from "../level/graph-stamp.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { findGameMode } from "./requirements/presets.ts";
import type { Scene, SceneSettings } from "./scene.ts";

type SceneSize = Partial<Pick<SceneSettings, "size" | "pickedSize">>;

/** Whether the scene says enough about its rooms for a size to be picked. */
export function canPickSize({ roomGraph, requirements }: Partial<SceneSettings>): boolean {
  return roomGraph !== undefined || findGameMode(requirements) !== undefined;
}

/** Whether the next generation picks the size, as opposed to keeping one that the designer chose. */
export function isSizePicked({ size, pickedSize }: SceneSize): boolean {
  return size === undefined || size.every((length, axis) => length === pickedSize?.[axis]);
}

/** The scene with a placeholder for its size, which generating replaces. */
export function withSizeLeftOpen<Settings extends SceneSize>(scene: Settings): Settings {
  return { ...scene, size: [1, 1, 1], pickedSize: [1, 1, 1] };
}

/** The scene with a size that generating keeps. */
export function withSize<Settings extends SceneSize>(scene: Settings, size: Vec3): Settings {
  const changed = { ...scene, size };
  Reflect.deleteProperty(changed, "pickedSize");
  return changed;
}

/**
 * The scene with a generated level in it: the level's placements, size and room graph.
 *
 * @example
 * const { level } = await generate(kit, scene);
 * if (level) await writeFileAtomically("level.json", writeScene(withLevel(scene, level)));
 */
export function withLevel<Settings extends Partial<Scene>>(
  scene: Settings,
  { size, placements, roomGraph = authoredGraph(scene.roomGraph) }: Omit<Level, "kit">,
): Settings & Scene {
  const changed = { ...scene, size, pickedSize: size, roomGraph, placements };
  if (!isSizePicked(scene)) Reflect.deleteProperty(changed, "pickedSize");
  if (!roomGraph) Reflect.deleteProperty(changed, "roomGraph");
  return changed;
}
