import { expect, it } from "vitest";
import { check } from "../../../src/index.ts";
import { narrowDoorwayScene } from "../../cli/narrow-doorway.ts";
import { cellsOf, classicKit, placementIn, projectFolder } from "../project-folder.ts";
import { openEditor } from "./with-editor.ts";

async function editing(settings) {
  const { file, scene } = await projectFolder(settings);
  const editor = await openEditor(file);
  await editor.openTab("Edit");
  await editor.lookFromAbove();
  return { editor, scene };
}

it("pins a module, regenerates an area round it, and undoes both", async () => {
  const { editor, scene } = await editing();
  const [cell] = cellsOf(scene, "Prf1").filter(([x, , z]) => Math.min(x, z) > 0 && Math.max(x, z) < 7);
  await editor.click("Pin");
  await editor.click("Prf4");
  await editor.press("r");
  await editor.clickCell(cell);
  const pinned = await editor.saved();
  expect(pinned.constraints).toEqual([{ type: "pin", cell, module: "Prf4", turns: 1 }]);
  expect(placementIn(pinned, cell)).toMatchObject({ module: "Prf4", turns: 1 });
  expect((await check(classicKit, pinned)).report.ok).toBe(true);

  await editor.click("Box");
  await editor.drag([1, 0, 1], [6, 0, 6]);
  await editor.sees("Area of 36 cells");
  await editor.click("Regenerate area");
  const redone = await editor.saved();
  const outside = ({ placements }) =>
    placements.filter(({ cell: [x, , z] }) => Math.min(x, z) < 1 || Math.max(x, z) > 6);
  expect(outside(redone)).toEqual(outside(pinned));
  expect(redone.placements).not.toEqual(pinned.placements);
  expect(placementIn(redone, cell)).toEqual(placementIn(pinned, cell));
  expect((await check(classicKit, redone)).report.ok).toBe(true);

  await editor.press("Control+z");
  expect(await editor.saved()).toEqual(pinned);
  await editor.click("Undo");
  const undone = await editor.saved();
  expect([undone.placements, undone.constraints]).toEqual([scene.placements, undefined]);
  await editor.press("Control+Shift+z");
  expect(await editor.saved()).toEqual(pinned);
});

it("is not green above a broken path that nothing required, and says why", async () => {
  const editor = await openEditor(narrowDoorwayScene());
  expect(await editor.verdict()).toContain("A spawn cannot reach an objective");
  expect(await editor.page.locator(".verdict.good").count()).toBe(0);
  await editor.sees(/the doorway of "arch" near Spawn is 0.7 m wide/);
});

it("fails a requirement when an objective is walled off, and repairs it", async () => {
  const { editor, scene } = await editing();
  const routes = editor.button(/Routes/);
  expect(await routes.getByRole("img").getAttribute("aria-label")).toBe("Met");
  const [[x, , z]] = cellsOf(scene, "Prf-Objective");
  await editor.click("Prf2");
  // Its wall is on its +x side, and each turn takes that anticlockwise.
  for (const cell of [
    [x - 1, 0, z],
    [x, 0, z + 1],
    [x + 1, 0, z],
    [x, 0, z - 1],
  ]) {
    if (placementIn(scene, cell)) await editor.clickCell(cell);
    await editor.page.keyboard.press("r");
  }
  expect(await routes.getByRole("img").getAttribute("aria-label")).toBe("Not met");
  await editor.sees("No way through");

  const before = await editor.renderCounts();
  await editor.click(/Routes/);
  expect(await routes.innerText()).toContain("Wanted");
  await editor.expectDrawn("triangles").toBeGreaterThan(before.triangles);

  // The walls are the designer's, so Repair only makes their neighbours fit.
  const walls = ({ placements }) => placements.filter(({ placed }) => placed);
  const walled = await editor.saved();
  await editor.click("Repair");
  await editor.sees("With your edits kept, this is still not met: Routes.");
  expect(walls(await editor.saved())).toEqual(walls(walled));

  await editor.click("Erase");
  for (const { cell } of walls(walled).slice(1)) await editor.clickCell(cell);
  await editor.click("Repair");
  expect(walls(await editor.saved())).toEqual(walls(walled).slice(0, 1));
  expect(await editor.verdict()).toContain("4 of 4 requirements met");
  expect((await check(classicKit, await editor.saved())).report.ok).toBe(true);
});

it("re-forms the level round a dragged spawn, and keeps what is locked", async () => {
  const { editor, scene } = await editing();
  const [from, other] = cellsOf(scene, "Prf-Spawn");
  const alongX = Math.abs(from[0] - other[0]) > Math.abs(from[2] - other[2]);
  const shifted = (at) => (at > 3 ? at - 2 : at + 2);
  const to = alongX ? [from[0], 0, shifted(from[2])] : [shifted(from[0]), 0, from[2]];
  await editor.drag(from, to);
  const moved = await editor.saved();
  expect(cellsOf(moved, "Prf-Spawn").sort()).toEqual([to, other].sort());
  expect(cellsOf(moved, "Prf-Objective")).toEqual(cellsOf(scene, "Prf-Objective"));
  expect(await editor.verdict()).toContain("4 of 4 requirements met");

  await editor.click("Lock");
  await editor.drag([0, 0, 3], [2, 0, 3]);
  await editor.click("Generate");
  const kept = [0, 1, 2].map((x) => ({ ...placementIn(moved, [x, 0, 3]), locked: true }));
  expect((await editor.saved()).placements.filter(({ locked }) => locked)).toEqual(kept);
});

