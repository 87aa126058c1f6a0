import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { afterAll, expect, inject, onTestFinished } from "vitest";
import { startEditorServer } from "../../../src/cli/server/editor-server.ts";
import { ServedProject } from "../../../src/cli/server/served-project.ts";
import { EditorPage } from "./editor-page.ts";
import { INTERCEPT_DRAWS, launchBrowser } from "./launch-browser.ts";

const TIMEOUT_MS = 90_000;

/** With this folder set, `look` saves pictures there, for a person to judge. */
const SCREENSHOTS = process.env.LEVELWAVE_SCREENSHOTS;

const FLAGS = [
  // Otherwise the whole page, not only its canvas, goes through software WebGL, at several times the cost.
  "--disable-gpu-compositing",
  // No request leaves the machine. Intercepting each one instead is slow, and turns the cache off.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
];

let browser: Promise<Browser> | undefined;

// Test files share their modules. This one is also a setup file, so that it runs again for each.
afterAll(async () => (await browser)?.close());

/** Saves a picture at each of two sizes, if pictures are wanted. */
export async function look(editor, name) {
  if (!SCREENSHOTS) return;
  for (const [width, height] of [
    [1440, 900],
    [1280, 720],
  ]) {
    await editor.page.setViewportSize({ width, height });
    await editor.page.waitForTimeout(500);
    await editor.settle();
    await editor.page.screenshot({ path: `${SCREENSHOTS}/${name}-${width}.png` });
  }
}

/**
 * Opens a page for one test, which fails if anything is logged as an error or asked of another host.
 * With `drawsPixels`, draw calls are carried out.
 */
export async function visit(url, stopServing, { drawsPixels = false } = {}) {
  browser ??= launchBrowser(FLAGS);
  const context = await (await browser).newContext({
    viewport: { width: 1280, height: 720 },
    // Without a GPU, every pixel costs.
    deviceScaleFactor: SCREENSHOTS ? 1 : 0.5,
    reducedMotion: "reduce",
  });
  if (!drawsPixels && !SCREENSHOTS) await context.addInitScript(INTERCEPT_DRAWS);
  const troubles = [];
  const { origin } = new URL(url);
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== origin) troubles.push(`A request for ${request.url()}`);
  });
  context.on("console", (message) => {
    // Chromium logs the server's answer to a stale save as an error.
    if (message.type() === "error" && !message.text().includes("409 (Conflict)"))
      troubles.push(message.text());
  });
  context.on("weberror", (error) => troubles.push(error.error().message));
  onTestFinished(async () => {
    const seen = [...troubles];
    await context.close();
    await stopServing();
    expect(seen).toEqual([]);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  await page.goto(url);
  const editor = new EditorPage(page);
  await editor.settle();
  const expectDrawn = (count) =>
    expect.poll(async () => (await editor.renderCounts())[count], { timeout: TIMEOUT_MS });
  return Object.assign(editor, { expectDrawn, look: (name) => look(editor, name) });
}

/**
 * The editor as `levelwave edit [input]` serves it. `saved` presses Ctrl+S and reads the scene's file.
 * Without `options.workFolder`, a project that has no file is downloaded, as on a static site.
 */
export async function openEditor(input, query = "", options = {}) {
  const project = input && (await ServedProject.open(input));
  const server = await startEditorServer({
    folder: inject("editorFolder"),
    project,
    workFolder: options.workFolder,
    port: 0,
  });
  const editor = await visit(server.url + query, server.close, options);
  const saved = async () => {
    await editor.press("Control+s");
    return JSON.parse(readFileSync(project.sceneFile, "utf8"));
  };
  return Object.assign(editor, { saved });
}
