import fc from "fast-check";
import { expect, it } from "vitest";
import wfc from "wavefunctioncollapse";
import { generate } from "../../../src/generate/generate.ts";
import { loadScene, memoryFiles } from "../../../src/index.ts";
import { renderPicture } from "../../../src/io/examples/render-picture.ts";
import { pixelOf, pixelQuad } from "../../../src/io/examples/shapes.ts";
import { encodePng } from "../../../src/io/images/encode-png.ts";
import { Random } from "../../../src/solver/index.ts";
import { compileKit, diagnoseKit } from "../../../src/tools/index.ts";
import { imageOf, levelOf, pngOf, read, rowsOf } from "./fixtures.ts";

const MEADOW = ["........", "........", "..*.....", "..|...*.", "..|...|.", "########", "########"];

const windowsOf = (rows, n) =>
  rows.slice(n - 1).flatMap((_, y) =>
    [...rows[0].slice(n - 1)].map((_, x) =>
      rows
        .slice(y, y + n)
        .map((row) => row.slice(x, x + n))
        .join("/"),
    ),
  );

/** What is the same however patterns are numbered: each one's weight, and those of its neighbours each way. */
const profileOf = (weights, neighbours) =>
  weights
    .map((weight, pattern) =>
      [weight, ...neighbours.map((lists) => lists[pattern].map((other) => weights[other]).sort())].join("|"),
    )
    .sort();

it("agrees with the wavefunctioncollapse package on the patterns and rules of random images", async () => {
  const images = fc.array(fc.stringMatching(/^[abc]{5}$/), { minLength: 3, maxLength: 4 });
  const options = fc.record({
    n: fc.constantFrom(2, 3),
    symmetry: fc.integer({ min: 1, max: 8 }),
    wrapInput: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(images, options, async (rows, { n, symmetry, wrapInput }) => {
      const { rules } = compileKit(await read({ "a.png": pngOf(rows) }, { n, symmetry, wrapInput }));
      const oracle = new wfc.OverlappingModel(
        imageOf(rows).data,
        5,
        rows.length,
        n,
        8,
        8,
        wrapInput,
        false,
        symmetry,
      );
      const all = [...rules.weights.keys()];
      const neighbours = [1, 4, 0, 5].map((label) =>
        all.map((a) => all.filter((b) => rules.allows(a, label, b))),
      );
      expect(profileOf([...rules.weights], neighbours)).toEqual(profileOf(oracle.weights, oracle.propagator));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("makes only windows that the input has", async () => {
  const kit = await read({ "a.png": pngOf(MEADOW) }, { symmetry: 1 });
  const known = windowsOf(
    [...MEADOW, ...MEADOW].map((row) => row + row),
    3,
  );
  const made = new Set(windowsOf(rowsOf(renderPicture(levelOf(kit, [30, 1, 30]))), 3));
  expect(made.size).toBeGreaterThan(10);
  expect(known).toEqual(expect.arrayContaining([...made]));
});

it.each([true, false])(
  "keeps the ground at the bottom and nowhere else (wrapping input: %s)",
  async (wrapInput) => {
    const kit = await read({ "a.png": pngOf(MEADOW) }, { ground: true, wrapInput });
    for (let seed = 0; seed < 5; seed++) {
      const rows = rowsOf(renderPicture(levelOf(kit, [20, 1, 12], seed)));
      expect(rows.slice(-2)).toEqual(["#".repeat(20), "#".repeat(20)]);
      expect(rows.slice(0, -2).join("")).not.toContain("#");
    }
  },
);

it("learns adjacency with N = 1", async () => {
  const kit = await read({ "a.png": pngOf(["ab", "ba"]) }, { n: 1 });
  expect(kit.modules.map(({ name }) => name)).toEqual(["#6107c8", "#6207c8"]);
  expect(rowsOf(renderPicture(levelOf(kit, [3, 1, 2]))).sort()).toEqual(["aba", "bab"]);
});

it("gives back every colour exactly", () => {
  for (let value = 0; value < 256; value++) {
    const pixel = [value, 255 - value, value, value];
    expect([...pixelOf(pixelQuad("", pixel)[0].material)]).toEqual(pixel);
  }
});

it("refuses a photograph, and an image smaller than its patterns", async () => {
  const random = new Random(1);
  const noise = encodePng({
    width: 100,
    height: 100,
    data: new Uint8Array(40_000).map(() => random.below(3)),
  });
  await expect(read({ "photo.png": noise })).rejects.toThrow(
    "photo.png: The example has more than 16384 different patterns",
  );
  await expect(read({ "a.png": pngOf(["ab"]) }, { wrapInput: false })).rejects.toThrow(
    "a.png: The example has no whole window",
  );
});

it("says which number of a size is the height, when an image is asked to have storeys", async () => {
  const kit = await read({ "a.png": pngOf(["ab", "ba"]) }, { n: 2 });
  const messageAt = async (size, wrap) => (await generate(kit, { size, wrap })).failure.message;
  expect(await messageAt([4, 4, 1], [])).toContain("second number, must be 1");
  expect(await messageAt([3, 1, 3], ["x"])).not.toContain("height");
});

it("is not told that nothing fits on top of its pixels", async () => {
  expect(diagnoseKit(await read({ "a.png": pngOf(MEADOW) }, {})).unmatched).toEqual([]);
});

it("opens a saved level of an image without a warning", async () => {
  const png = pngOf(["ab", "ba"]);
  const { level } = await generate(await read({ "a.png": png }, {}), { size: [4, 1, 4] });
  const saved = {
    format: "levelwave-scene",
    version: 1,
    kit: "a.png",
    size: level.size,
    placements: level.placements,
  };
  const { kit } = await loadScene(memoryFiles({ "a.png": png, "a.json": JSON.stringify(saved) }), "a.json");
  expect(kit.warnings).toEqual([]);
});
