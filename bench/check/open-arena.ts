import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Placement } from "../../src/index.ts";
import { timed } from "../measure.ts";

export const ARENA = fileURLToPath(new URL("../../scenes/arena.json", import.meta.url));

/** Loads the arena with a built checkout of Levelwave. The function checks placements, and gives the time in ms. */
export async function openArena(
  checkout: string,
): Promise<(placements?: readonly Placement[]) => Promise<number>> {
  const entry = (path: string): string => pathToFileURL(resolve(checkout, path)).href;
  const { check, loadScene }: typeof import("../../src/index.ts") = await import(entry("dist/index.js"));
  const { diskFiles }: typeof import("../../src/node/index.ts") = await import(entry("dist/node/index.js"));
  const { kit, scene } = await loadScene(diskFiles, ARENA);
  return async (placements = scene.placements) =>
    (await timed(() => check(kit, { ...scene, placements }))).ms;
}
