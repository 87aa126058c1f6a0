import { describe, expect, it } from "vitest";
import { readScene, withLevel, writeScene } from "../../../src/index.ts";
import { stampGraph } from "../../../src/level/graph-stamp.ts";
import { isSizePicked, sceneSchema, withRequirements, withSize } from "../../../src/tools/index.ts";

const read = (text) => readScene(new TextEncoder().encode(text), "a.json");
const open = (keys) => read(JSON.stringify({ format: "levelwave-scene", version: 2, kit: "kit", ...keys }));
const roomGraph = { rooms: [{ id: "a" }, { id: 'b "2"' }], links: [{ from: "a", to: 'b "2"' }] };
const floor = { cell: [0, 0, 0], module: "floor", turns: 0, mirrored: false };
const plain = { kit: "kit", size: [4, 1, 4], placements: [floor] };

it.each([
  [1, {}],
  [1, { requirements: ["tournament", { type: "sites", area: 4, name: "b" }], layout: { rooms: 3 } }],
  [2, { roomGraph }],
  [2, { pickedSize: [4, 1, 4] }],
  [2, { floorPlan: [{ rows: ["#."] }] }],
  [2, { placements: [{ ...floor, room: 'b "2"' }] }],
  [2, { placements: [{ ...floor, markers: [{ tag: "spawn", name: "A", team: "red", cell: [1, 0, 0] }] }] }],
  [2, { placements: [{ ...floor, offset: [0.5, 0, 1] }] }],
  [2, { furnishing: { density: 0.5 } }],
  [2, { kitOptions: { kind: "tiles" } }],
  [2, { constraints: [{ type: "path", loop: true, min: 60, max: 60 }] }],
  [2, { constraints: [{ type: "landscape" }] }],
  [2, { requirements: ["dungeon"] }],
  [2, { requirements: [{ type: "dungeon", rooms: 20 }] }],
  [2, { requirements: [{ type: "hidden" }] }],
  [2, { requirements: [{ type: "sites", each: { A: { entrances: 3 } } }] }],
])("writes version %i for %j, and reads it back", (version, keys) => {
  const text = writeScene({ ...plain, ...keys });
  expect(JSON.parse(text).version).toBe(version);
  expect(read(text)).toEqual({ ...plain, ...keys });
});

it("writes each room, link and row of a floor plan on its own line", () => {
  const lines = writeScene({ ...plain, roomGraph, floorPlan: [{ rows: ["#.", ".."] }] }).split("\n");
  expect(lines.map((line) => line.trim())).toEqual(
    expect.arrayContaining(['{ "id": "a" },', '{ "from": "a", "to": "b \\"2\\"" }', '"#.",', '".."']),
  );
});

it("writes a graph the same way, whatever the order of its keys", () => {
  const text = writeScene({
    ...plain,
    roomGraph: { links: [], rooms: [{ storey: 0, id: "a" }], exact: false },
  });
  expect(writeScene(read(text))).toBe(text);
});

describe("a scene without a size", () => {
  it.each([{ roomGraph }, { requirements: ["deathmatch"] }, { requirements: [{ type: "dungeon" }] }])(
    "opens with %j, and is saved without one",
    (keys) => {
      const scene = open(keys);
      expect(scene).toMatchObject({ size: [1, 1, 1], pickedSize: [1, 1, 1] });
      expect(writeScene(scene)).not.toMatch(/size/i);
    },
  );

  it.each([{}, { requirements: ["competitive"] }, { requirements: [{ type: "dungeon", enabled: false }] }])(
    "is refused with %j",
    (keys) => expect(() => open(keys)).toThrow("size: Missing. Expected a list."),
  );

  it("cannot lose its game mode until it has one", () => {
    const scene = open({ requirements: ["dungeon"] });
    expect(() => withRequirements(scene, [])).toThrow("Give it a size");
    const changed = withRequirements(withLevel(scene, plain), []);
    expect([changed.size, isSizePicked(changed)]).toEqual([plain.size, false]);
  });
});

it("lets programs derive their own schemas", () => {
  expect(sceneSchema.pick({ kit: true }).parse({ kit: "a" })).toEqual({ kit: "a" });
  expect(sceneSchema.omit({ placements: true }).partial().parse({})).toEqual({});
});

describe("withLevel", () => {
  const level = { size: [9, 2, 7], placements: [floor] };

  it("keeps a picked size picked, and a chosen one chosen", () => {
    const picked = withLevel(open({ roomGraph }), level);
    expect(picked).toMatchObject({ ...level, pickedSize: level.size, roomGraph });
    expect(withLevel(withSize(picked, level.size), level)).not.toHaveProperty("pickedSize");
    expect(withLevel({ ...picked, pickedSize: [3, 1, 3] }, level)).not.toHaveProperty("pickedSize");
  });

  it("replaces or drops the graph that a preset made for an earlier level", () => {
    const scene = { ...plain, roomGraph: stampGraph(roomGraph, []) };
    expect(withLevel(scene, level)).not.toHaveProperty("roomGraph");
    expect(withLevel(scene, { ...level, roomGraph }).roomGraph).toBe(roomGraph);
  });
});
