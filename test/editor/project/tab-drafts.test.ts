import { expect, it } from "vitest";
import { digestsOfDraft } from "../../../src/editor/project/draft.ts";
import { draftWith, memoryBrowser } from "./memory-browser.ts";

const ID = "disk:/my levels/level.json";
const seedsLeft = async ({ drafts }) => (await drafts.readLeft(ID)).map(({ draft }) => draft?.scene.seed);

it("gives a reloaded tab its own draft, and a duplicated tab none", async () => {
  const browser = memoryBrowser();
  const first = await browser.openPage();
  await first.drafts.write(ID, draftWith(1));
  const duplicate = await browser.openPage(first);
  expect([duplicate.drafts.get(ID), await seedsLeft(duplicate)]).toEqual([undefined, []]);
  await duplicate.drafts.write(ID, draftWith(2));
  for (const page of [first, duplicate]) page.close();
  expect((await browser.openPage(duplicate)).drafts.get(ID)).toEqual(draftWith(2));
  expect((await browser.openPage(first)).drafts.get(ID)).toEqual(draftWith(1));
});

it("offers the drafts of closed tabs, the latest first, and gives each to one tab only", async () => {
  const browser = memoryBrowser();
  for (const time of [1, 2]) {
    const page = await browser.openPage();
    await page.drafts.write(ID, draftWith(time, { time }));
    page.close();
  }
  const [first, second] = [await browser.openPage(), await browser.openPage()];
  expect(await seedsLeft(first)).toEqual([2, 1]);
  const [{ key }] = await first.drafts.readLeft(ID);
  expect((await first.drafts.adopt(key)).scene.seed).toBe(2);
  expect(await second.drafts.adopt(key)).toBeUndefined();
  await second.drafts.discard(key);
  await first.drafts.leave(ID);
  expect(await seedsLeft(second)).toEqual([2, 1]);
});

it("restores a draft of release 0.1, and trusts its base only if the file has not been touched", async () => {
  const browser = memoryBrowser();
  browser.records.set(`draft ${ID}`, draftWith(5, { version: "17-17-900" }));
  const { drafts } = await browser.openPage();
  const draft = await drafts.adopt((await drafts.readLeft(ID))[0].key);
  const baseAt = (version) =>
    digestsOfDraft(draft, "a.json", {
      digests: { "a.json": "a1", "kit.json": "k1" },
      versions: { "a.json": version },
    });
  expect(baseAt("17-17-900")).toEqual({ "a.json": "a1", "kit.json": "unknown" });
  expect(baseAt("18-18-900")["a.json"]).toBe("unknown");
  await drafts.write(ID, undefined);
  expect(browser.records.size).toBe(0);
});

it.each([
  "text",
  null,
  { scene: { kit: "kit.json", size: [1, 1, 1], placements: [{ cell: 3 }] } },
  { scene: { ...draftWith(1).scene, constraints: 4 } },
])("reports the damaged record %j, and never writes over it", async (record) => {
  const browser = memoryBrowser();
  const page = await browser.openPage();
  await page.drafts.write(ID, draftWith(1));
  const [key] = page.session;
  browser.records.set(key, record);
  page.close();
  const { drafts } = await browser.openPage(page);
  await drafts.write(ID, draftWith(2));
  expect(await drafts.readLeft(ID)).toEqual([{ key, record, damage: expect.stringContaining("damaged") }]);
});

it("holds on to a draft that the browser has no room for, and says that it is not stored", async () => {
  const browser = memoryBrowser();
  const { drafts } = await browser.openPage();
  browser.isFull = true;
  await expect(drafts.write(ID, draftWith(1))).rejects.toThrow("quota");
  await expect(drafts.leave(ID)).rejects.toThrow("quota");
  expect([drafts.get(ID), drafts.areStored]).toEqual([draftWith(1), false]);
  browser.isFull = false;
  await drafts.write(ID, draftWith(2));
  expect([[...browser.records.values()], drafts.areStored]).toEqual([[draftWith(2)], true]);
});
