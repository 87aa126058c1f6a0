import { expect, it } from "vitest";
import { generate } from "../../../src/index.ts";
import { LevelQuery } from "../../../src/verify/level-query.ts";
import { bundled } from "../../generate/bundled.ts";

/** Generates without requirements, and then asks the navmesh, of which the constraints know nothing. */
async function surveyed(name, size, seed, constraints) {
  const { kit } = await bundled(name);
  const { level, navmesh } = await generate(kit, { size, seed, constraints }, { navmesh: true });
  const query = new LevelQuery(level, navmesh);
  const cellsOf = (test) =>
    level.placements.filter(({ module }) => test(module)).map(({ cell }) => query.grid.indexOf(cell));
  return { query, cellsOf };
}

function strandedAmong(query, cells) {
  const reached = query.reachableFrom(cells.slice(0, 1));
  return cells.filter((cell) => !query.isReached(reached, cell)).length;
}

const isOpen = (module) => module !== "rock";

it("connects a dungeon's floors, which by themselves fall apart", async () => {
  for (const [constraints, isWhole] of [
    [[], false],
    [[{ type: "connected" }], true],
  ]) {
    const { query, cellsOf } = await surveyed("dungeon", [9, 1, 9], 2, constraints);
    expect(cellsOf(isOpen).length).toBeGreaterThan(30);
    expect(strandedAmong(query, cellsOf(isOpen)) === 0).toBe(isWhole);
  }
});

it("connects bridges to the ground by ramps, and not to the walkway under them", async () => {
  for (const seed of [1, 2]) {
    const constraints = [{ type: "connected" }, { type: "count", module: "bridge", min: 6 }];
    const { query, cellsOf } = await surveyed("walkways", [7, 2, 7], seed, constraints);
    expect(cellsOf((module) => module === "ramp").length).toBeGreaterThan(0);
    expect(
      strandedAmong(
        query,
        cellsOf((module) => /^(ground|piers|bridge)/.test(module)),
      ),
    ).toBe(0);
  }
});

it.each([
  [["connected", "no-loops"], (cells, links) => expect(links.length).toBe(cells.length - 1)],
  [
    ["loops"],
    (cells, links) =>
      expect(cells.filter((cell) => links.filter((link) => link.includes(cell)).length < 2)).toEqual([]),
  ],
])("shapes a dungeon's floor by %j", async (types, judge) => {
  const { query, cellsOf } = await surveyed(
    "dungeon",
    [9, 1, 9],
    1,
    types.map((type) => ({ type })),
  );
  const cells = cellsOf(isOpen);
  const pairs = [...query.reachableFrom(cells.slice(0, 1))].flatMap((polygon) =>
    query.navmesh.polygons[polygon].links.map(({ to }) => [query.cellOf[polygon], query.cellOf[to]]),
  );
  expect([cells.length > 20, strandedAmong(query, cells)]).toEqual([true, 0]);
  judge(cells, [...new Map(pairs.filter(([a, b]) => a < b).map((pair) => [pair.join(), pair])).values()]);
});
