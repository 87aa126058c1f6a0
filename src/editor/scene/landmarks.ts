import type { ConstraintSpec, Kit, Placement, Scene } from "../../index.ts";
import { resolveRequirements } from "../../tools/index.ts";

/** A placement that the level is laid out around, and that can be dragged. */
interface Landmark {
  readonly tag: string;
  readonly placement: Placement;
}

/** A tag with more placements than this is taken for scenery, and gives no landmarks. */
const MAX_LANDMARKS_PER_TAG = 12;

/** Spawns, objectives, and whatever else the requirements start or end at. */
export function landmarksIn(kit: Kit, scene: Scene): Landmark[] {
  const named = resolveRequirements(scene.requirements).flatMap(({ settings }) => [
    settings.from,
    settings.to,
    settings.key,
  ]);
  return [...new Set(["spawn", "objective", ...named])]
    .filter((tag) => typeof tag === "string")
    .flatMap((tag) => {
      const modules = new Set(kit.modules.filter(({ tags }) => tags.includes(tag)).map(({ name }) => name));
      const found = scene.placements.filter(({ module }) => modules.has(module));
      return found.length > MAX_LANDMARKS_PER_TAG ? [] : found.map((placement) => ({ tag, placement }));
    });
}

/** The constraint that keeps a landmark where it is. */
export function pinLandmark({ placement: { cell, module } }: Landmark): ConstraintSpec {
  return { type: "pin", cell, module };
}
