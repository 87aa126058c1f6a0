import { expect, it } from "vitest";
import { renderPicture } from "../../src/io/examples/render-picture.ts";
import { compileKit } from "../../src/kit/compile.ts";
import { learnKit } from "../../src/level/learn-kit.ts";
import { levelOf, PIPE_PICTURES, PIPES, POST, read, rowsOf } from "../io/examples/fixtures.ts";

const pipes = await read({ "Pipes.xml": PIPES, ...PIPE_PICTURES });

/** Lawn with one straight pipe along x, and so no bends. */
const straight = {
  kit: pipes,
  size: [4, 1, 5],
  placements: Array.from({ length: 20 }, (_, index) => ({
    cell: [index % 4, 0, index >> 2],
    module: index >> 2 === 2 ? "pipe" : "lawn",
    turns: 0,
    mirrored: false,
  })),
};

it("keeps only what the level uses, weighted by how often, and turns it where asked", () => {
  const summary = (kit) =>
    compileKit(kit).variants.map(({ module, turns, weight }) => [module.name, module.tags, turns, weight]);
  expect(summary(learnKit(straight, { symmetry: 1 }))).toEqual([
    ["pipe", ["pipe"], 0, 4],
    ["lawn", ["lawn"], 0, 16],
  ]);
  expect(summary(learnKit(straight))).toEqual([
    ["pipe 1", ["pipe"], 0, 16],
    ["pipe 2", ["pipe"], 1, 16],
    ["lawn", ["lawn"], 0, 128],
  ]);
});

it.each([1, 2, 3])("makes levels whose pipes run on, with N = %i and every turn and mirror image", (n) => {
  const kit = learnKit(levelOf(pipes, [12, 1, 12], 3), { n });
  const rows = rowsOf(renderPicture(levelOf(kit, [16, 1, 16], 1)));
  expect(rows.join("")).toContain("#");
  for (let seam = 3; seam < 48; seam += 3) {
    expect(rows[seam]).toBe(rows[seam - 1]);
    expect(rows.map((row) => row[seam])).toEqual(rows.map((row) => row[seam - 1]));
  }
});

it("keeps pipes as far apart as its windows can see", () => {
  const closest = (n) => {
    const { placements } = levelOf(learnKit(straight, { n, symmetry: 1 }), [1, 1, 300]);
    const rows = placements.filter(({ module }) => module.startsWith("pipe")).map(({ cell }) => cell[2]);
    return Math.min(...rows.slice(1).map((row, index) => row - rows[index]));
  };
  expect([closest(1), closest(3)]).toEqual([2, 3]);
});

it("keeps the kit's ground and sky in 3D", async () => {
  const level = levelOf(await read({ "post.txt": POST }), [8, 4, 8]);
  const { placements } = levelOf(learnKit(level, { n: 2, symmetry: 1 }), [8, 4, 8]);
  const layer = (y) => new Set(placements.filter(({ cell }) => cell[1] === y).map(({ module }) => module[0]));
  expect([layer(0), layer(3)]).toEqual([new Set("1"), new Set("0")]);
});

it("refuses an empty level, a broken one and options out of range", () => {
  expect(() => learnKit({ ...straight, placements: [] })).toThrow("The example is empty.");
  expect(() => learnKit({ ...straight, size: [2, 1, 2] })).toThrow("lies outside the level");
  expect(() => learnKit(straight, { symmetry: 9 })).toThrow(
    "symmetry must be a whole number from 1 to 8, not 9.",
  );
});
