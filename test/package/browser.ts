import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, expect } from "vitest";
import { INTERCEPT_DRAWS, launchBrowser } from "../editor/browser/launch-browser.ts";
import { binOf, run } from "./project.ts";

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** A new folder in the project, after `levelwave init` for a scene. With `page`, it starts as a copy of that folder. */
export async function newApp(project, scene, page = undefined) {
  const folder = mkdtempSync(join(project, "app-"));
  if (page) cpSync(page, folder, { recursive: true });
  await run(folder, binOf(project, "levelwave"), "init", "--scene", scene);
  return folder;
}

/**
 * Runs in the page. Levels are drawn as instances, and nothing else in these pages is, so those are counted.
 * Without a GPU every pixel costs, so draw calls are carried out only while `window.drawsPixels` is set.
 */
function watchDrawing(drawsPixels) {
  Object.assign(window, { instancesDrawn: 0, drawsPixels });
  window.onDrawCall = ({ gl, instances, draw }) => {
    window.instancesDrawn += instances;
    window.onDraw?.(gl);
    if (window.drawsPixels) draw();
  };
}

/** Runs in the page. Carries out the next frame, and gives the colours that it has, with the commonest one's share. */
async function measureFrame() {
  window.drawsPixels = true;
  // This goes on as soon as the callback that draws has returned, while the picture is still there.
  const gl = await new Promise((resolve) => {
    window.onDraw = resolve;
  });
  window.drawsPixels = false;
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const pixels = new Uint32Array(width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(pixels.buffer));
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  return { colours: counts.size, commonestShare: Math.max(...counts.values()) / pixels.length };
}

/**
 * Opens a page for `use`, and fails at its first error, its first request to another server, or a scene that
 * it has to read without a worker.
 * With `drawsPixels`, all its draw calls are carried out. `initScript` runs in it before its own scripts.
 */
export async function withPage(url, use, { drawsPixels = false, initScript = undefined } = {}) {
  browser ??= launchBrowser();
  const context = await (await browser).newContext({ viewport: { width: 480, height: 320 } });
  context.setDefaultTimeout(300_000);
  const page = await context.newPage();
  const failed = new Promise((_, reject) => {
    page.on("pageerror", reject);
    page.on("console", (message) => {
      if (message.type() === "error" || message.text().includes("on the main thread"))
        reject(new Error(`${message.text()} ${message.location().url}`));
    });
    context.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => route.abort().then(() => reject(new Error(`Asked for ${route.request().url()}`))),
    );
  });
  const [downloads, workers] = [[], []];
  context.on("response", (response) => downloads.push(response.url()));
  page.on("worker", (worker) => workers.push(worker.url()));
  await page.addInitScript(INTERCEPT_DRAWS);
  await page.addInitScript(watchDrawing, drawsPixels);
  if (initScript) await page.addInitScript(initScript);
  const steps = {
    page,
    downloads,
    workers,
    status: (text) => page.locator("#status", { hasText: text }).waitFor(),
    /** What the page's script has put in `window.result`. */
    result: async () =>
      (await page.waitForFunction(() => window.result, undefined, { polling: 100 })).jsonValue(),
    async drawsInstances(least) {
      await page.waitForFunction((count) => window.instancesDrawn >= count, least, { polling: 100 });
    },
    /** Waits until a level is drawn, and expects the next frame to be a picture and not a few flat areas. */
    async showsLevel() {
      await steps.drawsInstances(100);
      const { colours, commonestShare } = await page.evaluate(measureFrame);
      expect(colours).toBeGreaterThan(50);
      expect(commonestShare).toBeLessThan(0.9);
    },
  };
  try {
    await page.goto(url, { waitUntil: "commit" });
    return await Promise.race([use(steps), failed]);
  } finally {
    await context.close();
  }
}

/** The starter shows the saved level, and then one that a worker made. */
export async function expectStarterToWork({ page, status, workers, drawsInstances }) {
  await status("The saved level");
  await drawsInstances(100);
  // Only the one that read the scene.
  expect(workers).toHaveLength(1);
  await page.evaluate("instancesDrawn = 0");
  await page.getByRole("button", { name: "New level" }).click();
  await status("verified");
  await drawsInstances(100);
  expect(workers).toHaveLength(2);
}
