import { readFileSync, writeFileSync } from "node:fs";
import { join } from "pathe";
import { expect, it } from "vitest";
import { checkScenes } from "../../../src/node/index.ts";
import { openEditor } from "../browser/with-editor.ts";
import { projectFolder, temporaryFolder } from "../project-folder.ts";
import { seedIn, seedOf, setSeed } from "./tabs.ts";

const problemsOf = async (file) => (await checkScenes(file))[0].problems;
const tabsOf = ({ page }) => page.locator(".source > :first-child").allTextContents();

it("saves an example, a new level and a dropped kit as files that check, and goes on in them", async () => {
  const workFolder = temporaryFolder();
  const editor = await openEditor(undefined, "?example=classic", { workFolder });
  const saveAs = async (name) => {
    await editor.press("Control+s");
    await editor.page.keyboard.type(name);
    await editor.press("Enter");
  };
  await setSeed(editor, 11);
  await saveAs("yard");
  await editor.click("Undo");
  await editor.press("Control+s");
  expect(seedIn(join(workFolder, "yard.json"))).toBe(7);

  await editor.click("New");
  await editor.page.getByRole("radio", { name: "Greybox" }).check();
  await editor.button("Create").click();
  await editor.button("Untitled").waitFor();
  await editor.settle();
  await saveAs("fresh");

  await editor.drop(join((await projectFolder()).folder, "kit"));
  await saveAs("yard");
  expect(await editor.alert()).toBe("yard.json exists already.");
  await editor.field("File name").fill("own");
  await editor.press("Enter");
  await editor.reload();
  expect(await tabsOf(editor)).toEqual(["yard", "fresh", "own"]);
  for (const name of ["yard", "fresh", "own"])
    expect(await problemsOf(join(workFolder, `${name}.json`))).toEqual([]);
});

it("keeps comments in Save and Save as, and replaces a file only when told to", async () => {
  const { folder, file } = await projectFolder({ size: [3, 1, 3], requirements: [] });
  const text = readFileSync(file, "utf8").replace('"seed": 3,', "$& // The good one.");
  const other = join(folder, "other.json");
  for (const each of [file, other]) writeFileSync(each, `\uFEFF${text.replaceAll("\n", "\r\n")}`);
  const editor = await openEditor(file);
  await setSeed(editor, 11);
  await editor.press("Control+s");
  await setSeed(editor, 22);
  await editor.press("Control+Shift+s");
  await editor.page.keyboard.type("other.json");
  for (const _ of [1, 2]) await editor.press("Enter");
  expect(readFileSync(other, "utf8")).toContain('"seed": 3,');
  await editor.click("Replace it");
  expect(readFileSync(other, "utf8")).toBe(text.replace('"seed": 3', '"seed": 22'));
  expect(readFileSync(file, "utf8")).toBe(text.replace('"seed": 3', '"seed": 11'));
  await editor.click("level");
  expect(await seedOf(editor)).toBe(11);
});

it("downloads a zip that checks by itself where there is no server, and lists it as the designer's own", async () => {
  const { folder, file } = await projectFolder({ size: [3, 1, 3], requirements: [] });
  writeFileSync(file, `// Mine.\n${readFileSync(file)}`);
  const editor = await openEditor(undefined, "?example=classic");
  await editor.drop(folder);
  await editor.click("Save as");
  await editor.field("File name").fill("yard");
  const { name, bytes } = await editor.download("Download");
  await editor.settle();
  const downloads = temporaryFolder();
  writeFileSync(join(downloads, name), bytes);
  await editor.reload();
  expect(await tabsOf(editor)).toEqual(["yard"]);
  const scene = await editor.download("Save");
  await editor.sees("It needs its kit at yard.zip/");
  expect(String(scene.bytes)).toMatch(/^\/\/ Mine\./);
  writeFileSync(join(downloads, scene.name), scene.bytes);
  for (const each of ["yard.zip", "yard.json"]) expect(await problemsOf(join(downloads, each))).toEqual([]);
});
