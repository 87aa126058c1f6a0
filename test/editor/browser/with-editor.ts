import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { startEditorServer } from "../../../src/cli/server/editor-server.ts";
import { ServedProject } from "../../../src/cli/server/served-project.ts";
import { EditorPage } from "./editor-page.ts";
import { launchBrowser } from "./launch-browser.ts";

const PATIENCE_MS = 90_000;

let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});

afterAll(() => browser?.close());

/** Opens a page for one test, which fails if anything is logged as an error or asked of another host. */
export async function visit(url, stopServing) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    // Without a GPU, every pixel costs.
    deviceScaleFactor: 0.5,
    reducedMotion: "reduce",
  });
  const troubles = [];
  const { origin } = new URL(url);
  await context.route(
    (asked) => asked.origin !== origin,
    (route) => {
      troubles.push(`A request for ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  context.on("weberror", (error) => troubles.push(error.error().message));
  onTestFinished(async () => {
    const seen = [...troubles];
    await context.close();
    await stopServing();
    expect(seen).toEqual([]);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(url);
  const editor = new EditorPage(page);
  await editor.settle();
  const expectDrawn = (count) =>
    expect.poll(async () => (await editor.renderCounts())[count], { timeout: PATIENCE_MS });
  return Object.assign(editor, { expectDrawn });
}

/** The editor as `levelwave edit [input]` serves it. `saved` presses Ctrl+S and reads the scene's file. */
export async function openEditor(input, query = "") {
  const project = input && (await ServedProject.open(input));
  const server = await startEditorServer({ folder: inject("editorFolder"), project, port: 0 });
  const editor = await visit(server.url + query, server.close);
  const saved = async () => {
    await editor.press("Control+s");
    return JSON.parse(readFileSync(project.sceneFile, "utf8"));
  };
  return Object.assign(editor, { saved });
}
