import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, expect } from "vitest";
import { launchBrowser } from "../editor/browser/launch-browser.ts";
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

/** Runs in the page. Levels are drawn as instances, and nothing else in these pages is. */
function countInstances() {
  window.instancesDrawn = 0;
  for (const name of ["drawElementsInstanced", "drawArraysInstanced"]) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...args) {
      window.instancesDrawn += args.at(-1);
      draw.apply(this, args);
    };
  }
}

/** Opens a page for `use`, and fails at its first error or its first request to another server. */
export async function withPage(url, use) {
  browser ??= launchBrowser();
  const context = await (await browser).newContext({ viewport: { width: 480, height: 320 } });
  context.setDefaultTimeout(300_000);
  const page = await context.newPage();
  const failed = new Promise((_, reject) => {
    page.on("pageerror", reject);
    page.on(
      "console",
      (message) =>
        message.type() === "error" && reject(new Error(`${message.text()} ${message.location().url}`)),
    );
    context.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => route.abort().then(() => reject(new Error(`Asked for ${route.request().url()}`))),
    );
  });
  const [downloads, workers] = [[], []];
  context.on("response", (response) => downloads.push(response.url()));
  page.on("worker", (worker) => workers.push(worker.url()));
  await page.addInitScript(countInstances);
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
  expect(workers).toEqual([]);
  await page.evaluate("instancesDrawn = 0");
  await page.getByRole("button", { name: "New level" }).click();
  await status("verified");
  await drawsInstances(100);
  expect(workers).toHaveLength(1);
}
