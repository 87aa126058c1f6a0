import { expect, it } from "vitest";
import { generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { kitFileFor } from "./kits/kit-files.ts";
import { samplePath } from "./samples.ts";

/** Loads a sample with our kit file for it, which is never written into the sample's folder. */
function loadWithKitFile(name) {
  const path = samplePath("kits", name, "kit.json");
  const text = new TextEncoder().encode(JSON.stringify(kitFileFor(name)));
  return loadKit(
    { list: diskFiles.list, read: async (file) => (file === path ? text : diskFiles.read(file)) },
    path,
  );
}

it("makes KayKit's parts into a dungeon whose floor can be walked from the start", async () => {
  const kit = await loadWithKitFile("kaykit-dungeon");
  for (let seed = 1; seed <= 5; seed++) {
    const requirements = [{ type: "reachable" }];
    const { ok, level, report } = await generate(kit, { size: kit.defaultSize, seed, requirements });
    expect([ok, report.requirements.map((each) => each.ok)]).toEqual([true, [true]]);
    expect(level.placements.filter(({ module }) => module === "door").length).toBeGreaterThan(4);
  }
});

it("makes a 16×6×16 city of Marian Kleineberg's blocks and connectors", async () => {
  const kit = await loadWithKitFile("marian42-city");
  for (let seed = 1; seed <= 5; seed++) {
    const { ok, level } = await generate(kit, { size: [16, 6, 16], seed });
    expect(ok).toBe(true);
    const built = level.placements.filter(({ module }) => module !== "Empty");
    expect(new Set(built.map(({ module }) => module)).size).toBeGreaterThan(50);
    expect(new Set(built.map(({ cell }) => cell[1])).size).toBeGreaterThanOrEqual(3);
  }
});
