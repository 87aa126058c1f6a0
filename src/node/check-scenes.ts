import { dirname, resolve } from "node:path";
import { InputError } from "../errors/input-error.ts";
import { endingOf } from "../io/files/paths.ts";
import type { CachedFiles, KitCache } from "../io/kit/cache/kit-cache.ts";
import { loadScene, type OpenScene, withKit } from "../io/scene/open.ts";
import { readScene } from "../io/scene/scene-file.ts";
import { lowestVersion } from "../io/scene/scene-version.ts";
import { describeUnmet, type SceneCheck } from "../reporting/junit.ts";
import type { RequirementSpec } from "../scene/requirements/resolve.ts";
import { type CheckOptions, check } from "../verify/check.ts";
import { diskFiles } from "./disk-files.ts";
import { findScenes } from "./find-scenes.ts";
import { secondThread } from "./second-thread.ts";

export interface CheckScenesOptions extends Pick<CheckOptions, "constraints"> {
  /** Check every scene against these instead of its own. */
  readonly requirements?: readonly RequirementSpec[];
  /** Requirements written in code, checked beside the others. */
  readonly customRequirements?: CheckOptions["requirements"];
  /** Such as `diskCache()`. The caller saves it. */
  readonly cache?: KitCache;
  /** Called as each file is done, with the scene if it could be opened. */
  readonly onCheck?: (check: SceneCheck, opened?: OpenScene) => void;
}

/**
 * Checks scene files, and every scene in a folder and its subfolders. Bad input is a failed check and not an
 * error, so one broken file does not hide the others. So is a folder without a scene.
 *
 * @example
 * test.each(await checkScenes(["levels"]))("$file", ({ problems }) => expect(problems).toEqual([]));
 */
export async function checkScenes(
  paths: string | readonly string[],
  options: CheckScenesOptions = {},
): Promise<SceneCheck[]> {
  const open = sceneOpener({ ...diskFiles, cache: options.cache });
  const checks: SceneCheck[] = [];
  for (const path of [paths].flat()) {
    const found = await findScenes(path);
    for (const file of found?.length ? found : [path]) {
      const start = performance.now();
      let opened: OpenScene | undefined;
      let result: Pick<SceneCheck, "ok" | "problems" | "report">;
      try {
        if (found?.length === 0) throw new InputError("There is no scene in this folder.");
        opened = await open(file);
        result = await checkOpenScene(opened, options);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        result = { ok: false, problems: [error.inFile(file).message] };
      }
      const done = { file, ...result, checkMs: performance.now() - start };
      checks.push(done);
      options.onCheck?.(done, opened);
    }
  }
  return checks;
}

async function checkOpenScene(
  { kit, scene }: OpenScene,
  { requirements = scene.requirements, constraints, customRequirements }: CheckScenesOptions,
): Promise<Pick<SceneCheck, "ok" | "problems" | "report">> {
  if (scene.placements.length === 0)
    throw new InputError("The scene has no placements yet. Run `levelwave generate` on it with --out first.");
  const { report } = await check(
    kit,
    { ...scene, requirements },
    { constraints, requirements: customRequirements, thread: secondThread },
  );
  const unmet = report.requirements.filter(({ ok }) => !ok);
  return {
    ok: report.ok,
    problems: [...report.faults.map(({ message }) => message), ...unmet.map(describeUnmet)],
    report,
  };
}

/** Loading a kit takes longer than checking a level, so consecutive scenes with the same settings share one. */
function sceneOpener(files: CachedFiles): (file: string) => Promise<OpenScene> {
  let latest: { key: string; opened: OpenScene } | undefined;
  return async (file) => {
    if (endingOf(file) !== ".json") return loadScene(files, file);
    const read = readScene(await files.read(file), file);
    const { seed, size, pickedSize, roomGraph, placements, ...settings } = read;
    // How a kit is read also depends on the version of a saved level, and on the modules that it names.
    const key = JSON.stringify([
      resolve(dirname(file)),
      settings,
      placements.length > 0 && lowestVersion(read),
    ]);
    const known = new Set(latest?.opened.kit.modules.map(({ name }) => name));
    if (latest?.key !== key || placements.some(({ module }) => !known.has(module)))
      latest = { key, opened: await withKit(files, read, file) };
    const scene = { ...latest.opened.scene, seed, size, pickedSize, roomGraph, placements };
    return { ...latest.opened, scene, file };
  };
}
