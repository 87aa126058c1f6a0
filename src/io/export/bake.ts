import { join } from "pathe";
import type { FileSource } from "../files/file-source.ts";
import { encodeBaked, withoutBaked } from "../kit/cache/baked.ts";
import { KitCache } from "../kit/cache/kit-cache.ts";
import { BAKED_FILE } from "../kit/cache/kit-inputs.ts";
import { openInput } from "../scene/open.ts";

export interface BakedFile {
  /** Where it belongs: beside the kit file. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** Levels are generated with these seeds and the scene's own, which works out what a level needs of the kit. */
const SEEDS = [1, 2];

/**
 * The kit of a scene, or a kit by itself, with all that is worked out from it. Saved beside the kit, it loads at once
 * for as long as neither the kit nor Levelwave changes. Undefined for a kit that is learned from an example.
 */
export async function bake(files: FileSource, path: string): Promise<BakedFile | undefined> {
  const cache = new KitCache({ read: async () => undefined, write: async () => {} });
  const { kit, scene } = await openInput({ ...withoutBaked(files), cache }, path);
  const [snapshot] = cache.snapshots;
  if (!snapshot) return undefined;
  const { generate } = await import("../../generate/generate.ts");
  for (const seed of [scene.seed, ...SEEDS]) await generate(kit, { ...scene, seed });
  return { file: join(snapshot.folder, BAKED_FILE), bytes: await encodeBaked(snapshot) };
}
