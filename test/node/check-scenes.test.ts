import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { checkScenes } from "../../src/node/index.ts";
import { project, ROOT } from "../cli/run-cli.ts";

const placed = (module) => ({ size: [1, 1, 1], placements: [{ cell: [0, 0, 0], module }] });

it.each(await checkScenes(join(ROOT, "scenes/classic.json")))(
  "serves as a game's own test",
  ({ problems, report }) => {
    expect(problems).toEqual([]);
    expect(report.requirements).toHaveLength(4);
  },
);

it("finds the scenes in a folder in the order of their numbers, and judges each by its own placements", async () => {
  const { at, scene } = project();
  const files = [
    scene("seed-2.json", placed("Prf1")),
    scene("seed-10.json", placed("moat")),
    scene("seed-11.json", { size: [1, 1, 1] }),
  ];
  const checks = await checkScenes(at("."));
  expect(checks.map(({ file }) => file)).toEqual(files);
  expect(checks.map(({ problems }) => problems)).toEqual([
    [],
    ['"moat" at [0, 0, 0] is not in the kit.'],
    [expect.stringContaining("seed-11.json: The scene has no placements yet.")],
  ]);
});

it("reads the kit again for a scene that needs a module which the scene before did not", async () => {
  const { at, scene } = project();
  const names = ["floor", "UCX_floor"];
  mkdirSync(at("slabs"));
  for (const name of names)
    writeFileSync(at(`slabs/${name}.obj`), "v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nf 1 2 3 4\n");
  const files = names.map((name) => scene(`${name}.json`, { kit: "slabs", ...placed(name) }));
  expect((await checkScenes(files)).map(({ problems }) => problems)).toEqual([[], []]);
});

it("can judge by other requirements than the scene's", async () => {
  const file = project().scene("a.json", placed("Prf-Spawn"));
  const [{ ok, problems }] = await checkScenes(file, { requirements: [{ type: "spawns" }] });
  expect([ok, problems]).toEqual([
    false,
    [expect.stringMatching(/^spawns: 1 cell; wanted 2 cells.* See \[0, 0, 0\]\.$/)],
  ]);
});

it("fails on a folder without scenes, instead of passing on nothing", async () => {
  const { at } = project();
  mkdirSync(at("empty"));
  expect(await checkScenes(at("empty"))).toMatchObject([
    { ok: false, problems: [`${at("empty")}: There is no scene in this folder.`] },
  ]);
});
