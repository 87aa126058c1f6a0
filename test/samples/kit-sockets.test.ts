import { Logger } from "@gltf-transform/core";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { generate, loadKit, memoryFiles } from "../../src/index.ts";
import { GltfBuilder } from "../../src/io/export/gltf-builder.ts";
import { diskFiles } from "../../src/node/index.ts";
import { buildKit, openKit, summariseKit } from "../../src/tools/index.ts";
import { io, toGlb } from "../io/fixtures/gltf.ts";
import { jittered, moved, remodelled, retriangulated } from "../io/kit/remodel.ts";
import { samplePath } from "./samples.ts";
import { labelledSides, scoreSides } from "./side-scores.ts";

describe.each([
  { name: "kenney-city", width: 1, recall: 97, precision: 97 },
  { name: "kenney-tower-defense", width: 1, recall: 97, precision: 97 },
  // By itself it is a kit of parts, whose sockets are stated and not derived.
  { name: "kaykit-dungeon", options: { kind: "modules" }, width: 4, recall: 95, precision: 95 },
  // Its folder would be read with the author's connectors, which are the answers.
  { name: "marian42-city", file: "blocks.fbx", width: 2, recall: 80, precision: 90 },
])("the sides of $name", async ({ name, file = "", options = {}, width, recall, precision }) => {
  const source = await openKit(diskFiles, samplePath("kits", name, file), options);
  const labels = labelledSides(name);
  const expectScore = (kit, by = labels) => {
    const score = scoreSides(summariseKit(kit), by);
    expect(score.recall).toBeGreaterThanOrEqual(recall);
    expect(score.precision).toBeGreaterThanOrEqual(precision);
    return score;
  };

  it("are matched as they come", () => {
    const kit = buildKit(source);
    expect([kit.cellSize[0], kit.cellSize[2]]).toEqual([width, width]);
    const score = expectScore(kit);
    console.log(`${name}: recall ${score.recall.toFixed(1)}%, precision ${score.precision.toFixed(1)}%`);
  });

  it("are matched under other names, in another order and without the unlabelled models", () => {
    const kept = source.models.filter((model) => labels[model.name]).reverse();
    const models = kept.map((model, at) => ({ ...model, name: `${at}`, file: `${at}.glb` }));
    const renamed = Object.fromEntries(kept.map((model, at) => [at, labels[model.name]]));
    expectScore(buildKit({ ...source, models }), renamed);
  });

  it.each([undefined, "draco", "meshopt", "quantised"])(
    "are matched in one zipped file, laid out in rows, with compression %s",
    async (compression) => {
      const builder = new GltfBuilder();
      const scene = builder.document.createScene();
      for (const [at, { name, mesh }] of source.models.entries()) {
        const node = builder.document.createNode(name).setMesh(builder.mesh(name, mesh));
        scene.addChild(node.setTranslation([(at % 7) * 3 * width, 0, Math.floor(at / 7) * 3 * width]));
      }
      const document = (await io.readBinary(await builder.toGlb())).setLogger(
        new Logger(Logger.Verbosity.SILENT),
      );
      const zip = zipSync({ "pack/all.GLB": await toGlb({ document }, compression) }, { level: 0 });
      expectScore(await loadKit(memoryFiles({ "pack.zip": zip }), "pack.zip", options));
    },
  );

  it.each([
    ["in centimetres", moved({ scale: 100 }), 1],
    ["at an odd scale", moved({ scale: 2.54 }), 2.54],
    ["on an odd pivot", moved({ by: [0.313 * width, 0.17 * width, -2.71 * width] }), 1],
    ["re-triangulated", retriangulated(1), 1],
    ["jittered by 1 mm", jittered(0.001, 1), 1],
  ])("are matched %s", (_, change, scale) => {
    const kit = remodelled(source, change);
    expect(kit.cellSize[0]).toBeCloseTo(width * scale, 4);
    expectScore(kit);
  });
});

it.each(["kenney-city", "kenney-tower-defense", "kenney-roads-obj"])(
  "%s makes varied levels with no kit file",
  async (name) => {
    const kit = await loadKit(diskFiles, samplePath("kits", name));
    for (let seed = 1; seed <= 10; seed++) {
      const { ok, level } = await generate(kit, { size: [16, 1, 16], seed });
      expect(ok).toBe(true);
      const used = kit.modules
        .map((module) => ({
          module,
          count: level.placements.filter((each) => each.module === module.name && !each.pass).length,
        }))
        .filter(({ count }) => count > 0);
      expect(used.length).toBeGreaterThanOrEqual(10);
      expect(Math.max(...used.map(({ count }) => count))).toBeLessThan(0.75 * 256);
      expect(used.filter(({ module }) => Object.values(module.sockets).includes("open"))).toEqual([]);
    }
  },
);
