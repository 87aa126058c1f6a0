import { InputError } from "../errors/input-error.ts";
import type { KitOptions } from "../kit/document.ts";
import type { Kit } from "../kit/kit.ts";
import { authoredGraph } from "../level/graph-stamp.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { findGameMode } from "./requirements/presets.ts";
import type { RequirementSpec } from "./requirements/resolve.ts";
import { hasOwnGraph } from "./rooms/own-graph.ts";
import type { Scene, SceneSettings } from "./scene.ts";
import { withSize } from "./size.ts";

const PLACEHOLDER_SIZE: Vec3 = [1, 1, 1];

/** Whether the scene says enough about its rooms for a size to be picked. */
export function canPickSize({ roomGraph, requirements }: Partial<SceneSettings>): boolean {
  return roomGraph !== undefined || findGameMode(requirements) !== undefined;
}

/** Whether the next generation picks the size, as opposed to keeping one that the designer chose. */
export function isSizePicked({ size, pickedSize }: Partial<SceneSettings>): boolean {
  return size === undefined || size.every((length, axis) => length === pickedSize?.[axis]);
}

/** The scene with a placeholder for its size, which generating replaces. */
export function withSizeLeftOpen<Settings extends Partial<SceneSettings>>(scene: Settings): Settings {
  return { ...scene, size: PLACEHOLDER_SIZE, pickedSize: PLACEHOLDER_SIZE };
}

/** The scene with other requirements. If they leave nothing to pick a size for, it keeps the size that it has. */
export function withRequirements<Settings extends SceneSettings>(
  scene: Settings,
  requirements: readonly RequirementSpec[],
): Settings {
  const changed = { ...scene, requirements };
  if (!isSizePicked(scene) || hasOwnGraph(changed)) return changed;
  if (`${scene.size}` === `${PLACEHOLDER_SIZE}`)
    throw new InputError(
      "The scene has no size, and none can be picked without its game mode. Give it a size.",
    );
  return withSize(changed, scene.size);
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
  { kit, size, placements, roomGraph = authoredGraph(scene.roomGraph) }: Omit<Level, "kit"> & Partial<Level>,
): Settings & Scene {
  const guesses = kit && listGuessesToKeep(kit, placements);
  const kitOptions = guesses && { ...(scene as { kitOptions?: KitOptions }).kitOptions, ...guesses };
  const changed = {
    ...scene,
    ...(kitOptions && { kitOptions }),
    size,
    pickedSize: size,
    roomGraph,
    placements,
  };
  if (!isSizePicked(scene)) Reflect.deleteProperty(changed, "pickedSize");
  if (!roomGraph) Reflect.deleteProperty(changed, "roomGraph");
  return changed;
}

/** The guesses that a level's placements depend on, and that opening its scene would otherwise make differently. */
function listGuessesToKeep(
  { analysis, modules }: Kit,
  placements: Level["placements"],
): KitOptions | undefined {
  if (!analysis) return undefined;
  const { inventory, layout, guessed, setUp } = analysis;
  if (inventory) return { kind: inventory.kind };
  // Without a kind, the scene would pass for one of version 1, where air means stacked and debris is no fault.
  if (setUp === "saved")
    return placements.some(({ room, markers }) => room !== undefined || markers)
      ? { kind: "modules" }
      : undefined;
  if (layout === "stacked") return setUp === "guessed" ? { kind: "modules" } : undefined;
  const hasAir = modules.some(({ mesh, pass }) => mesh.length === 0 && !pass);
  return hasAir && guessed.includes("layout") ? { layout } : undefined;
}
