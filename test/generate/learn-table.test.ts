import { expect, it } from "vitest";
import { ringStatistics } from "../../src/generate/learn-table.ts";
import { learnTable } from "../../src/tools/index.ts";
import { errorsAgainst } from "../scene/regions/districts.ts";
import { place, tokenKit } from "../scene/token-kit.ts";
import { bundled } from "./bundled.ts";

const kit = await tokenKit(["sand", "reed", "rock"]);
const levelFrom = (size, moduleAt) => ({
  kit,
  size,
  placements: Array.from({ length: size[0] * size[2] }, (_, at) => [
    at % size[0],
    0,
    Math.floor(at / size[0]),
  ]).map((cell) => place(moduleAt(cell), cell)),
});

it("counts how often categories meet in each ring", () => {
  const level = levelFrom([3, 1, 1], ([x]) => (x < 2 ? "sand" : "reed"));
  // Of four pairs of neighbours, two are sand and sand. Two cells apart, sand meets reed both ways.
  expect([...ringStatistics(level, { rings: [1, 1] })]).toEqual([
    0.5, 0.25, 0, 0, 0.5, 0, 0.25, 0, 0, 0.5, 0, 0, 0, 0, 0, 0, 0, 0,
  ]);
});

it("makes levels more like the example than static weights do", async () => {
  const patches = levelFrom([24, 1, 24], ([x, , z]) => (x % 12 < 6 && z % 12 < 6 ? "reed" : "sand"));
  const { plain, learned } = await errorsAgainst(patches, 4);
  expect(learned).toBeLessThan(plain / 2);
});

it("learns from a part of the example alone", async () => {
  const halves = levelFrom([12, 1, 12], ([x]) => (x < 6 ? "rock" : "sand"));
  const table = await learnTable(halves, { rings: [1], in: { from: [0, 0, 0], to: [5, 0, -1] } });
  expect(table).toEqual({ rock: [{ rock: 100 }] });
});

it("refuses an example that teaches nothing", async () => {
  await expect(learnTable({ kit, size: [4, 1, 4], placements: [] })).rejects.toThrow("no two placements");
  await expect(learnTable(levelFrom([2, 1, 2], () => "mud"))).rejects.toThrow(
    '"mud" at [0, 0, 0] is not in the kit',
  );
});

it("reports how far it is after each round", async () => {
  const shares = [];
  const { kit, scene } = await bundled("classic");
  await learnTable({ ...scene, kit }, { rings: [1], onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(Array.from({ length: 16 }, (_, round) => round / 16));
});
