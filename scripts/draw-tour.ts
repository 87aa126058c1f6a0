// Takes the pictures of the editor in docs/images: `npx tsx scripts/draw-tour.ts [NAME...]`.

import { writeFileSync } from "node:fs";
import { startEditorServer } from "../src/cli/server/editor-server.ts";
import type { Vec3 } from "../src/index.ts";
import { buildEditor } from "../test/editor/browser/build-editor.ts";
import { EditorPage } from "../test/editor/browser/editor-page.ts";
import { launchBrowser } from "../test/editor/browser/launch-browser.ts";

/** The example that a picture starts from, and the steps to it. */
type TourStop = readonly [example: string, steps: (editor: EditorPage) => Promise<void>];

/** The corners of each room, as left, top, right and bottom. */
const ROOMS: Readonly<Record<string, readonly number[]>> = {
  hall: [3, 3, 7, 7],
  study: [14, 3, 19, 5],
  armoury: [14, 11, 18, 14],
  cellar: [3, 12, 7, 14],
  vault: [13, 18, 18, 20],
};
const LINKS = ["hall study", "study armoury", "armoury cellar", "cellar hall", "armoury vault"];
const CORRIDOR = [
  [41, 20],
  [41, 11],
  [35, 11],
];

const TOUR: Readonly<Record<string, TourStop>> = {
  editor: ["arena", async () => {}],
  "editor-new": [
    "arena",
    async (editor) => {
      await editor.click("New");
      await editor.page.getByRole("radio", { name: "Stone keep" }).check();
      await editor.page.waitForFunction(() => !document.querySelector("dialog .spinner"));
    },
  ],
  "editor-solver": [
    "arena",
    async (editor) => {
      for (const name of ["Solver", "Watch it solve"]) await editor.click(name);
      await editor.page.getByRole("slider", { name: "Solver step" }).click();
    },
  ],
  "editor-paint": [
    "bomb",
    async (editor) => {
      await editor.openTab("Paint");
      await editor.lookFromAbove();
      const { mouse } = editor.page;
      await mouse.move(...(await editor.pointAt([38, 15])));
      for (let turns = 0; turns < 8; turns++) await mouse.wheel(0, -100);
      await editor.settle();
      const points: [number, number][] = [];
      for (const column of CORRIDOR) points.push(await editor.pointAt(column));
      await editor.click("Grid");
      await mouse.move(...points[0]);
      await mouse.down();
      for (const point of points.slice(1)) await mouse.move(...point, { steps: 3 });
    },
  ],
  "editor-rooms": ["classic", drawRooms],
  "editor-area": [
    "arena",
    async (editor) => {
      await editor.openTab("Edit");
      await editor.lookFromAbove();
      await editor.click("Box");
      await editor.stroke([
        [13, 16],
        [18, 20],
      ]);
      for (const name of ["Regenerate area", "Grid", "Frame"]) await editor.click(name);
    },
  ],
  "editor-evidence": ["arena", (editor) => editor.click(/^Met Routes/)],
  "editor-kit": [
    "arena",
    async (editor) => {
      await editor.openTab("Kit");
      await editor.page.getByRole("searchbox").fill("front");
      for (const name of ["terrace-front", "Face +x"]) await editor.click(name);
    },
  ],
  "editor-roles": [
    "classic",
    async (editor) => {
      await createLevel(editor, "Dungeon");
      await editor.click("See and correct the roles");
    },
  ],
  "editor-regions": ["districts", (editor) => editor.openTab("Regions")],
};

async function createLevel(editor: EditorPage, mode: string): Promise<void> {
  await editor.click("New");
  for (const name of ["Stone keep", mode])
    await editor.page.getByRole("radio", { name, exact: true }).check();
  await editor.click("Create");
  await editor.page.getByRole("dialog").waitFor({ state: "detached" });
  await editor.settle();
}

async function drawRooms(editor: EditorPage): Promise<void> {
  await createLevel(editor, "Draw it yourself");
  await editor.openTab("Generate");
  await editor.page.locator("label", { hasText: "Ceilings" }).first().click();
  await editor.openTab("Rooms");
  await editor.click("Add room");
  await editor.lookFromAbove();
  for (const [name, [left, top, right, bottom]] of Object.entries(ROOMS)) {
    await editor.drag([left, 0, top], [right, 0, bottom]);
    await editor.enter("Name", name);
  }
  await editor.click("Link");
  for (const link of LINKS) {
    const [from, to] = link.split(" ").map((name): Vec3 => [ROOMS[name][0] + 1, 0, ROOMS[name][1] + 1]);
    await editor.drag(from, to);
  }
  await editor.page.getByText("Locked", { exact: true }).click();
  await editor.settle();
  for (const name of ["Select", "Room study"]) await editor.click(name);
  await editor.choose("Floor", "First floor");
  for (const name of ["Grid", "Frame"]) await editor.click(name);
}

const { folder, remove } = buildEditor();
const server = await startEditorServer({ folder, port: 0 });
const browser = await launchBrowser(["--disable-gpu-compositing"]);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TOUR)) {
    const [example, steps] = TOUR[name];
    const page = await browser.newPage({ viewport: { width: 1440, height: 810 }, reducedMotion: "reduce" });
    page.setDefaultTimeout(120_000);
    const editor = new EditorPage(page);
    await page.goto(`${server.url}?example=${example}`);
    await editor.settle();
    await steps(editor);
    // Thumbnails are drawn in idle time.
    await page.waitForTimeout(3000);
    await editor.settle();
    const session = await page.context().newCDPSession(page);
    const { data } = await session.send("Page.captureScreenshot", { format: "webp", quality: 72 });
    writeFileSync(new URL(`../docs/images/${name}.webp`, import.meta.url), data, "base64");
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
  remove();
}
