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
  [
    graph(["m", "a", { id: "b", imageOf: "a" }], ["m-a"], { symmetry: "half-turn" }),
    'the link from "m" to "b", which it lacks',
  ],
])("refuses the graph %j", async (roomGraph, message) => {
  const { kit } = await bundled("dungeon");
  const error = await generate(kit, { roomGraph }).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

it("refuses a floor plan with an unknown character, or outside the level", async () => {
  const { kit } = await bundled("dungeon");
  const withRow = (row) => generate(kit, { size: [3, 1, 3], floorPlan: [{ rows: ["", row] }] });
  await expect(withRow(".x")).rejects.toThrow('floorPlan[0].rows[1]: "x" means nothing');
  await expect(withRow("....")).rejects.toThrow("Cell [3, 0, 1] lies outside the level");
});
