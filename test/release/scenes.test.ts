import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { check, type FileSource, loadScene } from "levelwave";
import { diskFiles } from "levelwave/node";
import { expect, it } from "vitest";

const frozen = unzipSync(readFileSync(new URL("0.1.0/scenes.zip", import.meta.url)));
const folder = fileURLToPath(new URL("../../scenes", import.meta.url));

/** The frozen scenes in the place of today's, so that their relative paths lead to today's kits. */
const files: FileSource = {
  read: async (path) => (resolve(dirname(path)) === folder ? frozen[basename(path)] : diskFiles.read(path)),
  list: async (path) => (resolve(path) === folder ? Object.keys(frozen).sort() : diskFiles.list(path)),
};

it("has the eleven scenes of 0.1.0", () => {
  expect(Object.keys(frozen)).toHaveLength(11);
});

it.each(Object.keys(frozen))("%s of 0.1.0 opens whole with today's kit, and passes", async (name) => {
  const { placements } = JSON.parse(strFromU8(frozen[name]));
  const { kit, scene } = await loadScene(files, resolve(folder, name));
  expect(scene.placements).toEqual(placements);

  const { level, report } = await check(kit, scene);
  expect(level.placements).toEqual(placements);
  expect(report.faults).toEqual([]);
  expect(report.requirements.filter(({ ok }) => !ok)).toEqual([]);
  expect(report.ok).toBe(true);
});
