import { expect, it } from "vitest";
import { check, generate, regenerate } from "../../src/index.ts";
import { bundled, complaintsOf } from "../generate/bundled.ts";

const { kit, scene } = await bundled("bomb");
const FLAT = { type: "relief", enabled: false };

it("the bundled map meets the preset", async () => {
  const { report } = await check(kit, scene);
  expect([report.ok, report.warnings]).toEqual([true, []]);
});

it("a designer who takes over its graph gets the same rooms, dressed anew", async () => {
  const { generated: _stamp, ...roomGraph } = scene.roomGraph;
  const result = await generate(kit, { ...scene, roomGraph, placements: [], seed: "mine" });
  expect(complaintsOf(result)).toEqual([]);
  for (const { id, at, size } of roomGraph.rooms) {
    const { cells } = result.report.rooms.find((room) => room.id === id);
    const inside = cells.filter(([x, , z]) =>
      [x - at[0], z - at[1]].every((by, axis) => by >= 0 && by < size[axis]),
    );
    expect(inside.length).toBeGreaterThan((size[0] * size[1]) / 2);
  }
});

it("an area of it can be made anew, and the rest stays", async () => {
  const { at, size } = scene.roomGraph.rooms.find(({ id }) => id === "middle");
  const isInside = ([x, , z]) => x >= at[0] && x < at[0] + size[0] && z >= at[1] && z < at[1] + size[1];
  const area = scene.placements.map(({ cell }) => cell).filter(isInside);
  const result = await regenerate(kit, { ...scene, seed: 5 }, area);
  expect(complaintsOf(result)).toEqual([]);
  const isFar = ({ cell: [x] }) => x < at[0] - 2 || x > at[0] + size[0] + 1;
  expect(result.level.placements.filter(isFar)).toEqual(scene.placements.filter(isFar));
});

it("a site that is pinned to another cell keeps its name, and the map its rooms", async () => {
  const site = scene.placements.find(({ module }) => module === "objective-b");
  const { cell } = scene.placements.find(({ room, module }) => room === "b-site" && module === "site-b");
  const constraints = [
    { type: "pin", cell, module: site.module },
    { type: "position", module: site.module, never: { cells: [site.cell] } },
  ];
  const result = await generate(kit, { ...scene, constraints });
  expect(complaintsOf(result)).toEqual([]);
  expect(result.report.markers.find(({ name }) => name === "B").cell).toEqual(cell);
  expect(result.level.roomGraph.rooms).toEqual(scene.roomGraph.rooms);
});

it("is refused at once for a kit without stairs, and in one storey", async () => {
  const classic = await bundled("classic");
  const results = [
    await generate(classic.kit, { requirements: ["bomb"] }),
    await generate(kit, { requirements: ["bomb"], size: [60, 1, 60] }),
  ];
  expect(results.map(({ status, failure }) => [status, failure.message])).toEqual([
    ["impossible", expect.stringContaining('"relief" needs stairs')],
    ["impossible", expect.stringContaining("Make the level higher")],
  ]);
});

it("is flat in one storey without relief", async () => {
  const result = await generate(kit, { requirements: ["bomb", FLAT], size: [60, 1, 60] });
  expect(complaintsOf(result)).toEqual([]);
});
