import { describe, expect, it } from "vitest";
import { check, generate, withLevel } from "../../src/index.ts";
import { bundled, cellsTagged, complaintsOf } from "../generate/bundled.ts";
import { build } from "./helpers.ts";

const onArena = async (changes) => build({ ...(await bundled("arena")).scene, ...changes }, "arena");
const tagged = ({ markers }, tag) => markers.filter((marker) => marker.tag === tag);

it.each(["tower", "deathmatch", "capture-the-flag", "king-of-the-hill"])(
  "the saved level of %s passes its check",
  async (name) => {
    const { kit, scene } = await bundled(name);
    const checked = await check(kit, scene);
    expect([complaintsOf(checked), checked.report.requirements[0].name]).toEqual([[], "links"]);
  },
);

it("only warns if a level departs from a graph that nobody asked for", async () => {
  const { kit } = await bundled("dungeon");
  const scene = { size: [12, 1, 12], seed: 1, requirements: ["competitive"] };
  const { level, report } = await generate(kit, scene);
  expect(report.requirements.map(({ name }) => name)).toEqual(["spawns", "objectives", "routes", "chokes"]);
  const placements = level.placements.map((placement) =>
    placement.room === undefined ? { ...placement, module: "rock", turns: 0 } : placement,
  );
  const blocked = await check(kit, withLevel(scene, { ...level, placements }));
  expect(blocked.report.requirements).toHaveLength(4);
  const departures = [report, blocked.report].map(({ warnings }) =>
    warnings.some(({ message }) => message.startsWith("The level departs from its room graph")),
  );
  expect(departures).toEqual([false, true]);
});

describe("with a kit that has no spawn, objective or choke", () => {
  it("a dungeon has the rooms, loops, locks and storeys that it asks for", async () => {
    const { level, report } = await build({
      requirements: [{ type: "dungeon", rooms: 14, loops: 2, locks: 2, storeys: 2 }],
    });
    expect([report.rooms.length, level.roomGraph.links.length, level.size[1]]).toEqual([14, 15, 2]);
    expect(["key", "door", "boss"].map((tag) => tagged(report, tag).length)).toEqual([2, 2, 1]);
  });

  it("capture the flag has the same rooms after a half turn", async () => {
    const { report, level } = await build({ size: [20, 1, 14], requirements: ["capture-the-flag"] });
    const cells = report.rooms.flatMap((room) => room.cells);
    expect(cells.map(([x, y, z]) => `${[level.size[0] - 1 - x, y, level.size[2] - 1 - z]}`).sort()).toEqual(
      cells.map(String).sort(),
    );
    expect(
      tagged(report, "objective")
        .map(({ room }) => room)
        .sort(),
    ).toEqual(["blue-base", "red-base"]);
  });

  it("three teams have the same walk to the hill", async () => {
    const { report } = await build({
      size: [16, 1, 16],
      requirements: [{ type: "king-of-the-hill", teams: 3 }],
    });
    const lengths = report.paths.map(({ length }) => length);
    expect([lengths.length, Math.max(...lengths) / Math.min(...lengths) <= 1.1]).toEqual([3, true]);
  });

  it("a long competitive map has its spawns at the far ends", async () => {
    const { report } = await build({ size: [28, 1, 10], requirements: ["competitive"] });
    const [near, far] = tagged(report, "spawn")
      .map(({ cell }) => cell[0])
      .sort((a, b) => a - b);
    expect([near < 7, far > 20]).toEqual([true, true]);
  });

  it("a walk has the length that is asked for", async () => {
    const { report } = await build({ size: [16, 1, 16], requirements: [{ type: "walk", min: 50, max: 60 }] });
    expect(Math.abs(report.paths[0].length - 55)).toBeLessThanOrEqual(5);
  });
});

it("one site of the arena gets three entrances, inside a rampart that follows a mask", async () => {
  const { report, level } = await onArena({
    requirements: ["competitive", { type: "sites", each: { A: { entrances: 3 } } }],
    constraints: [
      { type: "mask", area: { from: [18, 0, 18], to: [23, 2, 23] } },
      { type: "position", tag: "rampart", only: "edge", fill: "edge" },
    ],
  });
  expect(report.counts.chokes).toBe(5);
  expect(cellsTagged(level, "rampart").map(String)).toEqual(
    expect.arrayContaining(["17,0,17", "17,0,20", "20,0,17"]),
  );
});

it("the walkways have their objectives upstairs", async () => {
  const { report } = await build({ size: [12, 2, 12], requirements: ["competitive"] }, "walkways");
  expect(tagged(report, "objective").map(({ cell }) => cell[1])).toEqual([1, 1]);
});
