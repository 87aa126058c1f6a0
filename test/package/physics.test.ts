import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { newApp, withPage } from "./browser.ts";
import { nextFrame, takeOverClock, waitForObject } from "./frames.ts";
import { checkout, withVite } from "./project.ts";
import { isScript, readBlocks } from "./samples.ts";

const project = inject("project");
const samples = readBlocks(join(checkout, "docs/physics.md")).filter(isScript);
/** In metres: the dungeon's floor, and the ball's radius. */
const RESTING_HEIGHT = 0.2 + 0.5;

async function expectBallToRest({ page, drawsInstances }) {
  await waitForObject(page, "Ball");
  const heights = [];
  for (let frame = 0; frame < 30; frame++) heights.push((await nextFrame(page, ["Ball"])).positions[0][0].y);
  expect(Math.max(...heights)).toBeGreaterThan(2);
  for (const height of heights.slice(-10)) expect(height).toBeCloseTo(RESTING_HEIGHT, 1);
  await drawsInstances(100);
}

it.each(["ts", "tsx"])("the ball of the docs' %s sample falls, and rests on the floor", async (ending) => {
  const page = mkdtempSync(join(project, "page-"));
  writeFileSync(join(page, `main.${ending}`), samples.find(({ language }) => language === ending).code);
  writeFileSync(
    join(page, "index.html"),
    `<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.${ending}"></script>`,
  );
  await withVite(project, await newApp(project, "dungeon", page), "build", (url) =>
    withPage(url, expectBallToRest, { initScript: takeOverClock }),
  );
});
