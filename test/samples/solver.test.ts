import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { kitOf } from "../../bench/solver/own.ts";
import { peerImage, peerTileSet } from "../../bench/solver/peer.ts";
import { IMAGES, MODELS, TILE_SETS } from "../../bench/solver/rows.ts";
import { generate } from "../../src/index.ts";
import { decodeImage } from "../../src/io/images/decode-image.ts";
import { compileKit, renderPicture } from "../../src/tools/index.ts";
import { firstSeeds } from "../seeds/first-seeds.ts";
import { samplePath } from "./samples.ts";

const LONG = 600_000;
const load = (row) => kitOf(samplePath(), row);

/** In the npm package's form: for left, down, right and up, each variant's neighbours. */
function neighboursOf(rules) {
  const all = [...rules.weights.keys()];
  return [1, 4, 0, 5].map((label) => all.map((a) => all.filter((b) => rules.allows(a, label, b))));
}

async function* levelsOf(row, seeds, solver?) {
  const kit = await load(row);
  for (const seed of firstSeeds(seeds)) {
    const { status, level } = await generate(kit, { size: row.size, seed, solver });
    expect(status, `seed ${seed}`).toBe("done");
    yield level;
  }
}

describe("tile sets", () => {
  it.each([
    ["Knots", undefined, 13, 89],
    ["Knots", "Standard", 9, 41],
    ["Circuit", undefined, 40, 448],
    ["Circuit", "Turnless", 36, 340],
    ["Castle", undefined, 29, 170],
    ["Rooms", undefined, 28, 113],
    ["Summer", undefined, 40, 153],
  ])(
    "%s (subset %s) has %i variants, %i pairs and the npm package's rules",
    async (name, subset, variants, pairs) => {
      const file = `tilesets/${name}.xml`;
      const kit = await load({ file, learn: { subset } });
      const { rules } = compileKit(kit);
      const peer = await peerTileSet(samplePath(file), { subset }, 2);
      expect(kit.warnings).toEqual([]);
      expect([rules.variantCount, neighboursOf(rules)[2].flat().length]).toEqual([variants, pairs]);
      expect(neighboursOf(rules)).toEqual(peer.propagator);
      expect([...rules.weights]).toEqual(peer.weights);
    },
  );

  it.each(TILE_SETS)("$name is solved on every seed", { timeout: LONG }, async (row) => {
    for await (const { placements } of levelsOf(row, 100)) expect(placements.length).toBe(128 * 128);
  });

  it.each(TILE_SETS)("$name is solved on every seed with lowest entropy", { timeout: LONG }, async (row) => {
    for await (const { placements } of levelsOf(row, 100, { cellOrder: "lowest-entropy" }))
      expect(placements.length).toBe(128 * 128);
  });
});

describe("example models", () => {
  /** Read here without Levelwave: every "axis label label" that the file has, and its ground. */
  function pairsIn(file) {
    const numbers = readFileSync(samplePath(file), "latin1").split("\n").slice(3).join(" ").split("<")[0];
    const [width, depth, height, ...labels] = numbers.trim().split(/\s+/);
    const size = [width, height, depth].map(Number);
    return { ground: labels[0], pairs: pairsOf(size, (x, y, z) => labels[(y * size[0] + x) * size[2] + z]) };
  }

  function pairsOf([width, height, depth], at) {
    const pairs = new Set();
    for (let y = 0; y < height; y++)
      for (let z = 0; z < depth; z++)
        for (let x = 0; x < width; x++) {
          if (x > 0) pairs.add(`x ${at(x - 1, y, z)} ${at(x, y, z)}`);
          if (y > 0) pairs.add(`y ${at(x, y - 1, z)} ${at(x, y, z)}`);
          if (z > 0) pairs.add(`z ${at(x, y, z - 1)} ${at(x, y, z)}`);
        }
    return pairs;
  }

  it.each(MODELS)(
    "$name is solved on every seed, each with most of Merrell's labels",
    { timeout: LONG },
    async (row) => {
      const { ground, pairs } = pairsIn(row.file);
      const [width, height, depth] = row.size;
      for await (const { placements } of levelsOf(row, 100)) {
        const labels = placements.map(({ module }) => module);
        const shown = pairsOf(row.size, (x, y, z) => labels[(y * depth + z) * width + x]);
        expect([...shown].filter((pair) => !pairs.has(pair))).toEqual([]);
        expect(new Set(labels.slice(0, width * depth))).toEqual(new Set([ground]));
        expect(new Set(labels.slice((height - 1) * width * depth))).toEqual(new Set(["0"]));
        expect(new Set(labels).size).toBeGreaterThanOrEqual(0.75 * row.labels);
      }
    },
  );
});

describe("sample images", () => {
  /** Every window as text, in all eight orientations if it wraps as an input does. */
  function windowsOf({ width, height, data }, n, isInput) {
    const pixels = new DataView(data.buffer, data.byteOffset);
    const windows = new Set();
    for (let y = 0; y <= height - (isInput ? 1 : n); y++)
      for (let x = 0; x <= width - (isInput ? 1 : n); x++)
        for (let view = 0; view < (isInput ? 8 : 1); view++) {
          const window = Array.from({ length: n * n }, (_, at) => {
            const [u, v] = view & 4 ? [Math.floor(at / n), at % n] : [at % n, Math.floor(at / n)];
            const [dx, dy] = [view & 1 ? n - 1 - u : u, view & 2 ? n - 1 - v : v];
            return pixels.getUint32(4 * (((y + dy) % height) * width + ((x + dx) % width)));
          });
          windows.add(window.join());
        }
    return windows;
  }

  it.each(IMAGES)("$name gives only windows of its own at 48×48", { timeout: LONG }, async (row) => {
    const own = windowsOf(decodeImage(readFileSync(samplePath(row.file)), row.file), row.learn.n, true);
    for await (const level of levelsOf(row, 20)) {
      const picture = renderPicture(level);
      expect([picture.width, picture.height]).toEqual([48, 48]);
      expect([...windowsOf(picture, row.learn.n, false)].filter((window) => !own.has(window))).toEqual([]);
    }
  });

  it.each(IMAGES)(
    "$name has as many patterns and pairs as in the npm package",
    { timeout: LONG },
    async (row) => {
      const { rules } = compileKit(await load(row));
      const peer = await peerImage(samplePath(row.file), row.learn, 8);
      // The two number their patterns differently.
      const profiles = (weights, neighbours) =>
        [...weights]
          .map((weight, pattern) => [weight, ...neighbours.map((side) => side[pattern].length)].join())
          .sort();
      expect(profiles(rules.weights, neighboursOf(rules))).toEqual(profiles(peer.weights, peer.propagator));
    },
  );

  it("finds 12 patterns in RedMaze at N = 2", async () => {
    expect((await load({ file: "images/RedMaze.png", learn: { n: 2 } })).modules).toHaveLength(12);
  });

  it("proves that Chess cannot wrap at 47×47, as it can at 48×48", async () => {
    const kit = await load({ file: "images/Chess.png", learn: { n: 2 } });
    const statusAt = async (side) =>
      (await generate(kit, { size: [side, 1, side], wrap: ["x", "z"] })).status;
    expect([await statusAt(47), await statusAt(48)]).toEqual(["impossible", "done"]);
  });
});
