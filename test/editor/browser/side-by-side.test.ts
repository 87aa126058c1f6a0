import { afterAll, afterEach, expect, it } from "vitest";
import { shrineFiles } from "../../io/fixtures/shrine.ts";
import { serveBuiltPage } from "./built-page.ts";

const { browser, home, close } = await serveBuiltPage("side-by-side");
const page = await browser.newPage({ viewport: { width: 960, height: 720 } });
const errors = [];
page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
await page.route("**/favicon.ico", (route) => route.fulfill({ body: "" }));
await page.goto(home);

const filesOf = (edit?) =>
  Object.entries(shrineFiles({ edit })).map(([path, content]) => [path, [...Buffer.from(content)]]);
const compare = (files, orientation) =>
  page.evaluate((both) => window.compare(...both), [files, orientation]);

afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(async () => {
  if (process.env.LEVELWAVE_SCREENSHOT) await page.screenshot({ path: process.env.LEVELWAVE_SCREENSHOT });
  await close();
});

it("a textured, glowing, transparent module with lights looks as it does in three's GLTFLoader", async () => {
  const { differing, covered, materials } = await compare(filesOf(), { turns: 0, mirrored: false });
  expect(Object.keys(materials[1])).toHaveLength(6);
  expect(materials[0]).toEqual(materials[1]);
  expect(covered).toBeGreaterThan(0.3);
  expect(differing).toBeLessThan(0.001);
});

it("so it does when it is turned and mirrored", async () => {
  const { differing } = await compare(filesOf(), { turns: 1, mirrored: true });
  expect(differing).toBeLessThan(0.001);
});

it("a level of hundreds of lights is drawn, and needs no new shader as the nearest ones change", async () => {
  const plain = filesOf((json) => json.materials.fill({}));
  const [near, far] = await page.evaluate((files) => window.drawMany(files, 400), plain);
  expect([near.isLit, far]).toEqual([true, near]);
});
