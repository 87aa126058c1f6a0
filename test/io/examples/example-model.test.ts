import { expect, it } from "vitest";
import { renderPicture } from "../../../src/io/examples/render-picture.ts";
import { compileKit } from "../../../src/kit/compile.ts";
import { levelOf, POST, read } from "./fixtures.ts";

it("learns which labels meet along each axis, with the file's z up and its y along our z", async () => {
  const { variants, rules } = compileKit(await read({ "post.txt": POST }));
  const names = variants.map(({ module }) => module.name);
  const pairs = (label) =>
    names.flatMap((a, from) => names.filter((_, to) => rules.allows(from, label, to)).map((b) => a + b));
  expect(names).toEqual(["0", "1", "2", "7"]);
  expect([...rules.weights]).toEqual([1, 1, 1, 1]);
  expect(pairs(0)).toEqual(["00", "02", "07", "11", "20", "70"]);
  expect(pairs(2)).toEqual(["00", "10", "12", "27", "70"]);
  expect(pairs(4)).toEqual(["00", "02", "07", "11", "20", "22", "70", "77"]);
});

it.each([1, 2, 3])("has ground at the bottom and air at the top with N = %i", async (n) => {
  const level = levelOf(await read({ "post.txt": POST }, { n, wrapInput: n > 1 }), [12, 4, 12], 1);
  const layer = (y) =>
    new Set(level.placements.filter(({ cell }) => cell[1] === y).map(({ module }) => module[0]));
  expect([0, 1, 2, 3].map(layer)).toEqual([new Set("1"), new Set("02"), new Set("07"), new Set("0")]);
  expect(renderPicture(level)).toBeUndefined();
});

it("is known by its layout too, whatever its three lines of text say", async () => {
  expect(await read({ "post.txt": POST.replace("x, y, and z extents", "Größe") })).toEqual(
    await read({ "post.txt": POST }),
  );
});

it.each([
  ["3 4 4", "3 4 5", "post.txt:22:1 The extents 3 4 5 call for 60 labels, but there are only 48."],
  ["3 4 4", "3 4 3", "post.txt:18:1 The extents 3 4 3 call for 36 labels, but there are more."],
  ["3 4 4", "3 0 4", "Each extent must be at least 1."],
  ["3 4 4", "9999 9999 9999", "post.txt: Too large"],
  ["0 7 7", "0 -7 7", 'post.txt:15:3 Expected a whole number from 0 to 999999999, not "-7".'],
])("explains %s written as %s", async (right, wrong, message) => {
  await expect(read({ "post.txt": POST.replace(right, wrong) })).rejects.toThrow(message);
});
