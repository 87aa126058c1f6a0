import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { BUNDLED_KITS } from "../../src/editor/project/bundled-kits.ts";
import { tryMode } from "../../src/editor/worker/mode-trial.ts";
import { check, generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";

const ALL = ["dungeon", "bomb", "capture-the-flag", "king-of-the-hill", "deathmatch", "competitive"];
const BUILDS = {
  keep: ALL,
  dungeon: ["natural", ...ALL],
  hillside: ALL,
  arena: ["natural", ...ALL],
  classic: ["natural", "competitive"],
  city: ["natural"],
  hexes: ["natural"],
};

it.for(BUNDLED_KITS)("New gives levels that pass with $name", async ({ folder, mode: suggested }) => {
  const kit = await loadKit(diskFiles, fileURLToPath(new URL(`../../assets/${folder}`, import.meta.url)));
  expect(BUILDS[folder]).toContain(suggested);
  for (const mode of BUILDS[folder]) {
    const { scene, reason } = await tryMode(kit, mode);
    expect.soft(reason, mode).toBeUndefined();
    if (!scene) continue;
    expect((await check(kit, scene)).report.ok, mode).toBe(true);
    expect((await generate(kit, scene)).level.placements, mode).toEqual(scene.placements);
  }
});
