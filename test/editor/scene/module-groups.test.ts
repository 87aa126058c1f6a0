import { expect, it } from "vitest";
import { groupModules } from "../../../src/editor/scene/module-groups.ts";
import { bundled } from "../../generate/bundled.ts";

function titlesByModule(kit) {
  const groups = groupModules(kit, kit.modules);
  const entries = groups.flatMap(({ title, modules }) => modules.map(({ name }) => [name, title]));
  expect(entries).toHaveLength(kit.modules.length);
  return Object.fromEntries(entries);
}

it.each([
  [
    "arena",
    {
      street: "Floors",
      "terrace-core": "Floors",
      "terrace-core-base": "Solid",
      stairs: "Stairs",
      arch: "Doors",
      "street-crates": "Cover",
      "spawn-attackers": "Markers",
      rampart: "Walls",
      "rose-hut": "Buildings: rose",
      air: "Empty",
    },
  ],
  ["bomb", { "street-diagonal": "Floors", ramp: "Stairs", "site-b-wall": "Walls", "objective-a": "Markers" }],
  ["island", { sea: "Sea", hamlet: "Road", castle: "Markers" }],
  ["districts", { crossing: "Floors", villa: "Buildings", taxi: "Props" }],
])("puts each module of %s in one group, by what it is for", async (name, expected) => {
  expect(titlesByModule((await bundled(name)).kit)).toMatchObject(expected);
});

it("tells floors from solids by their shapes where names and tags say nothing", async () => {
  const { kit } = await bundled("tower");
  const modules = ["hall", "rock"].map((name, index) => ({
    ...kit.modules.find((module) => module.name === name),
    name: `m${index}`,
  }));
  expect(titlesByModule({ ...kit, modules })).toEqual({ m0: "Floors", m1: "Solid" });
});
