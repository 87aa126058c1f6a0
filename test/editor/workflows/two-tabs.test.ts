import { readFileSync, writeFileSync } from "node:fs";
import { join } from "pathe";
import { expect, it } from "vitest";
import { loadScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { look, openEditor } from "../browser/with-editor.ts";
import { projectFolder } from "../project-folder.ts";
import { duplicateTab, openTab, seedIn, seedOf, setSeed } from "./tabs.ts";

const smallProject = () => projectFolder({ size: [3, 1, 3], requirements: [] });

it("keeps each tab's work through reloads, and asks before one saves over the other", async () => {
  const { folder, file } = await smallProject();
  const first = await openEditor(file);
  await setSeed(first, 11);
  const second = await duplicateTab(first);
  expect(await seedOf(second)).toBe(3);
  await setSeed(second, 22);
  await first.reload();
  expect(await seedOf(first)).toBe(11);

  await first.press("Control+s");
  await second.reload();
  expect(await second.alert()).toContain("level.json changed on disk");
  await second.press("Control+s");
  expect(await second.page.getByRole("region", { name: "Yours" }).innerText()).toContain("Seed 22");
  expect(await second.page.getByRole("region", { name: "On disk" }).innerText()).toContain("Seed 11");
  await look(second, "conflict");
  await second.click("Take the disk's");
  expect([await seedOf(second), seedIn(file)]).toEqual([11, 11]);

  await second.click("Undo");
  await second.press("Control+s");
  await second.click("Keep mine");
  expect(seedIn(file)).toBe(22);

  // The first tab has no unsaved changes, so it follows. Undoing that is an edit of the older file.
  await first.sees("Reloaded level.json");
  await first.click("Undo");
  await first.press("Control+s");
  await first.click("Keep both");
  await first.press("Enter");
  await setSeed(first, 33);
  await first.press("Control+s");
  await first.reload();
  expect([await seedOf(first), await seedOf(second)]).toEqual([33, 22]);
  expect([seedIn(join(folder, "level-copy.json")), seedIn(file)]).toEqual([33, 22]);
});

it("asks about a scene file that did not exist yet and about a kit file, and keeps the kit's comments", async () => {
  const { folder, kitFile } = await smallProject();
  writeFileSync(kitFile, readFileSync(kitFile, "utf8").replace(/.*"name": "Prf1".*/, "$& // Plain floor."));
  const first = await openEditor(kitFile);
  const second = await openTab(first);
  for (const [at, editor] of [first, second].entries()) {
    await editor.openTab("Kit");
    await editor.enter("Weight", 7 + at);
  }
  await first.press("Control+s");
  await second.press("Control+s");
  await second.sees(/kit.json changed on disk$/);
  await second.click("Keep both");
  await second.field("File name").fill("theirs");
  await second.press("Enter");
  for (const [name, kit, weight] of [
    ["scene.json", "kit.json", 7],
    ["theirs.json", "theirs.kit.json", 8],
  ]) {
    expect((await loadScene(diskFiles, join(folder, "kit", name))).kit.modules[0].weight).toBe(weight);
    expect(readFileSync(join(folder, "kit", kit), "utf8")).toMatch(/"name": "Prf1".* \/\/ Plain floor\./);
  }
});

it("offers what closed tabs have left of an example, and drops none of it unasked", async () => {
  const first = await openEditor(undefined, "?example=classic");
  const second = await openTab(first);
  await setSeed(first, 11);
  await setSeed(second, 22);
  for (const { page } of [first, second]) await page.close();

  const third = await openTab(first);
  await look(third, "drafts");
  const card = (seed) => third.page.getByRole("region").filter({ hasText: `Seed ${seed} ·` });
  for (const seed of [11, 22]) {
    await card(seed).getByRole("button", { name: "Open" }).click();
    await third.settle();
    expect(await seedOf(third)).toBe(seed);
    await third.click("Unsaved versions");
  }
  third.page.once("dialog", (dialog) => dialog.accept());
  await card(11).getByRole("button", { name: "Discard" }).click();
  await third.button("Unsaved versions").waitFor({ state: "detached" });
  await third.reload();
  expect(await seedOf(third)).toBe(22);
  expect(await third.button("Classic").innerText()).toContain("unsaved copy");
});

it("leaves a dropped project to the other tab that has it open", async () => {
  const { folder } = await smallProject();
  const first = await openEditor(undefined, "?example=classic");
  await first.drop(folder);
  const second = await openTab(first, "/");
  await setSeed(second, 22);
  first.page.once("dialog", (dialog) => dialog.accept());
  await first.click(/^Close levelwave-project/);
  await first.sees("another tab has it open");
  await second.reload();
  expect(await seedOf(second)).toBe(22);

  second.page.once("dialog", (dialog) => dialog.accept());
  await second.click(/^Close levelwave-project/);
  await second.reload();
  expect(await second.button(/levelwave-project/).count()).toBe(0);
});

it("restores a draft of release 0.1, and reports one that is damaged or cannot be stored", async () => {
  const { file, scene } = await smallProject();
  const editor = await openEditor(file);
  const { page } = editor;
  const { versions } = await page.evaluate(async () => (await fetch("api/project")).json());
  const records = [
    [`draft disk:${file}`, { scene: { ...scene, seed: 11 }, version: versions[file] }],
    [`draft:old disk:${file}`, { scene: "cut off" }],
  ];
  await page.evaluate(async (entries) => {
    const opening = indexedDB.open("levelwave");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const writing = opening.result.transaction("work", "readwrite");
    for (const [key, value] of entries) writing.objectStore("work").put(value, key);
    await new Promise((resolve) => writing.addEventListener("complete", resolve));
  }, records);
  await editor.reload();
  expect(await editor.alert()).toContain("An unsaved version of level cannot be read");
  expect((await editor.saved()).seed).toBe(11);
  await editor.click("Unsaved versions");
  expect(JSON.parse((await editor.download("Download")).bytes)).toEqual({ scene: "cut off" });

  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Storage is blocked.", "SecurityError");
    };
    indexedDB.open = refuse;
    for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get: refuse });
  });
  await editor.reload();
  expect(await editor.alert()).toContain("storage cannot be read");
  await editor.enter("Seed", 22);
  await editor.sees("Unsaved, and this browser cannot keep it");
  expect((await editor.saved()).seed).toBe(22);
});

it("undoes only the open scene's edits, and opens the example that an address names", async () => {
  const { file } = await smallProject();
  const editor = await openEditor(file);
  await setSeed(editor, 11);
  for (const name of ["Examples", /^Classic/]) await editor.click(name);
  expect(await editor.button("Undo").isDisabled()).toBe(true);
  await setSeed(editor, 22);
  await editor.click(/^level/);
  for (const _ of [1, 2]) await editor.press("Control+z");
  expect([await editor.page.title(), await seedOf(editor)]).toEqual([expect.stringContaining("level – "), 3]);

  await editor.page.goto(new URL("?example=classic", editor.page.url()).href);
  await editor.settle();
  expect(await seedOf(editor)).toBe(22);
});
