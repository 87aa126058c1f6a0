import { describe, expect, it } from "vitest";
import { EndlessWorld, generate, InputError, loadLevel, readScene, writeScene } from "../../src/index.ts";
import { Random, seedToNumber } from "../../src/solver/index.ts";
import { parseSeed, seedAfter } from "../../src/tools/index.ts";
import { bundled } from "../generate/bundled.ts";

const classic = await bundled("classic");
const scene = { ...classic.scene, size: [6, 1, 6], placements: [] };
const placementsOf = async (seed) => (await generate(classic.kit, { ...scene, seed })).level.placements;
const NO_SEEDS = [Number.NaN, Infinity, "", "  ", true, {}, [7], 7n];

describe("a seed in code", () => {
  it("gives one level for each text", async () => {
    const monday = await placementsOf("monday");
    expect(await placementsOf("monday")).toEqual(monday);
    expect(await placementsOf(seedToNumber("monday"))).toEqual(monday);
    expect(await placementsOf("tuesday")).not.toEqual(monday);
  });

  it("hashes text by FNV-1a, however its accents were typed", () => {
    expect(["a", "foobar"].map(seedToNumber)).toEqual([0xe40c292c, 0xbf9cf968]);
    expect(seedToNumber("cafe\u0301")).toBe(seedToNumber("caf\u00e9"));
  });

  it("takes digits for the number that they spell", () => {
    expect(["7", " 007 ", "-3", "+0"].map(seedToNumber)).toEqual([7, 7, -3, 0]);
    expect(seedToNumber("9".repeat(20))).not.toBe(seedToNumber(`${"9".repeat(19)}8`));
  });

  it("draws from a number what 0.1.0 drew", () => {
    expect([0, 7, 7.5, -3, 2 ** 40 + 1].map((seed) => new Random(seed).nextSeed())).toEqual([
      1684164658, 3795087273, 3795087273, 2812969279, 3952137301,
    ]);
  });

  it.each(NO_SEEDS.map((seed) => [seed]))("cannot be %o", async (seed) => {
    const { kit } = classic;
    await expect(generate(kit, { ...scene, seed })).rejects.toThrow(/A seed is a whole number or some text/);
    await expect(generate(kit, { size: [2, 1, 2], seed })).rejects.toThrow(InputError);
    await expect(loadLevel({ ...classic, scene }, { seed })).rejects.toThrow(InputError);
    expect(() => new EndlessWorld(kit, { size: [4, 1, 4], seed })).toThrow(InputError);
    expect(() => new Random(seed)).toThrow(InputError);
    expect(() => writeScene({ ...scene, seed })).toThrow(InputError);
  });
});

describe("a seed in a scene file", () => {
  const plain = { kit: "kit.json", size: [2, 1, 2], placements: [] };
  const read = (seed) => {
    const text = JSON.stringify({ format: "levelwave-scene", version: 2, ...plain, seed });
    return readScene(new TextEncoder().encode(text), "a.json").seed;
  };

  it("needs version 2 only if it is text", () => {
    const saved = [7, "7", 'a "quiet" monday'].map((seed) => JSON.parse(writeScene({ ...plain, seed })));
    expect(saved).toMatchObject([
      { version: 1, seed: 7 },
      { version: 1, seed: 7 },
      { version: 2, seed: 'a "quiet" monday' },
    ]);
  });

  it("is read as text, or as the number that it spells", () => {
    expect(["monday", "7", 7].map(read)).toEqual(["monday", 7, 7]);
  });

  it.each([1.5, " ", true, null, 1e30])("cannot be %o", (seed) => {
    expect(() => read(seed)).toThrow(/^a\.json:1:\d+ seed: (Expected|A seed cannot be blank)/);
  });
});

describe("a typed seed", () => {
  it("is a whole number or text", () => {
    expect(["7", "-3", "monday", "v1.5", "12e45"].map(parseSeed)).toEqual([7, -3, "monday", "v1.5", "12e45"]);
  });

  it.each(["", "1.5", "NaN", "9".repeat(20)])("cannot be %o", (text) => {
    expect(() => parseSeed(text)).toThrow(InputError);
  });

  it("has a next one", () => {
    expect([7, "7", "monday", "monday 9"].map(seedAfter)).toEqual([8, 8, "monday 2", "monday 10"]);
  });
});
