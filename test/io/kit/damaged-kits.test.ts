import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, loadKit, memoryFiles } from "../../../src/index.ts";
import { summariseKit } from "../../../src/tools/index.ts";
import { kitFiles, ROOMS } from "./boxes.ts";

const face = (module, side) => ({ module, face: side });
const KIT = {
  meshes: ".",
  cellSize: [4, 3, 4],
  scale: 1,
  pivot: [0, 0, 0],
  matching: { method: "slice", tolerance: 0.02 },
  modules: [
    { name: "floor", weight: 2, mirror: true, sockets: { "+x": "left", "+y": "shaft@1" } },
    {
      name: "built",
      mesh: ["floor", { mesh: "wall.obj", turns: 1, offset: [0, 0, 0] }],
      collision: "floor.obj",
      cells: [1, 1, 1],
    },
    { name: "air", empty: true },
  ],
  sockets: {
    left: { mirror: "right" },
    shaft: { turns: 4 },
    named: { like: face("wall", "+z"), fits: ["left"] },
  },
  overrides: { split: [[face("wall", "-x")]], merge: [["left", "named"]], forbid: [["left", "right"]] },
  exclude: [["floor", "wall", "+x"]],
  borders: { sky: "open" },
};
const TABLE = {
  Modules: ["A"],
  A: { Name: "floor", Sockets: ["S1", "S1", "S1", "S1", "S0", "S0"] },
  Sockets: ["S0", "S1"],
  S0: ["S0"],
  S1: ["S1"],
};
const VALUES = [
  undefined,
  null,
  0,
  -1,
  2,
  1e-3,
  1e4,
  1e300,
  "",
  "left",
  "shaft",
  "open",
  "wall",
  "air",
  "-y",
  "__proto__",
  "..",
  true,
  [],
  {},
];

const pathsIn = (value) =>
  typeof value === "object"
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : [];

it.each([
  ["kit file", KIT],
  ["socket table", TABLE],
])("a %s with a wrong value anywhere gives a clear error or a sound kit", async (_, document) => {
  const load = (content) => loadKit(memoryFiles(kitFiles(ROOMS, content)), "kit/kit.json");
  await load(document);
  const check = async (path, value) => {
    const copy = structuredClone(document);
    path.slice(0, -1).reduce((owner, key) => owner[key], copy)[path.at(-1)] = value;
    const kit = await load(copy).catch((error) => {
      if (!(error instanceof InputError) || !error.location.file) throw error;
    });
    if (!kit) return;
    for (const { sockets } of summariseKit(kit).modules)
      expect(Object.values(sockets).filter((name) => !kit.sockets.has(name))).toEqual([]);
  };
  const property = fc.asyncProperty(fc.constantFrom(...pathsIn(document)), fc.constantFrom(...VALUES), check);
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
