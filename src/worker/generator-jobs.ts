import { generate } from "../generate/generate.ts";
import type { FetchFile, ServedFile } from "../io/scene/open-served.ts";
import { exportDerived } from "../kit/derived.ts";
import type { Level } from "../level/placements.ts";
import { loadRecast } from "../navigation/recast.ts";
import type { Scene } from "../scene/scene.ts";
import { check } from "../verify/check.ts";
import { exportPicture, type PostedPicture } from "./posted-picture.ts";
import { openThroughPage, type PostedScene } from "./posted-scene.ts";
import type { JobContext } from "./protocol.ts";

/** A result without what need not or cannot be posted: the level's kit, which the page has, and `replay`. */
export interface PostedResult {
  readonly level?: Omit<Level, "kit">;
  readonly picture?: PostedPicture;
}

/** The jobs of the worker behind `generateInWorker` and `loadLevel`. */
export const generatorJobs = {
  async prepare(): Promise<void> {
    await loadRecast();
  },

  /**
   * Saves starting the reader. Undefined if that is needed after all: the built script holds only what a baked kit
   * needs (see scripts/build/worker.ts), and the reader says what is wrong with a file.
   */
  async openBaked(_: JobContext, file: ServedFile, fetchOnPage: FetchFile): Promise<PostedScene | undefined> {
    const open = await openThroughPage(file, fetchOnPage).catch(() => undefined);
    return open && { open, derived: exportDerived(open.kit) };
  },

  async generate(
    { kit, ...options }: JobContext,
    scene: Partial<Scene>,
    navmesh?: boolean,
  ): Promise<PostedResult> {
    const { replay: _replay, ...result } = await generate(kit, scene, { ...options, navmesh });
    return withoutKit(result);
  },

  async check({ kit }: JobContext, scene: Scene, navmesh?: boolean): Promise<PostedResult> {
    return withoutKit(await check(kit, scene, { navmesh }));
  },
};

function withoutKit(result: { readonly level?: Level }): PostedResult {
  const level = result.level && { ...result.level, kit: undefined };
  return { ...result, level, picture: result.level && exportPicture(result.level) };
}
