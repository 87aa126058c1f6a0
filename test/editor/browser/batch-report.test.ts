import { expect, it, onTestFinished } from "vitest";
import { encodePng, writeBatchReport } from "../../../src/tools/index.ts";
import { launchBrowser } from "./launch-browser.ts";

const run = (seed, length) => ({
  seed,
  ok: length !== null,
  status: length === null ? "unmet" : "done",
  solveMs: seed,
  checkMs: 1,
  attempts: 1,
  measures: { longest_path_m: length },
  requirements: [],
  landmarks: { spawn: [[seed, 0, 1]] },
});

it("sorts, filters and enlarges the gallery, and asks the network for nothing", async () => {
  const runs = [run(1, 100), run(2, null), run(3, 9), run(4, 20)];
  const picture = encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(200) });
  const pictures = new Map(runs.map(({ seed }) => [seed, picture]));
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const complaints = [];
  for (const event of ["request", "pageerror", "console"])
    page.on(event, (what) => complaints.push([event, what]));
  await page.setContent(writeBatchReport({ title: "yard", size: [5, 1, 5], runs, pictures }));
  const seedsIn = async (place) =>
    (await page.locator(`${place} h3`).allTextContents()).map((text) => Number(/\d+/.exec(text)));

  await page.selectOption("#order", "longest_path_m");
  expect(await seedsIn("#gallery")).toEqual([3, 4, 1, 2]);
  await page.check("#descending");
  expect(await seedsIn("#gallery")).toEqual([1, 4, 3, 2]);
  await page.click("#gallery article");
  await page.keyboard.press("ArrowRight");
  expect(await seedsIn("dialog")).toEqual([4]);
  await page.keyboard.press("Escape");
  await page.check("#failing");
  expect(await seedsIn("#gallery")).toEqual([2]);
  expect(
    await page.locator("#gallery img").evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBe(2);
  expect(complaints).toEqual([]);
});
