import { expect, it } from "vitest";
import { check } from "../../src/index.ts";
import { renderTopDown } from "../../src/tools/index.ts";
import { bundled } from "../generate/bundled.ts";
import { box, CELL, kitOf, slab } from "../io/kit/boxes.ts";

const kit = await kitOf(
  {
    lawn: [slab("grass")],
    pool: [slab("grass"), box([0, 2], [0.2, 0.3], [-2, 0], "water")],
    post: [slab("paint"), box([-1, 0], [0.2, 3], [-1, 0])],
    porch: [slab("water"), box([-2, -1], [0.2, 3], CELL, "paint"), box(CELL, [3, 3.2], CELL, "grass")],
  },
  { format: "levelwave-kit", version: 1, cellSize: [4, 4, 4], pivot: [0, 0, 0], layout: "flat" },
);
const one = (module, turns = 0, mirrored = false) => ({
  kit,
  size: [1, 1, 1],
  placements: [{ cell: [0, 0, 0], module, turns, mirrored }],
});
const pixelAt = ({ width, data }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
const hueOf = ([red, green, blue]) => (blue > green + 40 ? "blue" : green > red + 40 ? "green" : "grey");
const quarters = (image) =>
  [
    [10, 10],
    [30, 10],
    [10, 30],
    [30, 30],
  ].map((at) => hueOf(pixelAt(image, ...at)));

it("shows level ground in its own colour, in the level's proportions, and nothing where nothing is", () => {
  const image = renderTopDown({ ...one("lawn"), size: [2, 1, 1] }, { pixels: 80 });
  expect([image.width, image.height]).toEqual([80, 40]);
  for (const [channel, value] of [51, 179, 51, 255].entries())
    expect(Math.abs(pixelAt(image, 20, 20)[channel] - value)).toBeLessThan(5);
  expect(pixelAt(image, 60, 20)[3]).toBe(0);
});

it.each([
  [0, false, 1],
  [1, false, 0],
  [2, false, 2],
  [0, true, 0],
  [1, true, 2],
])("turns %i and mirrored %s put the +x -z corner in quarter %i", (turns, mirrored, quarter) => {
  expect(quarters(renderTopDown(one("pool", turns, mirrored), { pixels: 40 }))).toEqual(
    [0, 1, 2, 3].map((each) => (each === quarter ? "blue" : "green")),
  );
});

it("casts shadows to the lower right", () => {
  const image = renderTopDown(one("post"), { pixels: 40 });
  expect(pixelAt(image, 24, 24)[0]).toBeLessThan(0.75 * pixelAt(image, 5, 5)[0]);
});

it("looks under a roof when cut at a storey, and fills the walls that it cuts", () => {
  expect(quarters(renderTopDown(one("porch"), { pixels: 40 }))).toEqual(Array(4).fill("green"));
  const cut = renderTopDown(one("porch"), { pixels: 40, storey: 0 });
  expect(hueOf(pixelAt(cut, 30, 20))).toBe("blue");
  expect(Math.max(...pixelAt(cut, 4, 20).slice(0, 3))).toBeLessThan(100);
});

it("marks landmarks and draws each route", async () => {
  const { kit, scene } = await bundled("classic");
  const { level, report } = await check(kit, scene);
  const scale = 300 / (scene.size[0] * 5);
  const [marked, unrouted, bare] = [{ report }, {}, { report, marks: false }].map((options) =>
    renderTopDown(level, { pixels: 300, ...options }),
  );
  const at = (image, [x, , z]) => pixelAt(image, Math.floor(x * scale), Math.floor(z * scale));
  for (const { objective, points } of report.paths) {
    const centre = objective.map((cell) => 5 * cell + 2.5);
    expect(at(marked, centre)).toEqual([0xf0, 0x43, 0x3a, 255]);
    expect(at(bare, centre)).not.toEqual(at(marked, centre));
    // The middle of the longest leg, since a corner may lie under a mark.
    const lengthOf = ([a, b]) => Math.hypot(a[0] - b[0], a[2] - b[2]);
    const [[from, to]] = points
      .slice(1)
      .map((point, leg) => [points[leg], point])
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    const middle = from.map((value, axis) => (value + to[axis]) / 2);
    expect(at(marked, middle)).not.toEqual(at(unrouted, middle));
  }
});

it("dims what cannot be walked to from a spawn", async () => {
  const modules = kit.modules.map((module) => ({ ...module, tags: module.name === "pool" ? ["spawn"] : [] }));
  const placements = [
    ["pool", 0],
    ["lawn", 1],
    ["lawn", 3],
  ].map(([module, x]) => ({ cell: [x, 0, 0], module, turns: 0, mirrored: false }));
  const { level, navmesh } = await check(
    { ...kit, modules },
    { size: [4, 1, 1], placements },
    { navmesh: true },
  );
  const [plain, lit] = [{}, { navmesh }].map((options) => renderTopDown(level, { pixels: 160, ...options }));
  expect(pixelAt(lit, 60, 20)).toEqual(pixelAt(plain, 60, 20));
  expect(pixelAt(lit, 140, 20)[1]).toBeLessThan(0.8 * pixelAt(plain, 140, 20)[1]);
});

it("refuses a size that it cannot draw", () => {
  expect(() => renderTopDown(one("lawn"), { pixels: 100_000 })).toThrow(/16 to 4096 pixels/);
});
