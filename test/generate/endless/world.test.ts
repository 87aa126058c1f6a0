import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { check, EndlessWorld } from "../../../src/index.ts";
import { Random } from "../../../src/solver/index.ts";
import { handBuilt } from "../../navigation/hand-built.ts";
import { bundled } from "../bundled.ts";

const square = (from, to) =>
  Array.from({ length: (to - from) ** 2 }, (_, at) => [
    from + (at % (to - from)),
    from + Math.floor(at / (to - from)),
  ]);
const patchOf = (world, places) => world.join(places.map(([x, z]) => world.chunk(x, z))).level;
const lines = ({ placements }) => placements.map((placement) => JSON.stringify(placement)).sort();

/** By the checker that knows nothing of chunks. */
async function faultsOf({ kit, size, placements }) {
  const untagged = { ...kit, modules: kit.modules.map((module) => ({ ...module, tags: [] })) };
  return (await check(untagged, { size, placements, borders: { sides: null } })).report.faults;
}

async function worldOf(name, settings = {}) {
  const { kit, scene } = await bundled(name);
  return new EndlessWorld(kit, { size: [10, scene.size[1], 10], seed: 3, ...settings });
}

describe.each(["classic", "dungeon", "walkways", "arena"])("an endless %s", (name) => {
  it("has the same chunks in three orders, and every seam obeys the rules", async () => {
    const places = square(-2, 2);
    const levels = [];
    for (const order of [places, places.toReversed(), new Random(1).shuffle([...places])])
      levels.push(patchOf(await worldOf(name), order));
    expect(lines(levels[1])).toEqual(lines(levels[0]));
    expect(lines(levels[2])).toEqual(lines(levels[0]));
    expect(levels[0].placements).toHaveLength(40 * 40 * levels[0].size[1]);
    expect(await faultsOf(levels[0])).toEqual([]);
  });

  it("does not repeat the tile that it starts from", async () => {
    const world = await worldOf(name, { size: [36, (await bundled(name)).scene.size[1], 36] });
    const [here, there] = [world.chunk(0, 0), world.chunk(1, 0)].map(({ level }) =>
      lines(level).filter((line) => /\[\d+,0,/.test(line)),
    );
    const same = new Set(here).size + there.length - new Set([...here, ...there]).size;
    expect(same / here.length).toBeLessThan(0.5);
  });
});

describe("EndlessWorld", () => {
  it("is the same in chunks of any width, and another for another seed", async () => {
    const small = patchOf(await worldOf("dungeon", { size: [5, 1, 5] }), square(-4, 0));
    expect(lines(small)).toEqual(
      lines((await worldOf("dungeon", { size: [20, 1, 20] })).chunk(-1, -1).level),
    );
    expect(lines(small)).not.toEqual(lines(patchOf(await worldOf("dungeon", { seed: 4 }), square(-2, 0))));
  });

  it("obeys the rules a billion chunks out, and where blocks run out of budget", async () => {
    expect(await faultsOf(patchOf(await worldOf("dungeon"), square(1e9, 1e9 + 3)))).toEqual([]);
    const hasty = await worldOf("walkways", { solver: { budget: 0, cellOrder: "random" } });
    expect(await faultsOf(patchOf(hasty, square(0, 3)))).toEqual([]);
  });

  it("makes the nearest chunks first, keeps them through a step back, and drops them behind", async () => {
    const world = await worldOf("dungeon");
    const places = (chunks) => chunks.map(({ x, z }) => `${x},${z}`);
    const [first] = world.follow({ x: -1, z: 50 }, { radius: 15, limit: 1 }).added;
    expect(first).toMatchObject({ x: -1, z: 1, origin: [-40, 0, 40] });
    expect(places(world.follow({ x: -1, z: 50 }, { radius: 15 }).added)).toEqual(["0,1", "-1,0", "0,0"]);
    expect(world.follow({ x: -20, z: 60 }, { radius: 15 })).toBeUndefined();
    const { added, dropped } = world.follow({ x: 420, z: 20 }, { radius: 15 });
    expect([places(added), dropped.length]).toEqual([["10,0"], 4]);
    expect(world.join()).toMatchObject({ origin: [400, 0, 0], level: { size: [10, 1, 10] } });
  });

  it("holds no more memory after 1,000 more chunks, and still gives the first one", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const world = await worldOf("dungeon", { size: [18, 1, 18] });
    const first = lines(world.chunk(0, 0).level);
    let x = 0;
    const bytesAfter = (chunks) => {
      for (let made = 0; made < chunks; x += 72)
        made += world.follow({ x, z: 0 }, { radius: 100 }).added.length;
      collect();
      collect();
      return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
    };
    const before = bytesAfter(300);
    // Keeping every block would take 5 MB, and every chunk 40 MB.
    expect(bytesAfter(1000) - before).toBeLessThan(1.5e6);
    expect(lines(world.chunk(0, 0).level)).toEqual(first);
  });

  it("leaves modules out everywhere, or wherever their weight is 0", async () => {
    const isRoad = (z) => ((z % 6) + 6) % 6 === 0;
    const weight = ({ name }, [, y, z]) => (y === 0 && isRoad(z) && name !== "ground" ? 0 : 1);
    const level = patchOf(await worldOf("walkways", { without: { tag: "spawn" }, weight }), square(0, 4));
    const modulesWhere = (test) =>
      new Set(level.placements.filter(({ cell }) => test(cell)).map(({ module }) => module));
    expect([...modulesWhere(([, y, z]) => y === 0 && isRoad(z))]).toEqual(["ground"]);
    expect(modulesWhere(() => true)).toContain("piers");
    expect(modulesWhere(() => true)).not.toContain("spawn");
    expect(await faultsOf(level)).toEqual([]);
  });

  it("says what it cannot do", async () => {
    const { kit, scene } = await bundled("dungeon");
    const size = [8, 1, 8];
    expect(() => new EndlessWorld(kit, scene)).toThrow('cannot have "requirements"');
    expect(() => new EndlessWorld(kit, { size: [0, 1, 8] })).toThrow("impossible");
    expect(() => new EndlessWorld(kit, { size, without: { module: "rok" } })).toThrow('Did you mean "rock"?');
    expect(() => new EndlessWorld(kit, { size }).chunk(0.5, 0)).toThrow("whole numbers");
    expect(() => new EndlessWorld(kit, { size }).follow({ x: Number.NaN, z: 0 })).toThrow("Cannot make");
    const lonely = { ...handBuilt(["."]).kit, exclusions: [{ modules: [".", "."] }] };
    expect(() => new EndlessWorld(lonely, { size })).toThrow("No endless world was found");
  });
});
