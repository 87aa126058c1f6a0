import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check, generate } from "../../src/index.ts";
import { box, CELL, kitFiles, kitOf, ROOMS, slab } from "../io/kit/boxes.ts";
import { levelwave, project } from "./run-cli.ts";

const FURNITURE = {
  stool: [box([-0.2, 0.2], [0, 0.5], [-0.2, 0.2])],
  shelf: [box([-0.6, 0.6], [0, 2], [-0.2, 0.2])],
  desk: [box([-0.6, 0.6], [0.7, 0.8], [-0.3, 0.3]), box([-0.1, 0.1], [0, 0.7], [-0.1, 0.1])],
  lamp: [box([-0.1, 0.1], [0, 1.6], [-0.1, 0.1])],
};

function folderOf(models, document = undefined) {
  const { at } = project();
  mkdirSync(at("models"));
  for (const [path, text] of kitFiles(models, document))
    writeFileSync(at(path.replace("kit/", "models/")), text);
  return at;
}

describe("a level with no floor", () => {
  it("is not called solved, and the first line says why and what to try", async () => {
    const { code, stdout } = await levelwave("generate", folderOf(FURNITURE)("models"));
    expect(code).toBe(1);
    expect(stdout.split("\n")[0]).toMatch(
      /The level has no floor\. .*probably props.*levelwave kit.*--kind.*"roles"/,
    );
    expect(stdout).not.toContain("solved");
  });

  it("leads the faults and the warnings of --json", async () => {
    const { ok, status, faults, warnings } = JSON.parse(
      (await levelwave("generate", folderOf(FURNITURE)("models"), "--json")).stdout,
    );
    expect([ok, status, faults[0].debris, warnings[0].debris]).toEqual([
      false,
      "unmet",
      "no-floor",
      "no-floor",
    ]);
  });

  it("fails check too, unless version 1 saved it", async () => {
    const at = folderOf(FURNITURE);
    await levelwave("generate", at("models"), "--keep-unmet", "--out", at("level.json"));
    const failed = await levelwave("check", at("level.json"));
    expect([failed.code, failed.stdout.split("\n")[0]]).toEqual([1, expect.stringContaining("no floor")]);

    const { kitOptions: _, ...scene } = JSON.parse(readFileSync(at("level.json"), "utf8"));
    writeFileSync(at("old.json"), JSON.stringify({ ...scene, version: 1 }));
    const warned = await levelwave("check", at("old.json"));
    expect([warned.code, warned.stdout.split("\n")[0]]).toEqual([0, expect.stringContaining("no floor")]);
  });

  it.each([{ layout: "stacked" }, { modules: [{ name: "stool", weight: 2 }] }])(
    "passes if a kit file sets the kit up with %j",
    async (stated) => {
      const { report } = await generate(await kitOf(FURNITURE, { meshes: ".", ...stated }), {
        size: [6, 1, 6],
      });
      expect([report.ok, report.warnings]).toEqual([true, []]);
    },
  );
});

describe("a floating piece", () => {
  const models = {
    floor: [slab()],
    pier: [slab(), box([-1, 1], [0.2, 3], [-1, 1])],
    deck: [box(CELL, [0, 0.2], [-0.4, 0.4])],
    lamp: FURNITURE.lamp,
  };
  const faultsWith = async (upper, settings = {}) => {
    const kit = await kitOf(models, { meshes: ".", kind: "modules", cellSize: [4, 3, 4] });
    const placements = [["pier", "floor", "floor"], upper].flatMap((row, y) =>
      row.map((module, x) => ({ cell: [x, y, 0], module, turns: 0, mirrored: false })),
    );
    const { report } = await check(kit, { size: [3, 2, 1], placements, ...settings });
    return report.faults.filter(({ debris }) => debris);
  };

  it("is named, with its cell", async () => {
    expect(await faultsWith(["lamp", "air", "lamp"])).toEqual([
      {
        debris: "floating",
        cells: [[2, 1, 0]],
        message: `1 of the level's 5 pieces floats, such as "lamp" at [2, 1, 0].`,
      },
    ]);
  });

  it("is not one that is held from the side", async () => {
    expect(await faultsWith(["deck", "deck", "deck"])).toEqual([]);
  });

  it("is the designer's choice in a scene with its own borders", async () => {
    expect(await faultsWith(["air", "air", "lamp"], { borders: { ground: null } })).toEqual([]);
  });
});

describe("a kit that goes mostly unused", () => {
  it("leads with a warning, and still passes", async () => {
    const slabs = [1, 2, 3, 4, 5, 6, 7].map((step) => [`slab${step}`, [box(CELL, [0, step / 5], CELL)]]);
    const folder = folderOf(Object.fromEntries(slabs))("models");
    const { code, stdout } = await levelwave("generate", folder, "--kind", "modules");
    expect([code, stdout.split("\n")[0]]).toEqual([0, expect.stringContaining("uses only 1 of the kit's 7")]);
  });

  it("is not one whose level is too small for it", async () => {
    const { report } = await generate(await kitOf(ROOMS), { size: [1, 1, 1] });
    expect([report.ok, report.warnings]).toEqual([true, []]);
  });
});
