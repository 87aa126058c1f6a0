import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { startEditorServer } from "../../src/cli/server/editor-server.ts";
import { ServedProject } from "../../src/cli/server/served-project.ts";
import type { Vec3 } from "../../src/index.ts";
import { encodePng } from "../../src/tools/index.ts";
import { buildEditor } from "../../test/editor/browser/build-editor.ts";
import { EditorPage } from "../../test/editor/browser/editor-page.ts";
import { launchBrowser } from "../../test/editor/browser/launch-browser.ts";
import { median, printTable, timed } from "../measure.ts";

const GENERATIONS = 50;

/** Drives the built editor in Chromium, and reads what its status bar says. */
export async function run(): Promise<void> {
  const site = buildEditor();
  const browser = await launchBrowser();
  const textured = writeTexturedKit();
  const inEditor = editorOpener(browser, site.folder);
  try {
    const pictures: (string | number)[][] = [];
    for (const example of ["arena", "bomb", "dungeon"]) {
      const { calls, triangles } = await inEditor({ example }, (editor) => editor.renderCounts());
      pictures.push([example, triangles, calls]);
    }
    console.log("Draw calls of the whole picture as an example opens, paths included and shadows aside.\n");
    printTable(["Example", "Triangles", "Draw calls"], pictures);

    const calls = await inEditor({ example: "classic" }, drawCalls);
    console.log("Draw calls with the classic kit, shadows aside.\n");
    printTable(["Cells", "Triangles", "Draw calls"], calls);

    const redone = await inEditor({ example: "arena" }, regenerateAreas);
    console.log("Regenerating 5×5 cells of the arena through all storeys, verification included.\n");
    printTable(["Areas", "Meet every requirement", "Median", "Slowest"], [redone]);

    const rows = [
      ["arena", ...(await inEditor({ example: "arena" }, countsAroundGenerations))],
      ["three textured tiles", ...(await inEditor({ input: textured }, countsAroundGenerations))],
    ];
    console.log(`One seed's level before and after ${GENERATIONS} other generations.\n`);
    printTable(["Kit", "Geometries before", "after", "Textures before", "after"], rows);
  } finally {
    await browser.close();
    site.remove();
    rmSync(textured, { recursive: true });
  }
}

function editorOpener(browser: Browser, folder: string) {
  return async <Result>(
    { example, input }: { example?: string; input?: string },
    work: (editor: EditorPage) => Promise<Result>,
  ): Promise<Result> => {
    const server = await startEditorServer({
      folder,
      port: 0,
      project: input === undefined ? undefined : await ServedProject.open(input),
    });
    const editor = new EditorPage(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
    try {
      editor.page.setDefaultTimeout(120_000);
      await editor.page.goto(example ? `${server.url}?example=${example}` : server.url);
      await editor.settle();
      return await work(editor);
    } finally {
      await editor.page.close();
      await server.close();
    }
  };
}

async function drawCalls(editor: EditorPage): Promise<number[][]> {
  const rows: number[][] = [];
  for (const side of [16, 32, 64]) {
    for (const label of ["Width", "Depth"]) await editor.enter(label, side);
    await editor.click("Generate");

    const { calls, triangles } = await editor.renderCounts();
    rows.push([side * side, triangles, calls]);
  }
  return rows;
}

/** Sixteen areas that cover the town. Each is undone, so all start from the bundled level. */
async function regenerateAreas(editor: EditorPage): Promise<(string | number)[]> {
  await editor.press("b");
  const starts = [2, 7, 12, 17];
  const times: number[] = [];
  let met = 0;
  for (const from of starts.flatMap((z) => starts.map((x): Vec3 => [x, 0, z]))) {
    await boxByKeyboard(editor, from);
    const { ms } = await timed(() => editor.press("Shift+G"));
    const outcome = (
      await editor.page.locator("[role=alert], .status-bar > [role=status]").allInnerTexts()
    ).join(" ");
    const [, time, unit] = /in ([\d.]+) (ms|s)\b/.exec(outcome) ?? [];
    // A refusal gives no time, so that includes drawing.
    times.push(time === undefined ? Math.round(ms) : Number(time) * (unit === "s" ? 1000 : 1));
    if (!outcome.includes("changed in")) continue;
    met += Number(/^(\d+) of \1 /.test(await editor.verdict()));
    await editor.press("Control+z");
  }
  return [times.length, met, `${Math.round(median(times))} ms`, `${Math.max(...times)} ms`];
}

/** Seen from above, a roof hides its neighbour's cell from the mouse. The keyboard is exact. */
async function boxByKeyboard(editor: EditorPage, [x, , z]: Vec3): Promise<void> {
  const { page } = editor;
  await page.getByRole("application").press("ArrowUp");
  const status = await page.getByTitle("The cell under the cursor").innerText();
  const [atX, , atZ] = JSON.parse(status.slice(status.lastIndexOf("[")));
  const keys = (count: number, key: string): string[] => Array(Math.max(0, count)).fill(key);
  const way = [
    keys(x - atX, "ArrowRight"),
    keys(atX - x, "ArrowLeft"),
    keys(z - atZ, "ArrowDown"),
    keys(atZ - z, "ArrowUp"),
  ];
  for (const key of [...way, keys(4, "Shift+ArrowRight"), keys(4, "Shift+ArrowDown")].flat())
    await page.keyboard.press(key);
  await editor.sees("Area of 75 cells");
  await editor.settle();
}

async function countsAroundGenerations(editor: EditorPage): Promise<number[]> {
  const countsAtSeed = async (): Promise<{ geometries: number; textures: number }> => {
    await editor.enter("Seed", 1000);
    await editor.click("Generate");
    return editor.renderCounts();
  };
  const before = await countsAtSeed();
  for (let done = 0; done < GENERATIONS; done++) await editor.press("g");
  const after = await countsAtSeed();
  return [before.geometries, after.geometries, before.textures, after.textures];
}

/** The bundled kits have plain colours, so their count of textures could never grow. */
function writeTexturedKit(): string {
  const folder = mkdtempSync(join(tmpdir(), "levelwave-textured-"));
  const square =
    "v -2 0 -2\nv -2 0 2\nv 2 0 2\nv 2 0 -2\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\nf 1/1 2/2 3/3 4/4\n";
  ["red", "green", "blue"].forEach((name, channel) => {
    const data = new Uint8Array([0, 0, 0, 255]).fill(200, channel, channel + 1);
    writeFileSync(join(folder, `${name}.png`), encodePng({ width: 1, height: 1, data }));
    writeFileSync(join(folder, `${name}.mtl`), `newmtl ${name}\nmap_Kd ${name}.png\n`);
    writeFileSync(join(folder, `${name}.obj`), `mtllib ${name}.mtl\nusemtl ${name}\n${square}`);
  });
  writeFileSync(
    join(folder, "kit.json"),
    JSON.stringify({ cellSize: [4, 4, 4], size: [2, 1, 2], matching: { colour: false } }),
  );
  return folder;
}
