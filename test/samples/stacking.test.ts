import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { generate, loadKit, naturalScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { samplePath } from "./samples.ts";

const bundled = (name) => fileURLToPath(new URL(`../../assets/${name}/${name}.glb`, import.meta.url));

/** Each level passes, and has neither floating pieces nor a hole in its lowest storey. */
async function expectGrounded(kit, leastStoreys) {
  expect(kit.analysis.inventory.kind).toBe("blocks");
  const solid = new Set(
    kit.modules.filter(({ mesh, pass }) => mesh.length > 0 && !pass).map(({ name }) => name),
  );
  for (let seed = 1; seed <= 5; seed++) {
    const { ok, level } = await generate(kit, { ...naturalScene(kit), seed });
    expect(ok).toBe(true);
    const modules = level.placements.filter(({ pass }) => !pass);
    expect(modules.filter(({ cell, module }) => cell[1] === 0 && !solid.has(module))).toEqual([]);
    const storeys = new Set(modules.filter(({ module }) => solid.has(module)).map(({ cell }) => cell[1]));
    expect(storeys.size).toBeGreaterThanOrEqual(leastStoreys);
  }
}

describe("marian42-city with its connectors", async () => {
  const kit = await loadKit(diskFiles, samplePath("kits", "marian42-city"));

  it("gives a grounded city", () => expectGrounded(kit, 3));

  it.each([1, 2, 3, 4, 5])("gives a competitive level on seed %i", async (seed) => {
    const { ok, report } = await generate(kit, { ...naturalScene(kit), requirements: ["competitive"], seed });
    expect(report.warnings).toEqual([]);
    expect([ok, report.paths.map(({ complete }) => complete)]).toEqual([true, [true, true, true, true]]);
  });
});

describe("bare meshes are grounded", () => {
  it("marian42-city", async () =>
    expectGrounded(await loadKit(diskFiles, samplePath("kits", "marian42-city", "blocks.fbx")), 2));

  it("arena", async () => expectGrounded(await loadKit(diskFiles, bundled("arena")), 3));

  it("dungeon, when it is said to be blocks", async () =>
    expectGrounded(await loadKit(diskFiles, bundled("dungeon"), { kind: "blocks" }), 1));
});

it.each(["kaykit-prototype", "quaternius-sci-fi"])(
  "%s is debris when each model is a module",
  async (name) => {
    const kit = await loadKit(diskFiles, samplePath("downloads", name), { kind: "modules" });
    const { ok, report } = await generate(kit, naturalScene(kit));
    expect([ok, report.faults[0].debris]).toEqual([false, "no-floor"]);
  },
);
