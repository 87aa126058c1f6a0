import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { exportGlb } from "../../src/io/export/export-glb.ts";
import { loadFbx } from "../../src/io/meshes/fbx/load-fbx.ts";
import { readModels } from "../../src/io/meshes/read-models.ts";
import { diskFiles } from "../../src/node/index.ts";
import { gltfFaults } from "../io/fixtures/measure.ts";
import { samplePath } from "./samples.ts";

describe("the sample kits' meshes", () => {
  it.each([
    ["kaykit-dungeon", 57, 1],
    ["kenney-city", 15, 1],
    ["kenney-roads-obj", 302, 0],
    ["kenney-tower-defense", 38, 1],
    ["marian42-city", 149, 0],
  ])("%s is read without a warning, and exports as valid glTF", async (name, modelCount, textureCount) => {
    const { models, warnings } = await readModels(diskFiles, samplePath("kits", name));
    const textures = models.flatMap(({ mesh }) => mesh.flatMap(({ material }) => material.texture ?? []));
    expect([models.length, new Set(textures).size, warnings]).toEqual([modelCount, textureCount, []]);

    const kit = { name, cellSize: [4, 4, 4], modules: models.map((model) => ({ ...model, tags: [] })) };
    const placements = models.map((model, x) => ({
      cell: [x, 0, 0],
      module: model.name,
      turns: x % 4,
      mirrored: x % 3 === 0,
    }));
    for (const layout of ["plain", "instanced", "merged"])
      expect(
        await gltfFaults(await exportGlb({ kit, size: [modelCount, 1, 1], placements }, { layout })),
      ).toEqual([]);
  });

  it("marian42-city has each module as its author's connectors see it: in the mesh's own space", async () => {
    const file = samplePath("kits", "marian42-city", "blocks.fbx");
    const { models } = await readModels(diskFiles, file);
    const { scene } = await loadFbx(new Uint8Array(readFileSync(file)).buffer);
    const prototypes = JSON.parse(readFileSync(samplePath("kits", "marian42-city", "sockets.json"), "utf8"));
    const names = Object.values(prototypes).flatMap(({ mesh }) => mesh ?? []);
    expect(names).toHaveLength(124);
    for (const name of names) {
      const stored = scene.getObjectByName(name.replaceAll(" ", "_")).geometry.attributes.position.array;
      const { positions } = models.find((model) => model.name === name).mesh[0];
      expect(
        positions.findIndex((value, at) => !(Math.abs(value - stored[at]) < 1e-4)),
        name,
      ).toBe(-1);
    }
  });
});
