import { EndlessWorld, generateInWorker } from "levelwave";

/** All that a seed decides, for each of these scenes and for a chunk far from the origin. */
export async function levelsOf(open, names) {
  const levels = {};
  for (const name of names) {
    const { kit, scene } = await open(name);
    const { level, report } = await generateInWorker(kit, { ...scene, seed: 12 });
    levels[name] = JSON.stringify([level.placements, report]);
  }
  const world = new EndlessWorld((await open("walkways")).kit, { size: [20, 2, 20], seed: 12 });
  return { ...levels, chunk: JSON.stringify(world.chunk(-70_000, 3).level.placements) };
}
