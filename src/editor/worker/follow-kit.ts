import {
  type Generated,
  type GenerateOptions,
  generate,
  type Kit,
  type Placement,
  type Scene,
} from "../../index.ts";
import { countProblems, withSize } from "../../tools/index.ts";

/**
 * The level of a scene whose kit has changed. With a kit of parts, the floors stay where they are if they can, and
 * only the walls' looks and the props are chosen again. Any other level is generated again from its seed.
 */
export async function followKit(
  kit: Kit,
  scene: Scene,
  allowedProblems: number,
  options: GenerateOptions = {},
): Promise<Generated> {
  const names = new Set(kit.modules.map(({ name }) => name));
  // A locked module that is gone stays in the scene, so that generating names it in its refusal.
  const known = scene.placements.filter(({ module, locked }) => locked || names.has(module));
  const generateAgain = (): Promise<Generated> => generate(kit, { ...scene, placements: known }, options);
  const staying = scene.placements.filter(({ pass, locked, placed }) => !pass || locked || placed);
  if (!kit.parts || !staying.every(({ module }) => names.has(module))) return generateAgain();

  const held = staying.map(({ look, painted: _, ...rest }) => ({
    ...rest,
    ...(rest.locked && { look }),
    locked: true,
  }));
  const kept = await generate(kit, { ...withSize(scene, scene.size), placements: held }, options);
  if (!kept.level || countProblems(kept.report) > allowedProblems) return generateAgain();
  const keyOf = ({ cell, module, offset }: Placement): string => `${cell} ${module} ${offset}`;
  const originals = new Map(staying.map((placement) => [keyOf(placement), placement]));
  const placements = kept.level.placements.map((placement) => {
    const original = originals.get(keyOf(placement));
    return original ? { ...original, look: placement.look } : placement;
  });
  return { ...kept, level: { ...kept.level, placements, roomGraph: scene.roomGraph } };
}
