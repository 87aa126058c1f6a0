import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { expect, it } from "vitest";
import { generate } from "../../../src/index.ts";
import { openEditor, visit } from "../browser/with-editor.ts";
import { classicKit, editJson, projectFolder, temporaryFolder } from "../project-folder.ts";

it("`npm start` opens on the bomb map, drawn and meeting its requirements", async () => {
  const server = await createServer({
    configFile: fileURLToPath(new URL("../../../vite.config.ts", import.meta.url)),
    cacheDir: temporaryFolder(),
    logLevel: "error",
    server: { port: 0, watch: null },
  });
  await server.listen();
  const editor = await visit(server.resolvedUrls.local[0], () => server.close(), { drawsPixels: true });
  expect(await editor.button("Bomb").getAttribute("aria-current")).toBe("true");
  expect(await editor.verdict()).toMatch(/^(\d+) of \1 requirements met/);
  await editor.expectDrawn("triangles").toBeGreaterThan(10_000);
});

it("generates what Node does for the same settings, and the next seed after that", async () => {
  const { file, scene } = await projectFolder();
  const editor = await openEditor(file);
  await editor.enter("Width", 9);
  await editor.enter("Seed", 41);
  await editor.click("Solver");
  await editor.choose("Cell order", "Spiral");
  await editor.click("Generate");
  const wanted = { ...scene, size: [9, 1, 8], seed: 41, solver: { cellOrder: "spiral" } };
  const { level } = await generate(classicKit, wanted);
  expect(await editor.saved()).toMatchObject({ ...wanted, placements: level.placements });
  expect(await editor.verdict()).toContain("4 of 4 requirements met");

  await editor.press("g");
  const next = await editor.saved();
  expect(next.seed).toBe(42);
  expect(next.placements).not.toEqual(level.placements);

  await editor.enter("Seed", "monday");
  await editor.click("Generate");
  const named = await generate(classicKit, { ...wanted, seed: "monday" });
  expect(await editor.saved()).toMatchObject({ seed: "monday", placements: named.level.placements });

  await editor.click("Clear");
  expect((await editor.saved()).placements).toEqual([]);
});

it("steps, plays and rewinds the solver, and keeps its level", async () => {
  const { file, scene } = await projectFolder();
  const editor = await openEditor(file);
  await editor.enter("Seed", 9);
  const undecidedAt = async (step) => {
    await editor.sees(`Step ${step} of`);
    return Number(/(\d+) cells? undecided/.exec(await editor.page.locator("output").innerText())[1]);
  };
  await editor.click("Solver");
  await editor.click("Watch it solve");
  const atFirst = await undecidedAt(0);
  await editor.click("Step");
  await editor.press(".");
  expect(await undecidedAt(2)).toBeLessThan(atFirst);
  await editor.click("Rewind");
  expect(await undecidedAt(0)).toBe(atFirst);
  await editor.click("Play");
  await editor.sees(/Step ([3-9]|\d\d) of/);
  await editor.click("To the end");
  await editor.sees("· 0 cells undecided");
  await editor.click("Keep");
  const { level } = await generate(classicKit, { ...scene, seed: 9 });
  expect((await editor.saved()).placements).toEqual(level.placements);
});

it("shows where a scene contradicts itself", async () => {
  const { file } = await projectFolder({ size: [4, 1, 4], requirements: [] });
  const choke = (x) => ({ type: "pin", cell: [x, 0, 1], module: "Prf-Choke", turns: 0 });
  editJson(file, (scene) => Object.assign(scene, { constraints: [choke(1), choke(2)] }));
  const editor = await openEditor(file);
  await editor.click("Solver");
  await editor.click("Watch it solve");
  expect(await editor.alert()).toContain("No level exists");
  await editor.sees(/Nothing fitted here \[[12], 0, 1\]/);
});

it("keeps the level through a cancel and a crashed worker, and goes on working", async () => {
  const { file, scene } = await projectFolder();
  const editor = await openEditor(file);
  // Its navmesh alone would take minutes.
  await editor.enter("Width", 400);
  await editor.enter("Depth", 400);
  await editor.button("Generate").click();
  await editor.click("Cancel");
  await editor.sees("Cancelled");
  expect((await editor.saved()).placements).toEqual(scene.placements);

  await editor.enter("Width", 8);
  await editor.enter("Depth", 8);
  await editor.click("Generate");
  await editor.page
    .workers()
    .at(-1)
    .evaluate(() => {
      performance.now = () => {
        throw new RangeError("Out of memory");
      };
    });
  await editor.click("Generate");
  expect(await editor.alert()).toMatch(/crashed and was restarted.*Out of memory/);
  expect(await editor.saved()).toMatchObject(scene);
  await editor.click("Generate");
  expect((await editor.saved()).seed).toBe(scene.seed + 1);
  expect(await editor.verdict()).toContain("4 of 4 requirements met");
});

it("lists a bomb map's measures beside the professional range, and draws the one that is clicked", async () => {
  const { file } = await projectFolder();
  editJson(file, (scene) => Object.assign(scene, { version: 2, requirements: ["bomb"] }));
  const editor = await openEditor(file);
  expect(await editor.button(/^Below the professional range Floor area/).innerText()).toContain(
    "3272–5065 m²",
  );
  await editor.click(/Floor area/);
  const before = await editor.renderCounts();
  await editor.click(/Longest sight line/);
  await editor.expectDrawn("calls").toBeGreaterThan(before.calls);
});

it("makes a gallery of seeds to pick from, with heat maps and their CSV", async () => {
  const { file, scene } = await projectFolder();
  const editor = await openEditor(file);
  await editor.openTab("Seeds");
  await editor.enter("First seed", 20);
  await editor.enter("How many", 3);
  await editor.click("Run 3 seeds");
  await editor.click(/^Seed 22/);
  const { level } = await generate(classicKit, { ...scene, seed: 22 });
  expect((await editor.saved()).placements).toEqual(level.placements);

  const before = await editor.renderCounts();
  await editor.click(/^Spawns$/);
  // The level is drawn a second time, to dim it.
  await editor.expectDrawn("triangles").toBeGreaterThan(1.5 * before.triangles);
  const rowsOf = async (name) =>
    String((await editor.download(name)).bytes)
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
  expect((await rowsOf("Download the results as CSV")).slice(1).map(([seed]) => seed)).toEqual([
    "20",
    "21",
    "22",
  ]);
  const spawns = (await rowsOf("Download the heat maps as CSV")).filter(([tag]) => tag === "spawn");
  expect(spawns.reduce((sum, row) => sum + Number(row[3]), 0)).toBe(6);
});
