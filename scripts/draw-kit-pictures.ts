// Draws the pictures of the bundled kits that the editor's New dialog shows: `npx tsx scripts/draw-kit-pictures.ts`.

import { writeFileSync } from "node:fs";
import { startEditorServer } from "../src/cli/server/editor-server.ts";
import { BUNDLED_KITS } from "../src/editor/project/bundled-kits.ts";
import { buildEditor } from "../test/editor/browser/build-editor.ts";
import { EditorPage } from "../test/editor/browser/editor-page.ts";
import { launchBrowser } from "../test/editor/browser/launch-browser.ts";

const [WIDTH, HEIGHT] = [264, 198];
/** Turns of the mouse wheel, from the whole level to where single pieces show. */
const ZOOM_STEPS = 12;

const { folder, remove } = buildEditor();
const server = await startEditorServer({ folder, port: 0 });
const browser = await launchBrowser(["--disable-gpu-compositing"]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(120_000);
  const editor = new EditorPage(page);
  await page.goto(`${server.url}?example=classic`);
  await editor.click("Paths");
  for (const kit of BUNDLED_KITS) {
    await editor.click("New");
    await page.getByRole("radio", { name: kit.name }).check();
    await editor.click("Create");
    // A kit with ceilings opens cut away, and looks better whole and without them.
    const ceilings = page.locator("label", { hasText: "Ceilings" }).first();
    if (await ceilings.isVisible()) {
      await ceilings.click();
      await page.getByRole("slider", { name: "Storey" }).press("End");
      await editor.settle();
    }
    const canvas = page.locator(".viewport canvas");
    await canvas.hover({ force: true });
    for (let step = 0; step < ZOOM_STEPS; step++) await page.mouse.wheel(0, -100);
    await page.mouse.move(0, 0);
    await editor.settle();
    const shot = await canvas.screenshot({
      style: ".viewport > :not(:has(canvas)), .messages { display: none }",
    });
    const webp = await page.evaluate(
      async ([bytes, width, height]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]), {
          resizeWidth: width,
          resizeQuality: "high",
        });
        const small = Object.assign(document.createElement("canvas"), { width, height });
        small.getContext("2d")?.drawImage(image, 0, (height - image.height) / 2);
        return small.toDataURL("image/webp", 0.75).split(",")[1];
      },
      [[...shot], WIDTH, HEIGHT] as const,
    );
    writeFileSync(new URL(`../src/editor/pictures/${kit.folder}.webp`, import.meta.url), webp, "base64");
  }
} finally {
  await browser.close();
  await server.close();
  remove();
}
