import { describe, expect, test } from "vitest";
import { generate, regenerate } from "../../src/index.ts";
import { bundled, cellsTagged, complaintsOf } from "./bundled.ts";

const boxAt = ([x, , z], side, storeys) =>
  Array.from({ length: side * side * storeys }, (_, at) => [
    x + (at % side),
    Math.floor(at / side / side),
    z + (Math.floor(at / side) % side),
  ]);

test("a seed always gives the same level, whatever was generated before, and another seed another", async () => {
  const { kit, scene } = await bundled("classic");
  const levels = [];
  for (const seed of [1, 2, 1]) levels.push((await generate(kit, { ...scene, seed })).level.placements);
  expect(levels[2]).toEqual(levels[0]);
  expect(levels[1]).not.toEqual(levels[0]);
});

test("watching a generation does not change it, and its replay takes the same steps", async () => {
  const { kit, scene } = await bundled("classic");
  const stages = [];
  const watched = await generate(kit, scene, { onProgress: ({ stage }) => stages.push(stage) });
  const plain = await generate(kit, scene);
  expect(watched.level.placements).toEqual(plain.level.placements);
  expect(stages).toContain("checking");
  expect(watched.replay().run().variants).toEqual(plain.replay().run().variants);
});

test("aborting rejects with the signal's reason", async () => {
  const { kit } = await bundled("classic");
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) };
  await expect(generate(kit, { size: [300, 1, 300] }, options)).rejects.toThrow("enough");
});

test("locked placements outlast a new seed", async () => {
  const { kit, scene } = await bundled("classic");
  const placements = scene.placements.map((placement) => ({ ...placement, locked: placement.cell[0] < 3 }));
  const result = await generate(kit, { ...scene, placements, seed: 99 });
  expect(complaintsOf(result)).toEqual([]);
  expect(result.level.placements.filter(({ cell }) => cell[0] < 3)).toEqual(
    placements.filter(({ locked }) => locked),
  );
});

describe.each([
  ["classic", 4],
  ["arena", 5],
])("regenerating a part of %s", (name, side) => {
  test.each(["objective", "spawn", "choke"])("round a cell tagged %s changes only that part", async (tag) => {
    const { kit, scene } = await bundled(name);
    const corner = cellsTagged({ ...scene, kit }, tag)[0].map((at) => at - 2);
    const area = boxAt(corner, side, scene.size[1]);
    const inArea = new Set(area.map(String));
    const result = await regenerate(kit, { ...scene, seed: 77 }, area);
    expect(complaintsOf(result)).toEqual([]);
    const part = ({ placements }, inside) =>
      placements.filter(({ cell }) => inArea.has(String(cell)) === inside);
    expect(part(result.level, false)).toEqual(part(scene, false));
    expect(part(result.level, true)).not.toEqual(part(scene, true));
  });
});
