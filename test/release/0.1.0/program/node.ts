import assert from "node:assert/strict";
import { join } from "node:path";
import {
  InputError,
  type OpenScene,
  type Report,
  type SceneCheck,
  type SeedRun,
  writeJunit,
} from "levelwave";
import {
  type BatchOptions,
  type CheckScenesOptions,
  checkScenes,
  diskFiles,
  runBatch,
  writeFileAtomically,
} from "levelwave/node";
import { classic, includesAll, inNewFolder, numbers, optional, same, texts } from "../shared.ts";

export function writingFiles(): Promise<void> {
  return inNewFolder(async (folder) => {
    const file = join(folder, "new/notes.txt");
    for (const data of ["text", new TextEncoder().encode("text"), ["te", "xt"]]) {
      await writeFileAtomically(file, data);
      assert.equal(new TextDecoder().decode(await diskFiles.read(file)), "text");
    }
    assert.deepEqual(await diskFiles.list(join(folder, "new")), ["notes.txt"]);
    await assert.rejects(diskFiles.read(join(folder, "lost.txt")), InputError);
  });
}

export function batchesAndChecks(): Promise<void> {
  return inNewFolder(async (out) => {
    const opened = await classic();
    const heard: SeedRun[] = [];
    const options: BatchOptions = {
      seeds: [1, 2],
      out,
      workers: 1,
      unsteered: false,
      pictures: false,
      signal: new AbortController().signal,
      onRun: (run) => heard.push(run),
    };
    const small: OpenScene = {
      ...opened,
      scene: { ...opened.scene, size: [3, 1, 3], requirements: [], placements: [] },
    };
    const runs: SeedRun[] = await runBatch(small, options);
    assert.deepEqual([runs.map(({ seed, ok }) => ok && seed), heard.length], [[1, 2], 2]);
    includesAll((await diskFiles.list(out)) ?? [], ["seed-1.json", "seed-2.json", "runs.csv", "report.html"]);

    const kits: (string | undefined)[] = [];
    const checking: CheckScenesOptions = {
      requirements: [],
      constraints: [],
      onCheck: (_, scene) => kits.push(scene?.kit.name),
    };
    const checks: SceneCheck[] = await checkScenes([out, join(out, "lost.json")], checking);
    same<boolean[]>(
      checks.map(({ ok }) => ok),
      [true, true, false],
    );
    assert.deepEqual(kits, [opened.kit.name, opened.kit.name, undefined]);
    for (const check of checks) {
      texts(check.file, ...check.problems);
      numbers(check.checkMs);
      optional<Report>(check.report);
    }
    assert.match(writeJunit(checks), /<testsuite[\s\S]*seed-1\.json/);
    assert.equal((await checkScenes(join(out, "seed-1.json"))).length, 1);
  });
}
