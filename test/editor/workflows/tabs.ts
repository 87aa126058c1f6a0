import { readFileSync } from "node:fs";
import { EditorPage } from "../browser/editor-page.ts";

async function editorIn(page) {
  page.setDefaultTimeout(90_000);
  const editor = new EditorPage(page);
  await editor.settle();
  return editor;
}

/** Another tab of the same browser, by default on the same address. */
export async function openTab({ page }, path = "") {
  const other = await page.context().newPage();
  await other.goto(new URL(path, page.url()).href);
  return editorIn(other);
}

/** A page that a script opens gets a copy of the session's storage, as a duplicated tab does. */
export async function duplicateTab({ page }) {
  const [other] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => void open(location.href)),
  ]);
  return editorIn(other);
}

export async function setSeed(editor, seed) {
  await editor.enter("Seed", seed);
  await editor.sees("Unsaved, kept in this browser");
}

export async function seedOf(editor) {
  return Number(await editor.field("Seed").inputValue());
}

export function seedIn(file) {
  return JSON.parse(readFileSync(file, "utf8")).seed;
}
