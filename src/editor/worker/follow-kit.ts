import { type Generated, type GenerateOptions, generate, type Kit, type Scene } from "../../index.ts";
import { withSize } from "../../tools/index.ts";

/**
 * The level of a scene whose kit has changed. With a kit of parts, the floors stay where they are if they can, and
 * only the walls' looks and the props are chosen again. Any other level is generated again from its seed.
 */
export async function followKit(kit: Kit, scene: Scene, options: GenerateOptions = {}): Promise<Generated> {
  const names = new Set(kit.modules.map(({ name }) => name));
  const floors = scene.placements.filter(({ pass }) => !pass);
  if (kit.parts && floors.every(({ module }) => names.has(module))) {
    const placements = [
      ...floors.map(({ look, ...floor }) => ({ ...floor, ...(floor.locked && { look }), locked: true })),
      ...scene.placements.filter(({ pass, locked }) => pass && locked),
    ];
    const kept = await generate(kit, { ...withSize(scene, scene.size), placements }, options);
    if (kept.level && kept.ok) {
      const wasLocked = new Set(floors.filter(({ locked }) => locked).map(({ cell }) => String(cell)));
      const unlocked = kept.level.placements.map((placement) =>
        placement.pass || wasLocked.has(String(placement.cell))
          ? placement
          : { ...placement, locked: undefined },
      );
      return { ...kept, level: { ...kept.level, placements: unlocked, roomGraph: scene.roomGraph } };
    }
  }
  return generate(kit, scene, options);
}
