import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { exportGlb, levelOf, loadScene, memoryFiles, packScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { gltfFaults } from "../io/fixtures/measure.ts";

const folder = join(inject("project"), "node_modules/levelwave/scenes");

describe.each(readdirSync(folder))("the installed %s", (name) => {
  it("packs, and its pack gives a valid .glb in every layout", async () => {
    const pack = await packScene(diskFiles, await loadScene(diskFiles, join(folder, name)));
    const { kit, scene } = await loadScene(memoryFiles({ "a.zip": pack }), "a.zip");
    expect(scene.placements).not.toEqual([]);
    for (const layout of ["plain", "instanced", "merged"])
      expect(await gltfFaults(await exportGlb(levelOf(kit, scene), { layout }))).toEqual([]);
  });
});
