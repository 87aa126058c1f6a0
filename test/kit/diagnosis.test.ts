import { describe, expect, it } from "vitest";
import { loadKit, memoryFiles } from "../../src/index.ts";
import {
  buildKit,
  diagnoseKit,
  openKit,
  settleKit,
  summariseKit,
  withOverride,
  writeKit,
} from "../../src/tools/index.ts";
import { box, CELL, fit, kitFiles, kitOf, moduleOf, ROOMS, slab } from "../io/kit/boxes.ts";

const labelled = (name, [east, west, south, north]) => ({
  name,
  empty: true,
  sockets: { "+x": east, "-x": west, "+z": south, "-z": north },
});
const diagnosed = async (modules, sockets, rest = {}) =>
  diagnoseKit(
    await kitOf(
      {},
      { modules: Object.entries(modules).map(([name, sides]) => labelled(name, sides)), sockets, ...rest },
    ),
  );

describe("diagnosis", () => {
  it("blames the face that keeps a module out, and those that depend on it", async () => {
    const { unplaceable, unmatched } = await diagnosed(
      { field: "aaaa", lost: "aaba", plug: "caaa", needy: "adaa" },
      { a: {}, b: { fits: [] }, c: { fits: ["d"] }, d: { fits: ["c"] } },
      { borders: { sides: "a" }, exclude: [["plug", "needy"]] },
    );
    expect(
      unplaceable.map(({ module, face, cause, exceptAtEdge }) => [module, face, cause, exceptAtEdge]),
    ).toEqual([
      ["lost", "+z", "no-partner", false],
      ["plug", "+x", "excluded", false],
      ["needy", "-x", "excluded", false],
    ]);
    expect(unmatched).toEqual([{ socket: "b", faces: [{ module: "lost", face: "+z" }] }]);
  });

  it("follows a chain of modules that need each other, and knows that the edge would do", async () => {
    const { unplaceable } = await diagnosed(
      { field: "aaaa", lost: "cbaa", needy: "daaa" },
      { a: {}, b: { fits: [] }, c: { fits: ["d"] }, d: { fits: ["c"] } },
    );
    expect(unplaceable[1]).toEqual({
      module: "needy",
      face: "+x",
      socket: "d",
      cause: "partners-unplaceable",
      exceptAtEdge: true,
    });
  });

  it("lists one-sided pairs", async () => {
    const { oneWay } = await diagnosed({ one: "aabb" }, { a: { fits: ["a", "b"] }, b: { fits: ["b"] } });
    expect(oneWay).toEqual([["a", "b"]]);
  });

  it("finds the missing module, and none in a complete kit", async () => {
    const roads = { grass: "gggg", end: "rggg", road: "rrgg", fork: "rrrg", crossing: "rrrr" };
    const [gap] = (await diagnosed(roads, { g: {}, r: {} })).gaps;
    expect(Object.values(gap.neighbours).sort()).toEqual(["g", "g", "r", "r"]);
    expect(gap.neighbours["+x"]).not.toBe(gap.neighbours["-x"]);
    expect((await diagnosed({ ...roads, bend: "rgrg" }, { g: {}, r: {} })).gaps).toEqual([]);
  });

  it("measures a near miss, and its override joins the pair", async () => {
    const models = { floor: [slab()], rug: [slab()], thick: [box(CELL, [0, 0.3], CELL)] };
    const source = await openKit(memoryFiles(kitFiles(models)), "kit");
    const { nearMisses, islands } = diagnoseKit(buildKit(source));
    expect(islands).toEqual([["thick"]]);
    expect(nearMisses).toMatchObject([{ differsIn: "shape", distance: expect.closeTo(0.1, 3) }]);
    const joined = buildKit({ ...source, document: withOverride(source.document, nearMisses[0].override) });
    expect(fit(joined, "thick+x", "rug-x")).toBe(true);
    expect(diagnoseKit(joined)).toMatchObject({ nearMisses: [], islands: [] });
  });

  it("tells of a stranded tile that differs only in colour", async () => {
    const { nearMisses } = diagnoseKit(await kitOf({ ...ROOMS, lawn: [slab("grass")] }));
    expect(nearMisses[0].differsIn).toBe("colour");
  });
});

describe("a written kit file", () => {
  const write = async (files, to) => {
    const source = await openKit(memoryFiles(files), "kit");
    const kit = buildKit(source);
    return { kit, text: writeKit({ ...source, document: settleKit(source, kit) }, to) };
  };
  const facts = (kit) => ({ ...summariseKit(kit), analysis: undefined });
  const BLOCKS = {
    wall: [box([1.5, 2], [0, 4], CELL)],
    post: [box([1.5, 2], [0, 4], [1.5, 2])],
    block: [box(CELL, [0, 4], CELL)],
  };

  it.each([
    ["kit/kit.json", ROOMS],
    ["elsewhere/deep/rooms.json", ROOMS],
    ["kit/kit.json", BLOCKS],
  ])("gives the same kit from %s, with nothing left to guess", async (to, models) => {
    const files = kitFiles(models);
    const { kit, text } = await write(files, to);
    const again = await loadKit(memoryFiles([...files, [to, text]]), to);
    expect(facts(again)).toEqual(facts(kit));
    expect(again.analysis.guessed).toEqual([]);
  });

  it("holds a socket's name although a commoner outline joins it", async () => {
    const { kit, text } = await write(kitFiles(ROOMS), "kit/kit.json");
    const worn = [box(CELL, [0, 0.19], CELL)];
    const grown = await kitOf({ ...ROOMS, a: worn, b: worn, c: worn }, text);
    expect(moduleOf(grown, "a").sockets).toEqual(moduleOf(kit, "floor").sockets);
  });
});
