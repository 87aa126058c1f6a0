import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { join } from "pathe";
import { expect, it } from "vitest";
import { check, loadKit, loadScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { openEditor } from "../browser/with-editor.ts";
import { cellsOf, classicKit, editJson, projectFolder, temporaryFolder } from "../project-folder.ts";

const sceneOf = async (editor) => JSON.parse((await editor.download("Save")).bytes);

/** How many built kits the browser's storage holds. */
const countCachedKits = ({ page }) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("levelwave-kits").onsuccess = ({ target: { result: database } }) => {
          const newest = database.transaction("kits").objectStore("kits").get("newest");
          newest.onsuccess = () => resolve(newest.result?.length ?? 0);
        };
      }),
  );

/** Whether the editor's workers have loaded the code that builds kits. */
async function hasBuiltKit({ page }) {
  const listScripts = () => performance.getEntriesByType("resource").map(({ name }) => name);
  const scripts = await Promise.all(page.workers().map((worker) => worker.evaluate(listScripts)));
  return scripts.flat().some((address) => address.includes("/assets/build-"));
}

it("takes a dropped kit, changes a socket, generates by it, and has it all after a reload", async () => {
  const { folder, kitFile } = await projectFolder();
  const editor = await openEditor(undefined, "?example=walkways");
  await editor.drop(join(folder, "kit"));
  const inland = (scene) =>
    cellsOf(scene, "Prf1").filter(([x, , z]) => Math.min(x, z) > 0 && Math.max(x, z) < 11);
  expect(inland(await sceneOf(editor)).length).toBeGreaterThan(0);

  await editor.openTab("Kit");
  await editor.click("Face +x");
  await editor.enter("Label", "cliff");
  await editor.click("Forbid cliff");
  await editor.sees(/No partner: cliff/);
  await editor.enter("Tags", "floor, <b>plain</b>");
  await editor.click("Generate");
  const scene = await sceneOf(editor);
  expect(scene.placements).toHaveLength(144);
  expect(inland(scene)).toEqual([]);

  await editor.sees("kept in this browser");
  await editor.reload();
  expect(await sceneOf(editor)).toEqual(scene);
  await editor.openTab("Kit");
  expect(await editor.field("Tags").inputValue()).toBe("floor, <b>plain</b>");
  const { name, bytes } = await editor.download("Save kit.json");
  expect(name).toBe("kit.json");
  writeFileSync(kitFile, bytes);
  const kit = await loadKit(diskFiles, kitFile);
  expect(kit.modules[0]).toMatchObject({ tags: ["floor", "<b>plain</b>"], sockets: { "+x": "cliff" } });
  expect((await check(kit, scene)).report.ok).toBe(true);
});

it("accepts a near miss in a folder of bare meshes, and saves kit.json and the scene there", async () => {
  const folder = temporaryFolder();
  const slab = (height) =>
    [-2, 2].flatMap((x) => [0, height].flatMap((y) => [-2, 2].map((z) => `v ${x} ${y} ${z}`))).join("\n") +
    "\nf 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n";
  writeFileSync(join(folder, "low.obj"), slab(0.5));
  writeFileSync(join(folder, "high.obj"), slab(0.6));
  const editor = await openEditor(folder);
  await editor.openTab("Kit");
  await editor.click(/^Accept/);
  await editor.sees("Overrides");
  await editor.click("Generate");
  await editor.press("Control+s");
  expect(readdirSync(folder)).toEqual(["high.obj", "kit.json", "low.obj", "scene.json"]);
  const { kit, scene } = await loadScene(diskFiles, join(folder, "scene.json"));
  expect(new Set(scene.placements.map(({ module }) => module))).toEqual(new Set(["high", "low"]));
  expect((await check(kit, scene)).report.ok).toBe(true);
});

it("saves to the opened file, and shows the same level from the cached kit after a reload, saved or not", async () => {
  const { folder, file, scene } = await projectFolder();
  rmSync(join(folder, "kit/kit.baked"), { force: true });
  const editor = await openEditor(file);
  await editor.click("Generate");
  await editor.click("Save");
  const text = readFileSync(file, "utf8");
  expect(JSON.parse(text).seed).toBe(scene.seed + 1);
  await editor.sees(/^Saved$/);
  expect(await hasBuiltKit(editor)).toBe(true);
  await expect.poll(() => countCachedKits(editor), { timeout: 30_000 }).toBe(1);
  await editor.reload();
  await editor.sees(/^Saved$/);
  expect(await hasBuiltKit(editor)).toBe(false);
  await editor.saved();
  expect(readFileSync(file, "utf8")).toBe(text);

  await editor.click("Generate");
  const paths = await editor.page.getByRole("region", { name: "Paths" }).innerText();
  await editor.sees("kept in this browser");
  await editor.reload();
  expect(await editor.page.getByRole("region", { name: "Paths" }).innerText()).toBe(paths);
  expect(readFileSync(file, "utf8")).toBe(text);
  await editor.click("Open");
  await editor.click(/^Revert/);
  expect(await editor.saved()).toEqual(JSON.parse(text));

  await editor.enter("Seed", 50);
  editJson(file, (other) => Object.assign(other, { seed: 60 }));
  expect(await editor.alert()).toContain("level.json changed on disk, and you have unsaved changes");
  expect((await editor.saved()).seed).toBe(60);
  await editor.click("Keep mine");
  expect(JSON.parse(readFileSync(file, "utf8")).seed).toBe(50);
});

