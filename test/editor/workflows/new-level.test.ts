import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { join } from "pathe";
import { expect, it } from "vitest";
import { openEditor } from "../browser/with-editor.ts";
import { temporaryFolder } from "../project-folder.ts";

const keep = fileURLToPath(new URL("../../../assets/keep", import.meta.url));
const ALL_MET = /(\d+) of \1 requirements met/;

const radio = ({ page }, name) => page.getByRole("radio", { name, exact: true });
const shown = (editor, label) => editor.field(label).evaluate((select) => select.selectedOptions[0].text);
const placements = ({ page }) => page.getByText(/\d placements?$/).innerText();

it("says which modes a kit cannot build, and opens an empty level that stays empty", async () => {
  const editor = await openEditor(undefined, "?example=classic");
  await editor.press("Shift+N");
  await radio(editor, "Greybox").check();
  await radio(editor, "Bomb").check();
  await editor.sees("It needs stairs, and this kit has none");
  expect(await editor.button("Create").isDisabled()).toBe(true);

  await radio(editor, "Stone keep").check();
  await radio(editor, "Draw it yourself").check();
  await editor.press("Enter");
  expect(await placements(editor)).toBe("24 × 2 × 24 · 0 placements");
  await editor.reload();
  expect([await editor.page.title(), await placements(editor)]).toEqual([
    "Untitled – Levelwave",
    "24 × 2 × 24 · 0 placements",
  ]);
});

it("makes a level from a zip that is dropped on the dialog, and changes its mode and its kit", async () => {
  const folder = temporaryFolder();
  const models = readdirSync(keep).map((name) => [name, readFileSync(join(keep, name))]);
  writeFileSync(join(folder, "stones.zip"), zipSync(Object.fromEntries(models)));
  writeFileSync(join(folder, "broken.zip"), "not a zip");
  const editor = await openEditor(undefined, "?example=classic");
  await editor.click("New");
  await editor.drop(join(folder, "broken.zip"));
  expect(await editor.alert()).toContain("broken.zip:");
  await editor.drop(join(folder, "stones.zip"));
  await radio(editor, "Small arena").check();
  await editor.click("Create");
  expect([await shown(editor, "Kit"), await shown(editor, "Mode")]).toEqual(["stones", "Small arena"]);
  expect(await editor.verdict()).toMatch(ALL_MET);
  const arena = await placements(editor);

  await editor.choose("Mode", "Dungeon");
  await editor.sees("12 rooms");
  expect(await editor.verdict()).toMatch(ALL_MET);
  await editor.choose("Kit", "Greybox");
  expect(await editor.alert()).toContain("Greybox cannot build this level. The floor plan needed");
  await editor.click("Undo");
  expect([await shown(editor, "Kit"), await shown(editor, "Mode")]).toEqual(["stones", "Small arena"]);
  expect(await placements(editor)).toBe(arena);

  await editor.choose("Kit", "Greybox");
  expect([await shown(editor, "Kit"), await shown(editor, "Mode")]).toEqual(["Greybox", "Small arena"]);
  expect(await editor.verdict()).toMatch(ALL_MET);
  await editor.click("New");
  await radio(editor, "Untitled").check();
  await editor.click("Create");
  expect([await shown(editor, "Kit"), await shown(editor, "Mode")]).toEqual(["stones", "Dungeon"]);
});
