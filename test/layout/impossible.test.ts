import { expect, it } from "vitest";
import { IMPOSSIBLE_BRIEFS } from "../../bench/layout/impossible-briefs.ts";
import { generate, InputError } from "../../src/index.ts";
import { bundled } from "../generate/bundled.ts";
import { graph, link } from "./helpers.ts";

it.each(IMPOSSIBLE_BRIEFS.map((brief) => [brief.name, brief]))(
  "%s is answered with its cause",
  async (_, brief) => {
    const { kit } = await bundled(brief.kitOf);
    const { status, failure } = await generate(kit, brief.scene);
    expect([status, failure.message]).toEqual([brief.status, expect.stringMatching(brief.cause)]);
  },
);

it.each([
  [
    graph(["hall", "vault"], ["hall-valt"]),
    'roomGraph.links[0]: There is no room "valt". Did you mean "vault"?',
  ],
  [graph(["a", "a"], []), 'Two rooms are called "a"'],
  [graph(["a"], ["a-a"]), "to the same room"],
  [graph([{ id: "a", at: [0, 0], near: [0, 0] }], []), 'rooms[0]: Give "at" or "near", not both.'],
  [graph([{ id: "a", theme: "libary" }], []), 'no module tagged "libary". Did you mean "library"?'],
  [graph(["a", "b"], [link("a-b", { length: { min: 3, max: 2 } })]), '"min" is more than its "max"'],
  [graph(["a", "b"], [link("a-b", { kind: "doorway", length: 3 })]), 'Remove its "length"'],
  [
    graph(["a", "b"], [link("a-b", { kind: "open", key: "a" })]),
    "An open side cannot be a choke or be locked",
  ],
  [graph(["a", "b"], [link("a-b", { gate: "arch" })]), 'it needs "choke"'],
  [
    graph(["m", "a", { id: "b", imageOf: "a" }], ["m-a"], { symmetry: "half-turn" }),
    'the link from "m" to "b", which it lacks',
  ],
])("refuses the graph %j", async (roomGraph, message) => {
  const { kit } = await bundled("dungeon");
  const error = await generate(kit, { roomGraph }).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

it.each([
  [{ storey: 1 }, { kind: "doorway" }, "its rooms are on different storeys"],
  [{ storey: 0 }, { kind: "stairs" }, "its rooms are on the same storey"],
  [{ size: [2, 2] }, { width: 3 }, 'is wider than the room "b"'],
  [{ size: [1, 2], markers: ["ammo", "ammo", "ammo"] }, {}, '2 cells for 3 markers tagged "ammo"'],
  [{ markers: ["ammo", "ammo"] }, {}, 'the count of "ammo" is at most 1, and the room graph has 2'],
])("the room %j behind the link %j is impossible", async (room, spec, cause) => {
  const { kit } = await bundled("dungeon");
  const rooms = [
    { id: "a", storey: 0 },
    { id: "b", markers: ["ammo"], ...room },
  ];
  const constraints = [{ type: "count", tag: "ammo", max: 1 }];
  const { status, failure } = await generate(kit, {
    roomGraph: graph(rooms, [link("a-b", spec)]),
    constraints,
  });
  expect([status, failure.message]).toEqual(["impossible", expect.stringContaining(cause)]);
});

it("a key cannot be fetched up a drop", async () => {
  const { kit } = await bundled("dungeon");
  const roomGraph = graph(["a", "b", "c"], [link("b-a", { kind: "drop" }), link("a-c", { key: "b" })]);
  expect((await generate(kit, { roomGraph })).failure.message).toContain("cannot be reached without it");
});

it("a missed requirement is named with its own tags", async () => {
  const { kit } = await bundled("dungeon");
  const rooms = ["entrance", "exit"].map((id) => ({ id, markers: [id] }));
  const { failure } = await generate(kit, {
    roomGraph: graph(rooms, [link("entrance-exit", { kind: "doorway" })]),
    requirements: [{ type: "walk", from: "entrance", to: "exit", min: 90 }],
    layout: { tries: 5 },
  });
  expect(failure.message).toContain('"walk" (the shortest walk from each entrance to each exit');
});

it("refuses a floor plan with an unknown character, or outside the level", async () => {
  const { kit } = await bundled("dungeon");
  const withRow = (row) => generate(kit, { size: [3, 1, 3], floorPlan: [{ rows: ["", row] }] });
  await expect(withRow(".x")).rejects.toThrow('floorPlan[0].rows[1]: "x" means nothing');
  await expect(withRow("....")).rejects.toThrow("Cell [3, 0, 1] lies outside the level");
});
