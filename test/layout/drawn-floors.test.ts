import { describe, expect, it } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled } from "../generate/bundled.ts";
import { linksOf, measureLinks } from "../seeds/measure-links.ts";
import { boundsOf, build, graph, link } from "./helpers.ts";

const room = (id, at, more = {}) => ({ id, at, size: [3, 3], ...more });
const town = (rooms, links, more = {}) => build({ roomGraph: graph(rooms, links), ...more }, "bomb");
const columnsOf = (placements) => placements.map(({ cell: [x, , z] }) => `${x},${z}`).sort();
const tagged = ({ level, kit }, tag) =>
  level.placements.filter(({ module }) => kit.modules.find(({ name }) => name === module).tags.includes(tag));

describe("a link with a via", () => {
  it.each(["bomb", "dungeon"])("runs through its points, with the kit of %s", async (kit) => {
    // biome-ignore format: one point reads best as a pair
    const via = [[3, 8], [10, 8]];
    const roomGraph = graph([room("a", [2, 2]), room("b", [9, 2])], [link("a-b", { via })]);
    const { corridors } = await build({ roomGraph }, kit);
    const sides = [5, 6, 7].flatMap((z) => [`3,${z}`, `10,${z}`]);
    const bottom = [3, 4, 5, 6, 7, 8, 9, 10].map((x) => `${x},8`);
    expect(columnsOf(corridors)).toEqual([...sides, ...bottom].sort());
  });

  it("takes a point's width from there on", async () => {
    // biome-ignore format: one point reads best as a pair
    const via = [[3, 3], [8, 3, 1], [13, 3]];
    const { corridors } = await town(
      [room("a", [2, 2]), room("b", [12, 2])],
      [link("a-b", { width: 3, via })],
    );
    const widthAt = (x) => corridors.filter(({ cell }) => cell[0] === x).length;
    expect([5, 8, 10, 11].map(widthAt)).toEqual([3, 3, 1, 1]);
  });

  it("has diagonal walls where it runs at an angle", async () => {
    // biome-ignore format: one point reads best as a pair
    const via = [[3, 3], [11, 11]];
    const built = await town([room("a", [2, 2]), room("b", [10, 10])], [link("a-b", { width: 2, via })]);
    expect(tagged(built, "diagonal").length).toBeGreaterThanOrEqual(6);
  });

  it("climbs over a link that it crosses, and does not join it", async () => {
    const rooms = [
      room("west", [1, 9]),
      room("east", [17, 9]),
      room("north", [9, 1]),
      room("south", [9, 17]),
    ];
    const links = [
      link("west-east", { via: [[10, 10]] }),
      link("north-south", { via: [[10, 10]] }),
      link("west-north", { via: [[2, 2]] }),
    ];
    const { level, report, corridors } = await town(rooms, links, { size: [21, 5, 21] });
    const heights = corridors
      .filter(({ cell }) => cell[0] === 10 && cell[2] === 10)
      .map(({ cell }) => cell[1]);
    expect(heights).toEqual([0, 3]);
    expect(await measureLinks(level, report.rooms)).toEqual(linksOf({ links }));
  });

  it("is refused together with a length", async () => {
    const { kit } = await bundled("bomb");
    const roomGraph = graph(["a", "b"], [link("a-b", { via: [[3, 3]], length: 4 })]);
    await expect(generate(kit, { roomGraph })).rejects.toThrow('"via" says how it runs');
  });
});

it.each([
  ["ramp", 2],
  ["stairs", 2],
])("a link of the kind %s climbs 2 m with that module alone", async (kind, count) => {
  const rooms = [room("a", [2, 2]), room("b", [11, 2], { height: 2 })];
  const built = await town(rooms, [link("a-b", { kind, via: [[7, 3]] })]);
  expect(tagged(built, "stairs").map(({ module }) => module)).toEqual(Array(count).fill(kind));
});

it("a drop into a house lands in an open yard", async () => {
  const rooms = [room("a", [2, 2], { height: 2 }), room("b", [8, 2], { theme: "indoors", cover: 1 })];
  // biome-ignore format: one point reads best as a pair
  const stairs = [[3, 8], [9, 8]];
  const links = [link("a-b", { kind: "drop", via: [[6, 3]] }), link("b-a", { via: stairs.toReversed() })];
  const built = await town(rooms, links);
  const [{ cell }] = tagged(built, "shaft");
  expect(cell).toEqual([8, 2, 3]);
  expect(built.tagsAt([8, 0, 3])).not.toContain("cover");
});

describe("a room with a shape", () => {
  const shaped = (shape, seed) => town([room("a", [3, 3], { size: [9, 9], shape })], [], { seed });

  it("is rounded by cutting all four corners", async () => {
    const built = await shaped("rounded", 1);
    expect(built.cellsOf("a").length).toBe(81 - 4 * 3);
    expect(tagged(built, "diagonal").length).toBe(4 * 3);
  });

  it("is irregular in another way for each seed, with yard walls, and stays in one piece", async () => {
    const built = await Promise.all([1, 2, 3].map((seed) => shaped("irregular", seed)));
    expect(new Set(built.map(({ cellsOf }) => `${cellsOf("a")}`)).size).toBe(3);
    for (const own of built) {
      const [[left, right]] = boundsOf(own.cellsOf("a"));
      expect([left >= 1, right <= 13]).toEqual([true, true]);
      expect(tagged(own, "partition").length).toBeGreaterThan(0);
    }
  });
});