it("can be worked by the keyboard alone, and every control has a name", async () => {
  const { file, scene } = await projectFolder();
  const editor = await openEditor(file);
  const { page } = editor;
  const viewportHasFocus = () => page.evaluate(() => document.activeElement.ariaLabel === "Viewport");
  while (!(await viewportHasFocus())) await page.keyboard.press("Tab");
  for (const key of ["e", "ArrowLeft", "ArrowLeft", "ArrowUp"]) await page.keyboard.press(key);
  await editor.press("Enter");
  const erased = await editor.saved();
  expect(erased.placements).toEqual(scene.placements.filter(({ cell }) => String(cell) !== "3,0,3"));
  await editor.sees(/Nothing is placed in a cell near (Red|Blue|A|B)\./);

  await editor.press("?");
  expect(await page.getByRole("dialog").innerText()).toContain("Regenerate the area");
  await editor.press("Escape");

  for (const tab of ["Generate", "Edit", "Seeds", "Kit", "Regions"]) {
    await editor.openTab(tab);
    const tree = await page.locator("body").ariaSnapshot();
    expect(tree).toMatch(/- (textbox|searchbox) "/);
    expect(tree).not.toMatch(/- (button|textbox|searchbox|combobox|checkbox|slider|tab)(?! ")\b/);
  }
});

it("edits, adds and removes requirements without JSON", async () => {
  const { file } = await projectFolder();
  const editor = await openEditor(file);
  await editor.click("Edit spawns");
  await editor.enter("Count", 3);
  expect(await editor.button(/Spawns/).innerText()).toContain("Wanted: 3 cells");
  await editor.click("Edit chokes");
  await editor.click("Remove");
  await editor.click("Add a requirement");
  await editor.click(/^Reachable/);
  expect((await editor.saved()).requirements).toEqual([
    "competitive",
    { type: "spawns", count: 3 },
    { type: "chokes", enabled: false },
    { type: "reachable" },
  ]);
});

it("shows all of a large level that is opened after a small one", async () => {
  const { file } = await projectFolder({
    size: [1, 1, 1],
    requirements: [],
    kitOptions: { scale: 0.1, cellSize: [0.5, 0.5, 0.5] },
  });
  const editor = await openEditor(file);
  await editor.click("Examples");
  await editor.click("Classic");
  const landmarks = editor.page.locator(".landmark");
  expect(await landmarks.evaluateAll((all) => all.map((each) => getComputedStyle(each).visibility))).toEqual(
    Array(4).fill("visible"),
  );
});

it("cuts storeys away, and walks through the level", async () => {
  const editor = await openEditor(undefined, "?example=walkways", { drawsPixels: true });
  const whole = await editor.renderCounts();
  await editor.page.getByRole("slider", { name: "Storey" }).press("Home");
  await editor.settle();
  await editor.expectDrawn("triangles").toBeLessThan(whole.triangles);

  await editor.click("Walk");
  const position = editor.page.getByTitle("The cell under the cursor");
  await position.getByText("spawn").waitFor();
  await editor.page.keyboard.down("w");
  await position.filter({ hasText: "[", hasNotText: "spawn" }).waitFor();
  await editor.page.keyboard.up("w");
  await editor.press("Escape");
  expect(await editor.button("Walk").getAttribute("aria-pressed")).toBe("false");
});

it("paints a region and a weight, which the next level follows", async () => {
  const { file } = await projectFolder({ requirements: [] });
  const editor = await openEditor(file);
  await editor.openTab("Regions");
  await editor.lookFromAbove();
  await editor.click("Paint");
  await editor.drag([1, 0, 0], [1, 0, 7]);
  await editor.enter("Name", "Plaza");
  await editor.choose("Favour", "Prf1");
  await editor.enter("Prf1 ×", 100_000);
  await editor.click("Generate");
  const painted = await editor.saved();
  expect(painted.regions).toMatchObject([{ name: "Plaza", multipliers: { Prf1: 100_000 } }]);
  expect(painted.regions[0].area.cells.map(([x]) => x).sort()).toEqual(
    [0, 1, 2].flatMap((x) => Array(8).fill(x)),
  );
  const floors = cellsOf(painted, "Prf1");
  expect(floors.filter(([x]) => x < 3).length).toBeGreaterThan(20);
  expect(floors.filter(([x]) => x > 4).length).toBeLessThan(10);

  await editor.click("Weight");
  await editor.enter("Brush width", 1);
  await editor.choose("Of", /^spawn/);
  await editor.clickCell([6, 0, 6]);
  await editor.click("Add a region");
  await editor.click("Centre");
  await editor.clickCell([6, 0, 2]);
  await editor.click("Learn table");
  await editor.click("Edit table");
  await editor.enter("Prf1 near Prf2", 77);
  await editor.click("Close");
  const { multipliers, regions } = await editor.saved();
  expect(multipliers).toEqual([{ in: { cells: [[6, 0, 6]] }, times: { spawn: 5 } }]);
  expect(regions[1].centre).toEqual([6, 0, 2]);
  expect(regions[1].table.Prf1[0]).toMatchObject({ Prf1: expect.any(Number), Prf2: 77 });

  await editor.click("Learn the rules");
  await editor.click(/^From neighbours/);
  expect(await editor.button(/^like level/).getAttribute("aria-current")).toBe("true");
  expect(await editor.verdict()).toContain("Every rule holds");
});
