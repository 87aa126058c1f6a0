import { describe, expect, it } from "vitest";
import { check, generate, regenerate } from "../../../src/index.ts";
import { ROADS, toyKit } from "../constraints/toy-kit.ts";
import { tokenKit } from "../token-kit.ts";

const over = { sockets: ["road"] };
const squares = toyKit(ROADS);
const hexTile = (name, exits) => ({
  name,
  edges: [0, 1, 2, 3, 4, 5].map((side) => (exits.includes(side) ? "r" : "g")),
});
const hexes = await tokenKit(
  [hexTile("lawn", []), hexTile("end", [0]), hexTile("straight", [0, 3]), hexTile("bend", [0, 2])],
  { cell: "hex" },
);
const hexRoad = {
  sockets: Object.values(hexes.modules[1].sockets).filter(
    (socket) => !Object.values(hexes.modules[0].sockets).includes(socket),
  ),
};

const lengthOf = ({ placements }) =>
  placements.reduce((sum, { module }) => sum + ({ end: 1, straight: 1, bend: 1, bridge: 2 }[module] ?? 0), 0);
const scene = (size, path, ...others) => ({
  size: [size, 1, size],
  constraints: [{ type: "path", over, ...path }, ...others],
});

describe.each([
  ["squares", squares, over],
  ["hexes", hexes, hexRoad],
])("on %s", (_, kit, over) => {
  it.each([
    ["a loop of exactly 60", { loop: true, min: 60, max: 60 }],
    ["a path of 48 to 52", { min: 48, max: 52 }],
    [
      "a path of exactly 31 between two corners",
      { min: 31, max: 31, from: { cells: [[1, 0, 1]] }, to: { cells: [[-2, 0, -2]] } },
    ],
  ])("finds %s", async (_, path) => {
    for (let seed = 1; seed <= 2; seed++) {
      const { ok, level } = await generate(kit, { ...scene(14, { ...path, over }), seed });
      expect(ok).toBe(true);
      expect(lengthOf(level)).toBeGreaterThanOrEqual(path.min);
      expect(lengthOf(level)).toBeLessThanOrEqual(path.max);
    }
  });
});

const LOOP = { loop: true, min: 60, max: 60 };

it("fills a level that has little room to spare", async () => {
  expect(lengthOf((await generate(squares, scene(9, LOOP))).level)).toBe(60);
});

it("passes through pinned cells", async () => {
  const pins = [
    [2, 0, 3],
    [11, 0, 10],
  ].map((cell) => ({ type: "pin", cell, module: "straight" }));
  expect(lengthOf((await generate(squares, scene(14, LOOP, ...pins))).level)).toBe(60);
});

it("keeps its length when a part of the level is made again, and fails a check at any other", async () => {
  const { placements } = (await generate(squares, scene(14, LOOP))).level;
  const half = placements.filter(({ cell }) => cell[0] < 7).map(({ cell }) => cell);
  const again = await regenerate(squares, { ...scene(14, LOOP), placements, seed: 2 }, half);
  expect(lengthOf(again.level)).toBe(60);
  for (const path of [
    { loop: true, min: 62 },
    { loop: true, max: 58 },
    { min: 60, max: 60 },
  ])
    expect((await check(squares, { ...scene(14, path), placements })).report.ok).toBe(false);
});

it.each([
  [{ loop: true, min: 61, max: 61 }, "a loop on square cells has an even length"],
  [{ min: 200 }, "the level has only 196 cells"],
  [{ loop: true, max: 3 }, "the shortest loop has 4 cells"],
  [
    { max: 10, from: { cells: [[0, 0, 0]] }, to: { cells: [[-1, 0, 0]] } },
    "the shortest way between its ends has 14 cells",
  ],
  [{ min: 21, max: 21, from: { cells: [[0, 0, 0]] }, to: { cells: [[-1, 0, 0]] } }, "has an even length"],
])("refuses %j, since %s", async (path, reason) => {
  const { status, failure } = await generate(squares, scene(14, path));
  expect(status).toBe("impossible");
  expect(failure.message).toContain(reason);
});

it.each([
  [{ over: undefined }, /No road was found/],
  [{ over: { sockets: ["raod"] } }, /no socket "raod".*"road"/],
  [{ loop: true, from: "edge" }, /A loop has no ends/],
  [{ min: 9, max: 8 }, /more than "max"/],
])("rejects %j", async (path, message) => {
  await expect(generate(squares, scene(6, path))).rejects.toThrow(message);
});
