import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { basename, join } from "pathe";
import { expect, it } from "vitest";
import { check, loadScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { openEditor } from "../browser/with-editor.ts";
import { cellsOf, temporaryFolder } from "../project-folder.ts";

it("corrects roles by a drag and by keyboard, each in one undo step, and refuses one that cannot be", async () => {
  const folder = temporaryFolder();
  cpSync(fileURLToPath(new URL("../../../assets/keep", import.meta.url)), folder, { recursive: true });
  const editor = await openEditor(folder);
  const { page } = editor;
  const before = await editor.saved();
  await editor.click("See and correct the roles");
  const card = (model) => page.getByTitle(model, { exact: true });
  const roleOf = (model) =>
    page
      .getByRole("listitem")
      .filter({ has: card(model) })
      .getAttribute("aria-label");
  const drag = async (model, role) => {
    await card(model).hover();
    await page.mouse.down();
    for (const _ of [1, 2]) await editor.button(new RegExp(`^${role} \\d+$`)).hover();
    expect(await page.getByText("Drop to open").count()).toBe(0);
    await page.mouse.up();
    await editor.settle();
  };
  await card("floor_stone").locator("img").waitFor();

  await drag("barrel", "Doorway");
  expect(await editor.alert()).toBe(
    "Cannot move barrel to Doorway. It does not have the shape of a doorway.",
  );
  expect(await roleOf("barrel")).toBe("Prop");

  await drag("torch", "Unused");
  expect(await roleOf("torch")).toBe("Unused");
  await editor.press("Control+z");
  expect(await roleOf("torch")).toBe("Wall prop");
  expect((await editor.saved()).placements).toEqual(before.placements);
  await editor.press("Control+Shift+z");

  await card("knight").click();
  await editor.press("Shift+Tab");
  await editor.press("Shift+Tab");
  await editor.press("Enter");
  await editor.button(/^Prop Furniture/).press("Enter");
  await editor.settle();
  expect(await roleOf("knight")).toBe("Prop");

  await editor.saved();
  expect(JSON.parse(readFileSync(join(folder, "kit.json"), "utf8")).roles).toEqual({
    torch: "none",
    knight: "prop",
  });
  const { kit, scene } = await loadScene(diskFiles, join(folder, "scene.json"));
  expect([cellsOf(before, "torch").length > 0, cellsOf(scene, "torch")]).toEqual([true, []]);
  expect(scene.roomGraph).toEqual(before.roomGraph);
  expect((await check(kit, scene)).report.ok).toBe(true);

  await editor.click("New");
  await page.getByRole("radio", { name: basename(folder) }).check();
  await editor.click("Create");
  expect([await page.title(), await roleOf("torch")]).toEqual(["Untitled – Levelwave", "Unused"]);
});
