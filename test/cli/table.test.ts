import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { levelwave, project } from "./run-cli.ts";

const FLOOR = [0, 1, 2].map((x) => ({ cell: [x, 0, 0], module: "Prf1" }));

it("prints the table of an example, or saves it in a scene's region", async () => {
  const { at, scene } = project();
  const example = scene("example.json", { size: [3, 1, 1], placements: FLOOR });
  expect(JSON.parse((await levelwave("table", example, "--rings", "1")).stdout)).toEqual({
    Prf1: [{ Prf1: 100 }],
  });

  const town = scene("town.json", {
    rings: [1],
    regions: [{ name: "square" }, { name: "rest", area: "edge" }],
  });
  expect(
    (await levelwave("table", example, "--scene", town, "--region", "square", "--out", at("out.json"))).code,
  ).toBe(0);
  expect(JSON.parse(readFileSync(at("out.json"), "utf8")).regions).toEqual([
    { name: "square", table: { Prf1: [{ Prf1: 100 }] } },
    { name: "rest", area: "edge" },
  ]);
  expect((await levelwave("generate", at("out.json"))).code).toBe(0);
});

it("says what is wrong with its arguments", async () => {
  const { at, scene } = project();
  const example = scene("example.json", { size: [3, 1, 1], placements: FLOOR });
  for (const [args, message] of [
    [["--scene", example], "go together"],
    [["--scene", example, "--region", "x", "--out", at("out.json")], 'no region "x"'],
    [["--from", "x"], 'no region "x"'],
    [["--rings", "20,20"], "may reach 32 cells"],
  ]) {
    expect(await levelwave("table", example, ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