it("answers a broken file with a message, and keeps the scene", async () => {
  const { folder, file, scene } = await projectFolder();
  const editor = await openEditor(file);
  const broken = {
    "cut.glb": readFileSync(join(folder, "kit/Prf2.glb")).subarray(0, 300),
    "scene.json": '{ "format": "levelwave-scene", "size": [1, ',
    "kit.zip": "not a zip",
    "notes.txt": "Remember the milk",
  };
  for (const [name, content] of Object.entries(broken)) {
    writeFileSync(join(folder, name), content);
    await editor.drop(join(folder, name));
    expect(await editor.alert()).toContain(`${name}:`);
  }
  expect(await editor.verdict()).toContain("4 of 4 requirements met");
  expect(await editor.saved()).toMatchObject(scene);
});

it("reloads a mesh that changes on disk, and loses nothing when a module goes", async () => {
  const { folder, file, kitFile, scene } = await projectFolder();
  const editor = await openEditor(file);
  const before = await editor.renderCounts();
  copyFileSync(join(folder, "kit/Prf-Spawn.glb"), join(folder, "kit/Prf1.glb"));
  await editor.sees("Reloaded Prf1.glb");
  await editor.settle();
  await editor.expectDrawn("triangles").toBeGreaterThan(before.triangles);

  rmSync(join(folder, "kit/Prf2.glb"));
  expect(await editor.alert()).toMatch(/Prf2\.glb.*does not exist/);
  editJson(kitFile, ({ modules }) => modules.splice(1, 1));
  await editor.sees(/"Prf2" (in|near) .* is not in the kit/);
  await editor.reload();
  expect(await editor.page.getByRole("img", { name: /^Prf2 is missing/ }).count()).toBe(
    cellsOf(scene, "Prf2").length,
  );
  expect((await editor.saved()).placements).toEqual(scene.placements);
});

it("writes every export, and opens its own pack, its own download and a zipped kit", async () => {
  const { folder, file, scene } = await projectFolder();
  const editor = await openEditor(file);
  const starts = {
    "glTF .glb": "glTF",
    "glTF, instanced .glb": "glTF",
    "glTF, merged .glb": "glTF",
    "glTF for Godot .glb": "glTF",
    "three.js JSON .three.json": "{",
    "Plan view .png": "\x89PNG",
    "Navmesh for Detour .navmesh": "TESM",
    "Navmesh as a mesh .navmesh.glb": "glTF",
  };
  for (const [item, start] of Object.entries(starts)) {
    const { name, bytes } = await editor.download("Export", item);
    expect([name, bytes.toString("latin1", 0, start.length)]).toEqual([
      `level${item.split(" ").at(-1)}`,
      start,
    ]);
  }
  writeFileSync(join(folder, "pack.zip"), (await editor.download("Export", /\.zip$/)).bytes);
  await editor.drop(join(folder, "pack.zip"));
  const unpacked = await editor.download("Save");
  expect(JSON.parse(unpacked.bytes).placements).toEqual(scene.placements);
  writeFileSync(join(folder, "again.json"), unpacked.bytes);
  await editor.drop(join(folder, "again.json"));
  expect(await editor.button("again").getAttribute("aria-current")).toBe("true");
  expect(await editor.verdict()).toContain("4 of 4 requirements met");

  const meshes = classicKit.files.map((path) => [path.split("/").at(-1), readFileSync(path)]);
  writeFileSync(join(folder, "walls.zip"), zipSync(Object.fromEntries(meshes)));
  await editor.drop(join(folder, "walls.zip"));
  await editor.openTab("Kit");
  await editor.enter("Weight", 0);
  await editor.click("Generate");
  const weighed = await sceneOf(editor);
  expect(weighed.placements).toHaveLength(144);
  expect(
    JSON.parse((await editor.openTab("Kit").then(() => editor.download("Save kit.json"))).bytes).modules[0]
      .weight,
  ).toBe(0);
});

it("makes a furnished dungeon from a dropped kit of parts, and takes its ceilings off", async () => {
  const editor = await openEditor(undefined, "?example=walkways");
  await editor.drop(fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
  const scene = await sceneOf(editor);
  expect(scene).toMatchObject({ kitOptions: { kind: "parts" }, requirements: ["dungeon"] });
  expect(scene.placements.some(({ module }) => module === "torch")).toBe(true);

  await editor.openTab("Kit");
  await editor.sees("A kit of parts, for rooms.");
  await editor.page.locator("label", { hasText: "Ceilings" }).first().click();
  await editor.sees("Turned the ceilings off");
  const { bytes } = await editor.download("Save kit.json");
  expect(JSON.parse(bytes)).toMatchObject({ version: 2, ceilings: false });
});
