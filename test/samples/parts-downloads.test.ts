import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate, naturalScene } from "../../src/index.ts";
import { buildKit, openKit } from "../../src/io/kit/build.ts";
import { assembleParts } from "../../src/level/parts/assemble.ts";
import { diskFiles } from "../../src/node/index.ts";
import { ALTERATIONS, withoutAThird } from "../kit/parts/alter.ts";
import { findGaps, findMisplacedProps } from "../kit/parts/inspect.ts";
import { samplePath } from "./samples.ts";

/** Looking for gaps takes a second or two for each level, so by default each kit gets one seed, and a different one. */
const SEEDS = Number(process.env.PARTS_SEEDS ?? 1);
const zelda = JSON.parse(readFileSync(samplePath("room-graphs", "zelda-1.json"), "utf8"));
const TWO_STOREYS = { requirements: [{ type: "dungeon", storeys: 2 }] };
const open = (name) => openKit(diskFiles, samplePath("downloads", name));

async function expectClosed(kit, scene) {
  const built = await generate(kit, scene);
  expect(built.status).toBe("done");
  expect(findGaps(built, 1500)).toEqual([]);
  expect(findMisplacedProps(built.level)).toEqual([]);
  return built;
}

describe.each([
  ["kaykit-dungeon", [4, 4, 4], "wall", 3],
  ["kaykit-prototype", [4, 4, 4], "Wall", 8],
  ["quaternius-sci-fi", [4, 4.43, 4], "Wall_1", 13],
  ["kenney-dungeon", [4, 3, 4], "template-wall", 18],
])("%s", async (name, cellSize, wall, firstSeed) => {
  const source = await open(name);
  const kit = buildKit(source);
  const seeds = Array.from({ length: SEEDS }, (_, at) => ((firstSeed + at) % Math.max(20, SEEDS)) + 1);

  test.each(seeds)("gives a dungeon by itself, and meets competitive, on seed %i", async (seed) => {
    expect(kit.cellSize).toEqual(cellSize);
    const { report } = await expectClosed(kit, { ...naturalScene(kit), seed });
    expect(report.rooms.length).toBe(12);
    await expectClosed(kit, { size: kit.defaultSize, requirements: ["competitive"], seed });
  });

  test("builds zelda-1", () => expectClosed(kit, { roomGraph: zelda }));

  test("builds two storeys", () => expectClosed(kit, TWO_STOREYS));

  test("builds them re-pivoted, rescaled and without a third of its models", () =>
    expectClosed(
      buildKit(ALTERATIONS["re-pivoted and rescaled"](withoutAThird(source, [wall]), firstSeed)),
      TWO_STOREYS,
    ));

  test("gives closed rooms with meaningless names", () =>
    expectClosed(buildKit(ALTERATIONS["with meaningless names"](source)), { requirements: ["dungeon"] }));
});

test("kenney-dungeon's dungeon has its whole rooms", async () => {
  const kit = buildKit(await open("kenney-dungeon"));
  const { level } = await generate(kit, naturalScene(kit));
  expect(level.placements.filter(({ module }) => module.startsWith("room-")).length).toBeGreaterThan(3);
});

test("kenney-fantasy-town gives streets between roofed houses", async () => {
  const kit = buildKit(await open("kenney-fantasy-town"));
  const { level, status } = await generate(kit, naturalScene(kit));
  const { structure, parts } = assembleParts(level, kit.parts);
  const houses = structure.cells.filter(({ use, cell }) => use === "solid" && cell[1] === 0);
  expect([kit.parts.style, status]).toEqual(["town", "done"]);
  expect(houses.length).toBeGreaterThan(150);
  expect(parts.filter(({ module }) => module.name.startsWith("roof")).length).toBe(houses.length);
});

test("kenney-castle gives closed walls with towers and a gate", async () => {
  const kit = buildKit(await open("kenney-castle"));
  const { level, status } = await generate(kit, naturalScene(kit));
  const { structure, edges, posts } = assembleParts(level, kit.parts);
  const gates = edges.filter(({ kind, owner, face }) => kind === "doorway" && !structure.beside(owner, face));
  expect([kit.parts.style, status]).toEqual(["castle", "done"]);
  expect(gates.map(({ part, leaf }) => [part.module.name, Boolean(leaf)])).toEqual([
    ["wallNarrowGate", true],
  ]);
  expect(posts.filter(({ module }) => module.name.startsWith("tower")).length).toBeGreaterThan(5);
});

test("kaykit-prototype gives a bomb map", async () => {
  const kit = buildKit(await open("kaykit-prototype"));
  for (let seed = 1; seed <= SEEDS; seed++) await expectClosed(kit, { requirements: ["bomb"], seed });
});
